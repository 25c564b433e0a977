// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Unlike edid.c, Linux lets the last block of a kind win, drops a block that overruns, and
 * takes no data block from a CTA extension before revision 3.
 */
#include "display-info.h"
#include "edid-layout.h"

#define MAP_BITS 64U

/* The 4:2:0 map has a bit for each of the first modes that the video blocks list. */
struct reading {
	struct hdrmeta_display_info *info;
	u8 vics[MAP_BITS];
	u32 vic_count;
	u64 map;
};

static void add_vic(struct hdrmeta_vics *vics, u8 vic)
{
	vics->bits[vic / 8] |= (u8)BIT(vic % 8);
}

/* The top bit marks the first 64 as native. */
static u8 vic_of(u8 descriptor)
{
	return descriptor > 128 && descriptor <= 192 ? descriptor & 127 : descriptor;
}

static u8 pixels_of(bool ycbcr444, bool ycbcr422)
{
	return (u8)((ycbcr444 ? BIT(HDRMETA_PIXELS_YCBCR444) : 0) |
		    (ycbcr422 ? BIT(HDRMETA_PIXELS_YCBCR422) : 0));
}

static void read_hdmi(struct hdrmeta_display_info *info, const u8 *p, u32 size)
{
	u8 features = size > 5 ? p[5] : 0, depths = features >> 4 & 7;

	info->is_hdmi = true;
	info->bpc = hdrmeta_deepest_of(depths);
	info->rgb_depths |= depths;
	if (depths && features & BIT(3))
		info->ycbcr444_depths = info->rgb_depths;
	if (size > 6)
		info->tmds_khz = p[6] * TMDS_STEP_MHZ * 1000U;
	if (size > 7 && p[7] & BIT(5))
		info->has_hdmi_infoframe = true;
}

static void read_hdmi_forum(struct hdrmeta_display_info *info, const u8 *p)
{
	u32 khz = p[4] * TMDS_STEP_MHZ * 1000U;

	if (khz > HDMI_1_TOP_KHZ)
		info->tmds_khz = khz;
	info->ycbcr420_depths = p[6] & 7;
	info->has_hdmi_infoframe = true;
}

static void read_extended(struct reading *reading, const u8 *p, u32 size)
{
	struct hdrmeta_display_info *info = reading->info;

	if (p[0] == CTA_EXTENDED_SCDB && size >= 7) {
		read_hdmi_forum(info, p);
	} else if (p[0] == CTA_EXTENDED_HDR_STATIC && size >= 3) {
		info->has_type_1 = p[2] & BIT(0);
	} else if (p[0] == CTA_EXTENDED_420_VIDEO) {
		for (u32 at = 1; at < size; at++)
			add_vic(&info->only_420, vic_of(p[at]));
	} else if (p[0] == CTA_EXTENDED_420_MAP) {
		/* A map of no bytes stands for every mode. */
		reading->map = size == 1 ? ~0ULL : 0;
		for (u32 at = 1; at < size && at <= MAP_BITS / 8; at++)
			reading->map |= (u64)p[at] << (8 * (at - 1));
	}
}

static void read_data_blocks(struct reading *reading, const u8 *p, const u8 *end)
{
	while (p < end && (*p & 0x1f) < end - p) {
		u32 tag = *p >> 5, size = *p++ & 0x1f;

		if (tag == CTA_VENDOR && size >= 5 && hdrmeta_oui(p) == OUI_HDMI)
			read_hdmi(reading->info, p, size);
		else if (tag == CTA_VENDOR && size >= 7 && hdrmeta_oui(p) == OUI_HDMI_FORUM)
			read_hdmi_forum(reading->info, p);
		else if (tag == CTA_EXTENDED && size)
			read_extended(reading, p, size);
		for (u32 at = 0; tag == CTA_VIDEO && at < size && reading->vic_count < MAP_BITS;
		     at++)
			reading->vics[reading->vic_count++] = vic_of(p[at]);
		p += size;
	}
}

static void read_cta(struct reading *reading, const u8 *block)
{
	u8 features = block[CTA_FEATURES_AT];

	reading->info->pixels = pixels_of(features & BIT(5), features & BIT(4));
	if (block[1] >= 3 && block[2] <= CHECKSUM_AT)
		read_data_blocks(reading, block + CTA_DATA_AT, block + block[2]);
}

static void read_displayid(struct reading *reading, const u8 *block)
{
	const u8 *p = block + DISPLAYID_DATA_AT, *end;

	if (block[2] >= CHECKSUM_AT - DISPLAYID_DATA_AT)
		return;
	for (end = p + block[2]; end - p >= 3 && p[2] <= end - p - 3; p += 3 + p[2]) {
		if (p[0] == DISPLAYID_CTA)
			read_data_blocks(reading, p + 3, p + 3 + p[2]);
	}
}

/* From EDID 1.4 on, the base block's depth beats the HDMI block's, even if it is undefined. */
static void read_base(struct hdrmeta_display_info *info, const u8 *base)
{
	u8 features = base[HDRMETA_EDID_FEATURES_AT];

	if (base[BASE_REVISION_AT] < 4)
		return;
	info->bpc = hdrmeta_base_bpc(base);
	info->is_displayport = (base[BASE_INPUT_AT] & INPUT_INTERFACE) == INTERFACE_DISPLAYPORT;
	info->pixels |= pixels_of(features & BIT(3), features & BIT(4));
}

void hdrmeta_display_info_read(struct hdrmeta_display_info *info, const u8 *edid, size_t size)
{
	struct reading reading = { .info = info };
	size_t blocks = size / HDRMETA_EDID_BLOCK_SIZE;

	if (edid[BASE_REVISION_AT] < 3 || !(edid[BASE_INPUT_AT] & BIT(7)))
		return;
	for (size_t i = 1; i < blocks; i++) {
		if (edid[i * HDRMETA_EDID_BLOCK_SIZE] == EXTENSION_CTA)
			read_cta(&reading, edid + i * HDRMETA_EDID_BLOCK_SIZE);
	}
	for (size_t i = 1; i < blocks; i++) {
		if (edid[i * HDRMETA_EDID_BLOCK_SIZE] == EXTENSION_DISPLAYID)
			read_displayid(&reading, edid + i * HDRMETA_EDID_BLOCK_SIZE);
	}
	for (u32 i = 0; i < reading.vic_count; i++) {
		if (reading.map >> i & 1)
			add_vic(&info->also_420, reading.vics[i]);
	}
	read_base(info, edid);
}
