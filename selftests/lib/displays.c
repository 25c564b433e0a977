// SPDX-License-Identifier: MIT
/*
 * The tests' displays: one for each trait that makes real EDIDs hard to read.
 * All but the first and the last three take their colour figures from a display in the Linux
 * Hardware project's EDID collection (CC BY 4.0).
 */
#include <string.h>

#include "edid-builder.h"

#define BT2020 0xe3, 0x05, 0xc0, 0x00
/* Deep colour up to 12 bits, and a TMDS clock in steps of 5 MHz. */
#define HDMI(mhz) 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, 0x30, (mhz) / 5
#define HDMI_FORUM(mhz) 0x67, 0xd8, 0x5d, 0xc4, 0x01, (mhz) / 5, 0x80, 0x00
/* 640x480 and 1080p60; then 2160p30 and 2160p60. */
#define UP_TO_1080P 0x42, 1, 16
#define UP_TO_4K60 0x44, 1, 16, 95, 97
#define ONLY_420(vic) 0xe2, 0x0e, (vic)
#define HDR(eotfs) 0xe3, 0x06, (eotfs), 0x01
#define HDR_LUMINANCE(eotfs, max, average, min) 0xe6, 0x06, (eotfs), 0x01, (max), (average), (min)
#define DOLBY(size) (0xe4 + (size)), 0x01, 0x46, 0xd0, 0x00
#define AMD(max, min) 0x6d, 0x1a, 0x00, 0x00, 2, 0x07, 48, 100, 0, 0, (max), (min), 0, 0
#define DISPLAYID_PARAMETERS 0x21, 0x01, 29, 0x90, 0x01, 0x2c, 0x01, 0x80, 0x02, 0xe0, 0x01, 0x08

static void move_hdr_behind_count(struct edid *edid)
{
	edid_add_cta(edid, BYTES(BT2020, HDR_LUMINANCE(0x05, 122, 122, 29)));
	edid->bytes[126] = 1;
	edid_seal(edid);
}

static void shorten_area(struct edid *edid)
{
	edid->bytes[EDID_BLOCK + 2]--;
	edid_seal(edid);
}

static void spoil_checksum(struct edid *edid)
{
	edid->bytes[edid->size - 1]++;
}

static void drop_last_block(struct edid *edid)
{
	edid->size -= EDID_BLOCK;
}

static void repeat(struct edid *edid)
{
	memcpy(edid->bytes + edid->size, edid->bytes, edid->size);
	edid->size *= 2;
}

static const struct display {
	const char *name, *label;
	uint16_t gamut[8];
	bool srgb_flag;
	struct bytes cta, displayid;
	void (*finish)(struct edid *edid);
} displays[] = {
	{ "hdr-tv",
	  "HDR TV",
	  { 696, 328, 271, 707, 154, 61, 320, 337 },
	  .cta = BYTES_INIT(UP_TO_4K60, HDMI(300), HDMI_FORUM(600), BT2020,
			    HDR_LUMINANCE(0x0d, 128, 96, 18)) },
	{ "hdr-monitor-plain",
	  "HDR monitor",
	  { 696, 322, 277, 642, 149, 58, 321, 337 },
	  .cta = BYTES_INIT(UP_TO_1080P, HDMI(300), BT2020, HDR_LUMINANCE(0x07, 98, 86, 28)) },
	{ "sdr-monitor-no-luminance", "SDR monitor", { 655, 348, 297, 625, 143, 72, 317, 338 } },
	{ "tv-pq-hlg-no-luminance-anywhere",
	  "Silent TV",
	  { 665, 342, 332, 603, 148, 52, 287, 297 },
	  .cta = BYTES_INIT(BT2020, HDR(0x0d)) },
	{ "tv-bt709-placeholder-dolby-v2",
	  "Dolby v2 TV",
	  { 640, 348, 287, 609, 159, 72, 290, 305 },
	  .cta = BYTES_INIT(BT2020, HDR(0x0f), DOLBY(7), 0x4d, 0x63, 0x92, 0x7e, 0x5c, 0x5f,
			    0x7d) },
	{ "tv-dolby-v1",
	  "Dolby v1 TV",
	  { 651, 339, 302, 637, 159, 57, 289, 295 },
	  .cta = BYTES_INIT(BT2020, HDR(0x0f), DOLBY(7), 0x22, 0x0c, 0x16, 0xf8, 0x9a, 0x38,
			    0x0c) },
	{ "tv-dolby-v0",
	  "Dolby v0 TV",
	  { 656, 338, 308, 615, 154, 62, 287, 297 },
	  .cta = BYTES_INIT(BT2020, HDR(0x0f), DOLBY(17), 0x03, 0xb8, 0xab, 0x50, 0xaf, 0x45, 0xa4,
			    0xd0, 0x26, 0x0d, 0x14, 0x50, 0x54, 0x67, 0x0b, 0xa1, 0x2c) },
	{ "luminance-only-in-amd-block",
	  "AMD monitor",
	  { 686, 317, 261, 696, 154, 77, 321, 337 },
	  .cta = BYTES_INIT(AMD(106, 47), BT2020, HDR(0x05)) },
	{ "luminance-only-in-hdr10plus-block",
	  "HDR10+ TV",
	  { 718, 292, 247, 701, 150, 52, 320, 337 },
	  .cta = BYTES_INIT(BT2020, HDR(0x0d), 0xe5, 0x01, 0x8b, 0x84, 0x90, 0x4d) },
	{ "luminance-only-in-displayid",
	  "Laptop panel",
	  { 668, 336, 305, 614, 147, 58, 321, 337 },
	  true,
	  .displayid = BYTES_INIT(DISPLAYID_PARAMETERS, 0x6e, 0xfa, 0x53, 0xc4, 0x94, 0x99, 0x4d,
				  0x92, 0x0e, 0x02, 0x35, 0x54, 0xb0, 0x5c, 0xb0, 0x5c, 0xcc, 0x34,
				  0x12, 0x78) },
	{ "hdr-block-nested-in-displayid",
	  "HDR panel",
	  { 703, 317, 263, 728, 150, 47, 321, 337 },
	  .displayid = BYTES_INIT(0x81, 0x00, 11, BT2020, HDR_LUMINANCE(0x07, 122, 122, 30)) },
	{ "extension-count-override",
	  "HDMI 2.1",
	  { 693, 327, 267, 697, 146, 51, 320, 336 },
	  .cta = BYTES_INIT(0xe2, 0x78, 2),
	  .finish = move_hdr_behind_count },
	{ "hdr-block-overruns-its-area",
	  "Overrun",
	  { 661, 338, 317, 632, 156, 75, 321, 337 },
	  true,
	  BYTES_INIT(BT2020, HDR_LUMINANCE(0x05, 89, 89, 73)),
	  .finish = shorten_area },
	{ "extension-checksum-wrong",
	  "Bad checksum",
	  { 655, 348, 307, 707, 141, 39, 289, 304 },
	  .cta = BYTES_INIT(BT2020),
	  .finish = spoil_checksum },
	{ "fewer-blocks-than-declared",
	  "Cut short",
	  { 700, 316, 259, 684, 151, 80, 321, 337 },
	  .cta = BYTES_INIT(BT2020, HDR(0x05)),
	  .finish = drop_last_block },
	{ "dump-repeats-itself",
	  "Twice",
	  { 655, 338, 307, 614, 154, 61, 320, 337 },
	  .cta = BYTES_INIT(BT2020, HDR_LUMINANCE(0x05, 97, 97, 84)),
	  .finish = repeat },
	{ "srgb-flag-on-wide-gamut-panel",
	  "Wide sRGB",
	  { 701, 317, 266, 701, 154, 61, 321, 337 },
	  true,
	  BYTES_INIT(BT2020, HDR_LUMINANCE(0x07, 114, 90, 13)) },
	{ "chromaticity-all-zero", "Receiver" },
	{ "chromaticity-unusable-srgb-flag-set",
	  "Only sRGB",
	  { 658, 872, 290, 623, 151, 104, 321, 337 },
	  true },
	{ "green-and-blue-swapped", "Swapped", { 664, 347, 146, 72, 289, 617, 320, 337 } },
	{ "blue-y-ten-times-too-large", "Blue slip", { 665, 340, 323, 626, 155, 686, 320, 336 } },
	{ "peak-code-255",
	  "Peak 255",
	  { 655, 338, 307, 614, 154, 61, 321, 337 },
	  true,
	  BYTES_INIT(BT2020, HDR_LUMINANCE(0x07, 255, 255, 0)) },
	{ "peak-code-zero",
	  "Peak 0",
	  { 651, 353, 299, 640, 157, 85, 292, 300 },
	  .cta = BYTES_INIT(HDR_LUMINANCE(0x07, 0, 0, 0), BT2020) },
	{ "frame-average-above-peak",
	  "High average",
	  { 640, 348, 287, 609, 159, 72, 290, 305 },
	  .cta = BYTES_INIT(HDR_LUMINANCE(0x0d, 138, 172, 16), DOLBY(7), 0x48, 0x03, 0x7a, 0x88,
			    0x62, 0x76, 0x97, BT2020) },
	{ "hdr-without-hdmi-block",
	  "DP monitor",
	  { 696, 328, 271, 707, 154, 61, 320, 337 },
	  .cta = BYTES_INIT(UP_TO_1080P, BT2020, HDR_LUMINANCE(0x0d, 128, 96, 18)) },
	{ "sdr-tv-of-225-mhz",
	  "SDR TV",
	  { 655, 338, 307, 614, 154, 61, 320, 337 },
	  .cta = BYTES_INIT(UP_TO_1080P, HDMI(225)) },
	{ "hdr-tv-4k60-only-as-420",
	  "4:2:0 TV",
	  { 696, 328, 271, 707, 154, 61, 320, 337 },
	  .cta = BYTES_INIT(UP_TO_1080P, HDMI(300), ONLY_420(97), BT2020,
			    HDR_LUMINANCE(0x0d, 128, 96, 18)) },
};

const char *edid_name(size_t index)
{
	return index < sizeof(displays) / sizeof(*displays) ? displays[index].name : NULL;
}

/* A display's product code is its place in the table, from 1. */
bool edid_build(struct edid *edid, const char *name)
{
	for (size_t i = 0; edid_name(i); i++) {
		const struct display *display = &displays[i];

		if (strcmp(name, display->name) != 0)
			continue;
		edid_init(edid, display->label, i + 1);
		edid_set_gamut(edid, display->gamut);
		if (display->srgb_flag)
			edid_set_srgb_flag(edid);
		if (display->cta.size)
			edid_add_cta(edid, display->cta);
		if (display->displayid.size)
			edid_add_displayid(edid, display->displayid);
		if (display->finish)
			display->finish(edid);
		return true;
	}
	return false;
}
