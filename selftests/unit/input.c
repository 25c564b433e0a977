// SPDX-License-Identifier: MIT
/* What a display takes on its link, on EDIDs built to show each rule of core/input.h. */
#include <hdrmeta.h>

#include "described.h"
#include "kselftest_harness.h"

#define RGB (1 << HDRMETA_PIXELS_RGB)
#define Y444 (1 << HDRMETA_PIXELS_YCBCR444)
#define Y422 (1 << HDRMETA_PIXELS_YCBCR422)
#define Y420 (1 << HDRMETA_PIXELS_YCBCR420)
#define FORMAT(name) HDRMETA_HDR_FORMAT_##name

#define HDMI(flags, mhz) 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, (flags), (mhz) / 5
#define FORUM(mhz, frl, deep) 0x67, 0xd8, 0x5d, 0xc4, 1, (mhz) / 5, 0x80, (frl) << 4 | (deep)
#define SCDB(mhz, frl, deep) 0xe7, 0x79, 0, 0, 1, (mhz) / 5, 0x80, (frl) << 4 | (deep)
#define PQ_AND_HLG 0xe3, 0x06, 0x0d, 0x01
#define HDR10PLUS(version) 0xe5, 0x01, 0x8b, 0x84, 0x90, (version)
#define DOLBY(version) 0xeb, 0x01, 0x46, 0xd0, 0x00, (version) << 5, 0, 0, 0, 0, 0, 0
#define NINE_ZEROS 0, 0, 0, 0, 0, 0, 0, 0, 0
#define PARAMETERS(depth, gamma) 0x21, 0, 29, NINE_ZEROS, NINE_ZEROS, NINE_ZEROS, (depth), (gamma)
#define PARAMETERS_1(depth, gamma) 0x01, 0, 12, NINE_ZEROS, (gamma), 0, (depth)

static const struct hdrmeta_input *const input = &display.input;

static void change(size_t at, uint8_t value)
{
	edid.bytes[at] = value;
	edid_seal(&edid);
	DESCRIBE();
}

TEST(a_plain_monitor_takes_rgb_and_states_only_its_gamma)
{
	const struct hdrmeta_input plain = { .gamma_100 = 220, .pixels = RGB };

	ASSERT_EQ(0, with(NONE, NONE));
	EXPECT_EQ(0, memcmp(&plain, input, sizeof(plain)));
}

TEST(gamma_is_the_base_blocks_and_else_displayids)
{
	with(NONE, NONE);
	change(23, 254);
	EXPECT_EQ(354, input->gamma_100);
	change(23, 0xff);
	EXPECT_EQ(0, input->gamma_100);

	with(NONE, BYTES(PARAMETERS(0, 140)));
	EXPECT_EQ(220, input->gamma_100);
	change(23, 0xff);
	EXPECT_EQ(240, input->gamma_100);
	with(NONE, BYTES(PARAMETERS(0, 0xff), PARAMETERS_1(0, 160)));
	change(23, 0xff);
	EXPECT_EQ(260, input->gamma_100);
}

TEST(the_base_block_has_depth_and_encodings_only_in_a_digital_edid_1_4)
{
	with(NONE, NONE);
	change(20, 0xb5);
	change(24, 0x1a);
	EXPECT_EQ(0, input->panel_bpc);
	EXPECT_EQ(RGB, input->pixels);
	change(19, 4);
	EXPECT_EQ(10, input->panel_bpc);
	EXPECT_EQ(RGB | Y444 | Y422, input->pixels);
	change(24, 0x12);
	EXPECT_EQ(RGB | Y422, input->pixels);
	change(20, 0xf5);
	EXPECT_EQ(0, input->panel_bpc);
	change(20, 0x35);
	EXPECT_EQ(0, input->panel_bpc);
	EXPECT_EQ(RGB, input->pixels);
}

TEST(displayid_gives_the_depth_where_the_base_block_does_not)
{
	with(NONE, BYTES(PARAMETERS_1(0xb9, 120)));
	EXPECT_EQ(10, input->panel_bpc);
	with(NONE, BYTES(PARAMETERS(0x24, 120)));
	EXPECT_EQ(12, input->panel_bpc);
	change(19, 4);
	change(20, 0xa5);
	EXPECT_EQ(8, input->panel_bpc);
}

TEST(encodings_from_any_cta_header_after_revision_1)
{
	with(BYTES(0x41, 16), NONE);
	change(EDID_BLOCK + 3, 0x20);
	EXPECT_EQ(RGB | Y444, input->pixels);
	edid_add_cta(&edid, NONE);
	change(2 * EDID_BLOCK + 3, 0x10);
	EXPECT_EQ(RGB | Y444 | Y422, input->pixels);
	change(EDID_BLOCK + 1, 1);
	EXPECT_EQ(RGB | Y422, input->pixels);
}

TEST(encodings_from_displayid)
{
	with(NONE, BYTES(0x26, 0, 9, 6, 6, 0, 3, 0, 0, 0, 0, 0));
	EXPECT_EQ(RGB | Y444 | Y420, input->pixels);
	with(NONE, BYTES(0x0f, 0, 10, 0xa4, 0x14, 6, 0, 3, 0, 0, 0, 0, 0));
	EXPECT_EQ(RGB | Y422, input->pixels);
}

TEST(ycbcr_420_needs_a_mode)
{
	with(BYTES(0xe2, 0x0e, 97), NONE);
	EXPECT_EQ(RGB | Y420, input->pixels);
	with(BYTES(0x41, 97, 0xe3, 0x0f, 1, 0), NONE);
	EXPECT_EQ(RGB | Y420, input->pixels);
	with(BYTES(0x41, 97, 0xe1, 0x0f), NONE);
	EXPECT_EQ(RGB | Y420, input->pixels);
	with(BYTES(0x41, 97, 0xe2, 0x0e, 0, 0xe3, 0x0f, 0, 0), NONE);
	EXPECT_EQ(RGB, input->pixels);
}

TEST(only_the_rgb_bit_makes_the_range_selectable)
{
	with(BYTES(0xe2, 0x00, 0x40), NONE);
	EXPECT_EQ(HDRMETA_INPUT_RANGE_SELECTABLE, input->flags);
	with(BYTES(0xe2, 0x00, 0xbf), NONE);
	EXPECT_EQ(0, input->flags);
	with(BYTES(0xe1, 0x00, 0x41, 16), NONE);
	EXPECT_EQ(0, input->flags);
}

TEST(the_hdmi_block_is_read_as_far_as_it_goes)
{
	with(BYTES(HDMI(0x58, 340)), NONE);
	EXPECT_EQ(HDRMETA_INPUT_HDMI | HDRMETA_INPUT_DEEP_YCBCR444, input->flags);
	EXPECT_EQ(HDRMETA_DEPTH_10 | HDRMETA_DEPTH_16, input->rgb_depths);
	EXPECT_EQ(340, input->max_tmds_mhz);
	with(BYTES(0x66, 0x03, 0x0c, 0x00, 0x10, 0x00, 0xa0, 0x41, 16), NONE);
	EXPECT_EQ(HDRMETA_DEPTH_12, input->rgb_depths);
	EXPECT_EQ(0, input->max_tmds_mhz);
	with(BYTES(0x65, 0x03, 0x0c, 0x00, 0x10, 0x00, 0xe2, 0x00, 0x0f), NONE);
	EXPECT_EQ(HDRMETA_INPUT_HDMI, input->flags);
	EXPECT_EQ(0, input->rgb_depths);
}

TEST(either_hdmi_forum_block_gives_the_higher_rates)
{
	with(BYTES(HDMI(0, 300), FORUM(600, 5, 3)), NONE);
	EXPECT_EQ(600, input->max_tmds_mhz);
	EXPECT_EQ(40, input->max_frl_gbps);
	EXPECT_EQ(HDRMETA_DEPTH_10 | HDRMETA_DEPTH_12, input->ycbcr420_depths);
	with(BYTES(SCDB(450, 1, 4), HDMI(0, 300)), NONE);
	EXPECT_EQ(450, input->max_tmds_mhz);
	EXPECT_EQ(9, input->max_frl_gbps);
	EXPECT_EQ(HDRMETA_DEPTH_16, input->ycbcr420_depths);
}

TEST(a_forum_block_that_says_less_leaves_the_rest)
{
	with(BYTES(HDMI(0, 300), FORUM(0, 15, 0)), NONE);
	EXPECT_EQ(300, input->max_tmds_mhz);
	EXPECT_EQ(0, input->max_frl_gbps);
	with(BYTES(HDMI(0, 300), 0x66, 0xd8, 0x5d, 0xc4, 1, 120, 0x80, 0x41, 16), NONE);
	EXPECT_EQ(600, input->max_tmds_mhz);
	EXPECT_EQ(0, input->max_frl_gbps + input->ycbcr420_depths);
}

TEST(a_forum_block_alone_is_not_hdmi)
{
	with(BYTES(FORUM(600, 6, 7)), NONE);
	EXPECT_EQ(0, input->flags);
	EXPECT_EQ(0, input->max_tmds_mhz + input->max_frl_gbps + input->ycbcr420_depths);
}

TEST(a_vendor_block_of_any_version_lists_its_format)
{
	with(BYTES(PQ_AND_HLG, HDR10PLUS(0)), NONE);
	EXPECT_EQ(FORMAT(HDR10) | FORMAT(HLG) | FORMAT(HDR10PLUS), input->hdr_formats);
	with(BYTES(DOLBY(5)), NONE);
	EXPECT_EQ(FORMAT(DOLBY_VISION), input->hdr_formats);
}

TEST(hdr_formats_follow_the_overrides)
{
	with(BYTES(PQ_AND_HLG, HDR10PLUS(1), DOLBY(2)), NONE);
	DESCRIBE(HDRMETA_OVERRIDE_EOTFS, 1 << HDRMETA_EOTF_PQ);
	EXPECT_EQ(FORMAT(HDR10) | FORMAT(HDR10PLUS) | FORMAT(DOLBY_VISION), input->hdr_formats);
	DESCRIBE(HDRMETA_OVERRIDE_EOTFS, 1 << HDRMETA_EOTF_HLG);
	EXPECT_EQ(FORMAT(HLG), input->hdr_formats);
	DESCRIBE(HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS);
	EXPECT_EQ(FORMAT(HDR10) | FORMAT(HLG), input->hdr_formats);
}

TEST_HARNESS_MAIN
