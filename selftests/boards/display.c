// SPDX-License-Identifier: GPL-2.0
/* A display's EDID, and its status and control registers (SCDC). */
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
	unsigned long flags;

	spin_lock_irqsave(&display_lock, flags);
	display.edid_size = min(size, sizeof(display.edid));
	memcpy(display.edid, edid, display.edid_size);
	memset(display.scdc, 0, sizeof(display.scdc));
	display.scdc[SCDC_SINK_VERSION] = 1;
	spin_unlock_irqrestore(&display_lock, flags);
}

void display_unplug(void)
{
	unsigned long flags;

	spin_lock_irqsave(&display_lock, flags);
	display.edid_size = 0;
	spin_unlock_irqrestore(&display_lock, flags);
}

bool display_is_plugged(void)
{
	return display_read(DDC_ADDR, 0, 0) >= 0;
}

int display_read(u8 address, u8 segment, u8 offset)
{
	size_t at = segment * SEGMENT_SIZE + offset;
	unsigned long flags;
	int ret = -ENXIO;

	spin_lock_irqsave(&display_lock, flags);
	if (address == DDC_ADDR && at < display.edid_size)
		ret = display.edid[at];
	else if (address == DDC_SCDC_ADDR && display.edid_size)
		ret = display.scdc[offset];
	spin_unlock_irqrestore(&display_lock, flags);
	return ret;
}

int display_write(u8 address, u8 offset, u8 value)
{
	unsigned long flags;
	int ret = -ENXIO;

	spin_lock_irqsave(&display_lock, flags);
	if (address == DDC_SCDC_ADDR && display.edid_size) {
		display.scdc[offset] = value;
		if (offset == SCDC_TMDS_CONFIG)
			display.scdc[SCDC_SCRAMBLER_STATUS] = value & SCDC_SCRAMBLING_ENABLE ?
								      SCDC_SCRAMBLING_STATUS :
								      0;
		ret = 0;
	}
	spin_unlock_irqrestore(&display_lock, flags);
	return ret;
}
