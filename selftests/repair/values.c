// SPDX-License-Identifier: MIT
/* What a repair writes and takes out. The codes are worked out from CTA-861's formulas. */
#include "fixture.h"

/* Half floats: 0x5e40 is 400, 0x6240 is 800, and 0x3800 is 0.5. */
#define PARAMETERS                                                                                 \
	0x21, 0x01, 29, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x00, 0x0b, 0x50, 0x00, 0x04, 0xb0, 0x80, 0x02, \
		0x10, 0x00, 0x05, 0x54, 0x40, 0x5e, 0x40, 0x62, 0x00, 0x38, 0, 0
#define FEATURES(pairs, count, a, b, c) 0x26, 0, 12, 0, 0, 0, 0, 0, 0, (pairs), 0, (count), a, b, c
/* A peak of 100 + 50 x 14 */
#define DOLBY 0xee, 0x01, 0x46, 0xd0, 0x00, 0x20, 14 << 1, 0, 0, 176, 80, 64, 176, 40, 16
#define HDR_VIVID 0xe6, 0x01, 0x03, 0x75, 0x04, 0x01, 0x10
#define HDR_DYNAMIC 0xe5, 0x07, 3, 0x04, 0x00, 0x01
#define SBTM 0xe2, 0x7a, 0x01
#define OTHER_VENDOR 0xe5, 0x01, 0x01, 0x02, 0x03, 0x04

TEST(a_complete_edid_and_one_without_hdr_stay_as_they_are)
{
	start_with(BYTES(VICS, HDMI, BT2020, PQ_WITH(128, 96, 1)));
	REPAIR();
	EXPECT_STREQ("", trial.changes);
	EXPECT_STREQ("", trial.warnings);

	edid_init(&edid, "Test", 1);
	edid_add_displayid(&edid, BYTES(PARAMETERS));
	REPAIR();
	EXPECT_STREQ("", trial.changes);
	REPAIR(GIVEN(EOTFS), SDR);
	EXPECT_STREQ("", trial.changes);
}

TEST(each_vendors_luminance_completes_the_block)
{
	start_with(BYTES(PQ_ALONE, BT2020, AMD(0x02, 96, 51)));
	REPAIR();
	EXPECT_BLOCKS(1, PQ_WITH(96, 0, 51), BT2020, AMD(0x02, 96, 51));
	EXPECT_STREQ("no-hdmi-block no-frame-average ", trial.warnings);

	start_with(BYTES(HDMI, PQ_ALONE, BT2020, DOLBY));
	REPAIR();
	EXPECT_BLOCKS(1, HDMI, PQ_WITH(128), BT2020, DOLBY);
	EXPECT_STREQ("primaries-kept ", trial.warnings);

	start_with(BYTES(HDMI, PQ_ALONE, BT2020, HDR10PLUS));
	REPAIR();
	EXPECT_EQ(800, trial.after.hdr.desired_content_max_luminance);
	REPAIR(GIVEN(NO_VENDOR_BLOCKS));
	EXPECT_STREQ("", trial.changes);
	EXPECT_STREQ("no-luminance ", trial.warnings);
}

TEST(displayid_alone_gives_both_blocks)
{
	edid_init(&edid, "Test", 1);
	edid_add_displayid(&edid, BYTES(PARAMETERS, FEATURES(0x40, 0, 0, 0, 0)));
	REPAIR();
	/* 255 x sqrt(100 x 0.5 / 800) is 63.75. */
	EXPECT_BLOCKS(2, PQ_WITH(128, 96, 64), BT2020_RGB);
	EXPECT_EQ(0, memcmp(repaired(1), edid.bytes + EDID_BLOCK, EDID_BLOCK));
}

TEST(sdr_and_type_1_are_set_and_unknown_bits_and_bytes_stay)
{
	start_with(BYTES(0xe7, 0x06, 0x24, 0x02, 128, 96, 18, 0x55, 0xe3, 0x05, 0x03, 0x81));
	REPAIR();
	EXPECT_BLOCKS(1, 0xe7, 0x06, 0x25, 0x03, 128, 96, 18, 0x55, 0xe3, 0x05, 0x83, 0x81);
}

TEST(bt2020_ycc_is_added_only_with_rgb_and_for_a_display_that_takes_ycbcr)
{
	start_with(BYTES(PQ_ALONE))[3] = 0x10;
	edid_seal(&edid);
	REPAIR();
	EXPECT_BLOCKS(1, PQ_ALONE, BT2020);

	start_with(BYTES(PQ_ALONE, BT2020_RGB))[3] = 0x30;
	edid_seal(&edid);
	REPAIR();
	EXPECT_STREQ("", trial.changes);
}

TEST(blocks_that_are_too_short_are_completed)
{
	start_with(BYTES(0xe2, 0x05, 0x80, 0xe1, 0x06));
	REPAIR(GIVEN(EOTFS), PQ);
	EXPECT_BLOCKS(1, BT2020_RGB, PQ_ALONE);
}

TEST(values_that_hdrmeta_does_not_believe_are_replaced)
{
	start_with(BYTES(BT2020, PQ_WITH(96, 128, 18)));
	REPAIR();
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(96, 96, 18));

	start_with(BYTES(BT2020, PQ_WITH(128, 96, 255)));
	REPAIR();
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(128, 96, 0));

	start_with(BYTES(BT2020, PQ_WITH(255, 255, 1)));
	REPAIR();
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(0, 0));

	start_with(BYTES(BT2020, PQ_WITH(0, 96)));
	REPAIR();
	EXPECT_STREQ("", trial.changes);
}

TEST(a_given_peak_keeps_the_black_level_in_nits)
{
	start_with(BYTES(BT2020, PQ_WITH(96, 96, 100)));
	REPAIR(GIVEN(MAX), .st2086.max_nits = 1600);
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(160, 96, 50));
}

TEST(a_given_peak_stands_in_for_an_unknown_frame_average)
{
	start_with(BYTES(HDMI, BT2020, PQ_ALONE));
	REPAIR(GIVEN(MAX), .st2086.max_nits = 800);
	EXPECT_EQ(800, trial.after.hdr.desired_content_max_frame_avg_luminance);
	EXPECT_STREQ("frame-average-assumed ", trial.warnings);
	REPAIR(GIVEN(MAX) | GIVEN(FRAME_AVERAGE), .st2086.max_nits = 800);
	EXPECT_BLOCKS(1, HDMI, BT2020, PQ_WITH(128));

	start_with(BYTES(HDMI, BT2020, PQ_WITH(0, 96)));
	REPAIR(GIVEN(MAX), .st2086.max_nits = 800);
	EXPECT_BLOCKS(1, HDMI, BT2020, PQ_WITH(128, 96));
	EXPECT_STREQ("", trial.warnings);
}

TEST(values_beyond_the_codes_get_the_nearest_that_is_believed)
{
	start_with(BYTES(HDMI, BT2020, PQ_ALONE));
	/* Code 245 is 10,085 cd/m². Of 9,869, code 58 is 5.1 and code 1 is 0.0015. */
	REPAIR(GIVEN(MAX) | GIVEN(MIN), .st2086 = { .max_nits = 10000, .min_nits_10k = 1 });
	EXPECT_BLOCKS(1, HDMI, BT2020, PQ_WITH(244, 244, 1));
	/* Of 800, code 202 is 5.02. */
	REPAIR(GIVEN(MAX) | GIVEN(MIN), .st2086 = { .max_nits = 800, .min_nits_10k = 50000 });
	EXPECT_BLOCKS(1, HDMI, BT2020, PQ_WITH(128, 128, 201));
	EXPECT_STREQ("frame-average-assumed ", trial.warnings);

	REPAIR(GIVEN(MAX) | GIVEN(MIN), .st2086 = { .max_nits = 20, .min_nits_10k = 10000 });
	EXPECT_BLOCKS(1, HDMI, BT2020, PQ_WITH(1, 1, 255));
	EXPECT_STREQ("luminance-limited frame-average-assumed luminance-limited ", trial.warnings);
	REPAIR(GIVEN(MIN), .st2086.min_nits_10k = 500);
	EXPECT_STREQ("", trial.changes);
	EXPECT_STREQ("black-without-peak no-luminance ", trial.warnings);
}

TEST(a_given_0_makes_a_value_unknown)
{
	start_with(BYTES(BT2020, PQ_WITH(128, 96, 18)));
	REPAIR(GIVEN(MIN) | GIVEN(FRAME_AVERAGE));
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(128, 0, 0));
	REPAIR(GIVEN(MAX));
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(0, 0));
}

TEST(a_luminance_given_for_sdr_claims_no_hdr)
{
	start_with(BYTES(VICS));
	REPAIR(GIVEN(MAX), .st2086.max_nits = 400);
	EXPECT_BLOCKS(1, VICS, 0xe4, 0x06, 0x01, 0x00, 96);

	start_with(BYTES(PQ_WITH(128), HDR10PLUS));
	REPAIR(GIVEN(EOTFS) | GIVEN(MAX), SDR, .st2086.max_nits = 400);
	EXPECT_BLOCKS(1, 0xe4, 0x06, 0x01, 0x01, 96);
}

TEST(no_hdr_takes_out_every_claim_and_nothing_else)
{
	start_with(BYTES(PQ_WITH(128, 96, 18), VICS, DOLBY, HDR10PLUS, BT2020, HDR_VIVID,
			 HDR_DYNAMIC, SBTM, AMD(0x07, 96, 51), OTHER_VENDOR, PQ_ALONE));
	edid_add_displayid(&edid, BYTES(NESTED(PQ_ALONE, VICS, DOLBY),
					FEATURES(0x61, 3, 0x68, 0x11, 0x69), PARAMETERS));
	REPAIR(GIVEN(EOTFS), SDR);
	EXPECT_BLOCKS(1, VICS, BT2020, AMD(0x05, 96, 51), OTHER_VENDOR);
	EXPECT_BLOCKS(2, NESTED(VICS), FEATURES(0x21, 1, 0x11, 0, 0), PARAMETERS, 0, 0, 0);
	EXPECT_FALSE(trial.after.hdr.pq);
}

/* Deep colour; for the HDMI Forum's blocks also FRL, and DSC with native 4:2:0. */
#define HDMI_DEEP(depths) 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, (depths), 60
#define FORUM(depths, dsc) 1, 120, 0x80, (depths), 0, 0, 0, (dsc)
#define FORUM_VSDB(...) 0x6b, 0xd8, 0x5d, 0xc4, FORUM(__VA_ARGS__)
#define FORUM_SCDB(...) 0xeb, 0x79, 0, 0, FORUM(__VA_ARGS__)
#define DEPTHS(...) 0x26, 0, 9, 0x06, __VA_ARGS__, 0, 0, 0, 0, 0
#define INTERFACE(...) 0x0f, 0, 10, 0xa4, 0x14, 0x06, __VA_ARGS__, 0, 0, 0, 0, 0
#define ONLY_420 0xe2, 0x0e, 97
#define ALSO_420 0xe2, 0x0f, 0x01

TEST(no_ycbcr_takes_out_every_claim_and_nothing_else)
{
	start_with(BYTES(VICS, ONLY_420, HDMI_DEEP(0xb8), FORUM_VSDB(0x67, 0xc3), ALSO_420,
			 PQ_WITH(128)))[3] = 0xf0;
	edid_add_cta(&edid, BYTES(FORUM_SCDB(0x67, 0xc3)))[3] = 0xf0;
	edid_add_displayid(&edid, BYTES(NESTED(ALSO_420, VICS), DEPTHS(6, 3, 3), INTERFACE(6, 3)));
	edid.bytes[19] = 4;
	edid.bytes[24] = 0x1a;
	edid_seal(&edid);
	trial.no_ycbcr = true;
	REPAIR();
	EXPECT_BLOCKS(1, VICS, HDMI_DEEP(0xb0), FORUM_VSDB(0x60, 0x83), PQ_WITH(128), BT2020_RGB);
	EXPECT_BLOCKS(2, FORUM_SCDB(0x60, 0x83));
	EXPECT_BLOCKS(3, NESTED(VICS), DEPTHS(0, 0, 0), INTERFACE(0, 0));
	EXPECT_EQ(0x02, repaired(0)[24]);
	EXPECT_TRUE(repaired(1)[3] == 0xc0 && repaired(2)[3] == 0xc0);
	EXPECT_STREQ("modes-lost ", trial.warnings);

	/* Before EDID 1.4, that bit says that the display is RGB. */
	start_with(BYTES(VICS, HDMI));
	edid.bytes[24] = 0x0a;
	edid_seal(&edid);
	REPAIR();
	EXPECT_STREQ("", trial.changes);
}

TEST(ruling_out_pq_leaves_hlg)
{
	start_with(BYTES(0xe3, 0x06, 0x0d, 0x01, BT2020, DOLBY, HDR_VIVID));
	edid_add_displayid(&edid, BYTES(FEATURES(0x40, 2, 0x68, 0x69, 0)));
	REPAIR(GIVEN(EOTFS), HLG);
	EXPECT_BLOCKS(1, 0xe4, 0x06, 0x09, 0x01, 128, BT2020, HDR_VIVID);
	EXPECT_BLOCKS(2, FEATURES(0, 1, 0x69, 0, 0));
}

TEST(base_primaries_change_only_when_given)
{
	edid_build(&edid, "tv-bt709-placeholder-dolby-v2");
	REPAIR();
	EXPECT_EQ(0, memcmp(repaired(0), edid.bytes, EDID_BLOCK));

	edid_build(&edid, "srgb-flag-on-wide-gamut-panel");
	REPAIR();
	EXPECT_STREQ("", trial.changes);
	EXPECT_NE(NULL, strstr(trial.warnings, "primaries-kept"));

	/* BT.2020's green is at 0.170 and 0.797. */
	REPAIR(GIVEN(PRIMARIES), .st2086.primaries = hdrmeta_primaries_bt2020);
	EXPECT_STREQ("primaries srgb-flag ", trial.changes);
	EXPECT_EQ(174, trial.after.primaries.primary[1].x * 1024);
	EXPECT_EQ(816, trial.after.primaries.primary[1].y * 1024);
	REPAIR(GIVEN(PRIMARIES), .st2086.primaries = hdrmeta_primaries_bt709);
	EXPECT_STREQ("primaries ", trial.changes);
}

TEST(an_edid_whose_hdr_linux_ignores_is_warned_of)
{
	start_with(BYTES(HDMI, BT2020, PQ_WITH(128)));
	edid.bytes[19] = 2;
	edid_seal(&edid);
	REPAIR();
	EXPECT_STREQ("not-read-by-linux ", trial.warnings);

	edid.bytes[18] = 2;
	EXPECT_STREQ("the EDID is of version 2, and Linux loads only version 1",
		     TRY_REPAIR() ?: "");
}

TEST_HARNESS_MAIN
