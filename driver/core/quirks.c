// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "quirks.h"

#ifdef __KERNEL__
#include <uapi/drm/drm_mode.h>
#else
#include <drm_mode.h>
#endif

#define QUIRK(name) HDRMETA_QUIRK_##name
#define HELPER_QUIRKS (QUIRK(SENDS_AT_MODESET) | QUIRK(CTA_LINK) | QUIRK(CTA_RANGE))

/*
 * The first row whose given members all match is the connector's. A GPU's name comes
 * before a bridge, which is only guessed: amdgpu in Linux 6.1 looks like dw-hdmi.
 */
static const struct row {
	const char *driver;
	enum hdrmeta_bridge bridge;
	enum hdrmeta_socket socket;
	u32 quirks;
} table[] = {
	{ .driver = "vc4", .quirks = HELPER_QUIRKS },
	{ .driver = "amdgpu", .quirks = QUIRK(NO_UPDATE_WHILE_OFF) },
	{ .driver = "i915", .socket = HDRMETA_SOCKET_PANEL, .quirks = QUIRK(SENDS_AT_MODESET) },
	{ .driver = "i915",
	  .socket = HDRMETA_SOCKET_DISPLAYPORT,
	  .quirks = QUIRK(BT709_MATRIX) | QUIRK(RGB_MEANS_CYCC) | QUIRK(CTA_RANGE) },
	{ .driver = "i915", .quirks = QUIRK(BT709_MATRIX) | QUIRK(CTA_RANGE) },
	{ .driver = "nvidia-drm",
	  .quirks = QUIRK(NO_SDR_BLOB) | QUIRK(HIDDEN_MODESET) | QUIRK(RESETS_STATE) },
	{ .bridge = HDRMETA_BRIDGE_ROCKCHIP_VENDOR,
	  .quirks = QUIRK(NO_TESTS) | QUIRK(HIDDEN_MODESET) },
	{ .driver = "hdrmeta-sim",
	  .bridge = HDRMETA_BRIDGE_HDMI_HELPER,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = QUIRK(SENDS_AT_MODESET) },
	{ .bridge = HDRMETA_BRIDGE_HDMI_HELPER,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = HELPER_QUIRKS | QUIRK(KEEPS_PACKET) },
	{ .bridge = HDRMETA_BRIDGE_DW_HDMI,
	  .socket = HDRMETA_SOCKET_HDMI,
	  .quirks = QUIRK(SENDS_AT_MODESET) | QUIRK(IGNORES_MAX_BPC) | QUIRK(CTA_RANGE) },
	{ .driver = "hdrmeta-sim", .quirks = QUIRK(NO_DVI_MODE) },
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

void hdrmeta_transmitter_identify(struct hdrmeta_transmitter *transmitter, const char *driver,
				  u32 connector_type)
{
	/* xe drives its displays with i915's code. */
	const char *family = same(driver, "xe") ? "i915" : driver;

	transmitter->socket = socket_of(connector_type);
	for (const struct row *row = table; row < table + ARRAY_SIZE(table); row++) {
		if ((!row->driver || same(row->driver, family)) &&
		    (!row->bridge || row->bridge == transmitter->bridge) &&
		    (!row->socket || row->socket == transmitter->socket)) {
			transmitter->quirks = row->quirks;
			return;
		}
	}
}
