// SPDX-License-Identifier: MIT
/* Each rule of docs/edid.md, on an EDID built to show it. */
#include <errno.h>

#include <hdrmeta.h>

#include "described.h"
#include "kselftest_harness.h"

#define WARNS(name) (1ULL << HDRMETA_WARNING_##name)
/* The builder's base block has BT.709, which is stock on a display that accepts PQ. */
#define STOCK WARNS(PRIMARIES_STOCK)
#define SDR (1 << HDRMETA_EOTF_SDR)
#define PQ (1 << HDRMETA_EOTF_PQ)
#define HLG (1 << HDRMETA_EOTF_HLG)

/* A CTA code of 32 n gives 50 x 2^n: 96 is 400, and 128 is 800. */
#define BT2020 0xe3, 0x05, 0xc0, 0x00
#define HDR(...) 0xe3 + sizeof((uint8_t[]){ __VA_ARGS__ }), 0x06, 0x05, 0x01, __VA_ARGS__
#define AMD(version, flags, max) 0x6d, 0x1a, 0, 0, (version), (flags), 48, 60, 0, 0, (max), 0, 0, 0
#define HDR10PLUS(byte) 0xe5, 0x01, 0x8b, 0x84, 0x90, (byte)
/* A peak of 100 + 50 x 10, and primaries in 1/256. */
#define DOLBY_V1 0xee, 0x01, 0x46, 0xd0, 0x00, 0x20, 10 << 1, 0, 0, 176, 80, 64, 176, 40, 16
/* Half floats: 0x5c00 is 256, 0x6400 is 1024, and 0x3800 is 0.5. */
#define PARAMETERS(flags, ...) 0x21, 0x01, 29, 0, 0, 0, 0, 0, 0, 0, 0, (flags), __VA_ARGS__, 0, 0
#define WIDE_XY 0x00, 0x0b, 0x50, 0x00, 0x04, 0xb0, 0x80, 0x02, 0x10, 0x00, 0x05, 0x54
#define NO_LUMINANCE 0x00, 0x80, 0x00, 0x80, 0x00, 0x80

TEST(identity)
{
	ASSERT_EQ(0, with(NONE, NONE));
	EXPECT_STREQ("Test", display.name);
	EXPECT_STREQ("TST", display.vendor);
	EXPECT_EQ(0x1234, display.product);
	EXPECT_EQ(0, display.warnings);
	edid_init(&edid, "Thirteen long", 1);
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_STREQ("Thirteen long", display.name);
}

/* Puts a descriptor of text in the base block's @place, from 0 to 3. */
static void put_text(int place, uint8_t tag, const char *text)
{
	uint8_t *descriptor = edid.bytes + 54 + 18 * place;

	descriptor[3] = tag;
	memset(descriptor + 5, ' ', 13);
	memcpy(descriptor + 5, text, strlen(text));
	edid_seal(&edid);
	DESCRIBE();
}

TEST(without_a_name_the_last_string_of_text_is_taken)
{
	with(NONE, NONE);
	put_text(2, 0xfe, "MAKER\n");
	EXPECT_STREQ("Test", display.name);
	put_text(1, 0xfc, "\n");
	EXPECT_STREQ("MAKER", display.name);
	put_text(3, 0xfe, "MODEL-1234567");
	EXPECT_STREQ("MODEL-1234567", display.name);
	put_text(3, 0xfe, "");
	EXPECT_STREQ("MAKER", display.name);
	put_text(3, 0xfe, "#3=\x84\xff");
	EXPECT_STREQ("MAKER", display.name);
	put_text(2, 0xfe, "PART5\x80MODEL");
	EXPECT_STREQ("PART5", display.name);
}

TEST(what_is_no_edid_is_refused)
{
	with(NONE, NONE);
	edid.size = 127;
	EXPECT_EQ(-EBADMSG, DESCRIBE());
	edid.size = 32769;
	EXPECT_EQ(-E2BIG, DESCRIBE());
	edid.size = 128;
	memset(edid.bytes, 0xff, 128);
	EXPECT_EQ(-EBADMSG, DESCRIBE());
	memset(edid.bytes, 0, 128);
	EXPECT_EQ(-EBADMSG, DESCRIBE());
}

TEST(a_damaged_header_or_checksum_only_warns)
{
	with(BYTES(BT2020, HDR(96)), NONE);
	edid.bytes[1] = 0xfe;
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(STOCK | WARNS(HEADER_DAMAGED) | WARNS(BASE_CHECKSUM), display.warnings);
	EXPECT_EQ(400, display.st2086.max_nits);
}

TEST(blocks_beyond_the_count_are_ignored)
{
	with(BYTES(HDR(96)), NONE);
	edid.bytes[126] = 0;
	edid_seal(&edid);
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(SDR, display.eotfs);
	EXPECT_EQ(0, display.warnings);
}

TEST(an_hdmi_2_1_edid_cut_to_256_bytes_is_read_with_a_warning)
{
	with(BYTES(0xe2, 0x78, 3, BT2020, HDR(96)), NONE);
	EXPECT_EQ(SDR | PQ, display.eotfs);
	EXPECT_EQ(STOCK | WARNS(EXTENSIONS_MISSING), display.warnings);
}

TEST(a_later_cta_extension_of_any_revision_is_read)
{
	with(BYTES(BT2020), NONE);
	edid_add_cta(&edid, BYTES(HDR(96)))[1] = 1;
	edid_seal(&edid);
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(400, display.st2086.max_nits);
}

TEST(the_first_block_that_is_long_enough_wins)
{
	with(BYTES(BT2020, 0xe2, 0x06, 0x09, HDR(96), HDR(128)), NONE);
	EXPECT_EQ(SDR | PQ, display.eotfs);
	EXPECT_EQ(400, display.st2086.max_nits);
	EXPECT_EQ(STOCK | WARNS(BLOCK_TOO_SHORT), display.warnings);
}

TEST(hlg_is_in_the_mask_without_any_luminance)
{
	with(BYTES(0xe3, 0x06, 0x0d, 0x01), NONE);
	EXPECT_EQ(SDR | PQ | HLG, display.eotfs);
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.max);
	EXPECT_EQ(STOCK | WARNS(NO_LUMINANCE) | WARNS(NO_BT2020), display.warnings);
}

TEST(sdr_is_always_accepted_and_a_missing_type_1_only_warns)
{
	with(BYTES(BT2020, 0xe4, 0x06, 0x04, 0x00, 96), NONE);
	EXPECT_EQ(SDR | PQ, display.eotfs);
	EXPECT_EQ(STOCK | WARNS(NO_METADATA_TYPE_1), display.warnings);
}

TEST(colorimetries)
{
	with(BYTES(0xe3, 0x05, 0x81, 0x4f), NONE);
	EXPECT_EQ(1 << HDRMETA_COLORIMETRY_XVYCC_601 | 1 << HDRMETA_COLORIMETRY_BT2020_RGB |
			  1 << HDRMETA_COLORIMETRY_ICTCP,
		  display.colorimetry);
}

#define LISTS(name) (1 << HDRMETA_COLORIMETRY_##name)

TEST(displayid_gives_the_colorimetries_where_no_cta_block_lists_any)
{
	const struct bytes p3_and_pq = BYTES(0x26, 0, 9, 7, 0, 0, 0, 0, 0, 0x50, 0, 0);

	with(BYTES(HDR(96), 0xe3, 0x05, 0, 0), p3_and_pq);
	EXPECT_EQ(LISTS(BT2020_RGB) | LISTS(ST2113_RGB), display.colorimetry);
	EXPECT_EQ(HDRMETA_SOURCE_DISPLAYID, display.sources.colorimetry);
	EXPECT_EQ(STOCK, display.warnings);
	with(BYTES(0xe3, 0x05, 0x40, 0), p3_and_pq);
	EXPECT_EQ(LISTS(BT2020_YCC), display.colorimetry);
	EXPECT_EQ(HDRMETA_SOURCE_CTA, display.sources.colorimetry);

	/* Adobe RGB, and BT.2020 with HLG as an added pair; it takes 4:2:2. */
	with(NONE, BYTES(0x26, 0, 11, 7, 0, 3, 0, 0, 0, 0x08, 0, 1, 0x69, 0x58));
	EXPECT_EQ(LISTS(OPRGB) | LISTS(BT2020_RGB) | LISTS(BT2020_YCC), display.colorimetry);
	with(NONE, BYTES(0x26, 0, 9, 7, 0, 0, 0, 0, 0, 0x07, 0, 0));
	EXPECT_EQ(0, display.colorimetry + display.sources.colorimetry);
}

TEST(displayid_gives_the_eotfs_only_without_a_cta_block)
{
	const struct bytes features = BYTES(0x26, 0, 11, 0, 0, 0, 0, 0, 0, 0x40, 0, 1, 0x69, 0x68);

	with(NONE, features);
	EXPECT_EQ(SDR | PQ | HLG, display.eotfs);
	EXPECT_EQ(HDRMETA_SOURCE_DISPLAYID, display.sources.eotfs);
	with(NONE, BYTES(0x26, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0x68, 0x69));
	EXPECT_EQ(SDR | PQ, display.eotfs);
	with(BYTES(0xe3, 0x06, 0x01, 0x01), features);
	EXPECT_EQ(SDR, display.eotfs);
}

TEST(wide_primaries_replace_a_placeholder_only_on_a_pq_sink)
{
	const struct bytes parameters = BYTES(PARAMETERS(0, WIDE_XY, NO_LUMINANCE));

	with(BYTES(DOLBY_V1), parameters);
	EXPECT_EQ(HDRMETA_SOURCE_BASE, display.sources.primaries);
	with(BYTES(DOLBY_V1, HDR(96)), parameters);
	EXPECT_EQ(HDRMETA_SOURCE_DISPLAYID, display.sources.primaries);
	EXPECT_EQ(34375, display.st2086.primaries.red.x_50k); /* 0xb00 / 4096 */
	EXPECT_EQ(16405, display.st2086.primaries.white.y_50k); /* 0x540 / 4096 */
	with(BYTES(DOLBY_V1, HDR(96)), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_DOLBY, display.sources.primaries);
	EXPECT_EQ(12500, display.st2086.primaries.green.x_50k);
	EXPECT_EQ(15635, display.st2086.primaries.white.x_50k); /* D65 */
}

static bool is_stock(const uint16_t *codes)
{
	edid_set_gamut(&edid, codes);
	return !DESCRIBE() && display.warnings & STOCK;
}

TEST(stock_primaries_warn_only_on_a_pq_sink_with_no_better_ones)
{
	const uint16_t under_bt709[] = { 640, 348, 287, 609, 159, 72, 320, 337 };
	const uint16_t just_over_bt709[] = { 660, 338, 307, 622, 154, 61, 320, 337 };
	const uint16_t p3[] = { 696, 328, 271, 707, 154, 61, 320, 337 };
	const uint16_t p3_at_9300k[] = { 696, 328, 271, 707, 154, 61, 290, 305 };

	with(BYTES(HDR(96)), NONE);
	EXPECT_TRUE(is_stock(under_bt709));
	EXPECT_EQ(31250, display.st2086.primaries.red.x_50k);
	EXPECT_TRUE(is_stock(p3_at_9300k));
	EXPECT_FALSE(is_stock(just_over_bt709));
	EXPECT_FALSE(is_stock(p3));
	with(BYTES(HDR(96), DOLBY_V1), NONE);
	EXPECT_FALSE(is_stock(under_bt709));
	with(NONE, NONE);
	EXPECT_FALSE(is_stock(under_bt709));
}

TEST(other_primaries_come_before_the_srgb_flag)
{
	with(BYTES(DOLBY_V1), NONE);
	edid_set_gamut(&edid, (uint16_t[]){ 0, 0, 0, 0, 0, 0, 0, 0 });
	edid_set_srgb_flag(&edid);
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(HDRMETA_SOURCE_DOLBY, display.sources.primaries);
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS));
	EXPECT_EQ(HDRMETA_SOURCE_SRGB_FLAG, display.sources.primaries);
}

TEST(white_on_the_triangles_edge_is_unusable)
{
	with(NONE, NONE);
	edid_set_gamut(&edid, (uint16_t[]){ 600, 300, 300, 600, 150, 60, 450, 450 });
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.primaries);
	edid_set_gamut(&edid, (uint16_t[]){ 600, 300, 300, 600, 150, 60, 450, 449 });
	ASSERT_EQ(0, DESCRIBE());
	EXPECT_EQ(HDRMETA_SOURCE_BASE, display.sources.primaries);
}

TEST(displayid_coordinates_in_cie_1976)
{
	/* Red is u' 0.5, v' 0.5: d = 7, so x = 4.5 / 7 and y = 2 / 7. */
	with(BYTES(HDR(96)), BYTES(PARAMETERS(0x40, 0x00, 0x08, 0x80, 0x00, 0x01, 0x94, 0x80, 0x02,
					      0x20, 0x2a, 0xe3, 0x77, NO_LUMINANCE)));
	ASSERT_EQ(HDRMETA_SOURCE_DISPLAYID, display.sources.primaries);
	EXPECT_EQ(32145, display.st2086.primaries.red.x_50k);
	EXPECT_EQ(14285, display.st2086.primaries.red.y_50k);
}

#define LUMINANCE_IS(source, nits) \
	(display.sources.max == HDRMETA_SOURCE_##source && display.st2086.max_nits == (nits))

TEST(luminance_sources_in_their_order)
{
	const struct bytes displayid = BYTES(PARAMETERS(0, WIDE_XY, 0, 0x5c, 0, 0x64, 0, 0x38));

	with(BYTES(HDR10PLUS(0x71), DOLBY_V1, AMD(2, 2, 128), HDR(96)), displayid);
	EXPECT_TRUE(LUMINANCE_IS(CTA, 400));
	EXPECT_EQ(0, display.frame_average_nits + display.st2086.min_nits_10k); /* never mixed */
	with(BYTES(HDR10PLUS(0x71), DOLBY_V1, AMD(2, 2, 128), HDR(0, 96)), displayid);
	EXPECT_TRUE(LUMINANCE_IS(DISPLAYID, 1024));
	EXPECT_EQ(256, display.frame_average_nits);
	EXPECT_EQ(5000, display.st2086.min_nits_10k);
	with(BYTES(HDR10PLUS(0x71), DOLBY_V1, AMD(2, 2, 128), HDR(255)), NONE);
	EXPECT_TRUE(LUMINANCE_IS(AMD, 800));
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS));
	EXPECT_TRUE(LUMINANCE_IS(UNKNOWN, 0));
	with(BYTES(HDR10PLUS(0x71), DOLBY_V1, AMD(2, 0, 128)), NONE);
	EXPECT_TRUE(LUMINANCE_IS(DOLBY, 600));
	with(BYTES(HDR10PLUS(0x71), AMD(1, 2, 128)), NONE);
	EXPECT_TRUE(LUMINANCE_IS(HDR10PLUS, 1000));
	with(BYTES(HDR10PLUS(0x70)), NONE);
	EXPECT_TRUE(LUMINANCE_IS(UNKNOWN, 0));
}

TEST(displayid_falls_back_on_its_full_screen_value)
{
	with(NONE, BYTES(PARAMETERS(0, WIDE_XY, 0, 0x5c, 0, 0x7c, 0, 0x7e)));
	EXPECT_TRUE(LUMINANCE_IS(DISPLAYID, 256));
	EXPECT_EQ(0, display.st2086.min_nits_10k);
}

TEST(a_black_above_5_is_unknown)
{
	with(BYTES(BT2020, HDR(96, 0, 255)), NONE);
	EXPECT_EQ(40000, display.st2086.min_nits_10k);
	with(BYTES(BT2020, HDR(128, 0, 255)), NONE);
	EXPECT_EQ(0, display.st2086.min_nits_10k);
	EXPECT_EQ(STOCK | WARNS(MINIMUM_OUT_OF_RANGE), display.warnings);
}

TEST(a_black_that_is_stated_as_0_is_told_from_none)
{
	with(BYTES(HDR(96, 96, 0)), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_CTA, display.sources.zero_min);
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.min);
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_MIN, .st2086.min_nits_10k = 5));
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.zero_min);
	with(BYTES(HDR(255, 96, 0)), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_CTA, display.sources.zero_min);
	with(BYTES(DOLBY_V1), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_DOLBY, display.sources.zero_min);
	with(NONE, BYTES(PARAMETERS(0, WIDE_XY, 0, 0x5c, 0, 0x64, 0, 0)));
	EXPECT_EQ(HDRMETA_SOURCE_DISPLAYID, display.sources.zero_min);

	with(NONE, BYTES(PARAMETERS(0, WIDE_XY, 0, 0x5c, 0, 0x64, 0, 0x80)));
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.zero_min);
	with(BYTES(HDR(96, 96)), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.zero_min);
	with(BYTES(HDR(0, 0, 9)), NONE);
	EXPECT_EQ(HDRMETA_SOURCE_UNKNOWN, display.sources.zero_min);
}

TEST(overrides_replace_single_values_and_0_is_a_value)
{
	with(BYTES(BT2020, HDR(128, 96, 51)), NONE);
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_MAX, .st2086.max_nits = 1000));
	EXPECT_TRUE(LUMINANCE_IS(OVERRIDE, 1000));
	EXPECT_EQ(3200, display.st2086.min_nits_10k);
	EXPECT_EQ(HDRMETA_SOURCE_CTA, display.sources.min);
	EXPECT_EQ(0, memcmp(display.iec_record + 10, "\x03\xe8\x00\x15", 4));

	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_MIN | HDRMETA_OVERRIDE_EOTFS));
	EXPECT_EQ(0, display.st2086.min_nits_10k);
	EXPECT_EQ(SDR, display.eotfs);
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_MAX, .st2086.max_nits = 300));
	EXPECT_EQ(300, display.frame_average_nits);
}

TEST(supplied_primaries_give_a_record_where_there_was_none)
{
	edid_build(&edid, "chromaticity-all-zero");
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_PRIMARIES,
			      .st2086.primaries = hdrmeta_primaries_bt709));
	EXPECT_EQ(HDRMETA_SOURCE_OVERRIDE, display.sources.primaries);
	EXPECT_EQ(0, memcmp(display.iec_record, "\xee\x91\xa3\x54\x4c\x99\x26\x0f\x50\x54", 10));
}

TEST_HARNESS_MAIN
