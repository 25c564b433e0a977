// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "quirks.h"

#ifdef __KERNEL__
#include <uapi/drm/drm_mode.h>
#else
#include <drm_mode.h>
#endif

#define QUIRK(name) HDRMETA_QUIRK_##name
#define RULE(name) HDRMETA_RULE_##name

#define RGB HDRMETA_PIXELS_RGB
#define YCBCR444 HDRMETA_PIXELS_YCBCR444
#define YCBCR422 HDRMETA_PIXELS_YCBCR422
#define YCBCR420 HDRMETA_PIXELS_YCBCR420

#define HDMI_2_0_KHZ 600000

/* For a driver of which nothing is known: all that the display takes without FRL. */
static const struct hdrmeta_link_rules any_link = { .pixels = { RGB, YCBCR420 }, .deepest = 16 };

static const struct hdrmeta_link_rules helper_link = {
	.pixels = { RGB, YCBCR420 },
	.deepest = 12,
	.flags = RULE(DRM_DEPTH) | RULE(SHALLOW_VIC_1) | RULE(CTA_RANGE),
	.tmds_khz = HDMI_2_0_KHZ,
};

static const struct hdrmeta_link_rules dw_hdmi_link = {
	.pixels = { RGB },
	.deepest = 8,
	.flags = RULE(CTA_RANGE),
};

static const struct hdrmeta_link_rules meson_link = {
	.pixels = { YCBCR420, RGB },
	.deepest = 8,
	.flags = RULE(CTA_RANGE),
};

static const struct hdrmeta_link_rules rockchip_vendor_link = {
	.pixels = { RGB, YCBCR420 },
	.deepest = 10,
	.flags = RULE(FRL),
};

/* The clocks are those of Ice Lake and Tiger Lake. */
static const struct hdrmeta_link_rules i915_link = {
	.pixels = { RGB, YCBCR420 },
	.deepest = 12,
	.flags = RULE(DRM_DEPTH) | RULE(ADAPTER_CONVERTS) | RULE(SHALLOW_TO_ADAPTER) |
		 RULE(CTA_RANGE),
	.tmds_khz = 594000,
	.gap_khz = { 500000, 533200 },
	.bpc_file = "i915_current_bpc",
	.format_file = "i915_dsc_output_format",
};

#define AMDGPU_RULES (RULE(DRM_DEPTH) | RULE(UNLISTED_DEPTHS))

static const struct hdrmeta_link_rules amdgpu_hdmi_link = {
	.pixels = { YCBCR444, RGB, YCBCR420 },
	.deepest = 12,
	.flags = AMDGPU_RULES | RULE(420_AT_RGB_DEPTH) | RULE(OVERDRIVES) | RULE(FULL_RANGE),
	.tmds_khz = HDMI_2_0_KHZ,
	.bpc_file = "amdgpu_current_bpc",
};

/* amdgpu chooses anew since it has had "color format". */
static const struct hdrmeta_link_rules amdgpu_new_hdmi_link = {
	.pixels = { RGB, YCBCR420 },
	.deepest = 12,
	.flags = AMDGPU_RULES | RULE(OVERDRIVES) | RULE(KEEPS_FORMAT) | RULE(SLOW_422) |
		 RULE(CTA_RANGE) | RULE(FULL_HDMI_VICS),
	.tmds_khz = HDMI_2_0_KHZ,
	.bpc_file = "amdgpu_current_bpc",
};

static const struct hdrmeta_link_rules amdgpu_displayport_link = {
	.pixels = { RGB, YCBCR422, YCBCR420 },
	.deepest = 16,
	.flags = AMDGPU_RULES | RULE(SLOW_422) | RULE(FULL_RANGE),
	.bpc_file = "amdgpu_current_bpc",
};

static const struct hdrmeta_link_rules nvidia_link = {
	.pixels = { RGB, YCBCR422, YCBCR420 },
	.deepest = 10,
	.flags = RULE(KEEPS_DEPTH) | RULE(SHALLOW_420) | RULE(FRL),
};

#define AMDGPU_QUIRKS \
	(QUIRK(NO_UPDATE_WHILE_OFF) | QUIRK(MODESET_SKIPS_PACKET) | QUIRK(REFUSES_WITH_ENOMEM))

/*
 * The first row whose given members all match is the connector's. A GPU's name comes
 * before a bridge, which is only guessed: amdgpu in Linux 6.1 looks like dw-hdmi.
 */
static const struct row {
	const char *driver;
	enum hdrmeta_bridge bridge;
	enum hdrmeta_socket socket;
	bool has_color_format, is_virtual;
	u32 quirks;
	const struct hdrmeta_link_rules *rules;
} table[] = {
	{ .driver = "vc4", .quirks = QUIRK(SENDS_AT_MODESET), .rules = &helper_link },
	{ .driver = "meson", .rules = &meson_link },
	{ .driver = "amdgpu",
	  .socket = HDRMETA_SOCKET_HDMI,
	  .has_color_format = true,
	  .quirks = AMDGPU_QUIRKS,
	  .rules = &amdgpu_new_hdmi_link },
	{ .driver = "amdgpu",
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = AMDGPU_QUIRKS,
	  .rules = &amdgpu_hdmi_link },
	{ .driver = "amdgpu",
	  .quirks = AMDGPU_QUIRKS | QUIRK(NEEDS_DPCD_14),
	  .rules = &amdgpu_displayport_link },
	{ .driver = "i915",
	  .socket = HDRMETA_SOCKET_PANEL,
	  .quirks = QUIRK(SENDS_AT_MODESET) | QUIRK(INTEL_PANEL),
	  .rules = &i915_link },
	{ .driver = "i915",
	  .socket = HDRMETA_SOCKET_DISPLAYPORT,
	  .quirks = QUIRK(BT709_MATRIX) | QUIRK(LITERAL_COLORSPACE),
	  .rules = &i915_link },
	{ .driver = "i915",
	  .quirks = QUIRK(BT709_MATRIX) | QUIRK(SKIPS_EQUAL),
	  .rules = &i915_link },
	{ .driver = "nvidia-drm",
	  .quirks = QUIRK(NO_SDR_BLOB) | QUIRK(HIDDEN_MODESET) | QUIRK(RESETS_STATE) |
		    QUIRK(NEEDS_TYPE_1) | QUIRK(NO_BT2020_AS_420),
	  .rules = &nvidia_link },
	{ .bridge = HDRMETA_BRIDGE_ROCKCHIP_VENDOR,
	  .quirks = QUIRK(NO_TESTS) | QUIRK(HIDDEN_MODESET),
	  .rules = &rockchip_vendor_link },
	/* A virtual encoder has no register to keep a packet in, no clock limit and no DVI mode. */
	{ .is_virtual = true,
	  .bridge = HDRMETA_BRIDGE_HDMI_HELPER,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = QUIRK(SENDS_AT_MODESET),
	  .rules = &any_link },
	{ .bridge = HDRMETA_BRIDGE_HDMI_HELPER,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = QUIRK(SENDS_AT_MODESET) | QUIRK(KEEPS_PACKET),
	  .rules = &helper_link },
	{ .bridge = HDRMETA_BRIDGE_DW_HDMI,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = QUIRK(SENDS_AT_MODESET),
	  .rules = &dw_hdmi_link },
	{ .is_virtual = true, .quirks = QUIRK(NO_DVI_MODE), .rules = &any_link },
	{ .rules = &any_link },
};

static bool same(const char *a, const char *b)
{
	return !__builtin_strcmp(a, b);
}

/*
 * DRM's HDMI helper and dw-hdmi attach HDR_OUTPUT_METADATA straight after "max bpc",
 * which goes up to 12 at most on the one, and to 16 on the other.
 * @maximum is the top of a range property. Returns whether the value of this
 * property belongs in &hdrmeta_transmitter.private_bpc.
 */
bool hdrmeta_transmitter_see(struct hdrmeta_transmitter *transmitter, const char *property,
			     u64 maximum)
{
	u32 ceiling = transmitter->bpc_ceiling;

	transmitter->bpc_ceiling = same(property, "max bpc") ? (u32)maximum : 0;
	if (ceiling && !transmitter->bridge && same(property, "HDR_OUTPUT_METADATA"))
		transmitter->bridge = ceiling > 12 ? HDRMETA_BRIDGE_DW_HDMI :
						     HDRMETA_BRIDGE_HDMI_HELPER;
	if (!same(property, "color_depth") && !same(property, "hdmi_output_depth"))
		return false;
	transmitter->bridge = HDRMETA_BRIDGE_ROCKCHIP_VENDOR;
	return true;
}

static enum hdrmeta_socket socket_of(u32 connector_type)
{
	switch (connector_type) {
	case DRM_MODE_CONNECTOR_DVID:
	case DRM_MODE_CONNECTOR_DVII:
	case DRM_MODE_CONNECTOR_HDMIA:
	case DRM_MODE_CONNECTOR_HDMIB:
		return HDRMETA_SOCKET_HDMI;
	case DRM_MODE_CONNECTOR_DisplayPort:
		return HDRMETA_SOCKET_DISPLAYPORT;
	case DRM_MODE_CONNECTOR_DPI:
	case DRM_MODE_CONNECTOR_DSI:
	case DRM_MODE_CONNECTOR_eDP:
	case DRM_MODE_CONNECTOR_LVDS:
		return HDRMETA_SOCKET_PANEL;
	default:
		return HDRMETA_SOCKET_OTHER;
	}
}

static bool matches(const struct row *row, const struct hdrmeta_transmitter *transmitter,
		    const char *driver)
{
	return (!row->driver || same(row->driver, driver)) &&
	       (!row->bridge || row->bridge == transmitter->bridge) &&
	       (!row->socket || row->socket == transmitter->socket) &&
	       (!row->is_virtual || transmitter->is_virtual) &&
	       (!row->has_color_format || transmitter->choices.pixels.offered);
}

void hdrmeta_transmitter_identify(struct hdrmeta_transmitter *transmitter, const char *driver,
				  u32 connector_type)
{
	/* xe drives its displays with i915's code. */
	const char *family = same(driver, "xe") ? "i915" : driver;
	const struct row *row = table;

	transmitter->socket = socket_of(connector_type);
	while (!matches(row, transmitter, family))
		row++;
	transmitter->quirks = row->quirks;
	transmitter->rules = row->rules;
}
