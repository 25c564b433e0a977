/* SPDX-License-Identifier: MIT */
/* The answer to "why is HDR not working?". */
#ifndef TOOL_LIVE_DIAGNOSIS_H
#define TOOL_LIVE_DIAGNOSIS_H

#include "live/edid-override.h"
#include "live/leftovers.h"

enum {
	CHECK_SINK,
	CHECK_DRIVER,
	CHECK_MASTER,
	CHECK_MODULE,
	CHECK_PERMISSIONS,
	DIAGNOSIS_CHECKS
};

struct check {
	const char *key, *label;
	bool blocks; /* This stops the caller from setting HDR. */
	char message[600];
};

struct diagnosis {
	struct hdrmeta_output output;
	struct hdrmeta_link link;
	struct hdrmeta_master_info master;
	struct model model;
	struct edid_override edid_override;
	struct leftovers leftovers;
	bool configured; /* hdrmeta.conf gives the connector a signal */
	uint32_t configured_eotf;
	struct check checks[DIAGNOSIS_CHECKS];
};

int diagnose(struct diagnosis *diagnosis, const struct config *config, struct connector *connector,
	     struct hdrmeta_error *error);

/* The first check that blocks, or NULL. */
const struct check *diagnosis_obstacle(const struct diagnosis *diagnosis);

#endif
