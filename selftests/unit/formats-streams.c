// SPDX-License-Identifier: MIT
/* What a stream is forgiven: a value out of range becomes unknown, and the rest is used. */
#include "descriptions.h"

#define XY "33c286c41d4c0bb884d03e803d134042"
#define CAPS "mastering-display-info=34000:16000:13250:34500:7500:3000:15635:16450:"
#define UL "06.0E.2B.34.04.01.01.0D.04.01.01.01."

static const char *const forgiven[][3] = {
	{ "iec", "2665ff5045a0250e505401a20008", "red x 0.9961 is out of range" },
	{ "iec", "2665ae5045a0250e5054ffff0000", "maximum luminance 65535 is out of range" },
	{ "rtp", "00100915", "primaries 0 is out of range" },
	{ "rtp", "09100945", "range 4 is out of range" },
	{ "rtp", "0910091d", "horizontal siting 3" },
	{ "rtp", "09100917", "vertical siting 3" },
	{ "sei", XY "ffffffff00000005", "maximum luminance 429496.7295 is out of range" },
	{ "sei", XY "0098968000010005", "minimum luminance 6.5541 is out of range" },
	{ "gstreamer", "colorimetry=2:9:16:9", "matrix 9 is out of range" },
	{ "gstreamer", CAPS "50000000000:5", "maximum luminance 5000000 is out of range" },
	{ "mxf", UL "01.7F.00.00", "TransferCharacteristic label that ends in 017f0000" },
	{ "mxf", "MasteringDisplayMaximumLuminance 50000000000", "maximum luminance 5000000 is" },
};

TEST(a_value_out_of_range_is_named)
{
	for (size_t i = 0; i < ARRAY_SIZE(forgiven); i++) {
		struct outcome in = read_as(forgiven[i][0], forgiven[i][1]);

		EXPECT_LT(0, in.ret);
		EXPECT_EQ(0, hdrmeta_description_check(&in.description, NULL));
		EXPECT_HAS(in.error.message, forgiven[i][2]);
		EXPECT_HAS(in.error.message, "taken as unknown");
	}
}

TEST(the_rest_is_used)
{
	struct outcome dim = read_as("sei", XY "000003e80000000503e80190");
	struct outcome red = read_as("sei", "33c286c41d4c0bb8ffff3e803d1340420098968000000005");
	struct outcome rtp = read_as("rtp", "00100915");
	struct hdrmeta_st2086 expected = hdr10.mastering;

	expected.max_nits = 0;
	EXPECT_EQ(HDRMETA_REMARK_MASTERING_LOST, dim.ret);
	EXPECT_TRUE(SAME(expected, dim.description.mastering));
	EXPECT_TRUE(SAME(hdr10.light, dim.description.light));

	expected = hdr10.mastering;
	expected.primaries.red = (struct hdrmeta_xy){ 0 };
	EXPECT_TRUE(SAME(expected, red.description.mastering));
	EXPECT_EQ(2, rtp.description.cicp.primaries);
	EXPECT_EQ(16, rtp.description.cicp.transfer);
}

/* 1000 x 655 / 65536 is 9.99, and 20000 x 1 / 65536 is 0.3052. */
TEST(a_valid_iec_record_gives_what_st2086_can_hold)
{
	struct outcome grey = read_as("iec", "0f91ae5243b0260f505403e8028f");
	struct outcome bright = read_as("iec", "0f91ae5243b0260f50544e200001");

	EXPECT_HAS(grey.error.message, "minimum luminance 9.99");
	EXPECT_EQ(1000, grey.description.mastering.max_nits);
	EXPECT_EQ(0, grey.description.mastering.min_nits_10k);
	EXPECT_HAS(bright.error.message, "maximum luminance 20000");
	EXPECT_EQ(0, bright.description.mastering.max_nits);
	EXPECT_EQ(3052, bright.description.mastering.min_nits_10k);
}

TEST(odd_primaries_can_be_written)
{
	struct hdrmeta_description mixed = hdr10, edge = hdr10;

	mixed.mastering.primaries.red = hdr10.mastering.primaries.blue;
	mixed.mastering.primaries.blue = hdr10.mastering.primaries.red;
	EXPECT_EQ(HDRMETA_REMARK_SIGNAL_LOST, write_as("infoframe", &mixed).ret);
	edge.mastering.primaries.blue.x_50k = 5;
	EXPECT_LT(0, write_as("iec", &edge).ret);
}

TEST(a_coordinate_is_in_range_at_four_decimals)
{
	struct outcome in = read_as(
		"x265", "G(13250,34500)B(7500,3000)R(37001,13000)WP(15635,16450)L(10000000,5)");

	EXPECT_EQ(HDRMETA_REMARK_ROUNDED, in.ret);
	EXPECT_EQ(37000, in.description.mastering.primaries.red.x_50k);
}

TEST(an_rtp_packet_that_does_not_end_a_frame_is_remarked_on)
{
	struct outcome early = read_as("rtp", "906000010000000200000003 bede0002 3309120915000000");

	EXPECT_EQ(0, read_as("rtp", "90e000010000000200000003 bede0002 3309120915000000").ret);
	EXPECT_EQ(18, early.description.cicp.transfer);
	EXPECT_HAS(early.error.message, "marker bit");
}

TEST(hdr_metadata_beside_an_unspecified_transfer_means_pq)
{
	struct outcome hdr = read_as("gstreamer", "colorimetry=2:0:0:0," CAPS "10000000:5");
	struct outcome sdr = read_as("gstreamer", "colorimetry=2:0:0:0," CAPS "1000000:500");
	struct hdrmeta_request request = { 0 };

	EXPECT_EQ(HDRMETA_REMARK_ASSUMED,
		  hdrmeta_description_to_request(&hdr.description, &request, NULL));
	EXPECT_EQ(HDRMETA_EOTF_PQ, request.eotf);
	EXPECT_LT(0, hdrmeta_description_to_request(&sdr.description, &request, NULL));
	EXPECT_EQ(HDRMETA_EOTF_SDR, request.eotf);
}

TEST_HARNESS_MAIN
