/* SPDX-License-Identifier: MIT */
/*
 * Opening the machine's connectors, and reading them.
 *
 * None of this makes the process a DRM master: see master_take(). But without the module's
 * views an open card keeps the console from coming back, so close it before waiting for anything.
 */
#ifndef TOOL_LIVE_CONNECTOR_H
#define TOOL_LIVE_CONNECTOR_H

#include "config/config.h"

/* A connector that a command is working on, through @handle. */
struct connector {
	struct hdrmeta *handle;
	struct hdrmeta_connector_info info;
	const struct hdrmeta_list *list; /* all that is open with it; NULL if only its card is */
	bool probed;
};

/* Opens every GPU. NULL on failure, which may be closed all the same. */
struct hdrmeta_list *connectors_open(const struct hdrmeta *handle, struct hdrmeta_error *error);
void connectors_close(struct hdrmeta_list *list);

/* Opens the GPU of one connector, and can be closed either way. @handle stays the caller's. */
int connector_open(struct connector *connector, struct hdrmeta *handle, const char *name,
		   struct hdrmeta_error *error);
void connector_close(const struct connector *connector);

/* Opens the card once more, which makes @again its DRM master if it has none. Close that soon. */
int connector_reopen(const struct connector *connector, struct connector *again,
		     struct hdrmeta_error *error);

/* Asks the hardware what is plugged in, unless that has been done or is another master's job. */
void connector_probe(struct connector *connector);

int connector_get(const struct connector *connector, struct hdrmeta_output *output,
		  struct hdrmeta_error *error);

/* What the link carries; or with @max_bpc or @encoding, which may be 0 and NULL, what it would. */
int connector_get_link(const struct connector *connector, uint32_t max_bpc,
		       const struct hdrmeta_encoding *encoding, struct hdrmeta_link *link,
		       struct hdrmeta_error *error);

/* The CRTC that drives it, or 0. */
uint32_t connector_crtc(const struct hdrmeta_connector_info *info);

/* Each of these probes, unless that has been done. */
int connector_describe(struct connector *connector, const struct hdrmeta_overrides *overrides,
		       struct hdrmeta_display *display, struct hdrmeta_error *error);
/* The caller frees its bytes. It is empty after a failure, which is -ENOTCONN with no display. */
int connector_edid(struct connector *connector, struct input *edid);
/* Returns whether a display is there. */
bool connector_model(struct connector *connector, struct model *model);
/* What @config says of @connector, with the display that is on it now. */
struct rule connector_rule(struct connector *connector, const struct config *config);
/* Adds that rule's corrections, unless @config is NULL. No mistake in it may prevent SDR. */
int connector_correct(struct connector *connector, const struct config *config,
		      struct hdrmeta_request *request, struct hdrmeta_error *error);

#endif
