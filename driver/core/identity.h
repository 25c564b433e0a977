/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What in an EDID belongs to the model of display, and what to the one unit. */
#ifndef HDRMETA_CORE_IDENTITY_H
#define HDRMETA_CORE_IDENTITY_H

#include "base.h"

/*
 * Blanks each place in one 128-byte block where a serial number can be. No checksum is mended.
 *
 *   base block        the serial number
 *   descriptors       the serial number as text; free text; a maker's own data
 *   CTA data blocks   Microsoft's container id; vendors other than HDMI, AMD, Dolby and HDR10+
 *   DisplayID         the product's and the tile's serial numbers; the serial number, text,
 *                     ContainerID and vendor blocks
 *   other extensions  all, except block maps and VESA's VTB-EXT and DI-EXT
 */
void hdrmeta_identity_blank_serials(u8 *block, bool is_base);

/* The display's id, of 48 bits; 0 if the bytes are no EDID. Users store it: it never changes. */
u64 hdrmeta_identity_of(const u8 *bytes, size_t size);

#endif
