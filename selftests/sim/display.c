// SPDX-License-Identifier: GPL-2.0
/* The little that real drivers go by in an EDID. DRM's reader would drop flawed ones. */
#include <drm/drm_edid.h>

#include "sim.h"

#define TAG_VIDEO 2
#define TAG_VENDOR 3
#define TAG_EXTENDED 7
#define EXTENDED_HDR_STATIC 0x06
#define EXTENDED_420_VIDEO 0x0e
#define TMDS_STEP_KHZ 5000

static void read_block(struct sim_display *display, u8 tag, const u8 *p, size_t size)
{
	u32 oui = size >= 5 && tag == TAG_VENDOR ? p[0] | p[1] << 8 | p[2] << 16 : 0;

	display->is_hdmi |= oui == HDMI_IEEE_OUI;
	if (oui == HDMI_IEEE_OUI && size >= 7)
		display->max_khz = max(display->max_khz, p[6] * TMDS_STEP_KHZ);
	if (oui == HDMI_FORUM_IEEE_OUI)
		display->max_khz = max(display->max_khz, p[4] * TMDS_STEP_KHZ);
	if (tag == TAG_VIDEO && memchr(p, SIM_VIC_4K60, size))
		display->lists_4k60 = true;
	if (tag == TAG_VIDEO && memchr(p, SIM_VIC_4K30, size))
		display->lists_4k30 = true;
	if (tag != TAG_EXTENDED || size < 2)
		return;
	if (p[0] == EXTENDED_HDR_STATIC) {
		display->eotfs |= p[1];
		display->has_type_1 = size > 2 && p[2] & BIT(0);
	}
	if (p[0] == EXTENDED_420_VIDEO && memchr(p + 1, SIM_VIC_4K60, size - 1)) {
		display->lists_4k60 = true;
		display->only_420 = true;
	}
}

struct sim_display sim_display_read(const u8 *edid, size_t size)
{
	struct sim_display display = {};

	for (size_t start = EDID_LENGTH; start + EDID_LENGTH <= size; start += EDID_LENGTH) {
		const u8 *block = edid + start;
		size_t end = block[0] == CEA_EXT ? min_t(size_t, block[2], EDID_LENGTH - 1) : 0;

		for (size_t at = 4; at < end; at += 1 + (block[at] & 0x1f))
			read_block(&display, block[at] >> 5, block + at + 1,
				   min_t(size_t, block[at] & 0x1f, end - at - 1));
	}
	return display;
}
