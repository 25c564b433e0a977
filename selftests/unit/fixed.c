// SPDX-License-Identifier: MIT
/* The integer curves against floating point, over every input code. */
#include <math.h>

#include "core/fixed.h"
#include "kselftest_harness.h"

#define NANO 0.000000001

static bool close_to(uint64_t fixed, double exact, double relative)
{
	return fabs(ldexp(fixed, -32) - exact) <= relative * exact + NANO;
}

TEST(cta_peak_is_50_times_2_to_the_code_over_32)
{
	for (int code = 0; code < 256; code++)
		EXPECT_TRUE(close_to(hdrmeta_fixed_cta_peak(code), 50 * exp2(code / 32.0), NANO));
}

TEST(cta_minimum_for_every_peak)
{
	for (int peak = 0; peak < 256; peak++) {
		for (int code = 0; code < 256; code++) {
			double exact = 50 * exp2(peak / 32.0) * pow(code / 255.0, 2) / 100;
			uint64_t fixed = hdrmeta_fixed_cta_min(hdrmeta_fixed_cta_peak(peak), code);

			ASSERT_TRUE(close_to(fixed, exact, NANO));
		}
	}
}

TEST(pq_is_st_2084s_eotf)
{
	const double m1 = 0.1593017578125, m2 = 78.84375;
	const double c1 = 0.8359375, c2 = 18.8515625, c3 = 18.6875;

	for (int code = 0; code < 4096; code++) {
		double power = pow(code / 4095.0, 1 / m2);
		double exact = 10000 * pow(fmax(power - c1, 0) / (c2 - c3 * power), 1 / m1);

		ASSERT_TRUE(close_to(hdrmeta_fixed_pq(code), exact, 1000 * NANO))
		TH_LOG("code %d", code);
	}
	EXPECT_EQ(HDRMETA_NITS(10000), hdrmeta_fixed_pq(4095));
}

TEST(half_floats_are_exact_and_the_odd_ones_unknown)
{
	for (int half = 0; half < 65536; half++) {
		int exponent = half >> 10 & 31, mantissa = half & 1023;
		double exact = exponent ? ldexp(1024 + mantissa, exponent - 25) :
					  ldexp(mantissa, -24);

		if (half >> 15 || exponent == 31)
			exact = 0;
		ASSERT_EQ((uint64_t)ldexp(exact, 32), hdrmeta_fixed_half(half));
	}
}

TEST_HARNESS_MAIN
