/* SPDX-License-Identifier: MIT */
/* What /proc tells of the processes that have a card open. */
#ifndef HDRMETA_PROCESS_H
#define HDRMETA_PROCESS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#include <linux/hdrmeta.h>

/* Finds the other processes that have card @index open, whether as its master or not. */
void hdrmeta_process_find_users(int index, struct hdrmeta_processes *found);

/* Whether /proc numbers processes as the caller's pid namespace does. */
bool hdrmeta_process_ids_agree(void);

/* Empty if it cannot be read. */
void hdrmeta_process_name(pid_t pid, char *name, size_t size);

/* Whether it has mapped a file with @part in its path. */
bool hdrmeta_process_maps(pid_t pid, const char *part);

/* @name is the file's, without its folder. Returns 0 to go on. */
typedef int hdrmeta_code_fn(int fd, const char *name, void *context);

/*
 * Calls @each for its program and each library that it has loaded. Returns what ended that
 * early, or -1 if something could not be read.
 */
int hdrmeta_process_visit_code(pid_t pid, hdrmeta_code_fn *each, void *context);

#endif
