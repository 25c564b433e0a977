// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "iec.h"

static struct hdrmeta_point unpack_point(const u8 *high, u32 low)
{
	return hdrmeta_point(4U * high[0] + (low >> 2 & 3), 4U * high[1] + (low & 3), 1024);
}

void hdrmeta_gamut_unpack(struct hdrmeta_gamut *gamut, const u8 *bytes)
{
	gamut->red = unpack_point(bytes + 2, bytes[0] >> 4);
	gamut->green = unpack_point(bytes + 4, bytes[0]);
	gamut->blue = unpack_point(bytes + 6, bytes[1] >> 4);
	gamut->white = unpack_point(bytes + 8, bytes[1]);
}

/* Stores the high bits, and returns the four low ones. */
static u32 pack_point(u8 *high, struct hdrmeta_point point)
{
	u32 x = hdrmeta_coordinate_round(point.x, 1024);
	u32 y = hdrmeta_coordinate_round(point.y, 1024);

	high[0] = (u8)(x >> 2);
	high[1] = (u8)(y >> 2);
	return (x & 3) << 2 | (y & 3);
}

static u32 black_ratio(const struct hdrmeta_luminance *luminance)
{
	u64 ratio;

	if (!luminance->max)
		return 0;
	ratio = div64_u64((luminance->min << 16) + luminance->max / 2, luminance->max);
	return ratio > 0xffff ? 0xffff : (u32)ratio;
}

/* The volume must be within ST 2086's ranges. */
void hdrmeta_volume_to_iec(const struct hdrmeta_volume *volume, u8 *record)
{
	const struct hdrmeta_gamut *gamut = &volume->gamut;
	u32 peak = hdrmeta_luminance_round(volume->luminance.max);
	u32 ratio = black_ratio(&volume->luminance);

	record[0] = (u8)(pack_point(record + 2, gamut->red) << 4 |
			 pack_point(record + 4, gamut->green));
	record[1] = (u8)(pack_point(record + 6, gamut->blue) << 4 |
			 pack_point(record + 8, gamut->white));
	record[10] = (u8)(peak >> 8);
	record[11] = (u8)peak;
	record[12] = (u8)(ratio >> 8);
	record[13] = (u8)ratio;
}

/* A record can hold values outside ST 2086's ranges: check them after rounding. */
void hdrmeta_volume_from_iec(struct hdrmeta_volume *volume, const u8 *record)
{
	u64 peak = HDRMETA_NITS(256U * record[10] + record[11]);

	hdrmeta_gamut_unpack(&volume->gamut, record);
	volume->luminance = (struct hdrmeta_luminance){
		.max = peak,
		.min = (peak >> 16) * (256U * record[12] + record[13]),
	};
}
