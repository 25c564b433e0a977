/* SPDX-License-Identifier: MIT */
/* Sending a request to a connector, and saying who or what is in its way. */
#ifndef TOOL_LIVE_SEND_H
#define TOOL_LIVE_SEND_H

#include "live/connector.h"
#include "output/result.h"

/* What @connector has now. */
int send_read(const struct connector *connector, struct sending *sending,
	      struct hdrmeta_error *error);

/*
 * Sets or tests, and says in @sending what comes of it. Returns HDRMETA_RESULT_* or an error.
 * This adds HDRMETA_SET_ENCODING where @request needs it. Without the module, the process is
 * the DRM master for the commit.
 */
int send_request(struct connector *connector, const struct hdrmeta_request *request,
		 struct sending *sending, struct hdrmeta_error *error);

/* Passes that @result on, but makes an error of one that says that the signal has to wait. */
int send_check(const struct connector *connector, int result, struct hdrmeta_error *error);

#endif
