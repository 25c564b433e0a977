// SPDX-License-Identifier: GPL-2.0
/* The pipes' timing: the beam and the vblank, at the rate of the mode. No pixel is read. */
#include <linux/hrtimer.h>
#include <linux/minmax.h>

#include "i915.h"

/* How many lines before the vblank the beam waits for a timer that is late. */
#define LAST_LINES 4

/**
 * struct beam - where a pipe is in its frame
 * @timer: begins each vblank
 * @vblank: when the last began
 * @line_ns: how long a line takes
 */
struct beam {
	struct hrtimer timer;
	ktime_t vblank;
	u64 line_ns;
};

static struct beam beams[PIPES];

static u32 total(int pipe, u32 offset)
{
	return FIELD_GET(TOTAL_MINUS_1, PIPE_REG(pipe, offset)) + 1;
}

static u64 frame_ns(int pipe)
{
	return beams[pipe].line_ns * total(pipe, VTOTAL);
}

static enum hrtimer_restart begin_vblank(struct hrtimer *timer)
{
	struct beam *beam = container_of(timer, struct beam, timer);
	int pipe = beam - beams;

	beam->vblank = ktime_get();
	PIPE_REG(pipe, FRAME_COUNT)++;
	interrupts_signal_pipe(pipe, PIPE_IRQ_VBLANK | dsb_finish(pipe));
	hrtimer_forward_now(timer, frame_ns(pipe));
	return HRTIMER_RESTART;
}

/* The beam waits for the timer, so no frame ends while the driver has interrupts off. */
static u32 scanline(int pipe)
{
	u32 start = FIELD_GET(START_MINUS_1, PIPE_REG(pipe, VBLANK)) + 1,
	    lines = total(pipe, VTOTAL);
	u64 since = (ktime_get() - beams[pipe].vblank) / beams[pipe].line_ns;

	return (start + min_t(u64, since, lines - LAST_LINES)) % lines;
}

static void turn_on(int pipe)
{
	struct beam *beam = &beams[pipe];
	u64 line_ns = (u64)total(pipe, HTOTAL) * NSEC_PER_MSEC / max(link_pixel_khz(pipe), 1U);

	link_count_modeset(pipe);
	beam->line_ns = max_t(u64, line_ns, NSEC_PER_USEC);
	beam->vblank = ktime_get();
	hrtimer_start(&beam->timer, frame_ns(pipe), HRTIMER_MODE_REL);
}

static void configure(int pipe, u32 value)
{
	bool was_on = PIPE_REG(pipe, TRANSCONF) & ENABLE, on = value & ENABLE;

	PIPE_REG(pipe, TRANSCONF) = on ? value | ENABLE_STATE : value & ~ENABLE_STATE;
	if (!on)
		hrtimer_try_to_cancel(&beams[pipe].timer);
	else if (!was_on)
		turn_on(pipe);
}

bool pipe_read(u32 offset, u32 *value)
{
	int pipe = FIELD_GET(PIPE_NUMBER, offset);

	switch (offset & ~PIPE_NUMBER) {
	case SCANLINE:
		*value = PIPE_REG(pipe, TRANSCONF) & ENABLE ? scanline(pipe) : 0;
		break;
	case PLANE_SURFACE_LIVE:
		*value = PIPE_REG(pipe, PLANE_SURFACE);
		break;
	case CURSOR_SURFACE_LIVE:
		*value = PIPE_REG(pipe, CURSOR_SURFACE);
		break;
	case DP_TP_STATUS:
		*value = DP_IDLE_SENT;
		break;
	case PSR_IIR: /* panel self refresh never interrupts */
		*value = 0;
		break;
	default:
		return false;
	}
	return true;
}

bool pipe_write(u32 offset, u32 value)
{
	if ((offset & ~PIPE_NUMBER) != TRANSCONF)
		return false;
	configure(FIELD_GET(PIPE_NUMBER, offset), value);
	return true;
}

void pipe_start(void)
{
	for (int pipe = 0; pipe < PIPES; pipe++)
		hrtimer_setup(&beams[pipe].timer, begin_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}
