/* SPDX-License-Identifier: MIT */
/* What /proc tells of the processes that have a card open. */
#ifndef HDRMETA_PROCESS_H
#define HDRMETA_PROCESS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* @proven: its descriptor is the master's. Otherwise the caller may not ask whether it is. */
struct hdrmeta_process {
	pid_t pid;
	bool proven;
};

/* Finds up to @room other processes that have, or may have, the master's descriptor. */
size_t hdrmeta_process_find_masters(int drm_fd, struct hdrmeta_process *found, size_t room);

/* Empty if it cannot be read. */
void hdrmeta_process_name(pid_t pid, char *name, size_t size);
/* Whether it has mapped a file with @part in its path. */
bool hdrmeta_process_maps(pid_t pid, const char *part);
/* Whether its program, or a library that it has loaded, contains @text. */
bool hdrmeta_process_contains(pid_t pid, const char *text);

#endif
