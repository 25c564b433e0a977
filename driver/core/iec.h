/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * The 14-byte gamut record of IEC 61966-12-2:2014.
 *
 * Bytes 0-9 hold eight 10-bit coordinates as an EDID's base block does: two
 * bytes of low bits, then a byte of high bits each. The peak in cd/m2 and the
 * ratio of black to peak follow, both big-endian. The standard gives no divisor
 * for that ratio; 65536 is to 16 bits what its 1024 is to 10.
 */
#ifndef HDRMETA_CORE_IEC_H
#define HDRMETA_CORE_IEC_H

#include "volume.h"

void hdrmeta_gamut_unpack(struct hdrmeta_gamut *gamut, const u8 *bytes);
void hdrmeta_volume_to_iec(const struct hdrmeta_volume *volume, u8 *record);
void hdrmeta_volume_from_iec(struct hdrmeta_volume *volume, const u8 *record);

#endif
