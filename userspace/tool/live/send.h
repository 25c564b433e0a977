/* SPDX-License-Identifier: MIT */
/* Sending a request to a connector, and saying who or what is in its way. */
#ifndef TOOL_LIVE_SEND_H
#define TOOL_LIVE_SEND_H

#include "live/connector.h"

/* Sets or tests, and gives the resulting @signal. Returns HDRMETA_RESULT_* or an error. */
int send_request(struct connector *connector, const struct hdrmeta_request *request,
		 struct hdrmeta_signal *signal, struct hdrmeta_error *error);

/* Passes that @result on, but makes an error of one that says that the signal has to wait. */
int send_check(const struct connector *connector, int result, struct hdrmeta_error *error);

#endif
