// SPDX-License-Identifier: MIT
/*
 * The numbers are those of color-management-v1 in wayland-protocols 1.44, of ITU-T H.273,
 * and of CTA-861's formulas for the EDID's codes.
 */
#include "described.h"
#include "descriptions.h"

#define SRGB 1
#define BT2020 6
#define GAMMA22 2
#define PQ 11
#define HLG 13

#define D65_XY 312700, 329000
#define BT709_XY 640000, 330000, 300000, 600000, 150000, 60000, D65_XY
#define BT2020_XY 708000, 292000, 170000, 797000, 131000, 46000, D65_XY
#define P3_RGB_XY 680000, 320000, 265000, 690000, 150000, 60000
#define P3_XY P3_RGB_XY, D65_XY
/* The codes of hdr-tv, over 1024 and to four decimals. */
#define TV_XY 679700, 320300, 264600, 690400, 150400, 59600, 312500, 329100

#define NO_PRIMARIES HDRMETA_WAYLAND_DEFAULT_PRIMARIES
#define NO_LUMINANCE (HDRMETA_WAYLAND_DEFAULT_MIN | HDRMETA_WAYLAND_DEFAULT_MAX)
#define IMAGE(...) ((struct hdrmeta_wayland_image){ __VA_ARGS__ })
#define HDR10(...) IMAGE(.tf_named = PQ, .primaries_named = BT2020, __VA_ARGS__)

static struct hdrmeta_wayland_image image;
static struct hdrmeta_request request;
static struct hdrmeta_error error;

static int output(enum hdrmeta_eotf eotf)
{
	memset(&image, 0xff, sizeof(image));
	return hdrmeta_display_to_wayland(&display, eotf, &image, &error);
}

static int output_of(const char *name, enum hdrmeta_eotf eotf)
{
	return edid_build(&edid, name) && !DESCRIBE() ? output(eotf) : -ENOENT;
}

static bool image_is(struct hdrmeta_wayland_image expected)
{
	return SAME(image, expected);
}

static int client(struct hdrmeta_wayland_image given)
{
	request = (struct hdrmeta_request){ .max_bpc = 12 };
	return hdrmeta_wayland_to_request(&given, &request, &error);
}

static bool is_refused(struct hdrmeta_wayland_image given, int code, const char *cause)
{
	const struct hdrmeta_request before = { .max_bpc = 12 };

	return client(given) == -code && error.code == code && has(error.message, cause) &&
	       SAME(request, before);
}

/* Its codes 128, 96 and 18 are 800, 400 and 0.03986 cd/m2. */
TEST(a_pq_output_targets_the_display)
{
	ASSERT_EQ(0, output_of("hdr-tv", HDRMETA_EOTF_PQ));
	EXPECT_TRUE(image_is(HDR10(.primaries = { BT2020_XY }, .min_lum = 50, .max_lum = 10000,
				   .reference_lum = 203, .target_primaries = { TV_XY },
				   .target_min_lum = 399, .target_max_lum = 800,
				   .target_max_cll = 800, .target_max_fall = 400)));
}

TEST(an_hlg_output_has_the_displays_gamut_and_nominal_luminances)
{
	ASSERT_EQ(0, output_of("hdr-tv", HDRMETA_EOTF_HLG));
	EXPECT_TRUE(image_is(IMAGE(NO_LUMINANCE, HLG, BT2020, { BT2020_XY }, 50, 1000, 203,
				   { TV_XY }, 50, 1000)));
}

TEST(an_sdr_output_is_srgb)
{
	ASSERT_EQ(0, output_of("hdr-tv", HDRMETA_EOTF_SDR));
	EXPECT_TRUE(image_is(IMAGE(NO_PRIMARIES | NO_LUMINANCE, GAMMA22, SRGB, { BT709_XY }, 2000,
				   80, 80, { BT709_XY }, 2000, 80)));
}

TEST(what_the_display_does_not_state_is_a_marked_default)
{
	display = (struct hdrmeta_display){ .eotfs = 1 << HDRMETA_EOTF_PQ };
	ASSERT_EQ(0, output(HDRMETA_EOTF_PQ));
	EXPECT_TRUE(image_is(IMAGE(NO_PRIMARIES | NO_LUMINANCE, PQ, BT2020, { BT2020_XY }, 50,
				   10000, 203, { BT2020_XY }, 50, 1000)));

	ASSERT_EQ(0, output_of("tv-pq-hlg-no-luminance-anywhere", HDRMETA_EOTF_PQ));
	EXPECT_EQ(NO_LUMINANCE, image.flags);
	ASSERT_EQ(0, DESCRIBE(HDRMETA_OVERRIDE_MAX, .st2086.max_nits = 650));
	ASSERT_EQ(0, output(HDRMETA_EOTF_PQ));
	EXPECT_EQ(HDRMETA_WAYLAND_DEFAULT_MIN, image.flags);
	EXPECT_EQ(650, image.target_max_lum);
}

TEST(a_stated_black_of_zero_is_no_default)
{
	ASSERT_EQ(0, with(BYTES(0xe6, 0x06, 0x05, 0x01, 128, 96, 0), NONE));
	ASSERT_EQ(0, output(HDRMETA_EOTF_PQ));
	EXPECT_EQ(0, image.flags);
	EXPECT_EQ(0, image.target_min_lum);
}

TEST(white_and_the_frame_average_stay_inside_the_target)
{
	display = (struct hdrmeta_display){ .eotfs = 1 << HDRMETA_EOTF_PQ,
					    .frame_average_nits = 1001 };
	ASSERT_EQ(0, output(HDRMETA_EOTF_PQ));
	EXPECT_EQ(0, image.target_max_fall);

	display.st2086 = (struct hdrmeta_st2086){ .max_nits = 100, .min_nits_10k = 20000 };
	display.frame_average_nits = 2;
	ASSERT_EQ(0, output(HDRMETA_EOTF_PQ));
	EXPECT_EQ(100, image.reference_lum);
	EXPECT_EQ(0, image.target_max_fall);
}

TEST(an_output_that_cannot_be_is_refused)
{
	EXPECT_EQ(-EMEDIUMTYPE, output_of("hdr-monitor-plain", HDRMETA_EOTF_HLG));
	EXPECT_HAS(error.message, "does not list the EOTF hlg");
	EXPECT_EQ(-EDOM, output(HDRMETA_EOTF_HDR_GAMMA));
	EXPECT_EQ(-EINVAL, output(4));
	EXPECT_EQ(-EINVAL, output(-1));
	display.st2086.primaries.red.x_50k = UINT32_MAX;
	EXPECT_EQ(-ERANGE, output(HDRMETA_EOTF_PQ));
	EXPECT_HAS(error.message, "red x");
	EXPECT_EQ(UINT32_MAX, image.flags);
}

TEST(null_is_refused)
{
	EXPECT_EQ(-EINVAL, hdrmeta_display_to_wayland(NULL, HDRMETA_EOTF_SDR, &image, &error));
	EXPECT_STREQ("display is NULL", error.message);
	EXPECT_EQ(-EINVAL, hdrmeta_display_to_wayland(&display, HDRMETA_EOTF_SDR, NULL, NULL));
	EXPECT_EQ(-EINVAL, hdrmeta_wayland_to_request(NULL, &request, &error));
	EXPECT_STREQ("image is NULL", error.message);
	EXPECT_EQ(-EINVAL, hdrmeta_wayland_to_request(&image, NULL, NULL));
}

TEST(a_films_description_becomes_its_request)
{
	const struct hdrmeta_request expected = { .eotf = HDRMETA_EOTF_PQ,
						  .max_bpc = 12,
						  .mastering_origin = HDRMETA_ORIGIN_GIVEN,
						  .light_origin = HDRMETA_ORIGIN_GIVEN,
						  .mastering = hdr10.mastering,
						  .light = hdr10.light };

	EXPECT_EQ(0, client(HDR10(.target_primaries = { P3_XY }, .target_min_lum = 5,
				  .target_max_lum = 1000, .target_max_cll = 1000,
				  .target_max_fall = 400)));
	EXPECT_TRUE(SAME(request, expected));
	EXPECT_EQ(0, hdrmeta_request_check(&request, NULL));
}

TEST(a_client_with_no_metadata_gets_the_displays)
{
	const struct hdrmeta_request expected = { .eotf = HDRMETA_EOTF_PQ, .max_bpc = 12 };

	EXPECT_EQ(0, client(HDR10()));
	EXPECT_TRUE(SAME(request, expected));
}

TEST(each_transfer_function_has_its_eotf_or_none)
{
	/* bt1886, gamma22, gamma28, st240, xvycc and srgb are SDR. */
	static const int eotfs[] = { -EINVAL, 0, 0,	0, 0,	  -EDOM, -EDOM, -EDOM,
				     0,	      0, -EDOM, 2, -EDOM, 3,	 -EDOM };

	for (uint32_t tf = 0; tf < sizeof(eotfs) / sizeof(*eotfs); tf++) {
		int ret = client(IMAGE(.tf_named = tf, .primaries_named = BT2020));

		EXPECT_EQ(eotfs[tf], ret ? ret : (int)request.eotf);
	}
}

TEST(primaries_have_the_same_colorspace_by_name_and_by_value)
{
	static const struct {
		uint32_t name, colorspace;
		int32_t xy[8];
	} sets[] = {
		{ 1, HDRMETA_COLORSPACE_DEFAULT, { BT709_XY } },
		{ 3,
		  HDRMETA_COLORSPACE_DEFAULT,
		  { 640000, 330000, 290000, 600000, 150000, 60000, D65_XY } },
		{ 4,
		  HDRMETA_COLORSPACE_DEFAULT,
		  { 630000, 340000, 310000, 595000, 155000, 70000, D65_XY } },
		{ 6, HDRMETA_COLORSPACE_AUTO, { BT2020_XY } },
		{ 8, HDRMETA_COLORSPACE_P3_RGB_THEATER, { P3_RGB_XY, 314000, 351000 } },
		{ 9, HDRMETA_COLORSPACE_P3_RGB_D65, { P3_XY } },
		{ 9, HDRMETA_COLORSPACE_P3_RGB_D65, { TV_XY } },
	};

	for (size_t i = 0; i < sizeof(sets) / sizeof(*sets); i++) {
		EXPECT_EQ(0, client(IMAGE(.tf_named = PQ, .primaries_named = sets[i].name)));
		EXPECT_EQ(sets[i].colorspace, request.colorspace);
		image = IMAGE(.tf_named = PQ);
		memcpy(image.primaries, sets[i].xy, sizeof(image.primaries));
		EXPECT_EQ(0, client(image));
		EXPECT_EQ(sets[i].colorspace, request.colorspace);
		image.primaries[7] += 1001;
		EXPECT_TRUE(is_refused(image, EDOM, "primaries cannot be signalled"));
	}
}

TEST(what_the_infoframe_cannot_carry_becomes_unknown)
{
	EXPECT_EQ(HDRMETA_REMARK_MASTERING_LOST | HDRMETA_REMARK_LIGHT_LOST,
		  client(HDR10(.target_primaries = { P3_RGB_XY, INT32_MIN, INT32_MAX },
			       .target_max_lum = UINT32_MAX, .target_max_cll = 65536)) &
			  ~HDRMETA_REMARK_SUSPECT);
	EXPECT_HAS(error.message, "maximum luminance");
	EXPECT_EQ(34000, request.mastering.primaries.red.x_50k);
	EXPECT_EQ(0, request.mastering.primaries.white.x_50k);
	EXPECT_EQ(0, request.mastering.max_nits);
	EXPECT_EQ(0, request.light.max_cll_nits);

	EXPECT_EQ(HDRMETA_REMARK_LIGHT_LOST,
		  client(IMAGE(.tf_named = GAMMA22, .primaries_named = SRGB,
			       .target_max_cll = 80)));
	EXPECT_EQ(HDRMETA_REMARK_SUSPECT,
		  client(HDR10(.target_max_cll = 400, .target_max_fall = 1000)));
}

TEST(a_default_is_never_sent_as_a_fact)
{
	ASSERT_EQ(0, output_of("tv-pq-hlg-no-luminance-anywhere", HDRMETA_EOTF_PQ));
	EXPECT_LE(0, client(image));
	EXPECT_TRUE(SAME(request.mastering, display.st2086));
	ASSERT_EQ(0, output(HDRMETA_EOTF_SDR));
	EXPECT_EQ(0, client(image));
	EXPECT_EQ(HDRMETA_ORIGIN_AUTO, request.mastering_origin);
}

TEST(each_fault_of_a_client_is_named)
{
	EXPECT_TRUE(is_refused(HDR10(.flags = 8), EINVAL, "flags"));
	EXPECT_TRUE(is_refused(HDR10(.reserved[5] = 1), EINVAL, "reserved"));
	EXPECT_TRUE(is_refused(IMAGE(.primaries_named = SRGB), EINVAL, "tf_named"));
	EXPECT_TRUE(is_refused(IMAGE(.tf_named = PQ), EINVAL, "primaries"));
	EXPECT_TRUE(is_refused(IMAGE(.tf_named = PQ, .primaries_named = 2), EDOM, "Colorspace"));
	EXPECT_TRUE(is_refused(IMAGE(.tf_named = PQ, .primaries_named = 10), EDOM, "named 10"));
	EXPECT_TRUE(is_refused(IMAGE(.tf_named = 256 + PQ, .primaries_named = SRGB), EDOM, "267"));
	EXPECT_TRUE(is_refused(IMAGE(.tf_named = PQ, .primaries = { INT32_MIN }), EDOM, "BT.709"));
	EXPECT_TRUE(is_refused(HDR10(.target_min_lum = 50000, .target_max_lum = 5), ERANGE,
			       "target_max_lum 5 is not above the minimum, 5"));
	EXPECT_TRUE(is_refused(HDR10(.min_lum = 50, .max_lum = 10000), ERANGE, "reference_lum"));

	image = HDR10(.min_lum = 50, .reference_lum = 203);
	EXPECT_EQ(0, client(image));
	image.tf_named = HLG;
	EXPECT_TRUE(is_refused(image, ERANGE, "max_lum 0"));
}

TEST_HARNESS_MAIN
