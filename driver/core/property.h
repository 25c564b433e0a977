/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A signal as DRM's connector properties spell it. */
#ifndef HDRMETA_CORE_PROPERTY_H
#define HDRMETA_CORE_PROPERTY_H

#include "base.h"

#define HDRMETA_COLORSPACES (HDRMETA_COLORSPACE_BT601_YCC + 1)

struct hdr_output_metadata;

/* NULL for AUTO and for an unknown number. */
const char *hdrmeta_property_colorspace_name(u32 colorspace);
/* AUTO for an unknown name. */
enum hdrmeta_colorspace hdrmeta_property_colorspace(const char *name);

/* The signal's values must have passed validation, or have come from a blob. */
void hdrmeta_property_to_blob(const struct hdrmeta_signal *signal,
			      struct hdr_output_metadata *blob);
/* Sets all of @signal but its colorspace and its max_bpc. */
void hdrmeta_property_from_blob(struct hdrmeta_signal *signal,
				const struct hdr_output_metadata *blob);

/* The HDRMETA_PROPERTY_* in which two signals differ. */
u32 hdrmeta_property_diff(const struct hdrmeta_signal *a, const struct hdrmeta_signal *b);

#endif
