// SPDX-License-Identifier: MIT
/*
 * Real displays, and one built display for each trait that makes them hard. The
 * expected figures were worked out in floating point, apart from this project.
 */
#include <hdrmeta.h>

#include "corpus.h"
#include "kselftest_harness.h"

#define WARNS(name) (1ULL << HDRMETA_WARNING_##name)

static uint32_t eotf_bits(char *names)
{
	uint32_t bits = 0;

	for (char *name; (name = strsep(&names, ","));) {
		for (uint32_t eotf = 0; hdrmeta_eotf_name(eotf); eotf++)
			bits |= !strcmp(name, hdrmeta_eotf_name(eotf)) << eotf;
	}
	return bits;
}

/* Integer arithmetic may differ from floating point by 1 in a luminance. */
static bool near(uint32_t ours, uint32_t expected)
{
	return abs((int)ours - (int)expected) <= 1;
}

static bool record_matches(const struct hdrmeta_display *display, const char *hex)
{
	const uint8_t *ours = display->iec_record;
	uint8_t bytes[HDRMETA_IEC_RECORD_SIZE] = { 0 };

	for (size_t i = 0; *hex != '-' && i < sizeof(bytes); i++) {
		if (sscanf(hex + 2 * i, "%2hhx", &bytes[i]) != 1)
			return false;
	}
	return !memcmp(ours, bytes, 10) &&
	       near(ours[10] << 8 | ours[11], bytes[10] << 8 | bytes[11]) &&
	       near(ours[12] << 8 | ours[13], bytes[12] << 8 | bytes[13]);
}

/* @columns: EOTFs, source, eight coordinates, source, peak, average, black, record. */
static bool matches(const struct hdrmeta_display *display, const char *columns)
{
	char eotfs[32], gamut_source[16], luminance_source[16], record[32];
	uint32_t xy[8], max, average, min;

	return sscanf(columns, "%31s %15s %u %u %u %u %u %u %u %u %15s %u %u %u %31s", eotfs,
		      gamut_source, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5, xy + 6, xy + 7,
		      luminance_source, &max, &average, &min, record) == 15 &&
	       display->eotfs == eotf_bits(eotfs) &&
	       !strcmp(gamut_source, hdrmeta_source_name(display->sources.primaries)) &&
	       !memcmp(xy, &display->st2086.primaries, sizeof(xy)) &&
	       !strcmp(luminance_source, hdrmeta_source_name(display->sources.max)) &&
	       near(display->st2086.max_nits, max) && near(display->frame_average_nits, average) &&
	       near(display->st2086.min_nits_10k, min) && record_matches(display, record);
}

FIXTURE(trait)
{
	struct edid edid;
};

FIXTURE_VARIANT(trait)
{
	const char *name, *columns;
	uint64_t warnings;
};

#define HARD_DISPLAY(name, ...)          \
	FIXTURE_VARIANT_ADD(trait, name) \
	{                                \
		__VA_ARGS__              \
	}

HARD_DISPLAY(hdr_monitor_plain, "hdr-monitor-plain",
	     "hdr-gamma,pq,sdr base 33985 15725 13525 31350 7275 2830 15675 16455 "
	     "cta 418 322 504 2665ae5045a0250e505401a20008");
HARD_DISPLAY(sdr_monitor_no_luminance, "sdr-monitor-no-luminance",
	     "sdr base 31980 16990 14500 30520 6980 3515 15480 16505 "
	     "unknown 0 0 0 c5c6a3574a9c23124f5400000000");
HARD_DISPLAY(tv_pq_hlg_no_luminance_anywhere, "tv-pq-hlg-no-luminance-anywhere",
	     "hlg,pq,sdr base 32470 16700 16210 29445 7225 2540 14015 14500 "
	     "unknown 0 0 0 630da6555396250d474a00000000",
	     WARNS(NO_LUMINANCE) | WARNS(PRIMARIES_STOCK));
HARD_DISPLAY(tv_bt709_placeholder_dolby_v2, "tv-bt709-placeholder-dolby-v2",
	     "hdr-gamma,hlg,pq,sdr dolby 33400 15430 12305 33985 7615 2540 15635 16450 "
	     "dolby 1387 0 865 0001ab4f3fae270d5054056b0004",
	     WARNS(PRIMARIES_PLACEHOLDER));
HARD_DISPLAY(tv_dolby_v1, "tv-dolby-v1",
	     "hdr-gamma,hlg,pq,sdr base 31785 16555 14745 31105 7765 2785 14110 14405 "
	     "dolby 400 0 75 f9d7a2544b9f270e484901900001",
	     WARNS(PRIMARIES_STOCK));
HARD_DISPLAY(tv_dolby_v0, "tv-dolby-v0",
	     "hdr-gamma,hlg,pq,sdr dolby 33535 15725 13600 32215 7580 2540 15635 16455 "
	     "dolby 326 0 461 ecc1ab5045a5260d505401460009",
	     WARNS(PRIMARIES_PLACEHOLDER));
HARD_DISPLAY(luminance_only_in_amd_block, "luminance-only-in-amd-block",
	     "pq,sdr base 33495 15480 12745 33985 7520 3760 15675 16455 "
	     "amd 497 0 1688 9495ab4f41ae2613505401f10016");
HARD_DISPLAY(luminance_only_in_hdr10plus_block, "luminance-only-in-hdr10plus-block",
	     "hlg,pq,sdr base 35060 14260 12060 34230 7325 2540 15625 16455 "
	     "hdr10plus 500 0 0 8d81b3493daf250d505401f40000");
HARD_DISPLAY(luminance_only_in_displayid, "luminance-only-in-displayid",
	     "sdr base 32615 16405 14895 29980 7180 2830 15675 16455 "
	     "displayid 300 300 2998 06e5a7544c99240e5054012c0041");
HARD_DISPLAY(hdr_block_nested_in_displayid, "hdr-block-nested-in-displayid",
	     "hdr-gamma,pq,sdr base 34325 15480 12840 35545 7325 2295 15675 16455 "
	     "cta 703 703 972 dcb5af4f41b6250b505402bf0009");
HARD_DISPLAY(extension_count_override, "extension-count-override",
	     "pq,sdr base 33840 15965 13035 34035 7130 2490 15625 16405 "
	     "cta 703 703 909 7db0ad5142ae240c505402bf0008");
HARD_DISPLAY(hdr_block_overruns_its_area, "hdr-block-overruns-its-area",
	     "pq,sdr base 32275 16505 15480 30860 7615 3660 15675 16455 "
	     "cta 344 344 0 6435a5544f9e2712505401580000",
	     WARNS(BLOCK_OVERRUN));
HARD_DISPLAY(extension_checksum_wrong, "extension-checksum-wrong",
	     "sdr base 31980 16990 14990 34520 6885 1905 14110 14845 "
	     "unknown 0 0 0 cf74a3574cb02309484c00000000",
	     WARNS(EXTENSION_CHECKSUM));
HARD_DISPLAY(fewer_blocks_than_declared, "fewer-blocks-than-declared",
	     "sdr base 34180 15430 12645 33400 7375 3905 15675 16455 "
	     "unknown 0 0 0 0cc5af4f40ab2514505400000000",
	     WARNS(EXTENSIONS_MISSING));
HARD_DISPLAY(dump_repeats_itself, "dump-repeats-itself",
	     "pq,sdr base 31980 16505 14990 29980 7520 2980 15625 16455 "
	     "cta 409 409 4436 ee91a3544c99260f505401990047",
	     WARNS(PRIMARIES_STOCK));
HARD_DISPLAY(srgb_flag_on_wide_gamut_panel, "srgb-flag-on-wide-gamut-panel",
	     "hdr-gamma,pq,sdr base 34230 15480 12990 34230 7520 2980 15675 16455 "
	     "cta 591 351 154 5995af4f42af260f5054024f0002",
	     WARNS(SRGB_FLAG_CONTRADICTED));
HARD_DISPLAY(chromaticity_all_zero, "chromaticity-all-zero",
	     "sdr unknown 0 0 0 0 0 0 0 0 "
	     "unknown 0 0 0 -",
	     WARNS(PRIMARIES_UNUSABLE));
HARD_DISPLAY(chromaticity_unusable_srgb_flag_set, "chromaticity-unusable-srgb-flag-set",
	     "sdr srgb-flag 32000 16500 15000 30000 7500 3000 15635 16450 "
	     "unknown 0 0 0 ee91a3544c99260f505400000000",
	     WARNS(PRIMARIES_UNUSABLE));
HARD_DISPLAY(green_and_blue_swapped, "green-and-blue-swapped",
	     "sdr base 32420 16945 14110 30125 7130 3515 15625 16455 "
	     "unknown 0 0 0 3581a656489a2412505400000000",
	     WARNS(PRIMARIES_REORDERED));
HARD_DISPLAY(blue_y_ten_times_too_large, "blue-y-ten-times-too-large",
	     "sdr unknown 0 0 0 0 0 0 0 0 "
	     "unknown 0 0 0 -",
	     WARNS(PRIMARIES_UNUSABLE));
HARD_DISPLAY(peak_code_255, "peak-code-255",
	     "hdr-gamma,pq,sdr base 31980 16505 14990 29980 7520 2980 15675 16455 "
	     "unknown 0 0 0 ee95a3544c99260f505400000000",
	     WARNS(PEAK_OUT_OF_RANGE) | WARNS(NO_LUMINANCE) | WARNS(PRIMARIES_STOCK));
HARD_DISPLAY(peak_code_zero, "peak-code-zero",
	     "hdr-gamma,pq,sdr base 31785 17235 14600 31250 7665 4150 14260 14650 "
	     "unknown 0 0 0 dc50a2584aa02715494b00000000",
	     WARNS(NO_LUMINANCE) | WARNS(PRIMARIES_STOCK));
HARD_DISPLAY(frame_average_above_peak, "frame-average-above-peak",
	     "hlg,pq,sdr dolby 33985 16015 13280 34570 7420 2930 15635 16450 "
	     "cta 993 993 391 0001ae5244b1260f505403e10003",
	     WARNS(PRIMARIES_PLACEHOLDER) | WARNS(AVERAGE_ABOVE_PEAK));

FIXTURE_SETUP(trait)
{
	ASSERT_TRUE(edid_build(&self->edid, variant->name));
}

FIXTURE_TEARDOWN(trait)
{
}

TEST_F(trait, is_read_right)
{
	struct hdrmeta_display display;

	ASSERT_EQ(0, hdrmeta_edid_describe(NULL, self->edid.bytes, self->edid.size, NULL, &display,
					   NULL));
	EXPECT_TRUE(matches(&display, variant->columns));
	EXPECT_EQ(variant->warnings, display.warnings);
}

TEST(every_row_of_the_corpus)
{
	FILE *table = corpus_open();
	struct hdrmeta_display display;
	const char *name, *columns;
	static struct edid edid;
	int rows = 0;

	if (!table)
		SKIP(return, CORPUS_ABSENT);
	for (; (name = corpus_read(table, &edid, &columns)); rows++) {
		ASSERT_EQ(0,
			  hdrmeta_edid_describe(NULL, edid.bytes, edid.size, NULL, &display, NULL));
		ASSERT_TRUE(matches(&display, columns)) TH_LOG("%s", name);
	}
	EXPECT_EQ(0, pclose(table));
	EXPECT_LT(0, rows);
}

TEST_HARNESS_MAIN
