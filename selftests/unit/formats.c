// SPDX-License-Identifier: MIT
/* What the writers give, and say that they lose. The vectors are GStreamer's and x265's. */
#include <endian.h>
#include <math.h>

#include "descriptions.h"

#define RTP "0910091503e8000584d03e8033c286c41d4c0bb83d13404203e80190"
#define NAL_137 "891833c286c41d4c0bb884d03e803d13404200989680000003000580"
#define NAL_144 "900403e8019080"

#define SIGNAL HDRMETA_REMARK_SIGNAL_LOST
#define MASTERING HDRMETA_REMARK_MASTERING_LOST
#define LIGHT HDRMETA_REMARK_LIGHT_LOST
#define ROUNDED HDRMETA_REMARK_ROUNDED

TEST(hdr10_has_its_known_form_in_each_format)
{
	const struct {
		const char *format, *text;
		int remarks;
	} cases[] = {
		{ "rtp", RTP, 0 },
		{ "infoframe", "87011aa10200d084803ec233c4864c1db80b133d4240e8030500e8039001",
		  SIGNAL },
		{ "drm",
		  htole16(1) == 1 ?
			  "000000000200d084803ec233c4864c1db80b133d4240e8030500e80390010000" :
			  "00000000020084d03e8033c286c41d4c0bb83d13404203e8000503e801900000",
		  SIGNAL },
		{ "sei", "33c286c41d4c0bb884d03e803d134042009896800000000503e80190", SIGNAL },
		{ "sei-hevc", "000000014e01" NAL_137 "000000014e01" NAL_144, SIGNAL },
		{ "sei-avc", "0000000106" NAL_137 "0000000106" NAL_144, SIGNAL },
		{ "x265", "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,5)",
		  SIGNAL | LIGHT },
		{ "tag", "BT2100_PQ_YCC P3D65x1000n0005", LIGHT },
		{ "cicp", "9/16/9/0", SIGNAL | MASTERING | LIGHT },
		/* In 1/1024: 696, 328, 271, 707, 154, 61, 320 and 337. */
		{ "iec", "0f91ae5243b0260f505403e80000", SIGNAL | ROUNDED | MASTERING | LIGHT },
		{ "wayland",
		  "set_primaries_named 6\nset_tf_named 11\nset_mastering_display_primaries 680000 "
		  "320000 265000 690000 150000 60000 312700 329000\nset_mastering_luminance 5 1000\n"
		  "set_max_cll 1000\nset_max_fall 400",
		  SIGNAL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct outcome out = write_as(cases[i].format, &hdr10);

		EXPECT_STREQ(cases[i].text, out.text);
		EXPECT_EQ(cases[i].remarks, out.ret);
		EXPECT_EQ(0, out.error.code);
	}
}

/* Reads one format and writes another. */
static struct outcome convert(const char *from, const char *text, const char *to)
{
	struct outcome in = read_as(from, text);

	return in.ret < 0 ? in : write_as(to, &in.description);
}

TEST(each_format_has_its_own_numbers_for_a_signal)
{
	static const char *const cases[][4] = {
		{ "tag", "BT2100_HLG_YCC", "rtp", "09120915" },
		{ "tag", "BT709_YCC", "rtp", "01010116" },
		{ "tag", "FRP3D65_YCC", "rtp", "0c01062a" },
		{ "tag", "FR709_RGB", "rtp", "01010020" },
		{ "cicp", "9/14/9/0 preferred-transfer=18", "rtp", "09120910" },
		{ "cicp", "9/14/9/0 preferred-transfer=18", "sei-hevc", "000000014e0193011280" },
		{ "sei", "000000014e0193011280", "cicp", "2/2/2 preferred-transfer=18" },
		{ "tag", "BT601_625", "wayland", "set_primaries_named 3\nset_tf_named 1" },
		{ "tag", "BT601_525", "wayland", "set_primaries_named 4\nset_tf_named 1" },
		{ "tag", "BT709_YCC", "wayland", "set_primaries_named 1\nset_tf_named 1" },
		{ "tag", "FRP3D65_YCC", "wayland", "set_primaries_named 9\nset_tf_named 1" },
		{ "tag", "BT2100_HLG_RGB", "wayland", "set_primaries_named 6\nset_tf_named 13" },
		{ "tag", "BT709_YCC BT709x100n05", "infoframe",
		  "87011a5e0000000000000000000000000000000000000000000000000000" },
		{ "tag", "BT2100_HLG_YCC", "infoframe",
		  "87011a5b0300000000000000000000000000000000000000000000000000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct outcome out = convert(cases[i][0], cases[i][1], cases[i][2]);

		EXPECT_STREQ(cases[i][3], out.text);
	}
}

TEST(rtp_takes_the_shortest_header_that_fits)
{
	const struct hdrmeta_description *hlg =
		&hdrmeta_tag_find("BT2100_HLG_YCC", NULL)->description;
	const struct {
		const struct hdrmeta_description *description;
		struct hdrmeta_format_options options;
		const char *text;
	} cases[] = {
		{ hlg, { 0, 1 }, "1309120915" },
		{ hlg, { 0, 14 }, "e309120915" },
		{ hlg, { 0, 15 }, "0f0409120915" },
		{ hlg, { HDRMETA_OPTION_RTP_TWO_BYTE, 1 }, "010409120915" },
		{ &hdr10, { 0, 1 }, "011c" RTP },
		{ &hdr10, { 0, 255 }, "ff1c" RTP },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct outcome out = write_with("rtp", cases[i].description, &cases[i].options);
		struct outcome in = read_as("rtp", cases[i].text);

		EXPECT_STREQ(cases[i].text, out.text);
		EXPECT_TRUE(SAME(in.description, *cases[i].description));
	}
	EXPECT_EQ(-EINVAL, write_with("rtp", hlg, &(struct hdrmeta_format_options){ 0, 256 }).ret);
}

/* The columns of BT.709's well-known matrix, for a white of 100 and a black of 0.05. */
TEST(xyz_has_the_vertices_of_an_additive_display)
{
	static const double columns[5][3] = { { 0.412391, 0.212639, 0.019331 },
					      { 0.357584, 0.715169, 0.119195 },
					      { 0.180481, 0.072192, 0.950532 },
					      { 0.950456, 1, 1.089058 } };
	struct outcome out = convert("tag", "BT709x100n05", "xyz");
	char *rest = out.text;

	ASSERT_EQ(0, out.ret);
	for (int vertex = 0; vertex < 5; vertex++) {
		char *at = strsep(&rest, "\n") + strlen("white");

		for (int i = 0; i < 6; i++) {
			double value = i < 3 ? strtod(at, &at) : strtoul(at, &at, 16) / 65536.0;

			EXPECT_TRUE(fabs(value - 99.95 * columns[vertex][i % 3] -
					 0.05 * columns[3][i % 3]) < 0.0001);
		}
	}
	EXPECT_FALSE(rest);
}

#define P3 "G(13250,34500)B(7500,3000)R(34000,16000)"
#define D65 "WP(15635,16450)"

TEST(what_is_lost_or_impossible_is_said)
{
	static const struct {
		const char *from, *text, *to;
		int ret;
		const char *words;
	} cases[] = {
		{ "tag", "P3D65x1000n0005", "iec", ROUNDED | MASTERING,
		  "black level 0.0005 becomes 0," },
		{ "tag", "P3D65x1000n0005", "iec", ROUNDED | MASTERING,
		  "rounded, by up to 0.0004" },
		{ "tag", "BT709x100n05", "iec", ROUNDED, "black level 0.05 becomes 0.0504" },
		{ "iec", "2665ae5045a0250e505401a20008", "iec", 0, "" },
		{ "x265", P3 D65 "L(11000000,5)", "tag", ROUNDED, "only the nearest" },
		{ "x265", P3 D65 "L(0,0) --max-cll 0,0", "x265", 0, "" },
		{ "x265", P3 D65 "L(0,0)", "xyz", HDRMETA_REMARK_ASSUMED, "white's Y is 1" },
		{ "rtp", RTP, "mxf", LIGHT, "MaxCLL 1000, MaxFALL 400" },
		{ "rtp", "09100925", "infoframe", SIGNAL,
		  "primaries, matrix, range, chroma siting" },
		{ "cicp", "9/16/14/0", "gstreamer", SIGNAL, "loses its matrix" },
		{ "cicp", "9/16/9", "tag", HDRMETA_REMARK_ASSUMED, "narrow is assumed" },
		{ "tag", "BT709_YCC BT709x100n05", "drm", SIGNAL | MASTERING,
		  "volume is left out" },
		{ "tag", "P3D65x1000n0005", "drm", HDRMETA_REMARK_ASSUMED, "PQ with BT.2020" },
		{ "sei", "4e210190", "rtp", HDRMETA_REMARK_SUSPECT, "above 20000" },
		{ "x265", P3 D65 "L(10000000,5) --max-cll 1200,400", "wayland",
		  LIGHT | HDRMETA_REMARK_ASSUMED, "set_max_cll 1200 is left out" },
		{ "cicp", "9/16/1/0", "tag", -EDOM,
		  "no tag has primaries 9, transfer 16 and matrix 1" },
		{ "cicp", "22/1/1/0", "wayland", -EDOM, "no name for primaries 22" },
		{ "tag", "BT709x100n05", "infoframe", -ENOMSG, "say whether it is sdr, pq or hlg" },
		{ "tag", "BT709x100n05", "cicp", -ENOMSG, "no signal" },
		{ "tag", "BT709_YCC", "iec", -ENOMSG, "primaries or white point are unknown" },
		{ "tag", "BT709_YCC", "x265", -ENOMSG, "no mastering volume" },
		{ "tag", "BT709_YCC", "sei", -ENOMSG, "can hold nothing" },
		{ "x265", P3 "WP(100,100)L(10000000,5)", "xyz", -EDOM, "white is not inside" },
		{ "x265", P3 "WP(8000,3500)L(100000000,5)", "xyz", -ERANGE, "s15Fixed16" },
		{ "tag", "BT709_YCC", "png", -EINVAL, "no format 'png'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct outcome out = convert(cases[i].from, cases[i].text, cases[i].to);

		EXPECT_EQ(cases[i].ret, out.ret)
		TH_LOG("%s to %s: %s", cases[i].text, cases[i].to, out.error.message);
		EXPECT_HAS(out.error.message, cases[i].words);
	}
}

TEST(a_short_buffer_is_left_alone_and_told_its_size)
{
	char buffer[] = "unchanged";
	size_t size = 8;

	EXPECT_EQ(-ENOBUFS, hdrmeta_description_write(&hdr10, "cicp", buffer, &size, NULL, NULL));
	EXPECT_EQ(9, size);
	EXPECT_STREQ("unchanged", buffer);
	EXPECT_LT(0, hdrmeta_description_write(&hdr10, "cicp", buffer, &size, NULL, NULL));
	EXPECT_EQ(8, size);
	EXPECT_STREQ("9/16/9/0", buffer);
}

TEST(a_description_with_stray_bits_is_refused)
{
	struct hdrmeta_description bad[] = { hdr10, hdr10, hdr10, hdr10 };

	bad[0].flags |= 8;
	bad[1].flags &= ~HDRMETA_HAS_LIGHT;
	bad[2].reserved[8] = 1;
	bad[3].cicp.reserved = 1;
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, write_as("rtp", &bad[i]).ret);
}

TEST_HARNESS_MAIN
