/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The luminance codings of an EDID, decoded in fixed point. */
#ifndef HDRMETA_CORE_FIXED_H
#define HDRMETA_CORE_FIXED_H

#include "base.h"

/* Inside the core, luminance is a u64 of cd/m2 with 32 bits of fraction. */
#define HDRMETA_NITS(n) ((u64)(n) << 32)

u64 hdrmeta_fixed_cta_peak(u8 code);
u64 hdrmeta_fixed_cta_min(u64 peak, u8 code);
u64 hdrmeta_fixed_pq(u32 code);
u64 hdrmeta_fixed_half(u16 half);

#endif
