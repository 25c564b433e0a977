/* SPDX-License-Identifier: MIT */
/* The blob of DRM's HDR_OUTPUT_METADATA property, in the host's byte order. */
#ifndef HDRMETA_FORMATS_DRM_H
#define HDRMETA_FORMATS_DRM_H

#include "format.h"

hdrmeta_reader hdrmeta_read_drm;
hdrmeta_writer hdrmeta_write_drm;

/* Between a description and the fields that the DRM blob and the infoframe have in common. */
int hdrmeta_static_from_description(struct hdrmeta_signal *signal,
				    const struct hdrmeta_description *description,
				    struct hdrmeta_error *report);
int hdrmeta_static_to_description(struct hdrmeta_description *description,
				  const struct hdrmeta_signal *signal,
				  const struct hdrmeta_reading *in);
/* CTA-861 lets the primaries come in any order. */
void hdrmeta_static_sort(struct hdrmeta_primaries *primaries, struct hdrmeta_error *report);

#endif
