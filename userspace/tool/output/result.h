/* SPDX-License-Identifier: MIT */
/* Saying how a request went. Each @result is HDRMETA_RESULT_* bits. */
#ifndef TOOL_OUTPUT_RESULT_H
#define TOOL_OUTPUT_RESULT_H

#include "live/connector.h"
#include "output/json.h"

/* Passes @result on, but makes an error of one that says that the signal has to wait. */
int result_check(const struct gpus *gpus, const struct connector *connector, int result,
		 struct hdrmeta_error *error);

/* How the display gets less than was asked for: on standard error, as rows, or as JSON. */
void result_warn(const char *input, int result);
void result_print_rows(uint32_t result);
void result_add_warnings(json_object *object, uint32_t result);

/* Prints the result and the @signal of request_send(), as text or as JSON, and warns. */
void result_print(const struct args *args, const char *input, int result,
		  const struct hdrmeta_signal *signal);

#endif
