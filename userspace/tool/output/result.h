/* SPDX-License-Identifier: MIT */
/* Saying how a request went. Each @result is HDRMETA_RESULT_* bits. */
#ifndef TOOL_OUTPUT_RESULT_H
#define TOOL_OUTPUT_RESULT_H

#include "output/json.h"

/* The tool's own, beside HDRMETA_RESULT_*. */
#define RESULT_FORMAT_BINDS_MODE (1U << 31)
#define RESULT_8_BIT_PICTURE (1U << 30)
#define RESULT_NOT_BT2020 (1U << 29)

/* What a connector has after a request, or after a test would have. */
struct sending {
	struct hdrmeta_signal signal;
	struct hdrmeta_link link;
};

/* How the display gets less than was asked for: on standard error, as rows, or as JSON. */
void result_warn(const char *input, int result, const struct hdrmeta_link *link);
void result_print_rows(uint32_t result, const struct hdrmeta_link *link);
void result_add_warnings(json_object *object, uint32_t result, const struct hdrmeta_link *link);

/* What was committed, or with @test would be, and what comes of it. */
void result_print_text(const char *input, bool test, uint32_t result,
		       const struct sending *sending);
json_object *result_json(const char *input, bool test, uint32_t result,
			 const struct sending *sending);

#endif
