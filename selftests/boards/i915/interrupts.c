// SPDX-License-Identifier: GPL-2.0
/* The tree of interrupts: the pipes and the hotplug lines, under the display, under the master. */
#include "i915.h"

static bool group_is_due(u32 group)
{
	return REG(group + IRQ_PENDING) & REG(group + IRQ_ENABLED);
}

static u32 display_sources(void)
{
	u32 sources = group_is_due(SOUTH_IRQ) ? DISPLAY_IRQ_SOUTH : 0;

	for (int pipe = 0; pipe < PIPES; pipe++)
		if (group_is_due(PIPE_IRQ(pipe)))
			sources |= DISPLAY_IRQ_PIPE(pipe);
	return sources;
}

static bool display_is_due(void)
{
	return REG(DISPLAY_IRQ) & ENABLE && display_sources();
}

bool interrupts_due(void)
{
	return REG(MASTER_IRQ) & ENABLE && display_is_due();
}

static void raise_if_due(void)
{
	if (interrupts_due())
		gpu_raise_interrupt();
}

static void signal(u32 group, u32 sources)
{
	REG(group + IRQ_PENDING) |= sources & ~REG(group + IRQ_MASKED);
	raise_if_due();
}

void interrupts_signal_pipe(int pipe, u32 sources)
{
	signal(PIPE_IRQ(pipe), sources);
}

void interrupts_set_hpd(int port, bool high)
{
	REG(SOUTH_IRQ + IRQ_LIVE) = high ? SOUTH_IRQ_HOTPLUG(port) : 0;
	REG(HOTPLUG_CTL) |= HOTPLUG_LONG_PULSE(port);
	signal(SOUTH_IRQ, SOUTH_IRQ_HOTPLUG(port));
}

bool interrupts_read(u32 offset, u32 *value)
{
	if (offset == MASTER_IRQ)
		*value = REG(offset) | (display_is_due() ? MASTER_IRQ_DISPLAY : 0);
	else if (offset == DISPLAY_IRQ)
		*value = REG(offset) | display_sources();
	else
		return false;
	return true;
}

/* Writing 1 clears a pending interrupt, and a pulse. */
bool interrupts_write(u32 offset, u32 value)
{
	switch (offset) {
	case MASTER_IRQ:
	case DISPLAY_IRQ:
		REG(offset) = value & ENABLE;
		break;
	case DISPLAY_IRQ_GROUPS_FIRST ... DISPLAY_IRQ_GROUPS_LAST:
	case SOUTH_IRQ ... SOUTH_IRQ + IRQ_ENABLED:
		if (offset % IRQ_GROUP_SIZE == IRQ_PENDING)
			REG(offset) &= ~value;
		else if (offset % IRQ_GROUP_SIZE != IRQ_LIVE)
			REG(offset) = value;
		break;
	case HOTPLUG_CTL:
		REG(offset) = (value & ~HOTPLUG_PULSES) | (REG(offset) & ~value & HOTPLUG_PULSES);
		break;
	default:
		return false;
	}
	raise_if_due();
	return true;
}
