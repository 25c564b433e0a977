/* SPDX-License-Identifier: MIT */
/* Where things are in an EDID's blocks, beyond what the core reads. */
#ifndef TOOL_DISPLAY_EDID_LAYOUT_H
#define TOOL_DISPLAY_EDID_LAYOUT_H

#include "core/edid-layout.h"

#define BLOCK_SIZE ((size_t)HDRMETA_EDID_BLOCK_SIZE)

#define BASE_VERSION_AT 18
#define BASE_FEATURE_SRGB 0x04

/* The base block's input byte */
#define INPUT_DIGITAL 0x80

#define CTA_REVISION_AT 1
#define CTA_TIMINGS_AT 2 /* holds the offset of the detailed timings, where the data blocks end */
/* Linux reads no data block of an earlier revision. */
#define CTA_REVISION 3

/* A CTA data block's first byte has its tag and its length. Tag 7 adds an extended tag. */
#define CTA_TAG_SHIFT 5
#define CTA_LENGTH_MAX 31U
#define CTA_EXTENDED_HDR_DYNAMIC 0x07
#define CTA_EXTENDED_SBTM 0x7a

/* The section's own checksum follows its data blocks: each a tag, a revision and a length. */
#define DISPLAYID_LENGTH_AT 2
#define DISPLAYID_LENGTH_MAX 121
#define DISPLAYID_HEADER_SIZE 3U

#endif
