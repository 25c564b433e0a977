// SPDX-License-Identifier: MIT
/* The rules by which a request is sent again. */
#include <hdrmeta.h>

#include "kselftest_harness.h"

static const struct hdrmeta_display first = { .vendor = "TST", .product = 1, .name = "One" };

static const struct hdrmeta_request corrected = {
	.eotf = HDRMETA_EOTF_PQ,
	.flags = HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_NO_MODESET,
	.max_bpc = 12,
	.overrides.flags = HDRMETA_OVERRIDE_MAX | HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
	.overrides.st2086.max_nits = 600,
};

TEST(overrides_and_force_stay_with_the_same_model)
{
	const struct hdrmeta_display twin = { .vendor = "TST", .product = 1, .name = "Two" };
	struct hdrmeta_request request = corrected;

	hdrmeta_request_for_display(&request, &first, &twin);
	EXPECT_EQ(HDRMETA_SET_FALL_BACK | HDRMETA_SET_FORCE_EOTF, request.flags);
	EXPECT_EQ(0, memcmp(&corrected.overrides, &request.overrides, sizeof(request.overrides)));
}

TEST(another_vendor_or_product_gets_neither)
{
	const struct hdrmeta_display others[] = { { .vendor = "TSU", .product = 1 },
						  { .vendor = "TST", .product = 2 } };

	for (int i = 0; i < 2; i++) {
		struct hdrmeta_request request = corrected;

		hdrmeta_request_for_display(&request, &first, &others[i]);
		EXPECT_EQ(HDRMETA_SET_FALL_BACK, request.flags);
		EXPECT_EQ(HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS, request.overrides.flags);
		EXPECT_EQ(HDRMETA_EOTF_PQ, request.eotf);
		EXPECT_EQ(0, hdrmeta_request_check(&request, NULL));
	}
}

TEST(a_signal_is_asked_for_by_its_own_values)
{
	const struct hdrmeta_signal signal = {
		.eotf = HDRMETA_EOTF_HLG,
		.colorspace = HDRMETA_COLORSPACE_BT2020_YCC,
		.max_bpc = 8,
		.mastering.max_nits = 1000,
		.light.max_cll_nits = 900,
	};
	struct hdrmeta_request request = corrected, expected = corrected;

	expected.eotf = HDRMETA_EOTF_HLG;
	expected.colorspace = HDRMETA_COLORSPACE_BT2020_YCC;
	expected.mastering_origin = HDRMETA_ORIGIN_GIVEN;
	expected.mastering.max_nits = 1000;
	expected.light_origin = HDRMETA_ORIGIN_GIVEN;
	expected.light.max_cll_nits = 900;
	hdrmeta_request_for_signal(&request, &signal);
	EXPECT_EQ(0, memcmp(&expected, &request, sizeof(request)));
}

TEST_HARNESS_MAIN
