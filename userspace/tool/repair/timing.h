/* SPDX-License-Identifier: MIT */
/* From a mode's size and rate to its timing: CTA-861's if there is one, or else CVT's. */
#ifndef TOOL_REPAIR_TIMING_H
#define TOOL_REPAIR_TIMING_H

#include <hdrmeta.h>

#include "cta-formats.h"

/* @vic is 0 for CVT. One VIC stands for both of a format's rates, such as 60 and 59.94 Hz. */
struct timing {
	struct hdrmeta_axis horizontal, vertical;
	uint32_t khz;
	uint8_t vic;
	bool positive_hsync, positive_vsync;
};

/* Reads "WxH@HZ". Fails with -EINVAL for other text, and -ERANGE for what HDMI cannot carry. */
int timing_parse(struct timing *timing, const char *text, struct hdrmeta_error *error);

/* 640x480 at 59.94 Hz, which every HDMI display takes. */
struct timing timing_vga(void);

double timing_hz(const struct timing *timing);

static inline uint32_t axis_blank(const struct hdrmeta_axis *axis)
{
	return (uint32_t)axis->front_porch + axis->sync + axis->back_porch;
}

static inline uint32_t axis_total(const struct hdrmeta_axis *axis)
{
	return axis->active + axis_blank(axis);
}

#endif
