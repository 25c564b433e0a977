// SPDX-License-Identifier: MIT
/* From a request to a plan. The expected values are those of docs/signalling.md. */
#include <drm_mode.h>

#include "core/plan.h"
#include "edid-builder.h"
#include "kselftest_harness.h"

#define SDR HDRMETA_EOTF_SDR
#define PQ HDRMETA_EOTF_PQ
#define HLG HDRMETA_EOTF_HLG
#define METADATA HDRMETA_PROPERTY_METADATA
#define COLORSPACE HDRMETA_PROPERTY_COLORSPACE
#define MAX_BPC HDRMETA_PROPERTY_MAX_BPC

static struct hdrmeta_sink sink;
static struct hdrmeta_transmitter transmitter;
static struct hdrmeta_output output;
static struct hdrmeta_plan plan;

/* A connector that is on, in SDR with no blob. @display may be NULL. */
static void connect(const char *driver, uint32_t type, const char *display)
{
	static struct edid edid;

	if (display)
		edid_build(&edid, display);
	hdrmeta_sink_init(&sink, display, edid.bytes, edid.size, &(struct hdrmeta_overrides){ 0 });
	transmitter = (struct hdrmeta_transmitter){ .has_crtc = true,
						    .mode = { 1920, 1080, 60, 148500, 16 } };
	hdrmeta_transmitter_identify(&transmitter, driver, type);
	output = (struct hdrmeta_output){
		.flags = (display ? HDRMETA_OUTPUT_CONNECTED : 0) | HDRMETA_OUTPUT_ACTIVE,
		.support = { METADATA | COLORSPACE | MAX_BPC, ~1U, 8, 12 },
		.signal = { .colorspace = HDRMETA_COLORSPACE_DEFAULT, .max_bpc = 8 },
	};
}

static void connect_hdmi(const char *display)
{
	connect("other", DRM_MODE_CONNECTOR_HDMIA, display);
}

static void be_in_pq(void)
{
	output.signal = (struct hdrmeta_signal){ HDRMETA_SIGNAL_HAS_METADATA, PQ,
						 HDRMETA_COLORSPACE_BT2020_RGB, 10 };
}

#define PLAN(...)                                                                             \
	hdrmeta_plan_request(&plan, &(struct hdrmeta_request){ __VA_ARGS__ }, &sink, &output, \
			     &transmitter)

/* The TV's codes 128 and 96 are 50 * 2^(code / 32) cd/m2 in CTA-861. */
TEST(pq_takes_the_displays_volume_and_hlg_takes_none)
{
	connect_hdmi("hdr-tv");
	ASSERT_EQ(0, PLAN(.eotf = PQ));
	EXPECT_EQ(METADATA | COLORSPACE | MAX_BPC, plan.change);
	EXPECT_EQ(HDRMETA_COLORSPACE_BT2020_RGB, plan.signal.colorspace);
	EXPECT_EQ(800, plan.signal.mastering.max_nits);
	EXPECT_EQ(800, plan.signal.light.max_cll_nits);
	EXPECT_EQ(400, plan.signal.light.max_fall_nits);
	ASSERT_EQ(0, PLAN(.eotf = HLG));
	EXPECT_EQ(0, plan.signal.mastering.max_nits + plan.signal.light.max_cll_nits);
}

TEST(content_with_a_volume_and_no_light_levels_gets_none_of_the_displays)
{
	connect_hdmi("hdr-tv");
	ASSERT_EQ(0, PLAN(.eotf = PQ, .mastering_origin = HDRMETA_ORIGIN_GIVEN,
			  .mastering.max_nits = 4000));
	EXPECT_EQ(4000, plan.signal.mastering.max_nits);
	EXPECT_EQ(0, plan.signal.light.max_cll_nits);
}

TEST(the_depth_rises_only_on_entering_hdr_and_may_be_done_without)
{
	connect_hdmi("hdr-tv");
	ASSERT_EQ(0, PLAN(.eotf = PQ));
	EXPECT_EQ(10, plan.signal.max_bpc);
	EXPECT_EQ(MAX_BPC, plan.optional);
	ASSERT_EQ(0, PLAN(.eotf = PQ, .max_bpc = 12));
	EXPECT_EQ(0, plan.optional);
	be_in_pq();
	output.signal.max_bpc = 8;
	ASSERT_EQ(0, PLAN(.eotf = HLG));
	EXPECT_EQ(METADATA, plan.change);
}

TEST(an_eotf_that_the_display_lacks_is_refused_forced_or_left_for_sdr)
{
	connect_hdmi("hdr-monitor-plain");
	EXPECT_EQ(-EMEDIUMTYPE, PLAN(.eotf = HLG));
	ASSERT_EQ(0, PLAN(HDRMETA_SET_FORCE_EOTF, HLG));
	EXPECT_EQ(HLG, plan.signal.eotf);
	ASSERT_EQ(0, PLAN(HDRMETA_SET_FALL_BACK, HLG));
	EXPECT_EQ(HDRMETA_RESULT_FELL_BACK, plan.result);
	EXPECT_EQ(0, plan.change);
	connect_hdmi(NULL);
	EXPECT_EQ(-ENOTCONN, PLAN(.eotf = PQ));
	EXPECT_EQ(0, PLAN(.eotf = SDR));
}

TEST(what_the_driver_lacks_is_named_before_what_the_display_lacks)
{
	connect_hdmi("sdr-tv-of-225-mhz");
	EXPECT_EQ(-EOPNOTSUPP, PLAN(.eotf = PQ, .max_bpc = 16));
	EXPECT_EQ(MAX_BPC, plan.blamed);
	EXPECT_EQ(-EOPNOTSUPP, PLAN(.eotf = PQ, .encoding.range = HDRMETA_RGB_RANGE_FULL));
	EXPECT_EQ(HDRMETA_PROPERTY_RANGE, plan.blamed);
	output.support.properties = 0;
	EXPECT_EQ(-EOPNOTSUPP, PLAN(.eotf = PQ));
	EXPECT_EQ(METADATA, plan.blamed);
}

TEST(sdr_is_said_aloud_only_to_an_external_display_that_lists_hdr)
{
	static const struct {
		const char *driver, *display;
		uint32_t type, flags;
	} cases[] = {
		{ "other", "hdr-tv", DRM_MODE_CONNECTOR_HDMIA, HDRMETA_SIGNAL_HAS_METADATA },
		{ "other", "hdr-tv", DRM_MODE_CONNECTOR_DisplayPort, HDRMETA_SIGNAL_HAS_METADATA },
		{ "other", "hdr-tv", DRM_MODE_CONNECTOR_eDP },
		{ "other", "sdr-tv-of-225-mhz", DRM_MODE_CONNECTOR_HDMIA },
		{ "other", "hdr-without-hdmi-block", DRM_MODE_CONNECTOR_HDMIA },
		{ "nvidia-drm", "hdr-tv", DRM_MODE_CONNECTOR_HDMIA },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		connect(cases[i].driver, cases[i].type, cases[i].display);
		be_in_pq();
		ASSERT_EQ(0, PLAN(.eotf = SDR));
		EXPECT_EQ(cases[i].flags, plan.signal.flags) TH_LOG("case %zu", i);
		EXPECT_EQ(METADATA | COLORSPACE, plan.change);
	}
}

TEST(a_connector_that_matches_needs_no_commit_unless_that_is_forced)
{
	connect_hdmi("hdr-tv");
	ASSERT_EQ(0, PLAN(.eotf = SDR));
	EXPECT_EQ(0, plan.change);
	ASSERT_EQ(0, PLAN(HDRMETA_SET_FORCE_COMMIT));
	EXPECT_EQ(METADATA | COLORSPACE, plan.change);
}

TEST(a_format_that_the_display_lacks_is_left_to_the_driver)
{
	connect_hdmi("hdr-tv");
	transmitter.choices.pixels.offered = ~1U;
	ASSERT_EQ(0, PLAN(HDRMETA_SET_FALL_BACK, .encoding.pixels = HDRMETA_PIXELS_YCBCR422));
	EXPECT_EQ(HDRMETA_PIXELS_AUTO, plan.encoding.pixels);
	EXPECT_EQ(HDRMETA_RESULT_PIXELS_FELL_BACK, plan.result);
}

TEST(a_packet_that_the_driver_would_keep_is_overwritten_with_sdr)
{
	connect_hdmi("sdr-tv-of-225-mhz");
	transmitter.quirks = HDRMETA_QUIRK_KEEPS_PACKET;
	be_in_pq();
	output.flags &= ~HDRMETA_OUTPUT_ACTIVE;
	ASSERT_EQ(0, PLAN(.eotf = SDR));
	EXPECT_TRUE(plan.stopgap && plan.signal.flags && !plan.stale_packet);

	connect_hdmi("sdr-monitor-no-luminance");
	transmitter.quirks = HDRMETA_QUIRK_KEEPS_PACKET;
	be_in_pq();
	ASSERT_EQ(0, PLAN(.eotf = SDR));
	EXPECT_TRUE(!plan.signal.flags && plan.stale_packet);
}

TEST_HARNESS_MAIN
