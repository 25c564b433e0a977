/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ABI of /dev/hdrmeta. docs/ioctls.md lists each call's errors.
 *
 * Every struct has the same layout on 32 and 64 bits. Zero a struct before
 * filling it in: unknown flags and non-zero reserved members are refused. The
 * kernel never reads a member marked [out], and never writes any other.
 *
 * A name's suffix is its unit:
 *
 *   _50k       a CIE 1931 coordinate times 50000
 *   _nits      cd/m2
 *   _nits_10k  cd/m2 times 10000
 */
#ifndef _UAPI_LINUX_HDRMETA_H
#define _UAPI_LINUX_HDRMETA_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define HDRMETA_ABI_VERSION 1

#define HDRMETA_EDID_MAX_SIZE 32768
#define HDRMETA_IEC_RECORD_SIZE 14

/* The ranges of SMPTE ST 2086. Below each, 0 is also allowed and means unknown. */
#define HDRMETA_XY_MIN_50K 5
#define HDRMETA_X_MAX_50K 37000
#define HDRMETA_Y_MAX_50K 42000
#define HDRMETA_PEAK_MIN_NITS 5
#define HDRMETA_PEAK_MAX_NITS 10000
#define HDRMETA_BLACK_MAX_NITS_10K 50000

/* ST 2086 does not cover light levels: this is what the infoframe can carry. */
#define HDRMETA_LIGHT_MAX_NITS 65535

/**
 * enum hdrmeta_eotf - transfer functions, numbered as in CTA-861
 * @HDRMETA_EOTF_SDR: traditional gamma, SDR luminance
 * @HDRMETA_EOTF_HDR_GAMMA: traditional gamma, HDR luminance
 * @HDRMETA_EOTF_PQ: SMPTE ST 2084
 * @HDRMETA_EOTF_HLG: ARIB STD-B67
 */
enum hdrmeta_eotf {
	HDRMETA_EOTF_SDR = 0,
	HDRMETA_EOTF_HDR_GAMMA = 1,
	HDRMETA_EOTF_PQ = 2,
	HDRMETA_EOTF_HLG = 3,
};

/*
 * The entries of the connector's Colorspace property. These are not DRM's
 * numbers: the module looks each entry up by its name. In a request, AUTO is
 * DEFAULT for SDR, and otherwise the BT.2020 that suits the driver and the link.
 * In a reply, it stands for an entry that is not listed here.
 */
enum hdrmeta_colorspace {
	HDRMETA_COLORSPACE_AUTO = 0,
	HDRMETA_COLORSPACE_DEFAULT = 1,
	HDRMETA_COLORSPACE_SMPTE_170M_YCC = 2,
	HDRMETA_COLORSPACE_BT709_YCC = 3,
	HDRMETA_COLORSPACE_XVYCC_601 = 4,
	HDRMETA_COLORSPACE_XVYCC_709 = 5,
	HDRMETA_COLORSPACE_SYCC_601 = 6,
	HDRMETA_COLORSPACE_OPYCC_601 = 7,
	HDRMETA_COLORSPACE_OPRGB = 8,
	HDRMETA_COLORSPACE_BT2020_CYCC = 9,
	HDRMETA_COLORSPACE_BT2020_RGB = 10,
	HDRMETA_COLORSPACE_BT2020_YCC = 11,
	HDRMETA_COLORSPACE_P3_RGB_D65 = 12,
	HDRMETA_COLORSPACE_P3_RGB_THEATER = 13,
	HDRMETA_COLORSPACE_RGB_WIDE_FIXED = 14,
	HDRMETA_COLORSPACE_RGB_WIDE_FLOAT = 15,
	HDRMETA_COLORSPACE_BT601_YCC = 16,
};

/* The signal colorimetries that a display can list, as bit numbers. */
enum hdrmeta_colorimetry {
	HDRMETA_COLORIMETRY_XVYCC_601 = 0,
	HDRMETA_COLORIMETRY_XVYCC_709 = 1,
	HDRMETA_COLORIMETRY_SYCC_601 = 2,
	HDRMETA_COLORIMETRY_OPYCC_601 = 3,
	HDRMETA_COLORIMETRY_OPRGB = 4,
	HDRMETA_COLORIMETRY_BT2020_CYCC = 5,
	HDRMETA_COLORIMETRY_BT2020_YCC = 6,
	HDRMETA_COLORIMETRY_BT2020_RGB = 7,
	HDRMETA_COLORIMETRY_ICTCP = 8,
	HDRMETA_COLORIMETRY_ST2113_RGB = 9,
};

/**
 * enum hdrmeta_source - where a value came from
 * @HDRMETA_SOURCE_UNKNOWN: nothing states it
 * @HDRMETA_SOURCE_BASE: the EDID's base block
 * @HDRMETA_SOURCE_SRGB_FLAG: the base block's sRGB flag
 * @HDRMETA_SOURCE_CTA: the CTA-861 HDR static metadata block, or its colorimetry block
 * @HDRMETA_SOURCE_DISPLAYID: a DisplayID block
 * @HDRMETA_SOURCE_AMD: AMD's vendor block
 * @HDRMETA_SOURCE_DOLBY: the Dolby Vision vendor block
 * @HDRMETA_SOURCE_HDR10PLUS: the HDR10+ vendor block
 * @HDRMETA_SOURCE_OVERRIDE: the caller's &struct hdrmeta_overrides
 */
enum hdrmeta_source {
	HDRMETA_SOURCE_UNKNOWN = 0,
	HDRMETA_SOURCE_BASE = 1,
	HDRMETA_SOURCE_SRGB_FLAG = 2,
	HDRMETA_SOURCE_CTA = 3,
	HDRMETA_SOURCE_DISPLAYID = 4,
	HDRMETA_SOURCE_AMD = 5,
	HDRMETA_SOURCE_DOLBY = 6,
	HDRMETA_SOURCE_HDR10PLUS = 7,
	HDRMETA_SOURCE_OVERRIDE = 8,
};

/* Flaws of an EDID, as bit numbers. docs/edid.md explains each. More may come. */
enum hdrmeta_warning {
	HDRMETA_WARNING_HEADER_DAMAGED = 0,
	HDRMETA_WARNING_BASE_CHECKSUM = 1,
	HDRMETA_WARNING_EXTENSION_CHECKSUM = 2,
	HDRMETA_WARNING_EXTENSIONS_MISSING = 3,
	HDRMETA_WARNING_BLOCK_OVERRUN = 4,
	HDRMETA_WARNING_BLOCK_TOO_SHORT = 5,
	HDRMETA_WARNING_PRIMARIES_UNUSABLE = 6,
	HDRMETA_WARNING_PRIMARIES_REORDERED = 7,
	HDRMETA_WARNING_PRIMARIES_PLACEHOLDER = 8,
	HDRMETA_WARNING_SRGB_FLAG_CONTRADICTED = 9,
	HDRMETA_WARNING_PEAK_OUT_OF_RANGE = 10,
	HDRMETA_WARNING_AVERAGE_ABOVE_PEAK = 11,
	HDRMETA_WARNING_MINIMUM_OUT_OF_RANGE = 12,
	HDRMETA_WARNING_NO_LUMINANCE = 13,
	HDRMETA_WARNING_NO_METADATA_TYPE_1 = 14,
	HDRMETA_WARNING_NO_BT2020 = 15,
	HDRMETA_WARNING_PRIMARIES_STOCK = 16,
};

/**
 * struct hdrmeta_xy - a chromaticity; (0, 0) is unknown
 * @x_50k: x
 * @y_50k: y
 */
struct hdrmeta_xy {
	__u32 x_50k;
	__u32 y_50k;
};

/**
 * struct hdrmeta_primaries - a gamut and its white point
 * @red: the red primary
 * @green: the green primary
 * @blue: the blue primary
 * @white: the white point
 */
struct hdrmeta_primaries {
	struct hdrmeta_xy red;
	struct hdrmeta_xy green;
	struct hdrmeta_xy blue;
	struct hdrmeta_xy white;
};

/**
 * struct hdrmeta_st2086 - a colour volume, as SMPTE ST 2086 defines it
 * @primaries: the gamut and the white point
 * @max_nits: the peak luminance; 0 is unknown
 * @min_nits_10k: the black level, which is below the peak; 0 is unknown
 */
struct hdrmeta_st2086 {
	struct hdrmeta_primaries primaries;
	__u32 max_nits;
	__u32 min_nits_10k;
};

/**
 * struct hdrmeta_light - the light levels of content
 * @max_cll_nits: MaxCLL, the brightest pixel; 0 is unknown
 * @max_fall_nits: MaxFALL, the brightest frame average; 0 is unknown
 */
struct hdrmeta_light {
	__u32 max_cll_nits;
	__u32 max_fall_nits;
};

#define HDRMETA_OVERRIDE_EOTFS (1U << 0)
#define HDRMETA_OVERRIDE_PRIMARIES (1U << 1)
#define HDRMETA_OVERRIDE_MAX (1U << 2)
#define HDRMETA_OVERRIDE_MIN (1U << 3)
#define HDRMETA_OVERRIDE_FRAME_AVERAGE (1U << 4)
/* Take nothing from the AMD, Dolby Vision and HDR10+ blocks. */
#define HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS (1U << 5)

/**
 * struct hdrmeta_overrides - what the caller knows better than the EDID
 * @flags: HDRMETA_OVERRIDE_*; 0 overrides nothing. A member whose flag is clear
 *	must be 0. With its flag set, 0 makes the value unknown.
 * @eotfs: a bit for each &enum hdrmeta_eotf; SDR is always added
 * @st2086: the primaries with the white point, the peak, and the black level
 * @frame_average_nits: the highest luminance of a full screen
 * @reserved: must be 0
 */
struct hdrmeta_overrides {
	__u32 flags;
	__u32 eotfs;
	struct hdrmeta_st2086 st2086;
	__u32 frame_average_nits;
	__u32 reserved[3];
};

/**
 * struct hdrmeta_sources - an &enum hdrmeta_source for each value of a display
 * @eotfs: for the EOTFs; unknown where only SDR is assumed
 * @primaries: for the primaries and the white point
 * @max: for the peak luminance
 * @min: for the black level
 * @frame_average: for the frame-average luminance
 * @reserved: the earlier name of the next three
 * @colorimetry: for the colorimetries; unknown if it lists none
 * @zero_min: the block that states a black level of 0, if one does. @min is then
 *	unknown, since ST 2086 has no way to say 0.
 * @unused: 0
 */
struct hdrmeta_sources {
	__u8 eotfs;
	__u8 primaries;
	__u8 max;
	__u8 min;
	__u8 frame_average;
	__extension__ union {
		__u8 reserved[3];
		struct {
			__u8 colorimetry;
			__u8 zero_min;
			__u8 unused;
		};
	};
};

/**
 * enum hdrmeta_pixels - how a link encodes its pixels
 * @HDRMETA_PIXELS_UNSET: not asked for, or not known
 * @HDRMETA_PIXELS_AUTO: as the driver chooses
 * @HDRMETA_PIXELS_RGB: RGB
 * @HDRMETA_PIXELS_YCBCR444: YCbCr 4:4:4
 * @HDRMETA_PIXELS_YCBCR422: YCbCr 4:2:2
 * @HDRMETA_PIXELS_YCBCR420: YCbCr 4:2:0
 */
enum hdrmeta_pixels {
	HDRMETA_PIXELS_UNSET = 0,
	HDRMETA_PIXELS_AUTO = 1,
	HDRMETA_PIXELS_RGB = 2,
	HDRMETA_PIXELS_YCBCR444 = 3,
	HDRMETA_PIXELS_YCBCR422 = 4,
	HDRMETA_PIXELS_YCBCR420 = 5,
};

/* It has an HDMI vendor block. Without one, the clock, the rate and the depths are 0. */
#define HDRMETA_INPUT_HDMI (1U << 0)
/* It takes the RGB range from the AVI infoframe. */
#define HDRMETA_INPUT_RANGE_SELECTABLE (1U << 1)
/* Its RGB depths hold for YCbCr 4:4:4 too. */
#define HDRMETA_INPUT_DEEP_YCBCR444 (1U << 2)

/* HDMI's deep colour, in bits per colour. */
#define HDRMETA_DEPTH_10 (1U << 0)
#define HDRMETA_DEPTH_12 (1U << 1)
#define HDRMETA_DEPTH_16 (1U << 2)

#define HDRMETA_HDR_FORMAT_HDR10 (1U << 0)
#define HDRMETA_HDR_FORMAT_HLG (1U << 1)
#define HDRMETA_HDR_FORMAT_HDR10PLUS (1U << 2)
#define HDRMETA_HDR_FORMAT_DOLBY_VISION (1U << 3)

/**
 * struct hdrmeta_input - what a display takes on its link; all 0 from a release before 0.2.0
 * @flags: HDRMETA_INPUT_*
 * @max_tmds_mhz: the highest TMDS character rate; 0 is unknown
 * @gamma_100: its gamma times 100; 0 is unknown
 * @max_frl_gbps: the highest FRL rate, of all lanes together; 0 without FRL
 * @pixels: a bit for each &enum hdrmeta_pixels that it takes; RGB's is always set
 * @rgb_depths: the HDRMETA_DEPTH_* that it takes as RGB
 * @ycbcr420_depths: those that it takes as YCbCr 4:2:0
 * @panel_bpc: the bits per colour that the base block states, or else DisplayID; 0 is unknown
 * @hdr_formats: HDRMETA_HDR_FORMAT_*; overridden EOTFs without PQ leave at most HLG
 * @reserved: 0
 */
struct hdrmeta_input {
	__u32 flags;
	__u16 max_tmds_mhz;
	__u16 gamma_100;
	__u8 max_frl_gbps;
	__u8 pixels;
	__u8 rgb_depths;
	__u8 ycbcr420_depths;
	__u8 panel_bpc;
	__u8 hdr_formats;
	__u8 reserved[10];
};

/**
 * struct hdrmeta_display - what one EDID says that a display can show
 * @warnings: a bit for each &enum hdrmeta_warning; 0 for a flawless EDID
 * @eotfs: a bit for each &enum hdrmeta_eotf that it accepts; SDR's is always set
 * @colorimetry: a bit for each &enum hdrmeta_colorimetry that it lists
 * @sources: where each value came from
 * @st2086: its colour volume
 * @frame_average_nits: the highest luminance of a full screen; 0 is unknown
 * @iec_record: the gamut record of IEC 61966-12-2:2014; all 0, and not to be
 *	used, if the primaries are unknown
 * @product: the maker's product code
 * @vendor: the maker's three-letter PNP id, and a NUL
 * @name: the product's name, ending in a NUL; empty if it has none. These bytes
 *	come from the display: escape them before printing.
 * @reserved: the earlier name of @input
 * @input: what it takes on its link
 */
struct hdrmeta_display {
	__aligned_u64 warnings;
	__u32 eotfs;
	__u32 colorimetry;
	struct hdrmeta_sources sources;
	struct hdrmeta_st2086 st2086;
	__u32 frame_average_nits;
	__u8 iec_record[HDRMETA_IEC_RECORD_SIZE];
	__u16 product;
	char vendor[4];
	char name[16];
	__extension__ union {
		__u32 reserved[6];
		struct hdrmeta_input input;
	};
};

/* HDR_OUTPUT_METADATA holds a blob, so an infoframe is sent. */
#define HDRMETA_SIGNAL_HAS_METADATA (1U << 0)
/* Someone else's blob names a metadata type that does not exist. */
#define HDRMETA_SIGNAL_BAD_TYPE (1U << 1)

/**
 * struct hdrmeta_signal - the values of a connector's three properties
 * @flags: HDRMETA_SIGNAL_*; 0 means no infoframe, and so SDR
 * @eotf: an &enum hdrmeta_eotf, unless someone else has set another number
 * @colorspace: an &enum hdrmeta_colorspace; DEFAULT if there is no such property
 * @max_bpc: the "max bpc" property; 0 if there is none
 * @mastering: the mastering display's colour volume
 * @light: the content's light levels
 */
struct hdrmeta_signal {
	__u32 flags;
	__u32 eotf;
	__u32 colorspace;
	__u32 max_bpc;
	struct hdrmeta_st2086 mastering;
	struct hdrmeta_light light;
};

#define HDRMETA_PROPERTY_METADATA (1U << 0)
#define HDRMETA_PROPERTY_COLORSPACE (1U << 1)
#define HDRMETA_PROPERTY_MAX_BPC (1U << 2)
/* "Broadcast RGB" and "color format". Only an outcome names these; see &struct hdrmeta_link. */
#define HDRMETA_PROPERTY_RANGE (1U << 3)
#define HDRMETA_PROPERTY_PIXELS (1U << 4)

/**
 * struct hdrmeta_support - what the GPU's driver offers on a connector
 * @properties: HDRMETA_PROPERTY_*; 0 also for a driver that is not atomic
 * @colorspaces: a bit for each &enum hdrmeta_colorspace on offer
 * @min_bpc: the lowest "max bpc"; 0 if there is no such property
 * @max_bpc: the highest "max bpc"; 0 if there is no such property
 */
struct hdrmeta_support {
	__u32 properties;
	__u32 colorspaces;
	__u32 min_bpc;
	__u32 max_bpc;
};

/* A display is plugged in. */
#define HDRMETA_OUTPUT_CONNECTED (1U << 0)
/* The connector is on. While it is off, its signal waits in its properties. */
#define HDRMETA_OUTPUT_ACTIVE (1U << 1)
/* The descriptor that asked is the current DRM master, or a lessee of it. */
#define HDRMETA_OUTPUT_MASTER (1U << 2)
/* An open /dev/hdrmeta file holds the signal. */
#define HDRMETA_OUTPUT_HELD (1U << 3)
/* The module follows the display. */
#define HDRMETA_OUTPUT_FOLLOWING (1U << 4)
/* It sends SDR for now, as the display lacks the EOTF that was asked for. */
#define HDRMETA_OUTPUT_FALLEN_BACK (1U << 5)
/* The signal is a resting one, or a hold that was made with HDRMETA_SET_REST. */
#define HDRMETA_OUTPUT_RESTING (1U << 6)
/* A DRM master has put its own signal in place of that one, which waits for it to go. */
#define HDRMETA_OUTPUT_DISPLACED (1U << 7)
/* The driver has refused a change that is due. The module tries again when things change. */
#define HDRMETA_OUTPUT_OWED (1U << 8)
/* The display has no HDMI vendor block, so it is driven as DVI and gets no infoframe. */
#define HDRMETA_OUTPUT_DVI (1U << 9)
/* Only with HDRMETA_GET_MASTER: another DRM master is there, and has enabled atomic commits. */
#define HDRMETA_OUTPUT_MASTER_ATOMIC (1U << 10)
/* Likewise: it sets the signal itself, so HDRMETA_SET_OVERRIDE_MASTER is refused. */
#define HDRMETA_OUTPUT_MASTER_MANAGES (1U << 11)
/* Likewise: it is drawing, has set no signal, and its flips leave the signal alone. */
#define HDRMETA_OUTPUT_MASTER_TOLERATES (1U << 12)
/* There is no blob, but this driver can go on sending one that another program has removed. */
#define HDRMETA_OUTPUT_MAY_KEEP_HDR (1U << 13)
/* The driver refuses HDR, as the display's EDID does not list static metadata type 1. */
#define HDRMETA_OUTPUT_NEEDS_TYPE_1 (1U << 14)
/* The driver refuses BT.2020, as this mode needs YCbCr 4:2:0. */
#define HDRMETA_OUTPUT_NEEDS_RGB_MODE (1U << 15)
/* A change is due, but is not allowed or not safe under this DRM master. */
#define HDRMETA_OUTPUT_WAITING (1U << 16)

/**
 * struct hdrmeta_output - a connector's state
 * @flags: HDRMETA_OUTPUT_*
 * @reserved: the earlier name of the next three
 * @shortfalls: the HDRMETA_RESULT_* that say how the display gets less: RANGE_LOST;
 *	and for an HDR @signal LOW_BPC, OUTPUT_OFF, DVI, WRONG_MATRIX, NO_BT2020,
 *	UNVERIFIED, NO_COLORIMETRY, WRONG_COLORSPACE and PANEL_IN_SDR
 * @wanted_eotf: with OWED, the EOTF that is due; else with RESTING, the one that was
 *	asked for; else with WAITING, the one that is due; otherwise 0
 * @owed_errno: with OWED, why the last try failed; otherwise 0
 * @support: what the driver offers
 * @signal: what the properties hold now
 */
struct hdrmeta_output {
	__u32 flags;
	__extension__ union {
		__u32 reserved[3];
		struct {
			__u32 shortfalls;
			__u32 wanted_eotf;
			__u32 owed_errno;
		};
	};
	struct hdrmeta_support support;
	struct hdrmeta_signal signal;
};

/**
 * enum hdrmeta_rgb_range - the codes that stand for black and white on a link
 * @HDRMETA_RGB_RANGE_UNSET: not asked for, or not known
 * @HDRMETA_RGB_RANGE_AUTO: as the driver chooses
 * @HDRMETA_RGB_RANGE_FULL: 0 and 255, at 8 bits
 * @HDRMETA_RGB_RANGE_LIMITED: 16 and 235
 */
enum hdrmeta_rgb_range {
	HDRMETA_RGB_RANGE_UNSET = 0,
	HDRMETA_RGB_RANGE_AUTO = 1,
	HDRMETA_RGB_RANGE_FULL = 2,
	HDRMETA_RGB_RANGE_LIMITED = 3,
};

/**
 * struct hdrmeta_encoding - how pixels travel on a link
 * @range: an &enum hdrmeta_rgb_range, for the property "Broadcast RGB"
 * @pixels: an &enum hdrmeta_pixels, for the property "color format"
 */
struct hdrmeta_encoding {
	__u32 range;
	__u32 pixels;
};

/* The connector is on, and has a display. */
#define HDRMETA_LINK_ON (1U << 0)
/* The driver has said what depth it sends. Otherwise all is worked out by that driver's rules. */
#define HDRMETA_LINK_CERTAIN (1U << 1)
/* With LIMIT_CLOCK: the display has FRL, the faster link of HDMI 2.1, and the driver has not. */
#define HDRMETA_LINK_FRL_UNUSED (1U << 2)

/* "max bpc" is under 10. */
#define HDRMETA_LIMIT_MAX_BPC (1U << 0)
/* The driver does not go deeper, or has chosen not to. */
#define HDRMETA_LIMIT_DRIVER (1U << 1)
/* The display does not take 10 bits in this pixel format. */
#define HDRMETA_LIMIT_DISPLAY (1U << 2)
/* 10 bits in this mode need a faster clock than the display takes. */
#define HDRMETA_LIMIT_CLOCK (1U << 3)
/* CTA-861 allows only 8 bits in this mode, which is 640x480. */
#define HDRMETA_LIMIT_MODE (1U << 4)
/* The DisplayPort link, or the adapter on it, does not carry 10 bits in this mode. */
#define HDRMETA_LIMIT_DISPLAYPORT (1U << 5)

/**
 * struct hdrmeta_size_and_rate - a video mode, as people name it
 * @width: in pixels
 * @height: likewise
 * @refresh_hz: rounded
 */
struct hdrmeta_size_and_rate {
	__u32 width;
	__u32 height;
	__u32 refresh_hz;
};

/**
 * struct hdrmeta_link - what a connector's cable carries
 * @flags: HDRMETA_LINK_*
 * @width: of the mode; 0 if there is none, or a lease hides it
 * @height: likewise
 * @refresh_hz: likewise, rounded
 * @pixel_khz: likewise
 * @bpc: the bits per colour
 * @sent: the range and the pixel format that leave the GPU; never AUTO
 * @limits: if @bpc is under 10, the HDRMETA_LIMIT_* that say why; otherwise 0
 * @needed_khz: with LIMIT_CLOCK, the TMDS clock that 10 bits need
 * @max_tmds_khz: with LIMIT_CLOCK, the one that the display takes
 * @cure_hz: a refresh rate, listed for this size, that gives 10 bits; 0 if none does
 * @cure_pixels: an &enum hdrmeta_pixels, on offer, that gives 10 bits in this mode; 0 if
 *	none does
 * @max_bpc: the "max bpc" that all this holds for
 * @asked: likewise the other two properties; UNSET for one that the driver lacks
 * @offered_ranges: a bit for each &enum hdrmeta_rgb_range that can be asked for
 * @offered_pixels: a bit for each &enum hdrmeta_pixels that can be asked for
 * @reserved: 0, but for its first four words, which are the next two
 * @cure_mode: without @cure_hz, a mode of another size that gives 10 bits; 0 if none does
 * @cure_max_bpc: the "max bpc" that those three cures need, if it is not @max_bpc. With
 *	none of them, it is the cure itself.
 */
struct hdrmeta_link {
	__u32 flags;
	__u32 width;
	__u32 height;
	__u32 refresh_hz;
	__u32 pixel_khz;
	__u32 bpc;
	struct hdrmeta_encoding sent;
	__u32 limits;
	__u32 needed_khz;
	__u32 max_tmds_khz;
	__u32 cure_hz;
	__u32 cure_pixels;
	__u32 max_bpc;
	struct hdrmeta_encoding asked;
	__u32 offered_ranges;
	__u32 offered_pixels;
	__extension__ union {
		__u32 reserved[6];
		struct {
			struct hdrmeta_size_and_rate cure_mode;
			__u32 cure_max_bpc;
		};
	};
};

/*
 * Ask the hardware what is plugged in before answering. This is slow, and needs
 * the DRM master, a view while there is no master, or CAP_SYS_ADMIN. Every call that
 * names a connector takes it.
 */
#define HDRMETA_PROBE (1U << 0)
/* Change nothing, and report what would be done. */
#define HDRMETA_SET_TEST_ONLY (1U << 1)
/* Fail sooner than blank the screen for a modeset. */
#define HDRMETA_SET_NO_MODESET (1U << 2)
/* Commit even if the connector already matches. */
#define HDRMETA_SET_FORCE_COMMIT (1U << 3)
/* Send an EOTF that the display does not list, or with no display there. */
#define HDRMETA_SET_FORCE_EOTF (1U << 4)
/* Act beside another DRM master. This needs CAP_SYS_ADMIN. */
#define HDRMETA_SET_OVERRIDE_MASTER (1U << 5)
/* Put the earlier state back when this /dev/hdrmeta file closes. */
#define HDRMETA_SET_HOLD (1U << 6)
/*
 * Apply the request again whenever the display changes, with a modeset if need
 * be. FORCE_EOTF then holds only for the model of display that is there now:
 * one whose EDID is the same, but for serial numbers and the HDMI input.
 */
#define HDRMETA_SET_FOLLOW (1U << 7)
/* If the display lacks the EOTF now, or is absent, set SDR instead of failing. */
#define HDRMETA_SET_FALL_BACK (1U << 8)
/*
 * Make it the resting signal: a DRM master may replace it, and it comes back once
 * that master has gone. With HOLD, so does the earlier state at the hold's end.
 */
#define HDRMETA_SET_REST (1U << 9)
/* If the driver refuses SDR, owe it instead of failing. */
#define HDRMETA_SET_OWE (1U << 10)
/*
 * With OVERRIDE_MASTER: the caller has found that the master's code knows the
 * HDR_OUTPUT_METADATA property, which the kernel cannot see. libhdrmeta sets this.
 */
#define HDRMETA_SET_MASTER_KNOWS_HDR (1U << 11)
/* The request has an encoding. */
#define HDRMETA_SET_ENCODING (1U << 12)
/*
 * With OVERRIDE_MASTER: the caller could not inspect the master's code, so one that is
 * atomic and idle is not to be overridden. libhdrmeta sets this.
 */
#define HDRMETA_SET_MASTER_UNKNOWN (1U << 13)

/**
 * enum hdrmeta_origin - where a group of metadata is to come from
 * @HDRMETA_ORIGIN_AUTO: the mastering volume is the display's for PQ, and zero
 *	for the other EOTFs. The light levels are the display's if the mastering
 *	volume is, and otherwise zero.
 * @HDRMETA_ORIGIN_GIVEN: the request's own values, of which zeros are valid
 * @HDRMETA_ORIGIN_DISPLAY: the display's values
 */
enum hdrmeta_origin {
	HDRMETA_ORIGIN_AUTO = 0,
	HDRMETA_ORIGIN_GIVEN = 1,
	HDRMETA_ORIGIN_DISPLAY = 2,
};

/**
 * struct hdrmeta_request - what to signal; all 0 asks for SDR
 * @flags: HDRMETA_PROBE and HDRMETA_SET_*
 * @eotf: an &enum hdrmeta_eotf. SDR is sent with zero metadata, whatever is given.
 * @colorspace: an &enum hdrmeta_colorspace
 * @max_bpc: 6 to 16; 0 raises it to 10 on entering HDR, or to 12 where only that gives
 *	deep colour, and otherwise leaves it
 * @mastering_origin: an &enum hdrmeta_origin, for @mastering
 * @light_origin: an &enum hdrmeta_origin, for @light
 * @mastering: must be 0 unless its origin is GIVEN
 * @light: must be 0 unless its origin is GIVEN
 * @overrides: corrections to the display's EDID. When following, all but
 *	NO_VENDOR_BLOCKS apply only to the model of display that is there now.
 * @reserved: must be 0, but for its first two words, which are @encoding
 * @encoding: must be 0 without HDRMETA_SET_ENCODING. A member that is UNSET is left alone.
 */
struct hdrmeta_request {
	__u32 flags;
	__u32 eotf;
	__u32 colorspace;
	__u32 max_bpc;
	__u32 mastering_origin;
	__u32 light_origin;
	struct hdrmeta_st2086 mastering;
	struct hdrmeta_light light;
	struct hdrmeta_overrides overrides;
	__extension__ union {
		__u32 reserved[6];
		struct hdrmeta_encoding encoding;
	};
};

/* The driver accepted a commit. Without this bit, the connector already matched. */
#define HDRMETA_RESULT_COMMITTED (1U << 0)
/* The commit needed a modeset. */
#define HDRMETA_RESULT_MODESET (1U << 1)
/* HDR goes out at under 10 bits. HDRMETA_IOC_GET_LINK says why. */
#define HDRMETA_RESULT_LOW_BPC (1U << 2)
/* HDR is signalled without BT.2020, as the driver has no Colorspace property. */
#define HDRMETA_RESULT_NO_COLORSPACE (1U << 3)
/* SDR was set in place of the EOTF that was asked for. */
#define HDRMETA_RESULT_FELL_BACK (1U << 4)
/* The connector is off or has no display, so the signal waits in its properties. */
#define HDRMETA_RESULT_OUTPUT_OFF (1U << 5)
/* The display is driven as DVI, and so gets no infoframe. */
#define HDRMETA_RESULT_DVI (1U << 6)
/* The mode needs YCbCr, which the driver makes with BT.709's matrix and not BT.2020's. */
#define HDRMETA_RESULT_WRONG_MATRIX (1U << 7)
/* The test did not ask the driver, as this one acts on test commits. */
#define HDRMETA_RESULT_UNTESTED (1U << 8)
/* Only where the caller commits: the driver needs a real modeset for this. See hdrmeta.h. */
#define HDRMETA_RESULT_NEEDS_MODESET (1U << 9)
/* Only with REST: nothing was committed, as the signal is the DRM master's until it goes. */
#define HDRMETA_RESULT_DISPLACED (1U << 10)
/* Only with OWE, or on a release: nothing is committed yet, and the module will try again. */
#define HDRMETA_RESULT_OWED (1U << 11)
/* The display does not list BT.2020 for the link's pixel format. */
#define HDRMETA_RESULT_NO_BT2020 (1U << 12)
/* The display cannot be told of the range that was asked for, or the link is YCbCr. */
#define HDRMETA_RESULT_RANGE_LOST (1U << 13)
/* Only with FALL_BACK: the display lacks the pixel format in this mode, so the driver chooses. */
#define HDRMETA_RESULT_PIXELS_FELL_BACK (1U << 14)
/* What the display gets depends on its DisplayPort registers or on debugfs, which were not read. */
#define HDRMETA_RESULT_UNVERIFIED (1U << 15)
/* The DisplayPort display or adapter cannot be told of BT.2020. Only libhdrmeta can see that. */
#define HDRMETA_RESULT_NO_COLORIMETRY (1U << 16)
/* The driver sends the colorspace as it is, and it is the BT.2020 of the other pixel format. */
#define HDRMETA_RESULT_WRONG_COLORSPACE (1U << 17)
/* The driver does not tell this built-in panel to decode the EOTF. */
#define HDRMETA_RESULT_PANEL_IN_SDR (1U << 18)

/**
 * struct hdrmeta_target - names a connector
 * @drm_fd: an open DRM primary node (/dev/dri/cardN), or a lease or a view of one
 * @connector_id: the connector's DRM object id
 */
struct hdrmeta_target {
	__s32 drm_fd;
	__u32 connector_id;
};

/**
 * struct hdrmeta_features_args - for HDRMETA_IOC_FEATURES
 * @abi_version: [out] HDRMETA_ABI_VERSION. Later versions only add.
 * @request_flags: [out] the flags that &struct hdrmeta_request takes
 * @override_flags: [out] the flags that &struct hdrmeta_overrides takes
 * @max_edid_size: [out] the largest EDID, in bytes
 * @max_events: [out] how many events a file queues, an OVERFLOW among them
 * @max_watches: [out] how many watches a file can have
 * @reserved: [out] 0
 */
struct hdrmeta_features_args {
	__u32 abi_version;
	__u32 request_flags;
	__u32 override_flags;
	__u32 max_edid_size;
	__u32 max_events;
	__u32 max_watches;
	__u32 reserved[10];
};

/**
 * struct hdrmeta_describe_args - for HDRMETA_IOC_DESCRIBE
 * @target: the connector
 * @flags: HDRMETA_PROBE, or 0
 * @reserved: must be 0
 * @overrides: corrections to the EDID
 * @display: [out] the display on that connector
 */
struct hdrmeta_describe_args {
	struct hdrmeta_target target;
	__u32 flags;
	__u32 reserved;
	struct hdrmeta_overrides overrides;
	struct hdrmeta_display display;
};

/**
 * struct hdrmeta_describe_edid_args - for HDRMETA_IOC_DESCRIBE_EDID
 * @edid_ptr: the address of the EDID's bytes
 * @edid_size: their number, from 128 to HDRMETA_EDID_MAX_SIZE
 * @flags: must be 0
 * @overrides: corrections to the EDID
 * @display: [out] the display that it describes
 */
struct hdrmeta_describe_edid_args {
	__aligned_u64 edid_ptr;
	__u32 edid_size;
	__u32 flags;
	struct hdrmeta_overrides overrides;
	struct hdrmeta_display display;
};

/* Also say what is known of another DRM master. */
#define HDRMETA_GET_MASTER (1U << 1)

/**
 * struct hdrmeta_get_args - for HDRMETA_IOC_GET_OUTPUT
 * @target: the connector
 * @flags: HDRMETA_PROBE and HDRMETA_GET_MASTER
 * @reserved: must be 0
 * @output: [out] its state
 */
struct hdrmeta_get_args {
	struct hdrmeta_target target;
	__u32 flags;
	__u32 reserved;
	struct hdrmeta_output output;
};

/**
 * struct hdrmeta_link_args - for HDRMETA_IOC_GET_LINK
 * @target: the connector
 * @flags: HDRMETA_PROBE, or 0
 * @reserved: must be 0
 * @max_bpc: 0, or another "max bpc" to work the link out for
 * @encoding: likewise for the other two properties
 * @reserved2: must be 0
 * @link: [out] what it carries, or would
 */
struct hdrmeta_link_args {
	struct hdrmeta_target target;
	__u32 flags;
	__u32 reserved;
	__u32 max_bpc;
	struct hdrmeta_encoding encoding;
	__u32 reserved2;
	struct hdrmeta_link link;
};

/* The driver refuses the connector even as it is: its mode does not suit the display. */
#define HDRMETA_OUTCOME_MODE_REFUSED (1U << 0)

/**
 * struct hdrmeta_outcome - what a request that changed nothing has to say
 * @signal: after a test, what would be sent; otherwise 0
 * @properties: after EOPNOTSUPP or EREMOTEIO, the HDRMETA_PROPERTY_* that the
 *	driver lacks or refused; otherwise 0
 * @reserved: 0, but for its first word, which is @flags
 * @flags: after EREMOTEIO, HDRMETA_OUTCOME_*; otherwise 0
 */
struct hdrmeta_outcome {
	struct hdrmeta_signal signal;
	__u32 properties;
	__extension__ union {
		__u32 reserved[3];
		__u32 flags;
	};
};

/**
 * struct hdrmeta_set_args - for HDRMETA_IOC_SET_OUTPUT
 * @target: the connector
 * @request: what to signal
 * @outcome: [out] written only after a test, EOPNOTSUPP or EREMOTEIO
 *
 * On success the ioctl returns HDRMETA_RESULT_* bits, so test for -1 and not for
 * non-zero. Nothing is copied out after a commit, and so an error always means
 * that the connector is unchanged.
 */
struct hdrmeta_set_args {
	struct hdrmeta_target target;
	struct hdrmeta_request request;
	struct hdrmeta_outcome outcome;
};

/**
 * struct hdrmeta_release_args - for HDRMETA_IOC_RELEASE
 * @target: the connector
 * @reserved: must be 0
 *
 * The call ends this file's hold on one connector, as closing the file does on all. It returns
 * 0 once the earlier state is back, or HDRMETA_RESULT_OWED if that has to wait.
 */
struct hdrmeta_release_args {
	struct hdrmeta_target target;
	__u32 reserved[2];
};

/* End the watch instead of starting it. */
#define HDRMETA_WATCH_STOP (1U << 1)
/* Do not poll for this watch: tell of what others do only when the module looks anyway. */
#define HDRMETA_WATCH_LAZY (1U << 2)

/**
 * struct hdrmeta_watch_args - for HDRMETA_IOC_WATCH
 * @target: the connector; id 0 is all of the device's, present and future
 * @flags: HDRMETA_WATCH_STOP; or HDRMETA_WATCH_LAZY, and HDRMETA_PROBE to probe
 *	after each hotplug
 * @reserved: must be 0
 */
struct hdrmeta_watch_args {
	struct hdrmeta_target target;
	__u32 flags;
	__u32 reserved[5];
};

/**
 * enum hdrmeta_event_type - what happened; skip a type that you do not know
 * @HDRMETA_EVENT_DISPLAY_CHANGED: a display came, went, or has another EDID
 * @HDRMETA_EVENT_APPLIED: the module committed a request
 * @HDRMETA_EVENT_FELL_BACK: it set SDR, as the display lacks the EOTF
 * @HDRMETA_EVENT_RESTORED: a hold ended, and the earlier state is back
 * @HDRMETA_EVENT_REPLACED: someone else set the signal. The module has let go of
 *	anything that it held or followed: for good, unless that was resting
 * @HDRMETA_EVENT_FAILED: the driver refused a commit that the module made by
 *	itself, to follow or to restore. The change is then owed.
 * @HDRMETA_EVENT_CONNECTOR_GONE: the connector was removed
 * @HDRMETA_EVENT_DEVICE_GONE: the GPU was removed, with every watch on it
 * @HDRMETA_EVENT_OVERFLOW: the queue was full, and events were lost at this point
 */
enum hdrmeta_event_type {
	HDRMETA_EVENT_DISPLAY_CHANGED = 1,
	HDRMETA_EVENT_APPLIED = 2,
	HDRMETA_EVENT_FELL_BACK = 3,
	HDRMETA_EVENT_RESTORED = 4,
	HDRMETA_EVENT_REPLACED = 5,
	HDRMETA_EVENT_FAILED = 6,
	HDRMETA_EVENT_CONNECTOR_GONE = 7,
	HDRMETA_EVENT_DEVICE_GONE = 8,
	HDRMETA_EVENT_OVERFLOW = 9,
};

/**
 * struct hdrmeta_event - what read() gives
 * @timestamp_ns: when it was noticed, on CLOCK_MONOTONIC
 * @type: an &enum hdrmeta_event_type
 * @card: N of /dev/dri/cardN; 0 for OVERFLOW
 * @connector_id: the connector; 0 for DEVICE_GONE and OVERFLOW
 * @value: for DISPLAY_CHANGED, 1 if a display is there and 0 if none is; for
 *	APPLIED, FELL_BACK, RESTORED and REPLACED, the EOTF now signalled; for
 *	FAILED, an errno; otherwise 0
 * @reserved: 0
 */
struct hdrmeta_event {
	__aligned_u64 timestamp_ns;
	__u32 type;
	__u32 card;
	__u32 connector_id;
	__u32 value;
	__u32 reserved[2];
};

/**
 * struct hdrmeta_keep_blank_args - for HDRMETA_IOC_KEEP_BLANK
 * @drm_fd: the DRM primary node that the caller is about to close
 * @reserved: must be 0
 *
 * DRM turns a blanked console on when the last descriptor of its card is closed.
 * After this call it does not, if that close is this process's.
 */
struct hdrmeta_keep_blank_args {
	__s32 drm_fd;
	__u32 reserved[3];
};

/**
 * struct hdrmeta_view_args - for HDRMETA_IOC_OPEN_VIEW
 * @node_fd: a DRM primary node, opened with O_PATH. After ENOENT the module has yet to
 *	learn of that GPU, and needs the node really open, once.
 * @reserved: must be 0
 *
 * The call returns a view: a descriptor of the GPU, with O_CLOEXEC, that is never its DRM
 * master. It takes the DRM ioctls that read the modesetting state, and stands for the card in
 * every call here. While the GPU has no master, it may probe and set as the master could.
 */
struct hdrmeta_view_args {
	__s32 node_fd;
	__u32 reserved[3];
};

/* Some process is left out: there was no room, or it is outside the caller's pid namespace. */
#define HDRMETA_PROCESSES_INCOMPLETE (1U << 0)

/**
 * struct hdrmeta_processes - who has the descriptor of the DRM master, or of a lessee of it
 * @flags: HDRMETA_PROCESSES_*
 * @count: how many @pids there are. If @flags is 0 too, there is no master but the caller.
 * @pids: those of the lessees and then those of the master, the oldest of each first. A seat
 *	manager that opened the card for a program is among them.
 */
struct hdrmeta_processes {
	__u32 flags;
	__u32 count;
	__s32 pids[30];
};

/**
 * struct hdrmeta_processes_args - for HDRMETA_IOC_FIND_MASTER
 * @drm_fd: as in &struct hdrmeta_target
 * @reserved: must be 0
 * @processes: [out] the answer
 */
struct hdrmeta_processes_args {
	__s32 drm_fd;
	__u32 reserved[3];
	struct hdrmeta_processes processes;
};

/* A display was plugged in. */
#define HDRMETA_SEEN_DISPLAY (1U << 0)
/* The connector was on. */
#define HDRMETA_SEEN_ACTIVE (1U << 1)
/* There was a DRM master. Where the connector is leased, the next two are about the lessee. */
#define HDRMETA_SEEN_MASTER (1U << 2)
/* It had enabled atomic commits. */
#define HDRMETA_SEEN_ATOMIC (1U << 3)
/* It was showing a framebuffer of its own. */
#define HDRMETA_SEEN_DRAWING (1U << 4)

/**
 * struct hdrmeta_decision - something that the module has done or noticed
 * @timestamp_ns: when, on CLOCK_BOOTTIME
 * @seen: HDRMETA_SEEN_*
 * @listed_eotfs: a bit for each &enum hdrmeta_eotf that the display listed
 * @seen_eotf: the connector's EOTF before
 * @eotf: the one that the action was about
 * @error: 0, or the errno with which the action failed
 * @reserved: 0
 * @action: one word, and a NUL. A later release may have other words.
 * @reason: for people to read, and a NUL
 */
struct hdrmeta_decision {
	__aligned_u64 timestamp_ns;
	__u32 seen;
	__u32 listed_eotfs;
	__u32 seen_eotf;
	__u32 eotf;
	__u32 error;
	__u32 reserved;
	char action[16];
	char reason[80];
};

#define HDRMETA_MAX_DECISIONS 32

/**
 * struct hdrmeta_history - a connector's recent decisions
 * @count: how many @decisions there are
 * @dropped: how many came before those
 * @decisions: the newest last
 */
struct hdrmeta_history {
	__u32 count;
	__u32 dropped;
	struct hdrmeta_decision decisions[HDRMETA_MAX_DECISIONS];
};

/**
 * struct hdrmeta_history_args - for HDRMETA_IOC_GET_HISTORY
 * @target: the connector
 * @reserved: must be 0
 * @history: [out] the answer
 */
struct hdrmeta_history_args {
	struct hdrmeta_target target;
	__u32 reserved[2];
	struct hdrmeta_history history;
};

#define HDRMETA_IOC_MAGIC 0xBD

#define HDRMETA_IOC_FEATURES _IOR(HDRMETA_IOC_MAGIC, 0x00, struct hdrmeta_features_args)
#define HDRMETA_IOC_DESCRIBE _IOWR(HDRMETA_IOC_MAGIC, 0x01, struct hdrmeta_describe_args)
#define HDRMETA_IOC_DESCRIBE_EDID _IOWR(HDRMETA_IOC_MAGIC, 0x02, struct hdrmeta_describe_edid_args)
#define HDRMETA_IOC_GET_OUTPUT _IOWR(HDRMETA_IOC_MAGIC, 0x03, struct hdrmeta_get_args)
#define HDRMETA_IOC_SET_OUTPUT _IOWR(HDRMETA_IOC_MAGIC, 0x04, struct hdrmeta_set_args)
#define HDRMETA_IOC_WATCH _IOW(HDRMETA_IOC_MAGIC, 0x05, struct hdrmeta_watch_args)
#define HDRMETA_IOC_KEEP_BLANK _IOW(HDRMETA_IOC_MAGIC, 0x06, struct hdrmeta_keep_blank_args)
#define HDRMETA_IOC_GET_LINK _IOWR(HDRMETA_IOC_MAGIC, 0x07, struct hdrmeta_link_args)
#define HDRMETA_IOC_OPEN_VIEW _IOW(HDRMETA_IOC_MAGIC, 0x08, struct hdrmeta_view_args)
#define HDRMETA_IOC_FIND_MASTER _IOWR(HDRMETA_IOC_MAGIC, 0x09, struct hdrmeta_processes_args)
/* This one is made on a view, and returns N of its /dev/dri/cardN. */
#define HDRMETA_IOC_VIEW_CARD _IO(HDRMETA_IOC_MAGIC, 0x0a)
#define HDRMETA_IOC_GET_HISTORY _IOWR(HDRMETA_IOC_MAGIC, 0x0b, struct hdrmeta_history_args)
#define HDRMETA_IOC_RELEASE _IOW(HDRMETA_IOC_MAGIC, 0x0c, struct hdrmeta_release_args)

#endif /* _UAPI_LINUX_HDRMETA_H */
