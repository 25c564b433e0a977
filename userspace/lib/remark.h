/* SPDX-License-Identifier: MIT */
/*
 * Collecting what there is to say about a call that succeeds. A @report is a
 * zeroed &struct hdrmeta_error of the library's own, whose code gathers the
 * HDRMETA_REMARK_* bits until hdrmeta_fail() overwrites it.
 */
#ifndef HDRMETA_REMARK_H
#define HDRMETA_REMARK_H

#include "fail.h"

__attribute__((format(printf, 3, 4))) void hdrmeta_remark(struct hdrmeta_error *report,
							  uint32_t remark, const char *format, ...);

/* For a stream's @value of @field, which is out of range. */
void hdrmeta_remark_unknown(struct hdrmeta_error *report, uint32_t remark, const char *field,
			    double value);

/* Hands @report to the caller's @error. Returns @ret if it is an error, else the bits. */
int hdrmeta_conclude(int ret, const struct hdrmeta_error *report, struct hdrmeta_error *error);

#endif
