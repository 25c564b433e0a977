/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Where things are in an EDID, for the files that read its bytes. */
#ifndef HDRMETA_CORE_EDID_LAYOUT_H
#define HDRMETA_CORE_EDID_LAYOUT_H

#include "base.h"

#define HDRMETA_EDID_BLOCK_SIZE 128

#define BASE_VENDOR_AT 8
#define BASE_PRODUCT_AT 10
#define BASE_REVISION_AT 19
#define BASE_INPUT_AT 20
#define BASE_GAMMA_AT 23
#define HDRMETA_EDID_FEATURES_AT 24
#define HDRMETA_EDID_GAMUT_AT 25
#define BASE_DESCRIPTORS_AT 54
#define BASE_DESCRIPTORS_END 126
#define CHECKSUM_AT 127U
#define EXTENSION_COUNT_AT 126

#define DESCRIPTOR_SIZE 18
#define DESCRIPTOR_TAG_AT 3
#define DESCRIPTOR_TEXT_AT 5
#define DESCRIPTOR_TEXT_SIZE 13U
#define DESCRIPTOR_NAME 0xfc
#define DESCRIPTOR_STRING 0xfe

/* The low bits of the base block's input byte, from EDID 1.4 on */
#define INPUT_INTERFACE 0x0f
#define INTERFACE_DISPLAYPORT 5

/* An extension's first byte */
#define EXTENSION_CTA 0x02
#define EXTENSION_DISPLAYID 0x70
#define EXTENSION_MAP 0xf0

#define CTA_FEATURES_AT 3
#define CTA_DATA_AT 4U
#define CTA_VIDEO 2
#define CTA_VENDOR 3
#define CTA_EXTENDED 7
#define CTA_EXTENDED_VIDEO_CAPABILITY 0x00
#define CTA_EXTENDED_VENDOR_VIDEO 0x01
#define CTA_EXTENDED_COLORIMETRY 0x05
#define CTA_EXTENDED_HDR_STATIC 0x06
#define CTA_EXTENDED_420_VIDEO 0x0e
#define CTA_EXTENDED_420_MAP 0x0f
#define CTA_EXTENDED_VENDOR_AUDIO 0x11
#define CTA_EXTENDED_EEODB 0x78
#define CTA_EXTENDED_SCDB 0x79

/* A vendor's data block starts with that vendor's number. */
#define OUI_SIZE 3U
#define OUI_AMD 0x00001a
#define OUI_DOLBY 0x00d046
#define OUI_HDMI 0x000c03
#define OUI_HDMI_FORUM 0xc45dd8
#define OUI_HDR10PLUS 0x90848b
#define OUI_MICROSOFT 0xca125c

#define DISPLAYID_DATA_AT 5U
#define DISPLAYID_1_PARAMETERS 0x01
#define DISPLAYID_1_INTERFACE 0x0f
#define DISPLAYID_PARAMETERS 0x21
#define DISPLAYID_FEATURES 0x26
#define DISPLAYID_CTA 0x81

#define TMDS_STEP_MHZ 5
#define HDMI_1_TOP_KHZ 340000U

static inline u32 hdrmeta_oui(const u8 *p)
{
	return p[0] | (u32)p[1] << 8 | (u32)p[2] << 16;
}

/* The bits per colour in the base block of a digital EDID 1.4; 0 is undefined. */
static inline u8 hdrmeta_base_bpc(const u8 *base)
{
	static const u8 bpc[8] = { 0, 6, 8, 10, 12, 14, 16, 0 };

	return bpc[base[BASE_INPUT_AT] >> 4 & 7];
}

#endif
