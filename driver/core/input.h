/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Decodes what a display takes on its link. These are the sources:
 *
 *   gamma             byte 23; else DisplayID's display parameters (0x21 or 0x01)
 *   the panel's bits  byte 20 of a digital EDID 1.4; else the same DisplayID blocks
 *   4:4:4 and 4:2:2   any of: byte 24 of a digital EDID 1.4; byte 3 of a CTA extension from
 *                     revision 2; DisplayID's interface blocks (0x26 or 0x0F)
 *   4:2:0             any of: a mode in the 4:2:0 video block or capability map; block 0x26
 *   selectable range  the video capability block
 *   deep colour       the HDMI block; for 4:2:0, the HDMI Forum block
 *   TMDS clock        the HDMI Forum block, unless that says 0; else the HDMI block
 *   FRL rate          the HDMI Forum block
 */
#ifndef HDRMETA_CORE_INPUT_H
#define HDRMETA_CORE_INPUT_H

#include "edid.h"

void hdrmeta_edid_input(const struct hdrmeta_edid *edid, struct hdrmeta_input *input);

#endif
