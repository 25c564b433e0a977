/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Decodes the blocks that edid.c found. Nothing here judges a value. */
#ifndef HDRMETA_CORE_BLOCKS_H
#define HDRMETA_CORE_BLOCKS_H

#include "edid.h"

void hdrmeta_edid_facts(const struct hdrmeta_edid *edid, struct hdrmeta_display *display);
bool hdrmeta_edid_gamut(const struct hdrmeta_edid *edid, enum hdrmeta_source source,
			struct hdrmeta_gamut *gamut);
struct hdrmeta_luminance hdrmeta_edid_luminance(const struct hdrmeta_edid *edid,
						enum hdrmeta_block_kind kind);
bool hdrmeta_edid_states_zero_min(const struct hdrmeta_edid *edid, enum hdrmeta_block_kind kind);

#endif
