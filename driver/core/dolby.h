/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The Dolby Vision vendor block, in its four layouts. @p is the byte after the OUI. */
#ifndef HDRMETA_CORE_DOLBY_H
#define HDRMETA_CORE_DOLBY_H

#include "volume.h"

u32 hdrmeta_dolby_size(const u8 *p);
void hdrmeta_dolby_gamut(const u8 *p, u32 size, struct hdrmeta_gamut *gamut);
struct hdrmeta_luminance hdrmeta_dolby_luminance(const u8 *p);

#endif
