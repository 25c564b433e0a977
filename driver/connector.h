/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a DRM connector: its display, and its three properties. */
#ifndef HDRMETA_CONNECTOR_H
#define HDRMETA_CONNECTOR_H

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_property.h>

#include "core/plan.h"

/**
 * struct hdrmeta_live - a connector's properties at one moment
 * @output: their values, and the flags that DRM alone decides
 * @blob: the HDR_OUTPUT_METADATA blob, referenced so that its address is not
 *	reused: that address tells who set it. May be NULL.
 * @transmitter: its driver's quirks, and its mode
 * @frame: the last commit on its CRTC, referenced likewise: each flip makes a new
 *	one. May be NULL.
 * @frame_spared: that commit did not have the connector in it
 */
struct hdrmeta_live {
	struct hdrmeta_output output;
	struct drm_property_blob *blob;
	struct hdrmeta_transmitter transmitter;
	struct drm_crtc_commit *frame;
	bool frame_spared;
};

/* Each of these replaces what @live had, which must have been zeroed at first. */
int hdrmeta_live_read_locked(struct hdrmeta_live *live, struct drm_connector *connector,
			     struct drm_modeset_acquire_ctx *ctx);
int hdrmeta_live_read(struct hdrmeta_live *live, struct drm_connector *connector);
void hdrmeta_live_fini(struct hdrmeta_live *live);

void hdrmeta_frame_replace(struct drm_crtc_commit **frame, struct drm_crtc_commit *with);

u64 hdrmeta_connector_colorspace_value(struct drm_connector *connector, u32 colorspace);
int hdrmeta_connector_probe(struct drm_connector *connector);

/**
 * struct hdrmeta_plug - what is plugged into a connector at one moment
 * @connected: whether a display is
 * @edid: its EDID, referenced; may be NULL
 */
struct hdrmeta_plug {
	bool connected;
	struct drm_property_blob *edid;
};

void hdrmeta_plug_read(struct hdrmeta_plug *plug, struct drm_connector *connector);
void hdrmeta_plug_describe(const struct hdrmeta_plug *plug,
			   const struct hdrmeta_overrides *overrides, struct hdrmeta_sink *sink);

#endif
