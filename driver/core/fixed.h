/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The luminance codings of an EDID, decoded in fixed point. */
#ifndef HDRMETA_CORE_FIXED_H
#define HDRMETA_CORE_FIXED_H

#include "base.h"

/* Inside the core, luminance is a u64 of cd/m2 with 32 bits of fraction. */
#define HDRMETA_NITS(n) ((u64)(n) << 32)

/* 2^(i/32) x 2^31 */
extern const u32 hdrmeta_powers_of_two[32];

/* 50 x 2^(code/32), CTA-861's coding of the peak and the frame average. */
static inline u64 hdrmeta_fixed_cta_peak(u8 code)
{
	return (u64)hdrmeta_powers_of_two[code % 32] * 100 << (code / 32);
}

/* peak x (code/255)^2 / 100, CTA-861's coding of the black level. */
static inline u64 hdrmeta_fixed_cta_min(u64 peak, u8 code)
{
	return div_u64(peak * code * code, 255 * 255 * 100);
}

u64 hdrmeta_fixed_pq(u32 code);
u64 hdrmeta_fixed_half(u16 half);

#endif
