/* SPDX-License-Identifier: MIT */
/* Making a request from the command line, and sending it. */
#ifndef TOOL_CLI_REQUEST_H
#define TOOL_CLI_REQUEST_H

#include "live/connector.h"

/* How to commit: for every command that does. */
extern const struct option_spec commit_options[];
/* For set and run. */
extern const struct option_spec signal_options[];

/* The HDRMETA_SET_* flags that the options in @args ask for. */
uint32_t request_flags(const struct args *args);

/* The time of --for, or 0. Returns 0 or an exit status. */
int request_duration(const struct args *args, uint32_t *for_ms);

int request_parse_colorspace(const char *name, uint32_t *colorspace, struct hdrmeta_error *error);

/*
 * Makes the request of "CONNECTOR DESCRIPTION" with the options of set. @for_ms
 * receives the time of --for, or 0. Returns 0 or an exit status.
 */
int request_from_args(const struct args *args, struct hdrmeta_request *request, uint32_t *for_ms);

/* Sets or tests, and gives the resulting @signal. Returns HDRMETA_RESULT_* or an error. */
int request_send(const struct gpus *gpus, const struct connector *connector,
		 const struct hdrmeta_request *request, struct hdrmeta_signal *signal,
		 struct hdrmeta_error *error);

/* Sends @request to the connector that the first operand names, and prints the result. */
int request_once(const struct args *args, const struct hdrmeta_request *request);

#endif
