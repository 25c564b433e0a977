/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* All that differs by GPU driver. docs/drivers.md gives the source of each quirk. */
#ifndef HDRMETA_CORE_QUIRKS_H
#define HDRMETA_CORE_QUIRKS_H

#include "choice.h"

/* The display hears of a new signal only at a modeset, which the driver may not ask for. */
#define HDRMETA_QUIRK_SENDS_AT_MODESET BIT(0)
/* One blob after another on a CRTC that is off crashes the driver. */
#define HDRMETA_QUIRK_NO_UPDATE_WHILE_OFF BIT(1)
/* Each change blanks the screen, without a modeset that DRM knows of. */
#define HDRMETA_QUIRK_HIDDEN_MODESET BIT(2)
/* A test commit changes the hardware, and spoils the real commit after it. */
#define HDRMETA_QUIRK_NO_TESTS BIT(3)
/* Any blob keeps a display without HDR dark. The driver says SDR when the blob goes. */
#define HDRMETA_QUIRK_NO_SDR_BLOB BIT(4)
/* A suspend wipes DRM's state, and can begin before the kernel's own suspend does. */
#define HDRMETA_QUIRK_RESETS_STATE BIT(5)
/* The link has 8 bits, whatever "max bpc" allows. */
#define HDRMETA_QUIRK_IGNORES_MAX_BPC BIT(6)
/* RGB becomes YCbCr by BT.709's matrix, whatever the colorspace. */
#define HDRMETA_QUIRK_BT709_MATRIX BIT(7)
/* On a YCbCr link, BT2020_RGB goes out as the code for constant luminance. */
#define HDRMETA_QUIRK_RGB_MEANS_CYCC BIT(8)
/* Infoframes are sent even to a display with no HDMI vendor block. */
#define HDRMETA_QUIRK_NO_DVI_MODE BIT(9)
/* HDMI is TMDS alone, with no FRL, and has only 8 bits in VIC 1. */
#define HDRMETA_QUIRK_CTA_LINK BIT(10)
/* Left to itself, the driver sends CTA-861's video formats in limited range, and others in full. */
#define HDRMETA_QUIRK_CTA_RANGE BIT(11)
/* The last HDR packet goes on being sent, unless its blob goes in a modeset that sends HDMI. */
#define HDRMETA_QUIRK_KEEPS_PACKET BIT(12)

enum hdrmeta_socket {
	HDRMETA_SOCKET_OTHER,
	HDRMETA_SOCKET_HDMI,
	HDRMETA_SOCKET_DISPLAYPORT,
	HDRMETA_SOCKET_PANEL,
};

/* A bridge runs under the name of any display controller, so it is known by its properties. */
enum hdrmeta_bridge {
	HDRMETA_BRIDGE_UNKNOWN,
	HDRMETA_BRIDGE_HDMI_HELPER,
	HDRMETA_BRIDGE_DW_HDMI,
	HDRMETA_BRIDGE_ROCKCHIP_VENDOR,
};

/* @lines includes the blanking, and @khz is the pixel clock. */
struct hdrmeta_mode {
	u32 width, height, hz, lines, khz;
};

/**
 * struct hdrmeta_transmitter - what a plan needs to know of a connector, beyond the ABI's
 * @socket: its kind
 * @bridge: the shared code that drives it, if that is known
 * @quirks: HDRMETA_QUIRK_*
 * @private_bpc: the depth that a property of the driver's own asks for; 0 if none does
 * @bpc_ceiling: the top of "max bpc" while that is the property last seen, and else 0
 * @has_crtc: whether it has a CRTC, which may be off
 * @mode: that CRTC's mode
 * @choices: the properties that choose its encoding
 * @sent_bpc: the depth that the driver says that it sends; 0 if it does not say
 * @sent: with that, its encoding
 * @stale_packet: the last plan's &hdrmeta_plan.stale_packet, which only the module remembers
 *
 * A back end zeroes this, shows it each property in the order in which the driver
 * attached them, and then calls hdrmeta_transmitter_identify().
 */
struct hdrmeta_transmitter {
	enum hdrmeta_socket socket;
	enum hdrmeta_bridge bridge;
	u32 quirks;
	u32 private_bpc;
	u32 bpc_ceiling;
	bool has_crtc;
	struct hdrmeta_mode mode;
	struct hdrmeta_choices choices;
	u32 sent_bpc;
	struct hdrmeta_encoding sent;
	bool stale_packet;
};

bool hdrmeta_transmitter_see(struct hdrmeta_transmitter *transmitter, const char *property,
			     u64 maximum);
void hdrmeta_transmitter_identify(struct hdrmeta_transmitter *transmitter, const char *driver,
				  u32 connector_type);

#endif
