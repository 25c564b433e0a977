// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "output/capabilities.h"
#include "output/json.h"
#include "output/rows.h"
#include "util/base.h"

#define PLAIN_BPC 8

/* In the order of HDRMETA_HDR_FORMAT_*. */
static const struct {
	const char *key, *text;
} hdr_formats[] = {
	{ "hdr10", "HDR10" },
	{ "hlg", "HLG" },
	{ "hdr10plus", "HDR10+" },
	{ "dolby-vision", "Dolby Vision" },
};

/* In the order of HDRMETA_DEPTH_*. */
static const uint32_t deep_bpc[] = { 10, 12, 16 };

static const char *hdr_format_key(uint32_t bit)
{
	return bit < ARRAY_SIZE(hdr_formats) ? hdr_formats[bit].key : NULL;
}

static const char *hdr_format_text(uint32_t bit)
{
	return bit < ARRAY_SIZE(hdr_formats) ? hdr_formats[bit].text : NULL;
}

static bool takes(const struct hdrmeta_input *input, enum hdrmeta_pixels format)
{
	return input->pixels >> format & 1;
}

static uint32_t ycbcr444_depths(const struct hdrmeta_input *input)
{
	return input->flags & HDRMETA_INPUT_DEEP_YCBCR444 ? input->rgb_depths : 0;
}

static struct text depths_text(uint32_t depths)
{
	struct text text;
	int used = sprintf(text.s, "%u", PLAIN_BPC);

	for (size_t i = 0; i < ARRAY_SIZE(deep_bpc); i++) {
		if (depths >> i & 1)
			used += sprintf(text.s + used, ", %u", deep_bpc[i]);
	}
	sprintf(text.s + used, " bits%s", depths ? "" : " (no deep colour)");
	return text;
}

static void print_hdmi(const struct hdrmeta_input *input)
{
	struct text tmds = { "TMDS clock not stated" }, frl = { "no FRL" };

	if (!(input->flags & HDRMETA_INPUT_HDMI)) {
		print_row("HDMI", "no HDMI block in the EDID");
		return;
	}
	if (input->max_tmds_mhz)
		snprintf(tmds.s, sizeof(tmds.s), "TMDS up to %u MHz", input->max_tmds_mhz);
	if (input->max_frl_gbps)
		snprintf(frl.s, sizeof(frl.s), "FRL up to %u Gbit/s", input->max_frl_gbps);
	print_row("HDMI", "%s, %s", tmds.s, frl.s);
	print_row("  RGB", "%s", depths_text(input->rgb_depths).s);
	if (takes(input, HDRMETA_PIXELS_YCBCR444))
		print_row("  YCbCr 4:4:4", "%s", depths_text(ycbcr444_depths(input)).s);
	if (takes(input, HDRMETA_PIXELS_YCBCR420) || input->ycbcr420_depths)
		print_row("  YCbCr 4:2:0", "%s%s", depths_text(input->ycbcr420_depths).s,
			  takes(input, HDRMETA_PIXELS_YCBCR420) ?
				  "" :
				  ", but no video mode is listed for it");
}

void capabilities_print(const struct hdrmeta_input *input)
{
	static const char unstated[] = "unknown (the EDID does not state it)";

	/* RGB's bit is set by every release that fills these in. */
	if (!input->pixels) {
		print_row("Link", "unknown, as the loaded module is too old; try --backend drm");
		return;
	}
	print_row("HDR formats", "%s",
		  input->hdr_formats ? text_bits(input->hdr_formats, hdr_format_text).s : "none");
	print_row("Gamma", "%s",
		  input->gamma_100 ? text_decimal(input->gamma_100, 100).s : unstated);
	if (input->panel_bpc)
		print_row("Panel depth", "%u bits per colour", input->panel_bpc);
	else
		print_row("Panel depth", "%s", unstated);
	print_row("Pixel formats", "%s", text_bits(input->pixels, text_pixels).s);
	print_row("RGB range", "%s",
		  input->flags & HDRMETA_INPUT_RANGE_SELECTABLE ? "selectable" : "not selectable");
	print_hdmi(input);
}

/* Adds the deepest as @bpc_key, and all as @depths_key: none, if not @listed and not deep. */
static void add_depths(json_object *hdmi, const char *bpc_key, const char *depths_key,
		       uint32_t depths, bool listed)
{
	json_object *all = json_add_array(hdmi, depths_key);
	uint32_t deepest = listed || depths ? PLAIN_BPC : 0;

	if (deepest)
		json_object_array_add(all, allocated(json_object_new_int64(deepest)));
	for (size_t i = 0; i < ARRAY_SIZE(deep_bpc); i++) {
		if (depths >> i & 1) {
			deepest = deep_bpc[i];
			json_object_array_add(all, allocated(json_object_new_int64(deepest)));
		}
	}
	json_add_number(hdmi, bpc_key, deepest, 1);
}

static void add_hdmi(json_object *hdmi, const struct hdrmeta_input *input)
{
	json_add_number(hdmi, "max_tmds_mhz", input->max_tmds_mhz, 1);
	json_add_number(hdmi, "max_frl_gbps", input->max_frl_gbps, 1);
	add_depths(hdmi, "rgb_bpc", "rgb_depths", input->rgb_depths, true);
	add_depths(hdmi, "ycbcr444_bpc", "ycbcr444_depths", ycbcr444_depths(input),
		   takes(input, HDRMETA_PIXELS_YCBCR444));
	add_depths(hdmi, "ycbcr420_bpc", "ycbcr420_depths", input->ycbcr420_depths,
		   takes(input, HDRMETA_PIXELS_YCBCR420));
}

void capabilities_add(json_object *object, const struct hdrmeta_input *input)
{
	json_add_bits(object, "hdr_formats", input->hdr_formats, hdr_format_key);
	json_add_number(object, "gamma", input->gamma_100, 100);
	json_add_number(object, "panel_bpc", input->panel_bpc, 1);
	json_add_bits(object, "pixel_formats", input->pixels, hdrmeta_pixels_name);
	json_add_bool(object, "rgb_range_selectable",
		      input->flags & HDRMETA_INPUT_RANGE_SELECTABLE);
	if (input->flags & HDRMETA_INPUT_HDMI)
		add_hdmi(json_add_object(object, "hdmi"), input);
	else
		json_add_text(object, "hdmi", NULL);
}
