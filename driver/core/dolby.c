// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "dolby.h"

static u32 bits(u8 byte, u32 high, u32 low)
{
	return (u32)byte >> low & ((2U << (high - low)) - 1);
}

static u32 version(const u8 *p)
{
	return bits(p[0], 7, 5);
}

/* The least size of a block of this version; 0 for a version that we cannot read. */
u32 hdrmeta_dolby_size(const u8 *p)
{
	if (version(p) > 2)
		return 0;
	return version(p) ? 7 : 17;
}

static struct hdrmeta_point v0_point(const u8 *p)
{
	return hdrmeta_point(16U * p[1] + bits(p[0], 7, 4), 16U * p[2] + bits(p[0], 3, 0), 4096);
}

void hdrmeta_dolby_gamut(const u8 *p, u32 size, struct hdrmeta_gamut *gamut)
{
	gamut->white = hdrmeta_gamut_bt709.white; /* D65, unless stated */

	if (version(p) == 0) {
		gamut->red = v0_point(p + 1);
		gamut->green = v0_point(p + 4);
		gamut->blue = v0_point(p + 7);
		gamut->white = v0_point(p + 10);
	} else if (version(p) == 1 && size >= 10) {
		gamut->red = hdrmeta_point(p[4], p[5], 256);
		gamut->green = hdrmeta_point(p[6], p[7], 256);
		gamut->blue = hdrmeta_point(p[8], p[9], 256);
	} else if (version(p) == 1) {
		u32 red_y = 4 * bits(p[6], 2, 0) + 2 * bits(p[5], 0, 0) + bits(p[4], 0, 0);

		gamut->red = hdrmeta_point(160 + bits(p[6], 7, 3), 64 + red_y, 256);
		gamut->green = hdrmeta_point(bits(p[4], 7, 1), 128 + bits(p[5], 7, 1), 256);
		gamut->blue = hdrmeta_point(32 + bits(p[3], 7, 5), 8 + bits(p[3], 4, 2), 256);
	} else {
		gamut->red = hdrmeta_point(160 + bits(p[5], 7, 3), 64 + bits(p[6], 7, 3), 256);
		gamut->green = hdrmeta_point(bits(p[3], 7, 1), 128 + bits(p[4], 7, 1), 256);
		gamut->blue = hdrmeta_point(32 + bits(p[5], 2, 0), 8 + bits(p[6], 2, 0), 256);
	}
}

struct hdrmeta_luminance hdrmeta_dolby_luminance(const u8 *p)
{
	struct hdrmeta_luminance luminance = { 0 };

	if (version(p) == 0) {
		luminance.max = hdrmeta_fixed_pq(16U * p[15] + bits(p[13], 3, 0));
		luminance.min = hdrmeta_fixed_pq(16U * p[14] + bits(p[13], 7, 4));
	} else if (version(p) == 1) {
		u32 root = bits(p[2], 7, 1);

		luminance.max = HDRMETA_NITS(100 + 50 * bits(p[1], 7, 1));
		luminance.min = div_u64(HDRMETA_NITS(root) * root, 127 * 127);
	} else {
		luminance.max = hdrmeta_fixed_pq(2055 + 65 * bits(p[2], 7, 3));
		luminance.min = hdrmeta_fixed_pq(20 * bits(p[1], 7, 3));
	}
	return luminance;
}
