// SPDX-License-Identifier: MIT
#include "formats/wayland.h"
#include "signalling.h"

/* By H.273's code point; 0 where the protocol has no name. */
static const uint8_t named_primaries[] = {
	[1] = 1, [4] = 2, [5] = 3, [6] = 4, [7] = 4, [8] = 5, [9] = 6, [10] = 7, [11] = 8, [12] = 9,
};

static const uint8_t named_transfers[TRANSFER_HLG + 1] = {
	[1] = 1,  [4] = 2,  [5] = 3,  [6] = 1,	[7] = 4,   [8] = 5,   [9] = 6,	 [10] = 7,
	[11] = 8, [13] = 9, [14] = 1, [15] = 1, [16] = 11, [17] = 12, [18] = 13,
};

uint32_t hdrmeta_wayland_name(enum hdrmeta_field field, uint8_t code_point)
{
	if (field == FIELD_PRIMARIES)
		return code_point < ARRAY_SIZE(named_primaries) ? named_primaries[code_point] : 0;
	return code_point < ARRAY_SIZE(named_transfers) ? named_transfers[code_point] : 0;
}

uint8_t hdrmeta_wayland_code_point(enum hdrmeta_field field, uint32_t name)
{
	for (uint8_t code_point = 0; code_point < UINT8_MAX; code_point++) {
		if (hdrmeta_wayland_name(field, code_point) == name)
			return code_point;
	}
	return 0;
}

static void put_mastering(struct hdrmeta_writing *out)
{
	struct hdrmeta_st2086 *volume = &out->kept.mastering;
	uint32_t coded[CODED_COUNT];

	hdrmeta_mastering_to_coded(volume, coded);
	if (hdrmeta_need_gamut(&out->kept, NULL)) {
		volume->primaries = (struct hdrmeta_primaries){ 0 };
	} else {
		hdrmeta_put_text(out, "\n", "set_mastering_display_primaries");
		for (int i = 0; i < CODED_MAX; i++)
			hdrmeta_put_text(out, " ", "%u", coded[i] * WAYLAND_PER_50K);
	}
	if (volume->max_nits)
		hdrmeta_put_text(out, "\n", "set_mastering_luminance %u %u", volume->min_nits_10k,
				 volume->max_nits);
	else
		volume->min_nits_10k = 0;
}

/* A protocol error ends the client's connection, so a level that would raise one is left out. */
static void put_level(struct hdrmeta_writing *out, const char *request, uint32_t nits,
		      uint32_t limit)
{
	const struct hdrmeta_st2086 *volume = &out->kept.mastering;

	if (!nits)
		return;
	if ((limit && nits > limit) ||
	    (volume->max_nits && (nits > volume->max_nits || nits * 10000 <= volume->min_nits_10k)))
		hdrmeta_remark(out->report, HDRMETA_REMARK_LIGHT_LOST,
			       "%s %u is left out: version 1 allows no light level outside the "
			       "mastering luminance, and no MaxFALL above MaxCLL",
			       request, nits);
	else
		hdrmeta_put_text(out, "\n", "%s %u", request, nits);
}

int hdrmeta_write_wayland(const struct hdrmeta_description *description,
			  struct hdrmeta_writing *out)
{
	const struct hdrmeta_light *light = &description->light;
	struct hdrmeta_cicp cicp;
	int ret = hdrmeta_need_cicp(description, &cicp, out->report);
	uint8_t transfer = hdrmeta_cicp_transfer(&cicp);

	if (ret)
		return ret;
	if (!hdrmeta_wayland_name(FIELD_PRIMARIES, cicp.primaries))
		return hdrmeta_fail(out->report, EDOM, "it has no name for primaries %u (%s)",
				    cicp.primaries,
				    hdrmeta_cicp_name(FIELD_PRIMARIES, cicp.primaries));
	if (!named_transfers[transfer])
		return hdrmeta_fail(out->report, EDOM, "it has no name for transfer %u (%s)",
				    transfer, hdrmeta_cicp_name(FIELD_TRANSFER, transfer));

	hdrmeta_put_text(out, "\n", "set_primaries_named %u", named_primaries[cicp.primaries]);
	hdrmeta_put_text(out, "\n", "set_tf_named %u", named_transfers[transfer]);
	out->kept.cicp = (struct hdrmeta_cicp){ .primaries = cicp.primaries,
						.transfer = transfer,
						.matrix = MATRIX_RGB,
						.range = HDRMETA_RANGE_FULL };
	put_mastering(out);
	put_level(out, "set_max_cll", light->max_cll_nits, 0);
	put_level(out, "set_max_fall", light->max_fall_nits, light->max_cll_nits);
	return 0;
}
