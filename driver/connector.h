/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a DRM connector: its display, and its properties. */
#ifndef HDRMETA_CONNECTOR_H
#define HDRMETA_CONNECTOR_H

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_property.h>

#include "core/plan.h"

/**
 * struct hdrmeta_frame - tells one flip of a CRTC from the next
 * @commit: the last commit on it, referenced so that its address is not reused. NULL on a
 *	driver that does without DRM's commit helpers, as NVIDIA's does.
 * @fb_id: there, the framebuffer of its primary plane
 */
struct hdrmeta_frame {
	struct drm_crtc_commit *commit;
	u32 fb_id;
};

static inline bool hdrmeta_frame_is(const struct hdrmeta_frame *a, const struct hdrmeta_frame *b)
{
	return a->commit == b->commit && a->fb_id == b->fb_id;
}

/* @with may be NULL. */
void hdrmeta_frame_replace(struct hdrmeta_frame *frame, const struct hdrmeta_frame *with);

/**
 * struct hdrmeta_live - a connector's properties at one moment
 * @output: their values, and the flags that DRM alone decides
 * @blob: the HDR_OUTPUT_METADATA blob, referenced so that its address is not
 *	reused: that address tells who set it. May be NULL.
 * @transmitter: its driver's quirks, and its mode
 * @frame: its CRTC's last
 * @frame_spared: that frame's commit is known not to have had the connector in it
 * @has_planes: its CRTC shows something
 */
struct hdrmeta_live {
	struct hdrmeta_output output;
	struct drm_property_blob *blob;
	struct hdrmeta_transmitter transmitter;
	struct hdrmeta_frame frame;
	bool frame_spared, has_planes;
};

/* Each of these replaces what @live had, which must have been zeroed at first. */
int hdrmeta_live_read_locked(struct hdrmeta_live *live, struct drm_connector *connector,
			     struct drm_modeset_acquire_ctx *ctx);
int hdrmeta_live_read(struct hdrmeta_live *live, struct drm_connector *connector);
void hdrmeta_live_fini(struct hdrmeta_live *live);

u64 hdrmeta_connector_colorspace_value(struct drm_connector *connector, u32 colorspace);
int hdrmeta_connector_modes(struct drm_connector *connector, struct hdrmeta_mode **modes);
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
void hdrmeta_plug_describe(const struct hdrmeta_plug *plug, struct hdrmeta_sink *sink);
void hdrmeta_connector_describe(struct drm_connector *connector, struct hdrmeta_sink *sink);

#endif
