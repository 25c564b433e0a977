// SPDX-License-Identifier: MIT
/* The IEC 61966-12-2 record in both directions, and ST 2086's rounding and ranges. */
#include <errno.h>
#include <math.h>

#include "core/check.h"
#include "core/iec.h"
#include "core/st2086.h"
#include "kselftest_harness.h"
#include "random.h"

/* BT.709 as every sRGB monitor's EDID has it; 1000 cd/m2; 0.05 / 1000 x 65536 = 3.3 */
static const uint8_t bt709_record[14] = { 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26,
					  0x0f, 0x50, 0x54, 0x03, 0xe8, 0x00, 0x03 };
static const struct hdrmeta_st2086 bt709 = {
	{ { 32000, 16500 }, { 15000, 30000 }, { 7500, 3000 }, { 15635, 16450 } }, 1000, 500
};

static struct hdrmeta_st2086 rounded(struct hdrmeta_volume volume)
{
	struct hdrmeta_st2086 st2086;

	hdrmeta_volume_to_st2086(&volume, &st2086);
	return st2086;
}

#define LUMINANCE(member, nits) \
	rounded((struct hdrmeta_volume){ .luminance.member = ceil(ldexp(nits, 32)) })

TEST(a_record_is_written)
{
	struct hdrmeta_volume volume;
	uint8_t record[14];

	hdrmeta_volume_from_st2086(&volume, &bt709);
	hdrmeta_volume_to_iec(&volume, record);
	EXPECT_EQ(0, memcmp(bt709_record, record, sizeof(record)));
}

TEST(a_record_is_read)
{
	/* 655, 338, 307, 614, 154, 61, 320 and 337 over 1024; 3 / 65536 x 1000 */
	const struct hdrmeta_st2086 expected = {
		{ { 31980, 16505 }, { 14990, 29980 }, { 7520, 2980 }, { 15625, 16455 } }, 1000, 458
	};
	struct hdrmeta_volume volume;
	struct hdrmeta_st2086 st2086;

	hdrmeta_volume_from_iec(&volume, bt709_record);
	st2086 = rounded(volume);
	EXPECT_EQ(0, memcmp(&expected, &st2086, sizeof(st2086)));
}

TEST(any_record_with_a_peak_survives_both_directions)
{
	uint64_t seed = 61966;

	for (int i = 0; i < 100000; i++) {
		struct hdrmeta_volume volume;
		uint8_t record[14], again[14];

		for (size_t at = 0; at < sizeof(record); at++)
			record[at] = random_next(&seed);
		record[10] %= 39;
		record[11] |= 8;
		hdrmeta_volume_from_iec(&volume, record);
		hdrmeta_volume_to_iec(&volume, again);
		ASSERT_EQ(0, memcmp(record, again, sizeof(record)));
	}
}

TEST(contrast_past_131072_to_1_is_lost_in_the_record_alone)
{
	struct hdrmeta_volume volume = { .luminance = { .max = HDRMETA_NITS(1024) } };
	uint8_t record[14];

	for (int beyond = 0; beyond <= 1; beyond++) {
		volume.luminance.min = volume.luminance.max / 131072 - beyond;
		hdrmeta_volume_to_iec(&volume, record);
		EXPECT_EQ(!beyond, record[13]);
		EXPECT_EQ(78, rounded(volume).min_nits_10k);
	}
}

TEST(every_coordinate_rounds_to_four_decimals_with_halves_up)
{
	for (int code = 0; code < 4096; code++) {
		struct hdrmeta_volume volume = { .gamut.red = hdrmeta_point(code, 0, 4096) };

		ASSERT_EQ(5 * floor(code * 10000.0 / 4096 + 0.5),
			  rounded(volume).primaries.red.x_50k);
	}
}

TEST(luminance_rounds_with_halves_up_and_a_black_never_to_0)
{
	EXPECT_EQ(400, LUMINANCE(max, 400.4999).max_nits);
	EXPECT_EQ(401, LUMINANCE(max, 400.5).max_nits);
	EXPECT_EQ(50, LUMINANCE(min, 0.005).min_nits_10k);
	EXPECT_EQ(313, LUMINANCE(min, 0.03125).min_nits_10k);
	EXPECT_EQ(1, LUMINANCE(min, 0.0001).min_nits_10k);
	EXPECT_EQ(1, LUMINANCE(min, 0.00001).min_nits_10k);
	EXPECT_EQ(0, LUMINANCE(min, 0).min_nits_10k);
}

#define CHECK(...) hdrmeta_check_st2086(&(struct hdrmeta_st2086){ __VA_ARGS__ }, &fault)

TEST(st_2086s_limits_on_both_sides)
{
	struct hdrmeta_fault fault;

	EXPECT_EQ(0, CHECK(.max_nits = 0));
	EXPECT_EQ(0, CHECK(.primaries.red = { 5, 5 }, .max_nits = 5, .min_nits_10k = 1));
	EXPECT_EQ(0, CHECK(.primaries.white = { 37000, 42000 }, 10000, 50000));
	EXPECT_EQ(-ERANGE, CHECK(.primaries.red = { 4, 5 }));
	EXPECT_STREQ("red x", fault.field);
	EXPECT_EQ(-ERANGE, CHECK(.primaries.green = { 5, 4 }));
	EXPECT_STREQ("green y", fault.field);
	EXPECT_EQ(-ERANGE, CHECK(.primaries.blue = { 37001, 42000 }));
	EXPECT_STREQ("blue x", fault.field);
	EXPECT_EQ(-ERANGE, CHECK(.primaries.white = { 37000, 42001 }));
	EXPECT_STREQ("white y", fault.field);
	EXPECT_EQ(-ERANGE, CHECK(.max_nits = 4));
	EXPECT_EQ(-ERANGE, CHECK(.max_nits = 10001));
	EXPECT_EQ(-ERANGE, CHECK(.min_nits_10k = 50001));
	EXPECT_EQ(0, CHECK(.max_nits = 5, .min_nits_10k = 49999));
	EXPECT_EQ(-ERANGE, CHECK(.max_nits = 5, .min_nits_10k = 50000));
}

TEST_HARNESS_MAIN
