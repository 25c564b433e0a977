// SPDX-License-Identifier: GPL-2.0
/* A display's EDID, and its status and control registers (SCDC). */
#include <linux/cleanup.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <drm/display/drm_scdc.h>

#include "display.h"

#define SEGMENT_SIZE 256

static DEFINE_SPINLOCK(display_lock); /* covers display */

static struct {
	size_t edid_size; /* 0 while unplugged */
	u8 edid[DISPLAY_MAX_EDID];
	u8 scdc[SEGMENT_SIZE];
} display;

void display_plug(const u8 *edid, size_t size)
{
	guard(spinlock_irqsave)(&display_lock);

	display.edid_size = min(size, sizeof(display.edid));
	memcpy(display.edid, edid, display.edid_size);
	memset(display.scdc, 0, sizeof(display.scdc));
	display.scdc[SCDC_SINK_VERSION] = 1;
}

void display_unplug(void)
{
	guard(spinlock_irqsave)(&display_lock);

	display.edid_size = 0;
}

bool display_is_plugged(void)
{
	guard(spinlock_irqsave)(&display_lock);

	return display.edid_size;
}

int display_read(u8 address, u8 segment, u8 offset)
{
	size_t at = segment * SEGMENT_SIZE + offset;

	guard(spinlock_irqsave)(&display_lock);

	if (address == DDC_ADDR && at < display.edid_size)
		return display.edid[at];
	if (address == DDC_SCDC_ADDR && display.edid_size)
		return display.scdc[offset];
	return -ENXIO;
}

int display_write(u8 address, u8 offset, u8 value)
{
	guard(spinlock_irqsave)(&display_lock);

	if (address != DDC_SCDC_ADDR || !display.edid_size)
		return -ENXIO;
	display.scdc[offset] = value;
	if (offset == SCDC_TMDS_CONFIG)
		display.scdc[SCDC_SCRAMBLER_STATUS] = value & SCDC_SCRAMBLING_ENABLE ?
							      SCDC_SCRAMBLING_STATUS :
							      0;
	return 0;
}
