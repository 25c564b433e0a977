// SPDX-License-Identifier: MIT
/* Properties of every format, on seeded random descriptions. */
#include "descriptions.h"
#include "random.h"

#define ROUNDS 2000
#define LOSSES                                                                                    \
	(HDRMETA_REMARK_SIGNAL_LOST | HDRMETA_REMARK_MASTERING_LOST | HDRMETA_REMARK_LIGHT_LOST | \
	 HDRMETA_REMARK_ROUNDED)

static uint32_t between(uint64_t *seed, uint32_t low, uint32_t high)
{
	return low + random_below(seed, high - low + 1);
}

/* Small numbers have the zero bytes that emulation prevention is about. */
static uint32_t often_small(uint64_t *seed, uint32_t high)
{
	return between(seed, 0, random_below(seed, 2) ? 4 : high);
}

static struct hdrmeta_description random_description(uint64_t *seed)
{
	struct hdrmeta_description d = { .flags = between(seed, 1, 7) };
	struct hdrmeta_primaries *p = &d.mastering.primaries;

	if (d.flags & HDRMETA_HAS_CICP && random_below(seed, 2)) {
		d.cicp = hdrmeta_tag_at(random_below(seed, 14))->description.cicp;
	} else if (d.flags & HDRMETA_HAS_CICP) {
		d.cicp.primaries = between(seed, 4, 12);
		d.cicp.transfer = between(seed, 4, 18);
		d.cicp.matrix = between(seed, 4, 14);
		d.cicp.range = between(seed, 1, 2);
		d.cicp.horizontal_siting = between(seed, 1, 2);
		d.cicp.vertical_siting = between(seed, 1, 2);
	}
	if (d.flags & HDRMETA_HAS_MASTERING) {
		p->red.x_50k = between(seed, 25000, 36900);
		p->red.y_50k = between(seed, 12000, 19000);
		p->green.x_50k = between(seed, 50, 20000);
		p->green.y_50k = between(seed, 25000, 41900);
		p->blue.x_50k = between(seed, 50, 10000);
		p->blue.y_50k = between(seed, 50, 8000);
		p->white.x_50k = between(seed, 14000, 17000);
		p->white.y_50k = between(seed, 14000, 18000);
		d.mastering.max_nits = between(seed, 101, 10000);
		d.mastering.min_nits_10k = often_small(seed, 49000);
	}
	if (d.flags & HDRMETA_HAS_LIGHT) {
		d.light.max_cll_nits = often_small(seed, 65535);
		d.light.max_fall_nits = often_small(seed, 65535);
	}
	return d;
}

TEST(what_a_format_has_room_for_comes_back_exactly)
{
	static const struct {
		const char *format;
		uint32_t members;
	} cases[] = {
		{ "rtp", HDRMETA_HAS_CICP | HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "x265-params", HDRMETA_HAS_CICP | HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "gstreamer", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "sei", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "sei-hevc", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "sei-avc", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "infoframe", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "drm", HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT },
		{ "x265", HDRMETA_HAS_MASTERING },
		{ "mxf", HDRMETA_HAS_MASTERING },
	};
	uint64_t seed = 1;

	for (size_t round = 0; round < ROUNDS * ARRAY_SIZE(cases); round++) {
		const char *format = cases[round % ARRAY_SIZE(cases)].format;
		uint32_t members = cases[round % ARRAY_SIZE(cases)].members;
		struct hdrmeta_description d = random_description(&seed);
		struct outcome out, in;

		if (d.flags & ~members)
			continue;
		out = write_as(format, &d);
		in = read_as(format, out.text);
		ASSERT_TRUE(out.ret >= 0 && !(out.ret & LOSSES) &&
			    in.ret == hdrmeta_description_judge(&d, NULL) &&
			    (!(d.flags & HDRMETA_HAS_CICP) || SAME(d.cicp, in.description.cicp)) &&
			    SAME(d.mastering, in.description.mastering) &&
			    SAME(d.light, in.description.light))
		TH_LOG("%s: %s: %s%s", format, out.text, out.error.message, in.error.message);
	}
}

TEST(nothing_changes_in_silence_and_a_second_trip_changes_nothing)
{
	const struct hdrmeta_format *format;
	uint64_t seed = 2;

	for (size_t i = 0; (format = hdrmeta_format_at(i)); i++) {
		int written = 0;

		for (int round = 0; round < ROUNDS / 4; round++) {
			struct hdrmeta_description d = random_description(&seed);
			struct outcome out = write_as(format->name, &d), in, again;

			written += out.ret >= 0;
			if (out.ret < 0 || !(format->flags & HDRMETA_FORMAT_READABLE))
				continue;
			in = read_as(format->name, out.text);
			again = write_as(format->name, &in.description);
			ASSERT_EQ(hdrmeta_description_judge(&in.description, NULL), in.ret);
			ASSERT_EQ(!SAME(d.light, in.description.light),
				  !!(out.ret & HDRMETA_REMARK_LIGHT_LOST));
			if (d.mastering.min_nits_10k)
				ASSERT_EQ(!SAME(d.mastering, in.description.mastering),
					  !!(out.ret & (HDRMETA_REMARK_MASTERING_LOST |
							HDRMETA_REMARK_ROUNDED)));
			ASSERT_TRUE(again.ret >= 0 && !(again.ret & LOSSES))
			TH_LOG("%s: %s: %s", format->name, out.text, again.error.message);
		}
		EXPECT_LT(ROUNDS / 20, written);
	}
}

/* Half of 1/1024, and then half of ST 2086's 0.0001. */
TEST(the_iec_record_keeps_each_value_to_within_its_step)
{
	uint64_t seed = 3;

	for (int round = 0; round < ROUNDS; round++) {
		struct hdrmeta_description d = random_description(&seed);
		struct outcome out = write_as("iec", &d), in = read_as("iec", out.text);
		uint32_t given[10], kept[10];

		memcpy(given, &d.mastering, sizeof(given));
		memcpy(kept, &in.description.mastering, sizeof(kept));
		for (int i = 0; i < 8; i++)
			ASSERT_GE(27, abs((int)given[i] - (int)kept[i]));
		ASSERT_EQ(given[8], kept[8]);
		ASSERT_GE(given[8] * 10000 / 131072 + 1, abs((int)given[9] - (int)kept[9]));
	}
}

TEST(no_nal_unit_has_a_start_code_inside)
{
	uint64_t seed = 4;

	for (int round = 0; round < ROUNDS; round++) {
		struct hdrmeta_description d = random_description(&seed);
		struct outcome out = write_as("sei-hevc", &d);

		for (const char *at = out.text; *at; at += 2) {
			if (!strncmp(at, "000000014e01", 12))
				at += 10;
			else
				ASSERT_FALSE(!strncmp(at, "00000", 5) && at[5] <= '2');
		}
	}
}

TEST_HARNESS_MAIN
