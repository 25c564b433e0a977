/* SPDX-License-Identifier: MIT */
/* Putting a failure into words. Each function returns -code, and takes a NULL @error. */
#ifndef HDRMETA_FAIL_H
#define HDRMETA_FAIL_H

#include "hdrmeta.h"

struct hdrmeta_fault;

__attribute__((format(printf, 3, 4))) int hdrmeta_fail(struct hdrmeta_error *error, int code,
						       const char *format, ...);

struct hdrmeta_decimal {
	char text[32];
};

/* To at most six places, without printf's %f, whose point depends on the locale. */
struct hdrmeta_decimal hdrmeta_decimal(double value);

/* -ERANGE, for a field in which 0 is valid too. */
int hdrmeta_fail_range(struct hdrmeta_error *error, const char *field, double value, double min,
		       double max);

/* For @ret, the negative result of one of the core's checks. */
int hdrmeta_fail_check(struct hdrmeta_error *error, int ret, const struct hdrmeta_fault *fault);

/* For @ret, a negative result from either back end. */
int hdrmeta_fail_backend(struct hdrmeta_error *error, int ret);

#endif
