/* SPDX-License-Identifier: MIT */
/* Putting a failure into words. Each function returns -code, and takes a NULL @error. */
#ifndef HDRMETA_FAIL_H
#define HDRMETA_FAIL_H

#include "hdrmeta.h"

struct hdrmeta_fault;

__attribute__((format(printf, 3, 4))) int hdrmeta_fail(struct hdrmeta_error *error, int code,
						       const char *format, ...);

/* For @ret, the negative result of one of the core's checks. */
int hdrmeta_fail_check(struct hdrmeta_error *error, int ret, const struct hdrmeta_fault *fault);

/* For @ret, a negative result from either back end. */
int hdrmeta_fail_backend(struct hdrmeta_error *error, int ret);

#endif
