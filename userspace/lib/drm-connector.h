/* SPDX-License-Identifier: MIT */
/* Reading a connector with libdrm. */
#ifndef HDRMETA_DRM_CONNECTOR_H
#define HDRMETA_DRM_CONNECTOR_H

#include <xf86drmMode.h>

#include "core/plan.h"
#include "core/property.h"
#include "text/input.h"

/* Property ids are 0 for those that the connector lacks. @card is N of /dev/dri/cardN. */
struct hdrmeta_drm_connector {
	struct hdrmeta_target target;
	u32 card, crtc_id;
	char name[40];
	struct hdrmeta_output output;
	u32 metadata_property, colorspace_property, max_bpc_property;
	u64 colorspace_values[HDRMETA_COLORSPACES];
	struct hdrmeta_transmitter transmitter;
	u32 edid_blob, metadata_blob;
};

/* Checks that @target names a connector, and says whether its descriptor is master. */
int hdrmeta_drm_connector_find(struct hdrmeta_drm_connector *connector,
			       struct hdrmeta_target target);
/* @flags is HDRMETA_PROBE or 0. */
int hdrmeta_drm_connector_read(struct hdrmeta_drm_connector *connector, u32 flags);
int hdrmeta_drm_connector_sink(const struct hdrmeta_drm_connector *connector,
			       const struct hdrmeta_overrides *overrides,
			       struct hdrmeta_sink *sink);
/* The caller frees its bytes. Fails with -ENOTCONN or -ENODATA if there is none. */
int hdrmeta_drm_connector_edid(const struct hdrmeta_drm_connector *connector, struct input *edid);
/* Returns how many modes the connector lists, or an error. The caller frees @modes. */
int hdrmeta_drm_connector_modes(const struct hdrmeta_drm_connector *connector,
				struct hdrmeta_mode **modes);
/* Such as "HDMI-A-1". */
void hdrmeta_drm_connector_name(const drmModeConnector *state, char *name, size_t size);

#endif
