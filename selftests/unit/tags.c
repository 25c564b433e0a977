// SPDX-License-Identifier: MIT
/* The figures are those of ITU-T H Suppl. 19 (04/2021), Tables 4 to 7, 10, 11 and A.1. */
#include <ctype.h>

#include "descriptions.h"

/* Table 7 drops a byte from two transfer labels, which its other columns have in full. */
#define UL(version, item) "urn:smpte:ul:06.0E.2B.34.04.01.01." version ".04.01.01.01." item ".00.00"
#define ITEM "urn:smpte:ul:060e2b34.0101010e.04200401."
#define P525 UL("06", "03.01")
#define P625 UL("06", "03.02")
#define P709 UL("06", "03.03")
#define P2020 UL("0D", "03.04")
#define P3D65 UL("0D", "03.06")
#define T709 UL("01", "01.02")
#define T2020 UL("0E", "01.09")
#define TPQ UL("0D", "01.0A")
#define THLG UL("0D", "01.0B")
#define E601 UL("01", "02.01")
#define E709 UL("01", "02.02")
#define E2020 UL("0D", "02.06")
#define EICTCP UL("0D", "02.07")

/* A chroma location of -1 is "not applicable", and a NULL label "not required". */
static const struct signal {
	const char *name;
	int primaries, transfer, matrix, full, chroma_loc;
	const char *labels[3];
} signals[] = {
	{ "BT709_YCC", 1, 1, 1, 0, 0, { P709, T709, E709 } },
	{ "BT709_RGB", 1, 1, 0, 0, -1, { P709, T709 } },
	{ "BT601_525", 6, 6, 6, 0, 0, { P525, T709, E601 } },
	{ "BT601_625", 5, 6, 5, 0, 0, { P625, T709, E601 } },
	{ "BT2020_YCC_NCL", 9, 14, 9, 0, 2, { P2020, T2020, E2020 } },
	{ "BT2020_RGB", 9, 14, 0, 0, -1, { P2020, T2020 } },
	{ "BT2100_PQ_YCC", 9, 16, 9, 0, 2, { P2020, TPQ, E2020 } },
	{ "BT2100_HLG_YCC", 9, 18, 9, 0, 2, { P2020, THLG, E2020 } },
	{ "BT2100_PQ_ICTCP", 9, 16, 14, 0, 2, { P2020, TPQ, EICTCP } },
	{ "BT2100_PQ_RGB", 9, 16, 0, 0, -1, { P2020, TPQ } },
	{ "BT2100_HLG_RGB", 9, 18, 0, 0, -1, { P2020, THLG } },
	{ "FR709_RGB", 1, 1, 0, 1, -1, { P709, T709 } },
	{ "FR2020_RGB", 9, 14, 0, 1, -1, { P2020, T2020 } },
	{ "FRP3D65_YCC", 12, 1, 6, 1, 1, { P3D65, T709, E601 } },
};

/* Table 11's MXF row has a 0 too many in the maximum. Its SEI row is right. */
static const struct volume {
	const char *name;
	double xy[8], max, min;
	unsigned int red[2], green[2], blue[2], coded_max, coded_min;
} volumes[] = {
	{ "P3D65x1000n0005",
	  { 0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.3127, 0.329 },
	  1000,
	  0.0005,
	  { 34000, 16000 },
	  { 13250, 34500 },
	  { 7500, 3000 },
	  10000000,
	  5 },
	{ "P3D65x4000n005",
	  { 0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.3127, 0.329 },
	  4000,
	  0.005,
	  { 34000, 16000 },
	  { 13250, 34500 },
	  { 7500, 3000 },
	  40000000,
	  50 },
	{ "BT2100x108n0005",
	  { 0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 0.3127, 0.329 },
	  108,
	  0.0005,
	  { 35400, 14600 },
	  { 8500, 39850 },
	  { 6550, 2300 },
	  1080000,
	  5 },
	{ "BT709x100n05",
	  { 0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329 },
	  100,
	  0.05,
	  { 32000, 16500 },
	  { 15000, 30000 },
	  { 7500, 3000 },
	  1000000,
	  500 },
};

static const struct hdrmeta_description *tagged(const char *name)
{
	return &hdrmeta_tag_find(name, NULL)->description;
}

static const char *match(const char *cicp)
{
	struct outcome in = read_as("cicp", cicp);
	const struct hdrmeta_tag *tag = hdrmeta_tag_match(&in.description.cicp);

	return in.ret ? "unreadable" : tag ? tag->name : "none";
}

TEST(there_are_18_tags_found_in_any_letter_case)
{
	const struct hdrmeta_tag *tag;
	size_t count;

	for (count = 0; (tag = hdrmeta_tag_at(count)); count++) {
		char lower[32] = "", upper[32] = "";

		for (size_t i = 0; tag->name[i]; i++) {
			lower[i] = tolower(tag->name[i]);
			upper[i] = toupper(tag->name[i]);
		}
		EXPECT_TRUE(hdrmeta_tag_find(lower, NULL) == tag &&
			    hdrmeta_tag_find(upper, NULL) == tag);
	}
	EXPECT_EQ(ARRAY_SIZE(signals) + ARRAY_SIZE(volumes), count);
}

TEST(signal_tags_have_their_code_points_and_come_back_from_them)
{
	for (const struct signal *s = signals; s < signals + ARRAY_SIZE(signals); s++) {
		/* By ChromaLocType + 1, from Table 4: 1 is co-sited, and 2 is interstitial. */
		static const uint8_t horizontal[] = { 0, 1, 2, 1 }, vertical[] = { 0, 2, 2, 1 };
		const struct hdrmeta_description expected = {
			HDRMETA_HAS_CICP,
			{ s->primaries, s->transfer, s->matrix,
			  s->full ? HDRMETA_RANGE_FULL : HDRMETA_RANGE_NARROW,
			  horizontal[s->chroma_loc + 1], vertical[s->chroma_loc + 1] }
		};

		EXPECT_TRUE(SAME(expected, *tagged(s->name)));
		EXPECT_STREQ(s->name, hdrmeta_tag_match(&expected.cicp)->name);
	}
}

TEST(signal_tags_have_their_mxf_labels_and_come_back_from_them)
{
	for (const struct signal *s = signals; s < signals + ARRAY_SIZE(signals); s++) {
		struct outcome out = write_as("mxf", tagged(s->name)),
			       in = read_as("mxf", out.text);

		for (int i = 0; i < 3 && s->labels[i]; i++)
			EXPECT_HAS(out.text, s->labels[i]);
		EXPECT_EQ(!s->labels[2], !strstr(out.text, "CodingEquations"));
		EXPECT_EQ(0, out.ret);
		EXPECT_TRUE(SAME(in.description, *tagged(s->name)));
	}
}

TEST(mastering_tags_have_their_values_in_every_coding)
{
	for (const struct volume *v = volumes; v < volumes + ARRAY_SIZE(volumes); v++) {
		struct outcome sei = write_as("sei", tagged(v->name));
		struct outcome mxf = write_as("mxf", tagged(v->name));
		struct hdrmeta_description real = { 0 };
		char text[512];

		EXPECT_EQ(0, hdrmeta_description_set_mastering(&real, v->xy, v->max, v->min, NULL));
		EXPECT_TRUE(SAME(real, *tagged(v->name)));
		EXPECT_STREQ(v->name, hdrmeta_tag_nearest(&real.mastering)->name);

		sprintf(text, "%04x%04x%04x%04x%04x%04x%04x%04x%08x%08x", v->green[0], v->green[1],
			v->blue[0], v->blue[1], v->red[0], v->red[1], 15635, 16450, v->coded_max,
			v->coded_min);
		EXPECT_STREQ(text, sei.text);

		sprintf(text,
			"MasteringDisplayPrimaries %s01010000 {%u, %u} {%u, %u} {%u, %u}\n"
			"MasteringDisplayWhitePointChromaticity %s01020000 {15635, 16450}\n"
			"MasteringDisplayMaximumLuminance %s01030000 %u\n"
			"MasteringDisplayMinimumLuminance %s01040000 %u",
			ITEM, v->red[0], v->red[1], v->green[0], v->green[1], v->blue[0],
			v->blue[1], ITEM, ITEM, v->coded_max, ITEM, v->coded_min);
		EXPECT_STREQ(text, mxf.text);
	}
}

TEST(code_points_match_by_the_stated_equivalences)
{
	static const char *const cases[][2] = {
		{ "1/6/1/0", "BT709_YCC" },
		{ "1/14/1/0", "BT709_YCC" },
		{ "1/15/1/0", "BT709_YCC" },
		{ "9/1/9/0", "BT2020_YCC_NCL" },
		{ "9/15/0/1", "FR2020_RGB" },
		{ "6/1/5/0", "BT601_525" },
		{ "5/1/6/0", "BT601_625" },
		{ "12/6/5/1", "FRP3D65_YCC" },
		{ "9/14/9/0 preferred-transfer=18", "BT2100_HLG_YCC" },
		{ "9/14/0/0 preferred-transfer=18", "BT2100_HLG_RGB" },
		{ "9/16/9 chroma-loc=0", "BT2100_PQ_YCC" },
		{ "9/16/9/1", "none" },
		{ "9/16/10/0", "none" },
		{ "1/13/1/0", "none" },
		{ "6/16/6/0", "none" },
		{ "2/2/2", "none" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][1], match(cases[i][0]));
}

TEST(the_nearest_mastering_tag_is_by_what_is_known)
{
	const struct {
		struct hdrmeta_st2086 volume;
		const char *name;
	} cases[] = {
		{ { hdrmeta_primaries_p3, 1100, 1 }, "P3D65x1000n0005" },
		{ { hdrmeta_primaries_p3, 1000, 50 }, "P3D65x1000n0005" },
		{ { hdrmeta_primaries_bt2020, 1000, 1 }, "P3D65x1000n0005" },
		{ { hdrmeta_primaries_p3, 10000, 5 }, "P3D65x4000n005" },
		{ { hdrmeta_primaries_bt709, 120, 5 }, "BT709x100n05" },
		{ { hdrmeta_primaries_bt2020 }, "BT2100x108n0005" },
		{ { .max_nits = 3000 }, "P3D65x4000n005" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i].name, hdrmeta_tag_nearest(&cases[i].volume)->name);
	EXPECT_FALSE(hdrmeta_tag_nearest(&(struct hdrmeta_st2086){ 0 }));
}

TEST(a_mistyped_tag_gets_a_suggestion)
{
	static const char *const cases[][2] = {
		{ "BT2100_PQ_YUV", "did you mean BT2100_PQ_YCC?" },
		{ "bt2100-hlg-ycc", "did you mean BT2100_HLG_YCC?" },
		{ "BT2020_YCC", "BT2020_RGB" },
		{ "P3D65x4000n0005", "did you mean P3D65x1000n0005 or P3D65x4000n005?" },
	};
	struct hdrmeta_error error;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_FALSE(hdrmeta_tag_find(cases[i][0], &error));
		EXPECT_HAS(error.message, cases[i][1]);
	}
	EXPECT_FALSE(hdrmeta_tag_find("banana", &error));
	EXPECT_STREQ("there is no tag 'banana'", error.message);
}

TEST(a_signal_becomes_an_eotf_and_a_colorspace_or_a_reason)
{
	static const struct {
		const char *cicp;
		int ret;
		uint32_t eotf, colorspace;
		const char *words;
	} cases[] = {
		{ "1/1/1/0", 0, HDRMETA_EOTF_SDR, HDRMETA_COLORSPACE_AUTO, "" },
		{ "9/14/9/0", 0, HDRMETA_EOTF_SDR, HDRMETA_COLORSPACE_BT2020_RGB, "" },
		{ "9/16/9/0", 0, HDRMETA_EOTF_PQ, HDRMETA_COLORSPACE_AUTO, "" },
		{ "9/14/9/0 preferred-transfer=18", 0, HDRMETA_EOTF_HLG, HDRMETA_COLORSPACE_AUTO,
		  "" },
		{ "12/16/0/1", 0, HDRMETA_EOTF_PQ, HDRMETA_COLORSPACE_P3_RGB_D65, "" },
		{ "1/16/1/0", 0, HDRMETA_EOTF_PQ, HDRMETA_COLORSPACE_DEFAULT, "" },
		{ "2/2/2", HDRMETA_REMARK_ASSUMED, HDRMETA_EOTF_SDR, 0, "SDR is assumed" },
		{ "2/16/2", HDRMETA_REMARK_ASSUMED, HDRMETA_EOTF_PQ, 0, "BT.2020 is assumed" },
		{ "9/16/14/0", -EDOM, 0, 0, "no Colorspace for ICtCp" },
		{ "9/8/9/0", -EDOM, 0, 0, "no EOTF for transfer 8" },
		{ "10/1/0/0", -EDOM, 0, 0, "no Colorspace for primaries 10" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct outcome in = read_as("cicp", cases[i].cicp);
		struct hdrmeta_request request = { .flags = HDRMETA_SET_FOLLOW };
		struct hdrmeta_request expected = { HDRMETA_SET_FOLLOW, cases[i].eotf,
						    cases[i].colorspace };

		EXPECT_EQ(cases[i].ret,
			  hdrmeta_description_to_request(&in.description, &request, &in.error));
		EXPECT_TRUE(SAME(expected, request));
		EXPECT_HAS(in.error.message, cases[i].words);
	}
}

TEST(metadata_alone_is_taken_for_pq_unless_its_display_is_for_sdr)
{
	struct hdrmeta_request request = { 0 };

	EXPECT_EQ(-ENOMSG, hdrmeta_description_to_request(tagged("BT709x100n05"), &request, NULL));
	EXPECT_EQ(HDRMETA_REMARK_ASSUMED,
		  hdrmeta_description_to_request(tagged("P3D65x1000n0005"), &request, NULL));
	EXPECT_EQ(HDRMETA_EOTF_PQ, request.eotf);
	EXPECT_EQ(HDRMETA_ORIGIN_GIVEN, request.mastering_origin);
	EXPECT_EQ(HDRMETA_ORIGIN_AUTO, request.light_origin);
	EXPECT_TRUE(SAME(hdr10.mastering, request.mastering));
}

TEST_HARNESS_MAIN
