/* SPDX-License-Identifier: MIT */
/* What is behind a struct hdrmeta, and making the module's ioctls through it. */
#ifndef HDRMETA_HANDLE_H
#define HDRMETA_HANDLE_H

#include "hdrmeta.h"

struct hdrmeta {
	int fd; /* /dev/hdrmeta, or -1 on the libdrm back end */
	uint32_t request_flags; /* those that the back end can carry out */
};

int hdrmeta_module_call(const struct hdrmeta *handle, unsigned long request, void *args);

#endif
