/* SPDX-License-Identifier: MIT */
/* CTA-861's video formats. */
#ifndef HDRMETA_CTA_FORMATS_H
#define HDRMETA_CTA_FORMATS_H

#include "core/base.h"

/* Of an interlaced mode, the porches and the sync pulse are one field's. */
struct hdrmeta_axis {
	u16 active, front_porch, sync, back_porch;
};

/* Many have a second number, for a wider picture of 16:9 or 64:27. @flags are DRM's. */
struct hdrmeta_cta_format {
	u8 vic, wide_vic;
	u32 khz;
	struct hdrmeta_axis horizontal, vertical;
	u32 flags;
};

/* In the order of their numbers. The last is all 0. */
extern const struct hdrmeta_cta_format hdrmeta_cta_formats[];

#endif
