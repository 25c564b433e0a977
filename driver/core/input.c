// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "input.h"

#define GAMMA_UNSTATED 0xff

static u8 pixels_if(bool takes, enum hdrmeta_pixels pixels)
{
	return (u8)((u32)takes << pixels);
}

static u16 gamma_100(u8 code)
{
	return code == GAMMA_UNSTATED ? 0 : (u16)(100 + code);
}

static void read_base(const u8 *base, struct hdrmeta_input *input)
{
	u8 features = base[HDRMETA_EDID_FEATURES_AT];

	input->gamma_100 = gamma_100(base[BASE_GAMMA_AT]);

	/* Before EDID 1.4, and for an analogue input, these bits mean other things. */
	if (base[BASE_REVISION_AT] < 4 || !(base[BASE_INPUT_AT] & BIT(7)))
		return;
	input->panel_bpc = hdrmeta_base_bpc(base);
	input->pixels |= pixels_if(features & BIT(3), HDRMETA_PIXELS_YCBCR444) |
			 pixels_if(features & BIT(4), HDRMETA_PIXELS_YCBCR422);
}

/* Some TVs switch 4:2:0 off by zeroing the modes of its blocks. */
static bool names_a_mode(const struct hdrmeta_edid *edid, enum hdrmeta_block_kind kind)
{
	const u8 *p = edid->payload[kind];

	for (u32 at = 0; p && at < edid->size[kind]; at++) {
		if (p[at])
			return true;
	}
	return false;
}

static bool takes_420(const struct hdrmeta_edid *edid)
{
	/* A map of no bytes stands for every mode. */
	if (edid->payload[HDRMETA_BLOCK_420_MAP] && !edid->size[HDRMETA_BLOCK_420_MAP])
		return true;
	return names_a_mode(edid, HDRMETA_BLOCK_420_MAP) ||
	       names_a_mode(edid, HDRMETA_BLOCK_420_VIDEO);
}

static void read_cta(const struct hdrmeta_edid *edid, struct hdrmeta_input *input)
{
	const u8 *capability = edid->payload[HDRMETA_BLOCK_VIDEO_CAPABILITY];

	input->pixels |= pixels_if(edid->cta_features & BIT(5), HDRMETA_PIXELS_YCBCR444) |
			 pixels_if(edid->cta_features & BIT(4), HDRMETA_PIXELS_YCBCR422) |
			 pixels_if(takes_420(edid), HDRMETA_PIXELS_YCBCR420);
	if (capability && capability[0] & BIT(6))
		input->flags |= HDRMETA_INPUT_RANGE_SELECTABLE;
}

/* Both of HDMI's blocks have their three depths in the order of HDRMETA_DEPTH_*. */
static void read_hdmi(const u8 *p, u32 size, struct hdrmeta_input *input)
{
	u8 features = size > 2 ? p[2] : 0;

	input->flags |= HDRMETA_INPUT_HDMI | (features & BIT(3) ? HDRMETA_INPUT_DEEP_YCBCR444 : 0);
	input->rgb_depths = features >> 4 & 7;
	input->max_tmds_mhz = size > 3 ? (u16)(p[3] * TMDS_STEP_MHZ) : 0;
}

static void read_hdmi_forum(const u8 *p, u32 size, struct hdrmeta_input *input)
{
	/* Three lanes of 3 or 6, then four of 6, 8, 10 or 12. Linux takes other codes for none. */
	static const u8 frl_gbps[16] = { 0, 9, 18, 24, 32, 40, 48 };

	if (p[1])
		input->max_tmds_mhz = (u16)(p[1] * TMDS_STEP_MHZ);
	if (size > 3) {
		input->max_frl_gbps = frl_gbps[p[3] >> 4];
		input->ycbcr420_depths = p[3] & 7;
	}
}

static void fill_in_panel(struct hdrmeta_input *input, u8 bpc, u8 gamma_code)
{
	if (!input->panel_bpc)
		input->panel_bpc = bpc;
	if (!input->gamma_100)
		input->gamma_100 = gamma_100(gamma_code);
}

/* The interface blocks have a byte of depths for each encoding, which is 0 if it is not taken. */
static void read_displayid(const struct hdrmeta_edid *edid, struct hdrmeta_input *input)
{
	/* edid-decode reads one step deeper, which the same panels' base blocks contradict. */
	static const u8 bpc[8] = { 0, 6, 8, 10, 12, 16 };
	const u8 *p = edid->payload[HDRMETA_BLOCK_DISPLAYID_PARAMETERS];

	if (p)
		fill_in_panel(input, bpc[p[27] & 7], p[28]);

	p = edid->payload[HDRMETA_BLOCK_DISPLAYID_1_PARAMETERS];
	if (p)
		fill_in_panel(input, p[11] & 0xf ? (u8)((p[11] & 0xf) + 1) : 0, p[9]);

	p = edid->payload[HDRMETA_BLOCK_DISPLAYID_FEATURES];
	if (p)
		input->pixels |= pixels_if(p[1], HDRMETA_PIXELS_YCBCR444) |
				 pixels_if(p[2], HDRMETA_PIXELS_YCBCR422) |
				 pixels_if(p[3], HDRMETA_PIXELS_YCBCR420);

	p = edid->payload[HDRMETA_BLOCK_DISPLAYID_1_INTERFACE];
	if (p)
		input->pixels |= pixels_if(p[3], HDRMETA_PIXELS_YCBCR444) |
				 pixels_if(p[4], HDRMETA_PIXELS_YCBCR422);
}

/* Fills in a zeroed @input, but for the HDR formats, which depend on the overrides. */
void hdrmeta_edid_input(const struct hdrmeta_edid *edid, struct hdrmeta_input *input)
{
	const u8 *hdmi = edid->payload[HDRMETA_BLOCK_HDMI];
	const u8 *forum = edid->payload[HDRMETA_BLOCK_HDMI_FORUM];

	read_base(edid->base, input);
	read_cta(edid, input);
	read_displayid(edid, input);
	if (hdmi)
		read_hdmi(hdmi, edid->size[HDRMETA_BLOCK_HDMI], input);
	if (hdmi && forum)
		read_hdmi_forum(forum, edid->size[HDRMETA_BLOCK_HDMI_FORUM], input);
}
