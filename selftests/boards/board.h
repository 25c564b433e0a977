/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A board is a model of an HDMI transmitter's registers, under the kernel's own driver.
 * Its guest has one CPU, so a model that runs with interrupts off never races the driver.
 */
#ifndef BOARD_H
#define BOARD_H

#include <linux/hdmi.h>
#include <linux/types.h>

#define BOARD_NAME "hdrmeta-board"

/* Data bytes 1 to 3 of the AVI infoframe: the encoding, colorimetry and range. */
#define BOARD_AVI_BYTES 3

/* Data bytes 16 to 18 of DisplayPort's VSC packet: the same, and the depth. */
#define BOARD_VSC_BYTES 3

struct dentry;
struct device;

/**
 * struct board_link - what a transmitter's registers say that it sends
 * @video: the PHY and the video are on
 * @hdmi: the link carries packets, which it does not in DVI mode
 * @avi_enabled: @avi is scheduled
 * @hdr_enabled: @hdr is scheduled
 * @vsc_enabled: @vsc is scheduled
 * @avi: the start of the AVI infoframe's data
 * @hdr: the Dynamic Range and Mastering infoframe, with its header
 * @vsc: the colorimetry in the VSC packet
 * @msa: DisplayPort's MISC1 and MISC0, from its main stream attributes
 * @depth: bits per colour
 * @modesets: how many times the output was turned on
 */
struct board_link {
	bool video;
	bool hdmi;
	bool avi_enabled;
	bool hdr_enabled;
	bool vsc_enabled;
	u8 avi[BOARD_AVI_BYTES];
	u8 hdr[HDMI_INFOFRAME_SIZE(DRM)];
	u8 vsc[BOARD_VSC_BYTES];
	u16 msa;
	unsigned int depth;
	unsigned int modesets;
};

/**
 * struct board_colour - which steps of the colour pipeline the registers have in use
 * @degamma: the table before the matrix
 * @matrix: the colour transformation matrix
 * @gamma: the table after it
 */
struct board_colour {
	bool degamma;
	bool matrix;
	bool gamma;
};

/**
 * struct board - one connector of a model, as the debugfs files see it
 * @set_hpd: moves the hotplug line, and returns once the driver has handled that
 * @read_link: fills in a zeroed link; called with interrupts off
 * @read_colour: the same for the file named colour, which a board without this lacks
 */
struct board {
	int (*set_hpd)(struct board *board, bool high);
	void (*read_link)(struct board *board, struct board_link *link);
	void (*read_colour)(struct board *board, struct board_colour *colour);
};

/* Adds HDMI-A-1. The files last until @dev is unbound. */
int board_add_files(struct device *dev, struct board *board);

/* Adds another connector after that, and returns its folder. Only one at a time has a display. */
struct dentry *board_add_displayport(const char *name, struct board *board);

/* Decodes the CD field of HDMI's General Control packet, in which 0 states no depth. */
static inline unsigned int board_gcp_depth(unsigned int code)
{
	static const u8 depths[] = { [4] = 8, [5] = 10, [6] = 12, [7] = 16 };

	return code < sizeof(depths) && depths[code] ? depths[code] : 8;
}

#endif
