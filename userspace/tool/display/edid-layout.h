/* SPDX-License-Identifier: MIT */
/* Where things are in an EDID's blocks. */
#ifndef TOOL_DISPLAY_EDID_LAYOUT_H
#define TOOL_DISPLAY_EDID_LAYOUT_H

#define BLOCK_SIZE ((size_t)128)
#define CHECKSUM_AT 127U

#define BASE_VERSION_AT 18
#define BASE_REVISION_AT 19
#define BASE_INPUT_AT 20
#define BASE_FEATURES_AT 24
#define BASE_FEATURE_SRGB 0x04
#define BASE_GAMUT_AT 25
#define BASE_COUNT_AT 126

/* The base block's input byte */
#define INPUT_DIGITAL 0x80
/* From EDID 1.4 on */
#define INPUT_INTERFACE 0x0f
#define INTERFACE_DISPLAYPORT 5

/* An extension's first byte */
#define EXTENSION_CTA 0x02
#define EXTENSION_DISPLAYID 0x70
#define EXTENSION_MAP 0xf0

#define CTA_REVISION_AT 1
#define CTA_TIMINGS_AT 2 /* holds the offset of the detailed timings, where the data blocks end */
#define CTA_FLAGS_AT 3
#define CTA_DATA_AT 4U
/* Linux reads no data block of an earlier revision. */
#define CTA_REVISION 3

/* A CTA data block's first byte has its tag and its length. Tag 7 adds an extended tag. */
#define CTA_TAG_SHIFT 5
#define CTA_LENGTH_MAX 31U
#define CTA_VENDOR 3
#define CTA_EXTENDED 7
#define CTA_EXTENDED_VENDOR_VIDEO 0x01
#define CTA_EXTENDED_COLORIMETRY 0x05
#define CTA_EXTENDED_HDR_STATIC 0x06
#define CTA_EXTENDED_HDR_DYNAMIC 0x07
#define CTA_EXTENDED_EEODB 0x78
#define CTA_EXTENDED_SBTM 0x7a

/* A vendor's data block starts with that vendor's number. */
#define OUI_SIZE 3U
#define OUI_AMD 0x00001a
#define OUI_DOLBY 0x00d046
#define OUI_HDMI 0x000c03
#define OUI_HDMI_FORUM 0xc45dd8
#define OUI_HDR10PLUS 0x90848b
#define OUI_MICROSOFT 0xca125c

/* The section's own checksum follows its data blocks: each a tag, a revision and a length. */
#define DISPLAYID_LENGTH_AT 2
#define DISPLAYID_LENGTH_MAX 121
#define DISPLAYID_DATA_AT 5U
#define DISPLAYID_HEADER_SIZE 3U
#define DISPLAYID_FEATURES 0x26
#define DISPLAYID_CTA 0x81

#endif
