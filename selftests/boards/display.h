/* SPDX-License-Identifier: GPL-2.0 */
/* The display at the far end of a board's cable, as its DDC bus shows it. */
#ifndef BOARD_DISPLAY_H
#define BOARD_DISPLAY_H

#include <linux/types.h>

#include <drm/drm_edid.h>

#define DISPLAY_MAX_EDID (256 * EDID_LENGTH)

/* I2C addresses. The EDID's is DDC_ADDR. */
#define DDC_SEGMENT_ADDR 0x30
#define DDC_SCDC_ADDR 0x54

/* All of these can be called in any context. */
void display_plug(const u8 *edid, size_t size);
void display_unplug(void);
bool display_is_plugged(void);

/* These return -ENXIO where a display would not acknowledge. A read returns the byte. */
int display_read(u8 address, u8 segment, u8 offset);
int display_write(u8 address, u8 offset, u8 value);

#endif
