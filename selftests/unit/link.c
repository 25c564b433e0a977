// SPDX-License-Identifier: MIT
/* What no board can show of a link. The expected values are from each driver's source. */
#include <drm_mode.h>

#include "core/shortfalls.h"
#include "edid-builder.h"
#include "kselftest_harness.h"
#include "random.h"

#define VIDEO 0x43, 16, 95, 97
#define HDMI_BLOCK 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, 0x38, 60
#define HDMI_FORUM(frl) 0x67, 0xd8, 0x5d, 0xc4, 0x01, 120, 0x80, (frl) << 4 | 3
#define ALSO_420 0xe2, 0x0f, 0x04
#define HDR 0xe3, 0x05, 0xc0, 0x00, 0xe3, 0x06, 0x05, 0x01

#define HBR2_KBPS 17280000

static const struct hdrmeta_mode uhd60 = { 3840, 2160, 60, 594000, 97 };
static const struct hdrmeta_mode fhd60 = { 1920, 1080, 60, 148500, 16 };

static struct hdrmeta_sink sink;
static struct hdrmeta_transmitter transmitter;
static struct hdrmeta_output output;

/* A display with both full YCbCr formats. With @input it is an EDID 1.4, and has that byte 20. */
static void connect(const char *driver, uint32_t type, uint8_t input, struct bytes blocks)
{
	static struct edid edid;

	edid_init(&edid, "Link", 1);
	edid_add_cta(&edid, blocks)[3] = 0x30;
	if (input) {
		edid.bytes[19] = 4;
		edid.bytes[20] = input;
	}
	edid_seal(&edid);
	hdrmeta_sink_init(&sink, true, edid.bytes, edid.size, &(struct hdrmeta_overrides){ 0 });
	transmitter = (struct hdrmeta_transmitter){ .has_crtc = true, .mode = uhd60 };
	hdrmeta_transmitter_identify(&transmitter, driver, type);
	output = (struct hdrmeta_output){
		.flags = HDRMETA_OUTPUT_CONNECTED | HDRMETA_OUTPUT_ACTIVE,
		.signal = { HDRMETA_SIGNAL_HAS_METADATA, HDRMETA_EOTF_PQ,
			    HDRMETA_COLORSPACE_BT2020_RGB },
	};
}

static struct hdrmeta_link link_now(void)
{
	struct hdrmeta_assessment assessment;

	hdrmeta_link_assess(&assessment, &output.signal, (struct hdrmeta_encoding){ 0 }, &sink,
			    &output, &transmitter);
	return assessment.link;
}

static uint32_t shortfalls(void)
{
	return hdrmeta_shortfalls(&output.signal, (struct hdrmeta_encoding){ 0 }, &sink, &output,
				  &transmitter);
}

#define EXPECT_LINK(format, bits)                                                          \
	do {                                                                               \
		EXPECT_EQ(HDRMETA_PIXELS_##format, link_now().sent.pixels);                \
		EXPECT_EQ(bits, link_now().bpc);                                           \
		EXPECT_EQ(link_now().bpc < 10, !!(shortfalls() & HDRMETA_RESULT_LOW_BPC)); \
	} while (0)

TEST(amdgpu_tells_a_displayport_display_of_bt2020_only_with_dpcd_1_4)
{
	connect("amdgpu", DRM_MODE_CONNECTOR_DisplayPort, 0xb5, BYTES(VIDEO, HDR));
	transmitter.mode = fhd60;
	sink.receiver = (struct hdrmeta_receiver){ true, 0x14, HBR2_KBPS, true };
	EXPECT_EQ(0, shortfalls());
	sink.receiver.revision = 0x12;
	EXPECT_EQ(HDRMETA_RESULT_NO_COLORIMETRY, shortfalls());
	hdrmeta_transmitter_identify(&transmitter, "i915", DRM_MODE_CONNECTOR_DisplayPort);
	EXPECT_EQ(0, shortfalls());
}

/* 594 MHz times 30 bits is 17.82 Gbit/s. */
TEST(amdgpu_keeps_to_a_displayport_links_rate_and_to_an_adapters_clock)
{
	connect("amdgpu", DRM_MODE_CONNECTOR_DisplayPort, 0xb5, BYTES(VIDEO, HDR));
	EXPECT_EQ(HDRMETA_RESULT_UNVERIFIED, shortfalls());
	sink.receiver = (struct hdrmeta_receiver){ true, 0x14, HBR2_KBPS, true };
	EXPECT_LINK(RGB, 8);
	EXPECT_EQ(HDRMETA_LIMIT_DISPLAYPORT, link_now().limits);

	connect("amdgpu", DRM_MODE_CONNECTOR_DisplayPort, 0,
		BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(0), HDR));
	EXPECT_LINK(RGB, 8);
	transmitter.mode = (struct hdrmeta_mode){ 3840, 2160, 30, 297000, 95 };
	sink.receiver = (struct hdrmeta_receiver){
		true, 0x14, HBR2_KBPS, true, .adapter_khz = 300000, .adapter_bpc = 12
	};
	EXPECT_LINK(RGB, 8);
	sink.receiver.adapter_khz = 600000;
	EXPECT_LINK(RGB, 12);
}

/* Two lanes of HBR3 carry 12.96 Gbit/s. The board's port ends at HBR2. */
TEST(i915_sends_an_adapter_6_bit_rgb_sooner_than_420)
{
	connect("i915", DRM_MODE_CONNECTOR_DisplayPort, 0,
		BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(0), ALSO_420, HDR));
	sink.receiver = (struct hdrmeta_receiver){
		true, 0x14, 12960000, true, .adapter_khz = 600000, .adapter_bpc = 12
	};
	EXPECT_LINK(RGB, 6);
	sink.receiver.adapter_khz = 300000;
	EXPECT_LINK(YCBCR420, 8);
}

TEST(nvidia_takes_frl_or_else_422_sooner_than_8_bits_with_bt2020)
{
	connect("nvidia-drm", DRM_MODE_CONNECTOR_HDMIA, 0,
		BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(0), HDR));
	EXPECT_LINK(YCBCR422, 10);
	output.signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	EXPECT_LINK(RGB, 8);
	connect("nvidia-drm", DRM_MODE_CONNECTOR_HDMIA, 0,
		BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(3), HDR));
	EXPECT_LINK(RGB, 10);
}

TEST(meson_takes_420_wherever_the_display_does_and_8_bits)
{
	connect("meson", DRM_MODE_CONNECTOR_HDMIA, 0,
		BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(0), ALSO_420, HDR));
	EXPECT_LINK(YCBCR420, 8);
	transmitter.mode = fhd60;
	EXPECT_LINK(RGB, 8);
	EXPECT_EQ(HDRMETA_RGB_RANGE_LIMITED, link_now().sent.range);
}

/* The sanitizers judge: each EDID has a buffer of its own size. */
TEST(any_extension_can_be_read_and_gives_a_link)
{
	static const uint8_t tags[] = { 0x02, 0x02, 0x70 };
	uint64_t seed = 1;

	connect("amdgpu", DRM_MODE_CONNECTOR_HDMIA, 0, BYTES(VIDEO));
	for (int round = 0; round < 50000; round++) {
		static struct edid edid;
		uint8_t *block, *bytes = malloc(2 * EDID_BLOCK);

		if (!round) {
			edid_init(&edid, "Link", 1);
			edid_add_cta(&edid, BYTES(VIDEO, HDMI_BLOCK, HDMI_FORUM(0), ALSO_420, HDR));
		}
		memcpy(bytes, edid.bytes, 2 * EDID_BLOCK);
		block = bytes + EDID_BLOCK;
		for (int left = random_below(&seed, 64); left; left--)
			block[random_below(&seed, EDID_BLOCK)] = random_next(&seed);
		block[0] = tags[random_below(&seed, sizeof(tags))];
		if (block[0] == 0x70)
			block[5] = 0x81;
		hdrmeta_sink_init(&sink, true, bytes, 2 * EDID_BLOCK,
				  &(struct hdrmeta_overrides){ 0 });
		free(bytes);
		ASSERT_TRUE(link_now().bpc >= 8 && link_now().bpc <= 12);
	}
}

TEST_HARNESS_MAIN
