/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What in an EDID belongs to the model of display, and what to the one unit. */
#ifndef HDRMETA_CORE_IDENTITY_H
#define HDRMETA_CORE_IDENTITY_H

#include "base.h"

/* Blanks each place in one 128-byte block where a serial number can be. No checksum is mended. */
void hdrmeta_identity_blank_serials(u8 *block, bool is_base);

/* The display's id, of 48 bits; 0 if the bytes are no EDID. Users store it: it never changes. */
u64 hdrmeta_identity_of(const u8 *bytes, size_t size);

#endif
