// SPDX-License-Identifier: MIT
/* What must hold for any EDID at all, tried on seeded mutations of the tests' displays. */
#include <hdrmeta.h>

#include "core/check.h"
#include "edid-builder.h"
#include "kselftest_harness.h"
#include "random.h"

#define ROUNDS 20000
#define DISPLAYS 24

static struct edid edid;

/* The header and the extension count stay, so that it is still an EDID. */
static void mutate(uint64_t *seed)
{
	edid_build(&edid, edid_name(random_below(seed, DISPLAYS)));
	for (int left = random_below(seed, 12); left; left--) {
		size_t block = random_below(seed, edid.size / EDID_BLOCK);

		edid.bytes[block * EDID_BLOCK + random_below(seed, 40) + (block ? 0 : 8)] =
			random_next(seed);
	}
}

/* From a block of exactly the EDID's size, so that ASan sees any read past its end. */
static struct hdrmeta_display describe(size_t size)
{
	struct hdrmeta_display display;
	uint8_t *copy = memcpy(malloc(size), edid.bytes, size);

	if (hdrmeta_edid_describe(NULL, copy, size, NULL, &display, NULL))
		abort();
	free(copy);
	return display;
}

TEST(every_result_is_valid_st_2086_and_has_its_sources)
{
	uint64_t seed = 1;

	for (int i = 0; i < ROUNDS; i++) {
		struct hdrmeta_display display;
		struct hdrmeta_primaries *xy = &display.st2086.primaries;
		struct hdrmeta_fault fault;

		mutate(&seed);
		display = describe(edid.size -
				   random_below(&seed, edid.size - EDID_BLOCK + 1) * (i % 2));
		ASSERT_EQ(0, hdrmeta_check_st2086(&display.st2086, &fault));
		ASSERT_TRUE(display.eotfs & 1 << HDRMETA_EOTF_SDR);
		ASSERT_LE(display.frame_average_nits, display.st2086.max_nits);
		ASSERT_EQ(!display.sources.max, !display.st2086.max_nits);
		ASSERT_EQ(!display.sources.min, !display.st2086.min_nits_10k);
		ASSERT_EQ(!display.sources.primaries, !xy->white.x_50k);
		ASSERT_TRUE(xy->red.x_50k >= xy->green.x_50k && xy->red.x_50k >= xy->blue.x_50k);
		ASSERT_GE(xy->green.y_50k, xy->blue.y_50k);
		ASSERT_EQ(0, xy->white.y_50k % 5);
	}
}

TEST(the_record_starts_with_the_base_blocks_own_bytes)
{
	uint64_t seed = 2;
	int compared = 0;

	for (int i = 0; i < ROUNDS; i++) {
		struct hdrmeta_display display;

		mutate(&seed);
		display = describe(edid.size);
		if (display.sources.primaries != HDRMETA_SOURCE_BASE ||
		    display.warnings & 1 << HDRMETA_WARNING_PRIMARIES_REORDERED)
			continue;
		ASSERT_EQ(0, memcmp(display.iec_record, edid.bytes + 25, 10));
		compared++;
	}
	EXPECT_LT(ROUNDS / 4, compared);
}

TEST(checksums_change_nothing_but_their_warnings)
{
	const uint64_t checksums = 1 << HDRMETA_WARNING_BASE_CHECKSUM |
				   1 << HDRMETA_WARNING_EXTENSION_CHECKSUM;
	uint64_t seed = 3;

	for (int i = 0; i < ROUNDS; i++) {
		struct hdrmeta_display spoilt, sealed;

		mutate(&seed);
		spoilt = describe(edid.size);
		edid_seal(&edid);
		sealed = describe(edid.size);
		spoilt.warnings &= ~checksums;
		ASSERT_EQ(0, memcmp(&spoilt, &sealed, sizeof(sealed)));
	}
}

TEST(any_one_wrong_byte_is_seen_by_the_checksum)
{
	uint64_t seed = 4;

	for (int i = 0; i < ROUNDS; i++) {
		edid_build(&edid, "hdr-tv");
		edid.bytes[8 + random_below(&seed, 120)] += 1 + random_below(&seed, 255);
		ASSERT_TRUE(describe(edid.size).warnings & 1 << HDRMETA_WARNING_BASE_CHECKSUM);
	}
}

TEST_HARNESS_MAIN
