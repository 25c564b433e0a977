// SPDX-License-Identifier: MIT
/* Telling drivers apart. The properties are in the order in which each one attaches them. */
#include <drm_mode.h>

#include "core/quirks.h"
#include "kselftest_harness.h"

#define QUIRK(name) HDRMETA_QUIRK_##name
#define HDMI DRM_MODE_CONNECTOR_HDMIA
#define BLOB "HDR_OUTPUT_METADATA"

static u32 quirks_of(const char *driver, u32 type, u32 max_bpc, const char *first,
		     const char *second)
{
	struct hdrmeta_transmitter transmitter = { 0 };

	hdrmeta_transmitter_see(&transmitter, first, max_bpc);
	hdrmeta_transmitter_see(&transmitter, second, max_bpc);
	hdrmeta_transmitter_identify(&transmitter, driver, type);
	return transmitter.quirks;
}

TEST(a_bridge_is_known_by_its_properties_under_any_name)
{
	EXPECT_EQ(QUIRK(SENDS_AT_MODESET) | QUIRK(KEEPS_PACKET),
		  quirks_of("rockchip", HDMI, 10, "max bpc", BLOB));
	EXPECT_EQ(QUIRK(SENDS_AT_MODESET), quirks_of("sun4i-drm", HDMI, 16, "max bpc", BLOB));
	EXPECT_EQ(QUIRK(NO_TESTS) | QUIRK(HIDDEN_MODESET),
		  quirks_of("rockchip", HDMI, 0, "color_depth", BLOB));
	EXPECT_EQ(0, quirks_of("rockchip", HDMI, 10, BLOB, "max bpc"));
}

/* In Linux 6.1, amdgpu's properties look like dw-hdmi's, and vc4's are the HDMI helper's. */
TEST(a_drivers_name_comes_before_a_bridge)
{
	EXPECT_EQ(QUIRK(NO_UPDATE_WHILE_OFF) | QUIRK(MODESET_SKIPS_PACKET) |
			  QUIRK(REFUSES_WITH_ENOMEM),
		  quirks_of("amdgpu", HDMI, 16, "max bpc", BLOB));
	EXPECT_EQ(QUIRK(SENDS_AT_MODESET), quirks_of("vc4", HDMI, 12, "max bpc", BLOB));
}

TEST(intels_drivers_differ_by_socket_and_not_by_name)
{
	static const char *const names[] = { "i915", "xe" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_EQ(QUIRK(BT709_MATRIX) | QUIRK(SKIPS_EQUAL),
			  quirks_of(names[i], HDMI, 12, BLOB, "max bpc"));
		EXPECT_EQ(QUIRK(BT709_MATRIX) | QUIRK(LITERAL_COLORSPACE),
			  quirks_of(names[i], DRM_MODE_CONNECTOR_DisplayPort, 12, BLOB, "max bpc"));
		EXPECT_EQ(QUIRK(SENDS_AT_MODESET) | QUIRK(INTEL_PANEL),
			  quirks_of(names[i], DRM_MODE_CONNECTOR_eDP, 12, BLOB, "max bpc"));
	}
}

TEST(only_a_virtual_encoder_is_without_dvi_mode_and_no_name_is)
{
	struct hdrmeta_transmitter transmitter = { .is_virtual = true };

	hdrmeta_transmitter_identify(&transmitter, "vkms", HDMI);
	EXPECT_EQ(QUIRK(NO_DVI_MODE), transmitter.quirks);
	EXPECT_EQ(0, quirks_of("hdrmeta-sim", HDMI, 12, BLOB, "max bpc"));
}

TEST_HARNESS_MAIN
