// SPDX-License-Identifier: MIT
/* The forms that the readers take, and the faults that they name. */
#include <math.h>

#include "descriptions.h"

#define RTP "0910091503e8000584d03e8033c286c41d4c0bb83d13404203e80190"
#define XY "33c286c41d4c0bb884d03e803d134042"
#define SEI_137 XY "0098968000000005"
#define SEI_144 "03e80190"
#define NAL_137 "8918" XY "009896800000030005"
#define P3 "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)"
#define X265 P3 "L(10000000,5)"
#define CAPS "mastering-display-info=34000:16000:13250:34500:7500:3000:15635:16450:"
#define PAYLOAD "0200d084803ec233c4864c1db80b133d4240e8030500e8039001"
#define UL "06.0E.2B.34.04.01.01.0D.04.01.01.01."

#define S HDRMETA_HAS_CICP
#define M HDRMETA_HAS_MASTERING
#define L HDRMETA_HAS_LIGHT

/* Each has just these members of hdr10. Of the signal, the transfer is compared. */
static const struct {
	const char *format, *text;
	uint32_t flags;
} forms[] = {
	{ "tag", "\xef\xbb\xbfp3d65X1000N0005,\r\n\"bt2100_pq_ycc\"\r\n", S | M },
	{ "cicp", "9-16-9", S },
	{ "cicp", " 9, 16, 9, 0\n", S },
	{ "cicp", "9 16 9 0 chroma-loc = 2", S },
	{ "cicp", "BT2020/smpte2084/bt2020nc/tv", S },
	{ "rtp", "bede0003 10aa0000 33091009 15000000", 0 },
	{ "rtp", "10000008031c" RTP "0000", S | M | L },
	{ "rtp", "91e00001000000020000000300000004 10000008031c" RTP "0000ffff", S | M | L },
	{ "infoframe", PAYLOAD, S | M | L },
	{ "infoframe", "87011aa1" PAYLOAD "00", S | M | L },
	{ "sei", SEI_137, M },
	{ "sei", SEI_144, L },
	{ "sei", "9004" SEI_144 "8918" SEI_137, M | L },
	{ "sei", "4e01" NAL_137 "9004" SEI_144 "80", M | L },
	{ "sei", "06" NAL_137 "80", M },
	{ "sei", "000001 40010c 000001 06019004ffffffff 0000014e019004" SEI_144 "80", L },
	{ "sei", "000000016764 000001060503000003009004" SEI_144 "80 0000010605ff10", L },
	{ "sei", "000000094e019004" SEI_144 "80 000000052801afffff", L },
	{ "sei", "00000002091000000008069004" SEI_144 "80", L },
	{ "sei", "000000206d646376" SEI_137 "0000000c636c6c69" SEI_144, M | L },
	{ "x265", "r(34000, 16000) g(13250, 34500) b(7500, 3000) wp(15635, 16450) l(10000000, 5)",
	  M },
	{ "x265", "G(0.265,0.69)B(0.15,0.06)R(0.68,0.32)WP(0.3127,0.329)L(1000,5e-4)", M },
	{ "x265",
	  "x265 --transfer smpte2084 --master-display \"" X265 "\" \\\n--max-cll '1000,400'",
	  S | M | L },
	{ "x265", "-x265-params hdr10=1:transfer=16:master-display=" X265 ":max-cll=1000,400",
	  S | M | L },
	{ "x265", "cpuid=1 / transfer=16 / master-display=" X265 " / cll=1000,400 / min-luma=0",
	  S | M | L },
	{ "x265",
	  "G\\(13250,34500\\)B\\(7500,3000\\)R\\(34000,16000\\)WP\\(15635,16450\\)L\\(10000000,5\\)",
	  M },
	{ "gstreamer", CAPS "10000000:5", M },
	{ "gstreamer",
	  "caps = \"video/x-h265\\,\\ colorimetry\\=\\(string\\)2:6:14:7\\,\\ "
	  "content-light-level\\=\\(string\\)1000:400\"",
	  S | L },
	{ "mxf", "Transfer: urn:smpte:ul:060e2b34.04010101.04010101.010a0000", S },
	{ "mxf", UL "03.04.00.00 " UL "01.0A.00.00", S },
	{ "mxf",
	  "060e2b340101010e0420040101010000 = 34000 16000 13250 34500 7500 3000\n"
	  "MasteringDisplayWhitePointChromaticity: (15635, 16450)\n"
	  "masteringdisplaymaximumluminance=10000000 MasteringDisplayMinimumLuminance 5",
	  M },
};

TEST(each_form_that_people_have_is_read)
{
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		/* The case without flags has two RTP elements, and needs the id. */
		struct outcome in = read_with(forms[i].format, forms[i].text,
					      forms[i].flags ? 0 : 3);
		const struct hdrmeta_description *got = &in.description;
		uint32_t flags = forms[i].flags ? forms[i].flags : S;

		EXPECT_TRUE(!in.ret && got->flags == flags &&
			    (!(flags & S) || got->cicp.transfer == 16) &&
			    (!(flags & M) || SAME(got->mastering, hdr10.mastering)) &&
			    (!(flags & L) || SAME(got->light, hdr10.light)))
		TH_LOG("%s: %s", forms[i].text, in.error.message);
	}
}

static const char *const faults[][3] = {
	{ "tag", "BT2100_PQ_YCCC", "did you mean BT2100_PQ_YCC?" },
	{ "tag", "BT709_YCC BT709_RGB", "BT709_RGB is the second" },
	{ "tag", "", "empty" },
	{ "cicp", "9/16", "give primaries, transfer, matrix" },
	{ "cicp", "265/16/9/0", "primaries 265 is out of range: it must be 1, 2, 4 to 12, or 22" },
	{ "cicp", "9/3/9/0", "transfer 3 is out of range" },
	{ "cicp", "9/16/9/2", "range 2 is out of range: it must be 0 (narrow) or 1 (full)" },
	{ "cicp", "9/16.5/9", "transfer must be" },
	{ "cicp", "9/16/9/0/1", "'1' is not chroma-loc" },
	{ "iec", "2665ae5045a0250e505401a200", "14 bytes, not 13" },
	{ "iec", "0000000000000000000001a20008", "all 0" },
	{ "rtp", "091009", "4 or 28 bytes, not 3" },
	{ "rtp", "bede000210aa330910091500", "2 header elements" },
	{ "rtp", "bede000133091009", "element 3 is cut short" },
	{ "infoframe", "87011aa2" PAYLOAD, "checksum must be a1, not a2" },
	{ "infoframe", "82011aa6" PAYLOAD, "header must be 87011a" },
	{ "infoframe", "87011aa1" PAYLOAD "01", "30 bytes" },
	{ "infoframe", "0201d084803ec233c4864c1db80b133d4240e8030500e8039001",
	  "metadata type must be 0" },
	{ "infoframe", "0400d084803ec233c4864c1db80b133d4240e8030500e8039001",
	  "EOTF 4 is out of range" },
	{ "drm", "00000000" PAYLOAD, "32 bytes, not 30" },
	{ "sei", XY "00989680000000", "these 23 bytes are not" },
	{ "sei", "0000014e018918" XY, "SEI 137 has 24 bytes, not 16" },
	{ "sei", "0000000140010c", "no SEI 137, 144 or 147" },
	{ "x265", P3, "L(...) is missing" },
	{ "x265", X265 ",1000", "',1000' follows the volume" },
	{ "x265", X265 "G(1,1)", "G(...) comes twice" },
	{ "x265", "G(0,265,0,69)", "G(...) must hold two numbers" },
	{ "x265", P3 "L(1000,0.005)", "must be whole, in 0.0001" },
	{ "x265", P3 "L(1000,1)",
	  "maximum luminance 0.1 is out of range: it must be from 5 to 10000" },
	{ "x265", P3 "L(50000000000,1)", "maximum luminance 5000000 is out of range" },
	{ "x265", P3 "L(4304967296,1)", "maximum luminance 430496.7296 is out of range" },
	{ "x265", P3 "L(10000000,-5)", "minimum luminance -0.0005 is out of range" },
	{ "x265", P3 "L(50000,50000)", "minimum luminance is not below the maximum" },
	{ "x265", "--max-cll 66536,400",
	  "MaxCLL 66536 is out of range: it must be from 1 to 65535" },
	{ "x265", "--max-cll 1,000,400", "max-cll must be CLL,FALL" },
	{ "x265", "--preset slow", "there is no G(x,y)" },
	{ "gstreamer", "audio/x-raw", "not the caps of a video" },
	{ "gstreamer", "colorimetry={ bt709, bt2020 }", "colorimetry must be one name" },
	{ "gstreamer", CAPS "10000000", "10 numbers" },
	{ "gstreamer", CAPS "10000000:5:5", "10 numbers" },
	{ "mxf", UL "0A.00.00", "16 bytes, not 15" },
	{ "mxf", "MasteringDisplayPrimaries 1 2 3", "must have 6 numbers" },
	{ "cicp", "bt2020nc/bt2020/smpte2084", "FFmpeg's order" },
	{ "infoframe", "82020d0710e86010000000000000000000", "this is an AVI infoframe" },
	{ "x265", "--max-cll 1,000", "ambiguous" },
	{ "x265", X265 " 1000,400", "follows the volume" },
	{ "x265", X265 "\nMaxCLL: 1000", "'MaxCLL: 1000' is about colour" },
	{ "x265", X265 " transfer 18", "'transfer 18' is about colour" },
	{ "x265", X265 " --video-signal-type-preset BT2100_HLG_YCC", "is about colour" },
	{ "x265", "color-primaries=9 color-transfer-characteristics=16", "is about colour" },
	{ "x265", "-color_trc smpte2084 -color_range 1", "give its value by name" },
	{ "x265", X265 " --dolby-vision-profile 5", "Dolby Vision profile 5" },
	{ "gstreamer", "video/x-raw\n colorimetry: bt2100-pq", "not 'colorimetry: bt2100-pq'" },
	{ "mxf", UL "03.04.00.00 TransferCharacteristic PQ", "TransferCharacteristic is named" },
	{ "xyz", "red 1 2 3", "can be written, but not read" },
};

TEST(bad_input_is_named_and_changes_nothing)
{
	static const struct hdrmeta_description untouched;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		struct outcome in = read_as(faults[i][0], faults[i][1]);

		EXPECT_TRUE(in.ret < 0 && in.error.code == -in.ret &&
			    SAME(in.description, untouched));
		EXPECT_HAS(in.error.message, faults[i][2]);
	}
	EXPECT_EQ(-EBADMSG, read_with("rtp", "1309120915", 2).ret);
}

/* SMPTE ST 2086, clauses 5.3, 5.6 and 5.7, and Annex A for 0. */
TEST(the_limits_of_st2086_hold_on_both_sides)
{
	static const char *const names[] = {
		"red x",  "red y",   "green x", "green y",	     "blue x",
		"blue y", "white x", "white y", "maximum luminance", "minimum luminance"
	};
	static const double edges[4][4] = {
		{ 0.00004, 0.0001, 0.74, 0.74006 },
		{ 0.00004, 0.0001, 0.84, 0.84006 },
		{ 4, 5, 10000, 10001 },
		{ -0.0001, 0.0001, 5, 5.0001 },
	};

	for (int field = 0; field < 10; field++) {
		for (int edge = 0; edge < 4; edge++) {
			double v[] = { 0.68, 0.32,   0.265, 0.69, 0.15,
				       0.06, 0.3127, 0.329, 1000, 0.0005 };
			struct hdrmeta_description description = { 0 };
			bool inside = edge == 1 || edge == 2;
			struct hdrmeta_error error;

			v[field] = edges[field < 8 ? field % 2 : field - 6][edge];
			EXPECT_EQ(inside ? 0 : -ERANGE,
				  hdrmeta_description_set_mastering(&description, v, v[8], v[9],
								    &error));
			EXPECT_EQ(inside ? M : 0, description.flags);
			EXPECT_HAS(error.message, inside ? "" : names[field]);
		}
	}
}

TEST(a_small_black_level_never_becomes_0)
{
	static const struct {
		double nits;
		uint32_t units;
		int remarks;
	} cases[] = { { 0.005, 50 },
		      { 0.0001, 1 },
		      { 0.0003, 3 },
		      { 0, 0 },
		      { 0.00001, 1, HDRMETA_REMARK_ROUNDED },
		      { 0.000000001, 1, HDRMETA_REMARK_ROUNDED },
		      { 82 / 16384.0, 50, HDRMETA_REMARK_ROUNDED } };
	static const double unknown[8];
	struct hdrmeta_description description = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(cases[i].remarks,
			  hdrmeta_description_set_mastering(&description, unknown, 1000,
							    cases[i].nits, NULL));
		EXPECT_EQ(cases[i].units, description.mastering.min_nits_10k);
	}
	EXPECT_EQ(-ERANGE, hdrmeta_description_set_mastering(&description, unknown, NAN, 0, NULL));
	EXPECT_EQ(-ERANGE, hdrmeta_description_set_light(&description, INFINITY, 0, NULL));
}

TEST(zeros_are_valid_and_differ_from_absent)
{
	static const char *const zeros[][2] = {
		{ "sei", "00000000000000000000000000000000000000000000000000000000" },
		{ "rtp", "09100915000000000000000000000000000000000000000000000000" },
		{ "infoframe", "0200000000000000000000000000000000000000000000000000" },
		{ "x265", "G(0,0)B(0,0)R(0,0)WP(0,0)L(0,0) --max-cll 0,0" },
		{ "gstreamer",
		  "mastering-display-info=0:0:0:0:0:0:0:0:0:0,content-light-level=0:0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(zeros); i++) {
		struct outcome in = read_as(zeros[i][0], zeros[i][1]);
		struct hdrmeta_request request = { 0 };

		EXPECT_EQ(0, in.ret);
		EXPECT_LE(0, hdrmeta_description_to_request(&in.description, &request, NULL));
		EXPECT_EQ(HDRMETA_ORIGIN_GIVEN, request.mastering_origin);
		EXPECT_EQ(HDRMETA_ORIGIN_GIVEN, request.light_origin);
	}
}

TEST(primaries_out_of_order_are_sorted_only_where_any_order_is_allowed)
{
	struct outcome frame = read_as("infoframe",
				       "0200c233c4864c1db80bd084803e133d4240e8030500e8039001");
	struct outcome rtp = read_as("rtp", "0910091503e80005" XY SEI_144);

	EXPECT_EQ(HDRMETA_REMARK_SUSPECT, frame.ret);
	EXPECT_TRUE(SAME(hdr10.mastering, frame.description.mastering));
	EXPECT_EQ(HDRMETA_REMARK_SUSPECT, rtp.ret);
	EXPECT_HAS(rtp.error.message, "mixed up");
	EXPECT_EQ(13250, rtp.description.mastering.primaries.red.x_50k);
}

TEST(a_choice_among_values_is_remarked_on)
{
	struct outcome caps = read_as("gstreamer", "colorimetry=bt601\ncolorimetry=bt2100-pq\n");
	struct outcome sei = read_as("sei", "9004" SEI_144 "900400640032");
	struct outcome peak = read_as("x265", P3 "L(10005000,5)");

	EXPECT_TRUE(caps.ret == HDRMETA_REMARK_SUSPECT && caps.description.cicp.transfer == 16);
	EXPECT_TRUE(sei.ret == HDRMETA_REMARK_SUSPECT && SAME(sei.description.light, hdr10.light));
	EXPECT_EQ(HDRMETA_REMARK_SUSPECT,
		  read_as("mxf", "MasteringDisplayMaximumLuminance 50000").ret);
	EXPECT_STREQ("maximum luminance 1000.5 is rounded to 1001", peak.error.message);
	EXPECT_EQ(0, read_as("gstreamer", "colorimetry=bt709, a=1\ncolorimetry=bt709\n").ret);
}

TEST_HARNESS_MAIN
