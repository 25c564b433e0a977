/* SPDX-License-Identifier: MIT */
/* A hold without the module: this process runs the module's policy, on the libdrm back end. */
#ifndef TOOL_LIVE_KEEPER_H
#define TOOL_LIVE_KEEPER_H

#include "live/send.h"

struct keeper;

enum keeper_state {
	KEEPER_HOLDS,
	KEEPER_NEW_DISPLAY,
	KEEPER_REPLACED,
	KEEPER_CONNECTOR_GONE,
};

/*
 * Like send_request(). It begins a hold if *@keeper is NULL, and else changes that one. After the
 * first success, *@keeper is set, and has to be freed with keeper_end().
 */
int keeper_send(struct keeper **keeper, struct connector *connector,
		const struct hdrmeta_request *request, struct sending *sending,
		struct hdrmeta_error *error);

/* Call this every SYSFS_POLL_MS. It opens the card only if there is something to do. */
enum keeper_state keeper_tend(struct keeper *keeper);

/* With @restore, puts the earlier state back. Returns an error, or an &enum keeper_state. */
int keeper_end(struct keeper *keeper, bool restore, struct hdrmeta_error *error);

#endif
