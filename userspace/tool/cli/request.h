/* SPDX-License-Identifier: MIT */
/* The request that a command line makes, from its options to its result. */
#ifndef TOOL_CLI_REQUEST_H
#define TOOL_CLI_REQUEST_H

#include "cli/options.h"
#include "live/hold.h"

/*
 * Each returns 0 or an exit status. This one reads set's operands and options, and fills in
 * @options->connector; with --held, only if that is given.
 */
int request_from_options(struct options *options, struct hdrmeta_request *request);

/* What a command does with a connector and a request. Returns 0 or a negative errno. */
typedef int request_fn(struct connector *connector, const struct hdrmeta_request *request,
		       void *context, struct hdrmeta_error *error);

/* Opens the connector @name, and calls @use with @request as hdrmeta.conf corrects it there. */
int request_on(const struct options *options, const char *name, struct hdrmeta_request request,
	       request_fn *use, void *context);

/* On that connector: sends it and prints the result; or begins a hold, for any --for. */
int request_once(const struct options *options, const struct hdrmeta_request *request);
int request_hold(const struct options *options, const struct hdrmeta_request *request,
		 struct hold *hold);
/* Has the `run` around this process send it, and prints the result. */
int request_held(const struct options *options, const struct hdrmeta_request *request);

/* Prints the @result and the @sending of send_request(), and warns of any shortfall. */
void request_print(const struct options *options, const char *input, int result,
		   const struct sending *sending);

#endif
