// SPDX-License-Identifier: MIT
#include <assert.h>
#include <libdisplay-info/cta.h>
#include <libdisplay-info/displayid.h>
#include <libdisplay-info/edid.h>
#include <stdio.h>
#include <string.h>

#include "peer.h"

static void list_detailed(FILE *to, const struct di_edid_detailed_timing_def *const *timings)
{
	for (const struct di_edid_detailed_timing_def *t; (t = *timings); timings++)
		fprintf(to, "%d Hz, %d %d %d %d, %d %d %d %d, %d %d %d %d, %d %d %d\n",
			t->pixel_clock_hz, t->horiz_video, t->horiz_blank, t->horiz_front_porch,
			t->horiz_sync_pulse, t->vert_video, t->vert_blank, t->vert_front_porch,
			t->vert_sync_pulse, t->horiz_image_mm, t->vert_image_mm, t->horiz_border,
			t->vert_border, t->interlaced, t->stereo, t->signal_type);
}

static void list_vics(FILE *to, const char *label, const struct di_cta_svd *const *vics)
{
	for (; vics && *vics; vics++)
		fprintf(to, "%s %d, %d\n", label, (*vics)->vic, (*vics)->native);
}

static void list_displayid_timing(FILE *to, const struct di_displayid_type_i_ii_vii_timing *t)
{
	if (t)
		fprintf(to, "%g MHz, %d %d, %d %d\n", t->pixel_clock_mhz, t->horiz_active,
			t->horiz_blank, t->vert_active, t->vert_blank);
}

static void list_cta(FILE *to, const struct di_edid_cta *cta)
{
	const struct di_cta_data_block *const *block;

	for (block = di_edid_cta_get_data_blocks(cta); *block; block++) {
		list_vics(to, "VIC", di_cta_data_block_get_svds(*block));
		list_displayid_timing(to, di_cta_data_block_get_did_type_vii_timing(*block));
	}
	list_detailed(to, di_edid_cta_get_detailed_timing_defs(cta));
}

static void list_displayid(FILE *to, const struct di_displayid *displayid)
{
	const struct di_displayid_type_i_ii_vii_timing *const *timing;
	const struct di_displayid_data_block *const *block;

	for (block = di_displayid_get_data_blocks(displayid); *block; block++) {
		for (timing = di_displayid_data_block_get_type_i_timings(*block); timing && *timing;
		     timing++)
			list_displayid_timing(to, *timing);
	}
}

static void list_modes(FILE *to, const struct di_edid *edid)
{
	const struct di_edid_standard_timing *const *timing;
	const struct di_edid_ext *const *extension;
	const bool *established = (const bool *)di_edid_get_established_timings_i_ii(edid);

	for (size_t i = 0; i < sizeof(struct di_edid_established_timings_i_ii); i++)
		fputc('0' + established[i], to);
	fputc('\n', to);
	for (timing = di_edid_get_standard_timings(edid); *timing; timing++)
		fprintf(to, "%d, %d, %d Hz\n", (*timing)->horiz_video, (*timing)->aspect_ratio,
			(*timing)->refresh_rate_hz);
	list_detailed(to, di_edid_get_detailed_timing_defs(edid));
	for (extension = di_edid_get_extensions(edid); *extension; extension++) {
		if (di_edid_ext_get_cta(*extension))
			list_cta(to, di_edid_ext_get_cta(*extension));
		if (di_edid_ext_get_displayid(*extension))
			list_displayid(to, di_edid_ext_get_displayid(*extension));
	}
}

static void read_ycbcr(struct reading *reading, const struct di_edid *edid)
{
	const struct di_edid_color_encoding_formats *base =
		di_edid_get_color_encoding_formats(edid);
	FILE *modes = fmemopen(reading->modes_420, sizeof(reading->modes_420), "w");

	reading->ycbcr = base && (base->ycrcb444 || base->ycrcb422);
	for (const struct di_edid_ext *const *at = di_edid_get_extensions(edid); *at; at++) {
		const struct di_edid_cta *cta = di_edid_ext_get_cta(*at);
		const struct di_cta_data_block *const *block;

		if (!cta)
			continue;
		reading->ycbcr |= di_edid_cta_get_flags(cta)->ycc444 ||
				  di_edid_cta_get_flags(cta)->ycc422;
		for (block = di_edid_cta_get_data_blocks(cta); *block; block++) {
			list_vics(modes, "VIC", di_cta_data_block_get_ycbcr420_svds(*block));
			reading->ycbcr |= di_cta_data_block_get_ycbcr420_svds(*block) ||
					  di_cta_data_block_get_ycbcr420_cap_map(*block);
		}
	}
	fclose(modes);
}

bool peer_read(struct reading *reading, const void *edid, size_t size)
{
	struct di_info *info = di_info_parse_edid(edid, size);
	FILE *modes;

	memset(reading, 0, sizeof(*reading));
	if (!info)
		return false;
	reading->hdr = *di_info_get_hdr_static_metadata(info);
	reading->colorimetry = *di_info_get_supported_signal_colorimetry(info);
	reading->primaries = *di_info_get_default_color_primaries(info);
	snprintf(reading->faults, sizeof(reading->faults), "%s",
		 di_info_get_failure_msg(info) ?: "");

	modes = fmemopen(reading->modes, sizeof(reading->modes), "w");
	list_modes(modes, di_info_get_edid(info));
	fclose(modes);
	assert(strlen(reading->modes) + 1 < sizeof(reading->modes));
	read_ycbcr(reading, di_info_get_edid(info));
	di_info_destroy(info);
	return true;
}

const char *peer_new_fault(const struct reading *before, const struct reading *after)
{
	static char copy[sizeof(after->faults)];
	char *rest = strcpy(copy, after->faults);

	for (char *line; (line = strsep(&rest, "\n"));) {
		if (!strstr(before->faults, line))
			return line;
	}
	return NULL;
}
