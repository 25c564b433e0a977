// SPDX-License-Identifier: MIT
/* The figures are those of ARIB STD-B67's Tables 2 and 3, and of PQ's common levels. */
#include <errno.h>
#include <hdrmeta.h>
#include <math.h>

#include "kselftest_harness.h"

#define EXACT 0.000000000001
/* The constants of STD-B67 have eight decimals. */
#define CLOSE 0.000001
#define EXPECT_NEAR(a, b, tolerance) EXPECT_TRUE(fabs((a) - (b)) <= (tolerance))

static int narrow(double value, unsigned int bits)
{
	return hdrmeta_quantize(value, bits, HDRMETA_CODING_NARROW);
}

static int chroma(double value, unsigned int bits)
{
	return hdrmeta_quantize(value, bits, HDRMETA_CODING_NARROW_CHROMA);
}

TEST(hlg_has_the_levels_of_table_3)
{
	EXPECT_EQ(64, narrow(hdrmeta_hlg_oetf(0), 10));
	EXPECT_EQ(502, narrow(hdrmeta_hlg_oetf(1), 10));
	EXPECT_EQ(940, narrow(hdrmeta_hlg_oetf(12), 10));
	EXPECT_EQ(256, narrow(hdrmeta_hlg_oetf(0), 12));
	EXPECT_EQ(2008, narrow(hdrmeta_hlg_oetf(1), 12));
	EXPECT_EQ(3760, narrow(hdrmeta_hlg_oetf(12), 12));

	EXPECT_EQ(64, chroma(-0.5, 10));
	EXPECT_EQ(512, chroma(0, 10));
	EXPECT_EQ(960, chroma(0.5, 10));
	EXPECT_EQ(256, chroma(-0.5, 12));
	EXPECT_EQ(2048, chroma(0, 12));
	EXPECT_EQ(3840, chroma(0.5, 12));
}

TEST(timing_codes_are_refused_and_not_clamped)
{
	EXPECT_EQ(-ERANGE, narrow((3 - 64) / 876.0, 10));
	EXPECT_EQ(4, narrow((4 - 64) / 876.0, 10));
	EXPECT_EQ(1019, narrow((1019 - 64) / 876.0, 10));
	EXPECT_EQ(-ERANGE, narrow((1020 - 64) / 876.0, 10));
	EXPECT_EQ(-ERANGE, narrow((15 - 256) / 3504.0, 12));
	EXPECT_EQ(16, narrow((16 - 256) / 3504.0, 12));
	EXPECT_EQ(4079, narrow((4079 - 256) / 3504.0, 12));
	EXPECT_EQ(-ERANGE, narrow((4080 - 256) / 3504.0, 12));
	EXPECT_EQ(-ERANGE, narrow(NAN, 10));
	EXPECT_EQ(-ERANGE, hdrmeta_quantize(1.001, 10, HDRMETA_CODING_FULL));
	EXPECT_EQ(-EINVAL, narrow(0, 7));
	EXPECT_EQ(-EINVAL, narrow(0, 17));
	EXPECT_EQ(-EINVAL, hdrmeta_quantize(0, 10, 3));
	EXPECT_TRUE(isnan(hdrmeta_dequantize(1020, 10, HDRMETA_CODING_NARROW)));
}

TEST(hlg_is_a_root_up_to_white_and_a_logarithm_above)
{
	EXPECT_NEAR(hdrmeta_hlg_oetf(0.25), 0.25, EXACT);
	EXPECT_NEAR(hdrmeta_hlg_oetf(1 + EXACT), 0.5, CLOSE);
	EXPECT_NEAR(hdrmeta_hlg_oetf(1.28466892), 0.55991073, EXACT);
	EXPECT_NEAR(hdrmeta_hlg_oetf(M_E + 0.28466892), 0.17883277 + 0.55991073, EXACT);
	EXPECT_NEAR(hdrmeta_hlg_inverse_oetf(1), 12, CLOSE);
}

TEST(pq_has_its_known_levels)
{
	static const struct {
		double nits;
		int full, narrow;
	} levels[] = { { 0, 0, 64 },	   { 100, 520, 509 },  { 203, 594, 573 },
		       { 1000, 769, 723 }, { 4000, 923, 855 }, { 10000, 1023, 940 } };

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		double signal = hdrmeta_pq_inverse_eotf(levels[i].nits);

		EXPECT_EQ(levels[i].full, hdrmeta_quantize(signal, 10, HDRMETA_CODING_FULL));
		EXPECT_EQ(levels[i].narrow, narrow(signal, 10));
	}
	EXPECT_NEAR(hdrmeta_pq_eotf(0.5), 92.2457, 0.0001);
}

TEST(every_code_comes_back_from_light)
{
	for (int code = 256; code <= 3760; code++) {
		double signal = hdrmeta_dequantize(code, 12, HDRMETA_CODING_NARROW);

		ASSERT_EQ(code, narrow(hdrmeta_hlg_oetf(hdrmeta_hlg_inverse_oetf(signal)), 12));
		ASSERT_EQ(code, narrow(hdrmeta_pq_inverse_eotf(hdrmeta_pq_eotf(signal)), 12));
	}
}

TEST(outside_its_domain_a_curve_gives_nan)
{
	EXPECT_TRUE(isnan(hdrmeta_pq_eotf(-0.01)) && isnan(hdrmeta_pq_eotf(1.01)));
	EXPECT_TRUE(isnan(hdrmeta_pq_inverse_eotf(-1)) && isnan(hdrmeta_pq_inverse_eotf(10001)));
	EXPECT_TRUE(isnan(hdrmeta_hlg_oetf(-0.01)) && isnan(hdrmeta_hlg_inverse_oetf(-0.01)));
}

TEST(ycbcr_follows_table_2)
{
	static const double ycbcr_of[3][3] = {
		{ 0.2627, -0.2627 / 1.8814, 0.5 },
		{ 0.6780, -0.6780 / 1.8814, -0.6780 / 1.4746 },
		{ 0.0593, 0.5, -0.0593 / 1.4746 },
	};

	for (int primary = 0; primary < 3; primary++) {
		double v[3] = { primary == 0, primary == 1, primary == 2 };

		hdrmeta_rgb_to_ycbcr(v, v);
		for (int i = 0; i < 3; i++)
			EXPECT_NEAR(v[i], ycbcr_of[primary][i], EXACT);
		hdrmeta_ycbcr_to_rgb(v, v);
		for (int i = 0; i < 3; i++)
			EXPECT_NEAR(v[i], i == primary, EXACT);
	}
}

TEST_HARNESS_MAIN
