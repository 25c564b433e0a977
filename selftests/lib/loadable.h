/* SPDX-License-Identifier: MIT */
/* What Linux asks of a file for drm.edid_firmware, with no checksum forgiven. */
#ifndef TEST_LOADABLE_H
#define TEST_LOADABLE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline size_t linux_extension_count(const uint8_t *edid, size_t size)
{
	const uint8_t *cta = edid + 128;

	if (edid[126] && size >= 256 && cta[0] == 2 && cta[1] >= 3 && cta[2] >= 7 &&
	    cta[2] <= 127 && cta[4] >= 0xe2 && cta[5] == 0x78 && cta[6])
		return cta[6];
	return edid[126];
}

static inline bool linux_would_load(const uint8_t *edid, size_t size)
{
	uint8_t sum = 0;

	if (size != 128 * (linux_extension_count(edid, size) + 1) || edid[18] != 1 ||
	    memcmp(edid, "\0\377\377\377\377\377\377", 8) != 0)
		return false;
	for (size_t at = 0; at < size; at++) {
		sum += edid[at];
		if (at % 128 == 127 && sum)
			return false;
	}
	return true;
}

#endif
