/* SPDX-License-Identifier: MIT */
/* What is behind a struct hdrmeta, and making the module's ioctls through it. */
#ifndef HDRMETA_HANDLE_H
#define HDRMETA_HANDLE_H

#include "hdrmeta.h"

struct hdrmeta {
	int fd; /* /dev/hdrmeta, or -1 on the libdrm back end */
	uint32_t request_flags; /* those that the back end can carry out */
};

/* A NULL handle stands for the libdrm back end. */
static inline bool hdrmeta_has_module(const struct hdrmeta *handle)
{
	return handle && handle->fd >= 0;
}

/* Fails with -EBADF on the libdrm back end. */
int hdrmeta_module_call(const struct hdrmeta *handle, unsigned long request, void *args);

#endif
