// SPDX-License-Identifier: MIT
/*
 * The system identifier tags of ITU-T H Suppl. 19 (04/2021): Tables 5 to 7, 10, 11 and A.1.
 *
 * hdrmeta corrects three misprints there: two transfer labels of 15 bytes in Table 7, the heading
 * P3D65x4000n0005 in Table 10, and an MXF peak of 10000000 for BT709x100n05 in Table 11.
 */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "code-points.h"
#include "description.h"
#include "fail.h"
#include "gamuts.h"
#include "scan.h"

#define LONGEST_NAME 16
/* A name with more mistakes than this is not taken for a slip. */
#define MOST_MISTAKES 5

#define SIGNAL(primaries, transfer, matrix, range, horizontal, vertical) \
	{                                                                \
		HDRMETA_HAS_CICP, .cicp = {                              \
			primaries,                                       \
			transfer,                                        \
			matrix,                                          \
			HDRMETA_RANGE_##range,                           \
			HDRMETA_SITING_##horizontal,                     \
			HDRMETA_SITING_##vertical,                       \
			0,                                               \
			0                                                \
		}                                                        \
	}
#define RGB(primaries, transfer, range) \
	SIGNAL(primaries, transfer, 0, range, UNSPECIFIED, UNSPECIFIED)
#define VOLUME(gamut, max, min)                                                 \
	{                                                                       \
		HDRMETA_HAS_MASTERING, .mastering = { GAMUT_##gamut, max, min } \
	}

static const struct hdrmeta_tag tags[] = {
	{ "BT601_525", "SDR, SD of 525 lines, Y'CbCr", SIGNAL(6, 6, 6, NARROW, COSITED, HALF) },
	{ "BT601_625", "SDR, SD of 625 lines, Y'CbCr", SIGNAL(5, 6, 5, NARROW, COSITED, HALF) },
	{ "BT709_YCC", "SDR, BT.709, Y'CbCr", SIGNAL(1, 1, 1, NARROW, COSITED, HALF) },
	{ "BT709_RGB", "SDR, BT.709, R'G'B'", RGB(1, 1, NARROW) },
	{ "FR709_RGB", "SDR, BT.709, full-range R'G'B'", RGB(1, 1, FULL) },
	{ "BT2020_YCC_NCL", "SDR, BT.2020, Y'CbCr", SIGNAL(9, 14, 9, NARROW, COSITED, COSITED) },
	{ "BT2020_RGB", "SDR, BT.2020, R'G'B'", RGB(9, 14, NARROW) },
	{ "FR2020_RGB", "SDR, BT.2020, full-range R'G'B'", RGB(9, 14, FULL) },
	{ "FRP3D65_YCC", "SDR, P3 D65, full-range Y'CbCr", SIGNAL(12, 1, 6, FULL, HALF, HALF) },
	{ "BT2100_PQ_YCC", "PQ, BT.2020, Y'CbCr", SIGNAL(9, 16, 9, NARROW, COSITED, COSITED) },
	{ "BT2100_PQ_ICTCP", "PQ, BT.2020, ICtCp", SIGNAL(9, 16, 14, NARROW, COSITED, COSITED) },
	{ "BT2100_PQ_RGB", "PQ, BT.2020, R'G'B'", RGB(9, 16, NARROW) },
	{ "BT2100_HLG_YCC", "HLG, BT.2020, Y'CbCr", SIGNAL(9, 18, 9, NARROW, COSITED, COSITED) },
	{ "BT2100_HLG_RGB", "HLG, BT.2020, R'G'B'", RGB(9, 18, NARROW) },
	{ "BT709x100n05", "an LCD for SDR", VOLUME(BT709, 100, 500) },
	{ "P3D65x1000n0005", "an OLED display for HDR", VOLUME(P3, 1000, 5) },
	{ "P3D65x4000n005", "an LCD for HDR", VOLUME(P3, 4000, 50) },
	{ "BT2100x108n0005", "a laser projector for HDR cinema", VOLUME(BT2020, 108, 5) },
};

const struct hdrmeta_tag *hdrmeta_tag_at(size_t index)
{
	return index < ARRAY_SIZE(tags) ? &tags[index] : NULL;
}

static size_t least(size_t a, size_t b)
{
	return a < b ? a : b;
}

/* How many letters of @typed must be added, removed or changed to make @name. */
static size_t mistakes(const char *typed, const char *name)
{
	size_t row[LONGEST_NAME + 1], length = strlen(name);

	for (size_t i = 0; i <= length; i++)
		row[i] = i;
	for (; *typed; typed++) {
		size_t diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			size_t changed = diagonal +
					 (hdrmeta_lower(*typed) != hdrmeta_lower(name[i - 1]));

			diagonal = row[i];
			row[i] = least(changed, least(row[i], row[i - 1]) + 1);
		}
	}
	return row[length];
}

const struct hdrmeta_tag *hdrmeta_tag_find(const char *name, struct hdrmeta_error *error)
{
	char closest[ARRAY_SIZE(tags) * (LONGEST_NAME + sizeof(" or "))] = "";
	size_t fewest = MOST_MISTAKES;

	for (size_t i = 0; i < ARRAY_SIZE(tags); i++) {
		size_t count = mistakes(name, tags[i].name);
		size_t used = count < fewest ? 0 : strlen(closest);

		if (!count)
			return &tags[i];
		if (count <= fewest)
			snprintf(closest + used, sizeof(closest) - used, "%s%s", used ? " or " : "",
				 tags[i].name);
		fewest = least(fewest, count);
	}
	hdrmeta_fail(error, ENOENT, "there is no tag '%.*s'%s%s%s", hdrmeta_quotable(name), name,
		     closest[0] ? "; did you mean " : "", closest, closest[0] ? "?" : "");
	return NULL;
}

const struct hdrmeta_tag *hdrmeta_tag_match(const struct hdrmeta_cicp *cicp)
{
	uint8_t range = cicp->range == HDRMETA_RANGE_FULL ? cicp->range : HDRMETA_RANGE_NARROW;

	for (size_t i = 0; i < ARRAY_SIZE(tags); i++) {
		const struct hdrmeta_cicp *tagged = &tags[i].description.cicp;

		if (tags[i].description.flags & HDRMETA_HAS_CICP &&
		    tagged->primaries == cicp->primaries &&
		    hdrmeta_transfers_alike(tagged->transfer, hdrmeta_cicp_transfer(cicp)) &&
		    hdrmeta_matrices_alike(tagged->matrix, cicp->matrix) && tagged->range == range)
			return &tags[i];
	}
	return NULL;
}

static double xy_distance(struct hdrmeta_xy given, struct hdrmeta_xy tagged)
{
	if (!given.x_50k)
		return 0;
	return hypot((double)given.x_50k - tagged.x_50k, (double)given.y_50k - tagged.y_50k) /
	       50000;
}

static double stops(uint32_t given, uint32_t tagged)
{
	return given ? fabs(log2((double)given / tagged)) : 0;
}

/* A stop of the peak counts as much as four stops of black, or as 0.1 in the xy diagram. */
static double distance(const struct hdrmeta_st2086 *given, const struct hdrmeta_st2086 *tagged)
{
	const struct hdrmeta_primaries *a = &given->primaries, *b = &tagged->primaries;

	return stops(given->max_nits, tagged->max_nits) +
	       stops(given->min_nits_10k, tagged->min_nits_10k) / 4 +
	       10 * (xy_distance(a->red, b->red) + xy_distance(a->green, b->green) +
		     xy_distance(a->blue, b->blue) + xy_distance(a->white, b->white));
}

const struct hdrmeta_tag *hdrmeta_tag_nearest(const struct hdrmeta_st2086 *volume)
{
	const struct hdrmeta_tag *nearest = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(tags) && !IS_ZERO(*volume); i++) {
		if (tags[i].description.flags & HDRMETA_HAS_MASTERING &&
		    (!nearest || distance(volume, &tags[i].description.mastering) <
					 distance(volume, &nearest->description.mastering)))
			nearest = &tags[i];
	}
	return nearest;
}
