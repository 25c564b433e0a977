/* SPDX-License-Identifier: MIT */
/*
 * The machine's GPUs and their connectors.
 *
 * Opening a card that has no DRM master makes this process its master, and no
 * compositor can start until it is closed. So read all input first, and call
 * gpus_close() before waiting for anything.
 */
#ifndef TOOL_LIVE_CONNECTOR_H
#define TOOL_LIVE_CONNECTOR_H

#include <hdrmeta.h>

#include "cli/options.h"

struct gpu {
	unsigned int card; /* N of /dev/dri/cardN */
	int fd;
	bool master;
	char driver[32];
};

struct connector {
	struct gpu gpu;
	uint32_t id;
	char name[40]; /* "HDMI-A-1" */
	char full_name[56]; /* "card1-HDMI-A-1" */
};

/* @unopened says why a card could not be opened; its code is 0 if all could. */
struct gpus {
	const struct hdrmeta *handle;
	struct gpu *cards;
	size_t card_count;
	struct connector *connectors;
	size_t count;
	struct hdrmeta_error unopened;
};

/* Opens the back end that --backend names. Returns NULL after reporting a failure. */
struct hdrmeta *backend_open(const struct args *args);

/* Fails if there is no GPU that can be opened. @gpus can be closed either way. */
int gpus_open(struct gpus *gpus, const struct hdrmeta *handle, struct hdrmeta_error *error);
void gpus_close(struct gpus *gpus);

/* By either of its names, in any letter case; NULL on failure. */
const struct connector *gpus_find(const struct gpus *gpus, const char *name,
				  struct hdrmeta_error *error);

/* HDRMETA_PROBE if this process may ask for it on @gpu, else 0. */
uint32_t gpus_probe_flag(const struct gpus *gpus, const struct gpu *gpu);

/*
 * What a command does with one connector. @input is the operand, or NULL if no
 * connector was named. Returns 0, or a negative errno with @error filled in.
 */
typedef int (*connector_fn)(const struct gpus *gpus, const struct connector *connector,
			    const char *input, void *context, struct hdrmeta_error *error);

/*
 * Opens the back end and the GPUs, and calls @each for the connectors that the
 * operands name, or for all if there are none. Returns the exit status.
 */
int gpus_visit_operands(const struct args *args, connector_fn each, void *context);

#endif
