// SPDX-License-Identifier: MIT
/* DRM does not tell userspace a mode's number in CTA-861, so this finds it as DRM does. */
#include "cta-formats.h"
#include "modes.h"

#define COMPARED_FLAGS (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_INTERLACE)

#define PICOSECONDS(khz) (1000000000U / (khz))

static struct hdrmeta_axis axis_of(u32 active, u32 sync_start, u32 sync_end, u32 total, u32 times,
				   u32 parts)
{
	return (struct hdrmeta_axis){ (u16)(active * times),
				      (u16)((sync_start - active) * times / parts),
				      (u16)((sync_end - sync_start) * times / parts),
				      (u16)((total - sync_end) * times / parts) };
}

static bool same_axis(const struct hdrmeta_axis *a, const struct hdrmeta_axis *b)
{
	return a->active == b->active && a->front_porch == b->front_porch && a->sync == b->sync &&
	       a->back_porch == b->back_porch;
}

/* A rate of 24, 30 or 60 Hz, or a multiple, has a twin that is slower by 1000/1001. */
static bool same_clock(u32 khz, u32 listed_khz, u32 hz)
{
	u32 slower = (u32)(((u64)listed_khz * 1000 + 500) / 1001);
	u32 faster = (u32)(((u64)listed_khz * 1001 + 500) / 1000);

	return PICOSECONDS(khz) == PICOSECONDS(listed_khz) ||
	       (hz % 6 == 0 && (PICOSECONDS(khz) == PICOSECONDS(slower) ||
				PICOSECONDS(khz) == PICOSECONDS(faster)));
}

/* DRM shows a picture's shape only to a client that is atomic, or has asked for it. */
static bool is_wide(const drmModeModeInfo *mode)
{
	return (mode->flags & DRM_MODE_FLAG_PIC_AR_MASK) ==
	       (mode->vdisplay > 576 ? DRM_MODE_FLAG_PIC_AR_64_27 : DRM_MODE_FLAG_PIC_AR_16_9);
}

/* DRM halves the line and the clock of a mode in which each pixel is sent twice. */
static u8 vic_of(const drmModeModeInfo *mode)
{
	u32 times = mode->flags & DRM_MODE_FLAG_DBLCLK ? 2 : 1;
	struct hdrmeta_axis horizontal = axis_of(mode->hdisplay, mode->hsync_start, mode->hsync_end,
						 mode->htotal, times, 1);
	struct hdrmeta_axis vertical = axis_of(mode->vdisplay, mode->vsync_start, mode->vsync_end,
					       mode->vtotal, 1,
					       mode->flags & DRM_MODE_FLAG_INTERLACE ? 2 : 1);
	u32 khz = mode->clock * times;

	for (const struct hdrmeta_cta_format *at = hdrmeta_cta_formats; khz && at->vic; at++) {
		if (same_axis(&at->horizontal, &horizontal) &&
		    same_axis(&at->vertical, &vertical) &&
		    at->flags == (mode->flags & COMPARED_FLAGS) &&
		    same_clock(khz, at->khz, mode->vrefresh))
			return at->wide_vic && is_wide(mode) ? at->wide_vic : at->vic;
	}
	return 0;
}

struct hdrmeta_mode hdrmeta_mode_from_drm(const drmModeModeInfo *mode)
{
	return (struct hdrmeta_mode){ mode->hdisplay, mode->vdisplay,
				      mode->vrefresh, mode->clock,
				      vic_of(mode),   !!(mode->flags & DRM_MODE_FLAG_INTERLACE) };
}
