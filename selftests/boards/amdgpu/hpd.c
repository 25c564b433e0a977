// SPDX-License-Identifier: GPL-2.0
/* The hotplug pin. */
#include <linux/preempt.h>

#include "amdgpu.h"
#include "dcn.h"

static bool seen_high;

/* The interrupt handler reads the pin's register too, but only on its way to acknowledge it. */
static void note_reading(int n)
{
	if (in_task())
		WRITE_ONCE(seen_high, REG(DCN, DC_GPIO_HPD_Y));
}

static const struct hook hooks[] = {
	{ ONE(DCN, HPD0_DC_HPD_INT_STATUS), .before_read = note_reading },
	{ ONE(DCN, DC_GPIO_HPD_Y), .before_read = note_reading },
	{},
};

void hpd_start(void)
{
	registers_add_hooks(hooks);
}

void hpd_move(bool high)
{
	PUT(HPD, 0, DC_HPD_INT_STATUS, DC_HPD_SENSE, high);
	PUT(HPD, 0, DC_HPD_INT_STATUS, DC_HPD_SENSE_DELAYED, high);
	REG(DCN, DC_GPIO_HPD_Y) = high;
	if (GET(HPD, 0, DC_HPD_INT_CONTROL, DC_HPD_INT_EN))
		interrupt_send(SOC15_IH_CLIENTID_DCE, DCN_1_0__SRCID__DC_HPD1_INT,
			       DCN_1_0__CTXID__DC_HPD1_INT);
}

/* The connector cannot tell: its status waits for a probe, and a broken EDID leaves no blob. */
bool hpd_seen_high(struct drm_connector *connector)
{
	return READ_ONCE(seen_high);
}
