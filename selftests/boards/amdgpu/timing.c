// SPDX-License-Identifier: GPL-2.0
/* The timing generators (OTG), which are DRM's CRTCs. Every mode runs at 60 Hz. */
#include <linux/hrtimer.h>

#include "amdgpu.h"
#include "dcn.h"
#include "pci/compat.h"

#define FRAME_NS (NSEC_PER_SEC / 60)

static struct timing {
	struct hrtimer timer;
	ktime_t started;
	u32 earlier_frames;
	bool running;
} timings[PIPES];

bool timing_is_running(int n)
{
	return timings[n].running;
}

static enum hrtimer_restart start_frame(struct hrtimer *timer)
{
	int n = container_of(timer, struct timing, timer) - timings;

	if (GET(OTG, n, OTG_GLOBAL_SYNC_STATUS, VSTARTUP_INT_EN))
		interrupt_send(SOC15_IH_CLIENTID_DCE, DCN_1_0__SRCID__DC_D1_OTG_VSTARTUP + n, 0);
	if (!GET(OTG, n, OTG_MASTER_UPDATE_LOCK, OTG_MASTER_UPDATE_LOCK))
		planes_finish_flips(n);
	if (GET(OTG, n, OTG_GLOBAL_SYNC_STATUS, VUPDATE_NO_LOCK_INT_EN))
		interrupt_send(SOC15_IH_CLIENTID_DCE,
			       DCN_1_0__SRCID__OTG0_IHC_V_UPDATE_NO_LOCK_INTERRUPT + n, 0);
	hrtimer_forward_now(timer, FRAME_NS);
	return HRTIMER_RESTART;
}

static void move_beam(int n)
{
	u64 width = GET(OTG, n, OTG_H_TOTAL, OTG_H_TOTAL) + 1;
	u64 height = GET(OTG, n, OTG_V_TOTAL, OTG_V_TOTAL) + 1;
	u64 time = ktime_get() - timings[n].started;
	u32 pixel = time % FRAME_NS * width * height / FRAME_NS;

	if (!timings[n].running)
		return;
	PUT(OTG, n, OTG_STATUS_FRAME_COUNT, OTG_FRAME_COUNT,
	    timings[n].earlier_frames + time / FRAME_NS);
	PUT(OTG, n, OTG_STATUS_POSITION, OTG_VERT_COUNT, pixel / width);
	PUT(OTG, n, OTG_STATUS_POSITION, OTG_HORZ_COUNT, pixel % width);
}

static void start_or_stop(int n)
{
	bool on = GET(OTG, n, OTG_CONTROL, OTG_MASTER_EN);
	struct timing *timing = &timings[n];

	PUT(OTG, n, OTG_CONTROL, OTG_CURRENT_MASTER_EN_STATE, on);
	if (on == timing->running)
		return;
	timing->running = on;
	timing->started = ktime_get();
	timing->earlier_frames = GET(OTG, n, OTG_STATUS_FRAME_COUNT, OTG_FRAME_COUNT);
	if (on)
		hrtimer_start(&timing->timer, timing->started + FRAME_NS, HRTIMER_MODE_ABS_HARD);
	else
		hrtimer_try_to_cancel(&timing->timer);
}

static void switch_clock(int n)
{
	bool on = GET(OTG, n, OTG_CLOCK_CONTROL, OTG_CLOCK_EN);

	PUT(OTG, n, OTG_CLOCK_CONTROL, OTG_CLOCK_ON, on);
}

static void switch_input_clock(int n)
{
	bool on = GET(ODM, n, OPTC_INPUT_CLOCK_CONTROL, OPTC_INPUT_CLK_EN);

	PUT(ODM, n, OPTC_INPUT_CLOCK_CONTROL, OPTC_INPUT_CLK_ON, on);
}

static void lock_or_unlock(int n)
{
	bool locked = GET(OTG, n, OTG_MASTER_UPDATE_LOCK, OTG_MASTER_UPDATE_LOCK);

	PUT(OTG, n, OTG_MASTER_UPDATE_LOCK, UPDATE_LOCK_STATUS, locked);
}

static void settle_display_clocks(int n)
{
	REG(DCN, DENTIST_DISPCLK_CNTL) |= MASK(DENTIST_DISPCLK_CNTL, DENTIST_DISPCLK_CHG_DONE) |
					  MASK(DENTIST_DISPCLK_CNTL, DENTIST_DPPCLK_CHG_DONE);
}

static const struct hook hooks[] = {
	{ EACH(OTG, OTG_STATUS_POSITION), .before_read = move_beam },
	{ EACH(OTG, OTG_STATUS_FRAME_COUNT), .before_read = move_beam },
	{ EACH(OTG, OTG_CONTROL), .after_write = start_or_stop },
	{ EACH(OTG, OTG_CLOCK_CONTROL), .after_write = switch_clock },
	{ EACH(ODM, OPTC_INPUT_CLOCK_CONTROL), .after_write = switch_input_clock },
	{ EACH(OTG, OTG_MASTER_UPDATE_LOCK), .after_write = lock_or_unlock },
	{ ONE(DCN, DENTIST_DISPCLK_CNTL), .before_read = settle_display_clocks },
	{},
};

void timing_start(void)
{
	/* The driver expects 50 MHz here, which is half of the BIOS's reference clock. */
	REG(DCN, DCHUBBUB_GLOBAL_TIMER_CNTL) =
		MASK(DCHUBBUB_GLOBAL_TIMER_CNTL, DCHUBBUB_GLOBAL_TIMER_ENABLE) |
		FIELD_PREP(MASK(DCHUBBUB_GLOBAL_TIMER_CNTL, DCHUBBUB_GLOBAL_TIMER_REFDIV), 2);
	for (int n = 0; n < PIPES; n++) {
		hrtimer_setup(&timings[n].timer, start_frame, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS_HARD);
		/* The driver spins until it sees one or the other, so it always sees both. */
		PUT(OTG, n, OTG_STATUS, OTG_V_BLANK, 1);
		PUT(OTG, n, OTG_STATUS, OTG_V_ACTIVE_DISP, 1);
	}
	registers_add_hooks(hooks);
}
