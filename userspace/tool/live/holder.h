/* SPDX-License-Identifier: MIT */
/* The requests of a hold: the first, those of `set --held`, and each new display's corrections. */
#ifndef TOOL_LIVE_HOLDER_H
#define TOOL_LIVE_HOLDER_H

#include "live/hold-socket.h"
#include "live/keeper.h"

/* Fill in the first three, and leave the rest 0. */
struct holder {
	struct hdrmeta *handle; /* NULL once the hold has ended */
	struct hdrmeta_connector_info connector; /* of which only the names hold */
	const struct config *config; /* may be NULL */
	struct keeper *keeper; /* on the libdrm back end */
	struct hdrmeta_request first, last; /* as they were asked for, with no corrections */
	char first_id[HDRMETA_ID_SIZE], last_id[HDRMETA_ID_SIZE]; /* of the display then */
	bool corrected; /* what was last sent had overrides */
};

/* The hold rests where the module can do that, so that it outlasts a player's own signal. */
uint32_t holder_rest_flag(const struct holder *holder);

/* These two return as send_request() does. */
int holder_begin(struct holder *holder, struct connector *connector,
		 const struct hdrmeta_request *request, struct sending *sending,
		 struct hdrmeta_error *error);
int holder_change(struct holder *holder, const struct hold_call *call, struct hold_answer *answer);

/* For when the policy has followed a new display: it cannot read hdrmeta.conf. */
void holder_correct_again(struct holder *holder);

#endif
