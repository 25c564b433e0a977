// SPDX-License-Identifier: MIT
/* RGB to XYZ, against the four decimals that standards give. */
#include <math.h>

#include "descriptions.h"

static struct hdrmeta_error error;
static double matrix[3][3];

static bool row_is(int row, double red, double green, double blue)
{
	return fabs(matrix[row][0] - red) <= 0.00005 && fabs(matrix[row][1] - green) <= 0.00005 &&
	       fabs(matrix[row][2] - blue) <= 0.00005;
}

/* IEC 61966-2-1. The middle row is BT.709's luma coefficients. */
TEST(bt709)
{
	ASSERT_EQ(0, hdrmeta_primaries_to_xyz(&hdrmeta_primaries_bt709, matrix, NULL));
	EXPECT_TRUE(row_is(0, 0.4124, 0.3576, 0.1805));
	EXPECT_TRUE(row_is(1, 0.2126, 0.7152, 0.0722));
	EXPECT_TRUE(row_is(2, 0.0193, 0.1192, 0.9505));
}

/* ITU-R BT.2087. The middle row is BT.2020's luma coefficients. */
TEST(bt2020)
{
	ASSERT_EQ(0, hdrmeta_primaries_to_xyz(&hdrmeta_primaries_bt2020, matrix, NULL));
	EXPECT_TRUE(row_is(0, 0.6370, 0.1446, 0.1689));
	EXPECT_TRUE(row_is(1, 0.2627, 0.6780, 0.0593));
	EXPECT_TRUE(row_is(2, 0, 0.0281, 1.0610));
}

TEST(primaries_with_no_matrix_are_refused)
{
	struct hdrmeta_primaries primaries = hdrmeta_primaries_bt709;

	matrix[0][0] = 7;
	primaries.green = primaries.red;
	EXPECT_EQ(-EDOM, hdrmeta_primaries_to_xyz(&primaries, matrix, &error));
	EXPECT_HAS(error.message, "white is not inside");
	primaries.green = (struct hdrmeta_xy){ 0 };
	EXPECT_EQ(-ENOMSG, hdrmeta_primaries_to_xyz(&primaries, matrix, &error));
	EXPECT_HAS(error.message, "unknown");
	primaries.green = (struct hdrmeta_xy){ UINT32_MAX, 30000 };
	EXPECT_EQ(-ERANGE, hdrmeta_primaries_to_xyz(&primaries, matrix, &error));
	EXPECT_HAS(error.message, "green x");
	EXPECT_EQ(-EINVAL, hdrmeta_primaries_to_xyz(NULL, matrix, &error));
	EXPECT_STREQ("primaries is NULL", error.message);
	EXPECT_EQ(-EINVAL, hdrmeta_primaries_to_xyz(&hdrmeta_primaries_p3, NULL, NULL));
	EXPECT_TRUE(matrix[0][0] == 7);
}

TEST_HARNESS_MAIN
