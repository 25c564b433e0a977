/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* All that differs by GPU driver. docs/drivers.md says which drivers were run or read. */
#ifndef HDRMETA_CORE_QUIRKS_H
#define HDRMETA_CORE_QUIRKS_H

#include "choice.h"

/* The display hears of a new signal only at a modeset, which the driver may not ask for. */
#define HDRMETA_QUIRK_SENDS_AT_MODESET BIT(0)
/* A change on a CRTC that is off crashes the driver, unless it is a modeset. */
#define HDRMETA_QUIRK_NO_UPDATE_WHILE_OFF BIT(1)
/* Each change blanks the screen, without a modeset that DRM knows of. */
#define HDRMETA_QUIRK_HIDDEN_MODESET BIT(2)
/* A test commit changes the hardware, and spoils the real commit after it. */
#define HDRMETA_QUIRK_NO_TESTS BIT(3)
/* Any blob keeps a display without HDR dark. The driver says SDR when the blob goes. */
#define HDRMETA_QUIRK_NO_SDR_BLOB BIT(4)
/* A suspend wipes DRM's state, and can begin before the kernel's own suspend does. */
#define HDRMETA_QUIRK_RESETS_STATE BIT(5)
/* RGB becomes YCbCr by BT.709's matrix, whatever the colorspace. */
#define HDRMETA_QUIRK_BT709_MATRIX BIT(6)
/* BT.2020's code goes out as it is given, and means another thing in the wrong pixel format. */
#define HDRMETA_QUIRK_LITERAL_COLORSPACE BIT(7)
/* Infoframes are sent even to a display with no HDMI vendor block. */
#define HDRMETA_QUIRK_NO_DVI_MODE BIT(8)
/* The last HDR packet goes on being sent, unless its blob goes in a modeset that sends HDMI. */
#define HDRMETA_QUIRK_KEEPS_PACKET BIT(9)
/*
 * A modeset leaves the HDR packet as it was, unless the timing or the colour space changes too.
 * A blob that comes or goes is a modeset, so only one that replaces another is sure to be sent.
 */
#define HDRMETA_QUIRK_MODESET_SKIPS_PACKET BIT(10)
/* The driver refuses a configuration with ENOMEM. */
#define HDRMETA_QUIRK_REFUSES_WITH_ENOMEM BIT(11)
/* A commit of equal values does nothing, not even end DVI mode. */
#define HDRMETA_QUIRK_SKIPS_EQUAL BIT(12)
/* A DisplayPort display is told of BT.2020 only if its DPCD is of revision 1.4. */
#define HDRMETA_QUIRK_NEEDS_DPCD_14 BIT(13)
/* A panel hears of HDR only through Intel's registers, which know no EOTF but PQ. */
#define HDRMETA_QUIRK_INTEL_PANEL BIT(14)
/* HDR is refused for an EDID without static metadata type 1. */
#define HDRMETA_QUIRK_NEEDS_TYPE_1 BIT(15)
/* BT.2020 is refused in a mode that needs 4:2:0. */
#define HDRMETA_QUIRK_NO_BT2020_AS_420 BIT(16)

/* It goes no deeper than &hdrmeta_display_info.bpc, and takes an undefined one for 8. */
#define HDRMETA_RULE_DRM_DEPTH BIT(0)
/* It sends any depth up to the display's deepest, listed or not. */
#define HDRMETA_RULE_UNLISTED_DEPTHS BIT(1)
/* When it falls back to 4:2:0, it keeps to the display's depths for RGB. */
#define HDRMETA_RULE_420_AT_RGB_DEPTH BIT(2)
/* 4:2:0 has 8 bits. */
#define HDRMETA_RULE_SHALLOW_420 BIT(3)
/* 640x480 has 8 bits. */
#define HDRMETA_RULE_SHALLOW_VIC_1 BIT(4)
/* If no format fits the display's clock, or it states none, only the GPU's own clock counts. */
#define HDRMETA_RULE_OVERDRIVES BIT(5)
/* It does that sooner than try the next format. */
#define HDRMETA_RULE_KEEPS_FORMAT BIT(6)
/* With BT.2020, it tries the next format sooner than go under 10 bits. */
#define HDRMETA_RULE_KEEPS_DEPTH BIT(7)
/* It holds 4:2:2 to the display's clock as if that were 4:4:4. */
#define HDRMETA_RULE_SLOW_422 BIT(8)
/* It uses FRL, the faster link of HDMI 2.1. */
#define HDRMETA_RULE_FRL BIT(9)
/* It leaves the conversion to 4:2:0 to a DisplayPort adapter that can do it. */
#define HDRMETA_RULE_ADAPTER_CONVERTS BIT(10)
/* It sends an adapter 6-bit RGB, sooner than try the next format. */
#define HDRMETA_RULE_SHALLOW_TO_ADAPTER BIT(11)
/* Left to itself it sends RGB in limited range in CTA-861's modes but 640x480, and else in full. */
#define HDRMETA_RULE_CTA_RANGE BIT(12)
/* Left to itself it sends RGB in full range. */
#define HDRMETA_RULE_FULL_RANGE BIT(13)
/* It does so in the modes that HDMI's own infoframe names, as their AVI infoframe has no VIC. */
#define HDRMETA_RULE_FULL_HDMI_VICS BIT(14)

/**
 * struct hdrmeta_link_rules - how a driver chooses a link's pixel format, depth and range
 * @pixels: the formats that it tries, in order, each from its deepest colour down; then 0
 * @deepest: the most bits per colour that it sends
 * @flags: HDRMETA_RULE_*
 * @tmds_khz: the fastest TMDS clock that the GPU makes; 0 is unknown
 * @gap_khz: it makes none between these two
 * @bpc_file: the file in a CRTC's debugfs folder that has the real depth; NULL if none has
 * @format_file: likewise the one in a DisplayPort connector's that has the real pixel format
 */
struct hdrmeta_link_rules {
	u8 pixels[5];
	u8 deepest;
	u32 flags;
	u32 tmds_khz;
	u32 gap_khz[2];
	const char *bpc_file, *format_file;
};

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

/**
 * struct hdrmeta_mode - a video mode; it has no padding
 * @width: in pixels
 * @height: likewise
 * @hz: the refresh rate, rounded
 * @khz: the pixel clock
 * @vic: its number in CTA-861, or 0
 * @interlaced: 1 or 0
 */
struct hdrmeta_mode {
	u32 width, height, hz, khz;
	u16 vic, interlaced;
};

/**
 * struct hdrmeta_transmitter - what a plan needs to know of a connector, beyond the ABI's
 * @socket: its kind
 * @bridge: the shared code that drives it, if that is known
 * @is_virtual: DRM calls its encoder virtual, so no hardware is behind it
 * @quirks: HDRMETA_QUIRK_*
 * @rules: how its driver chooses the link
 * @private_bpc: the depth that a property of the driver's own asks for; 0 if none does
 * @bpc_ceiling: the top of "max bpc" while that is the property last seen, and else 0
 * @has_crtc: whether it has a CRTC, which may be off
 * @mode: that CRTC's mode
 * @choices: the properties that choose its encoding
 * @sent_bpc: the depth that the driver says that it sends; 0 if it does not say
 * @sent: with that, the encoding that leaves the GPU; a member is UNSET if it does not say
 * @stale_packet: it may be sending the HDR packet of a blob that has gone. Only the policy knows.
 *
 * A back end zeroes this, shows it each property in the order in which the driver
 * attached them, fills in @choices and @is_virtual, and then calls
 * hdrmeta_transmitter_identify().
 */
struct hdrmeta_transmitter {
	enum hdrmeta_socket socket;
	enum hdrmeta_bridge bridge;
	bool is_virtual;
	u32 quirks;
	const struct hdrmeta_link_rules *rules;
	u32 private_bpc;
	u32 bpc_ceiling;
	bool has_crtc;
	struct hdrmeta_mode mode;
	struct hdrmeta_choices choices;
	u32 sent_bpc;
	struct hdrmeta_encoding sent;
	bool stale_packet;
};

static inline bool hdrmeta_transmitter_has_dvi_mode(const struct hdrmeta_transmitter *transmitter)
{
	return transmitter->socket == HDRMETA_SOCKET_HDMI &&
	       !(transmitter->quirks & HDRMETA_QUIRK_NO_DVI_MODE);
}

/* Whether a blob can go, and leave its packet on the wire. */
static inline bool hdrmeta_transmitter_may_keep_hdr(const struct hdrmeta_transmitter *transmitter)
{
	return transmitter->quirks & HDRMETA_QUIRK_MODESET_SKIPS_PACKET ||
	       (transmitter->quirks & HDRMETA_QUIRK_SENDS_AT_MODESET &&
		transmitter->bridge == HDRMETA_BRIDGE_HDMI_HELPER);
}

bool hdrmeta_transmitter_see(struct hdrmeta_transmitter *transmitter, const char *property,
			     u64 maximum);
void hdrmeta_transmitter_identify(struct hdrmeta_transmitter *transmitter, const char *driver,
				  u32 connector_type);

#endif
