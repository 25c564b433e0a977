// SPDX-License-Identifier: GPL-2.0
/* What the chip is at power-on, and the requests that i915 waits for. Each is granted at once. */
#include "i915.h"

void chip_start(void)
{
	REG(SLICE_ENABLE) = BIT(0);
	REG(SUBSLICE_ENABLE) = GENMASK(5, 0);
	REG(VIDEO_ENGINE_DISABLE) = GENMASK(19, 16) | GENMASK(7, 0);
	REG(GUC_STATUS) = GUC_IN_RESET;
	REG(RENDER_CLOCK_LIMITS) = 0x02081a; /* 100, 400 and 1,300 MHz */
	REG(DIMM_CHANNEL(0)) = 0x110; /* 8 GB */
	REG(DIMM_CHANNEL(1)) = 0x110;
	REG(VGA_CONTROL) = VGA_DISABLE;
	REG(FUSE_STATUS) = FUSES_LOADED;
	REG(DDI_BUF_CTL(PORT_A)) = DDI_BUF_IDLE;
	REG(DDI_BUF_CTL(PORT_B)) = DDI_BUF_IDLE;
	REG(BACKLIGHT_PERIOD) = 96000;
}

static void answer_pcode(u32 command)
{
	u32 answer = 0;

	switch (command) {
	case PCODE_READ_LATENCIES: /* a byte for each level, in µs; the request says which four */
		answer = REG(PCODE_DATA) ? 0x36363636 : 0x36363603;
		break;
	case PCODE_CDCLK_CONTROL: /* ready for a new display clock */
		answer = 1;
		break;
	case PCODE_READ_MEMORY_TYPE: /* two channels of DDR4, with one speed */
		answer = 0x120;
		break;
	case PCODE_READ_MEMORY_SPEED: /* DDR4-3200, and its timings */
		answer = 0x161600c0;
		REG(PCODE_DATA1) = 0x340c;
		break;
	}
	REG(PCODE_DATA) = answer;
}

/* The upper half of the value says which bits of the lower half to change. */
static u32 write_masked(u32 offset, u32 value)
{
	u32 mask = value >> 16;

	REG(offset) = (REG(offset) & ~mask) | (value & mask);
	return REG(offset);
}

/* Each request is answered in the bit below it. */
static u32 granted(u32 value, u32 requests)
{
	return (value & ~(requests >> 1)) | (value & requests) >> 1;
}

static void power_panel(u32 control)
{
	REG(PP_CONTROL) = control;
	REG(PP_STATUS) = control & PP_POWER_ON ? PP_ON_AND_IDLE : 0;
	if (cable_is_in(SOCKET_PANEL) && !(control & (PP_POWER_ON | PP_FORCE_VDD)))
		dpcd_lose_power();
}

static void write_each_lane(u32 offset, u32 value)
{
	REG(offset) = value;
	for (int lane = 0; lane < PHY_LANES; lane++)
		REG(offset + PHY_TX_LANE(lane)) = value;
}

bool chip_read(u32 offset, u32 *value)
{
	switch (offset) {
	case RENDER_ENGINE + ENGINE_MI_MODE:
	case COPY_ENGINE + ENGINE_MI_MODE:
		*value = ENGINE_IDLE;
		return true;
	case RENDER_ENGINE + ENGINE_RESET_CTL:
	case COPY_ENGINE + ENGINE_RESET_CTL:
		*value = REG(offset) & ENGINE_RESET_REQUEST ?
				 ENGINE_RESET_REQUEST | ENGINE_RESET_READY :
				 0;
		return true;
	default:
		return false;
	}
}

bool chip_write(u32 offset, u32 value)
{
	switch (offset) {
	case RENDER_ENGINE + ENGINE_RESET_CTL:
	case COPY_ENGINE + ENGINE_RESET_CTL:
		write_masked(offset, value);
		break;
	case FORCEWAKE_GT:
		REG(FORCEWAKE_GT_ACK) = write_masked(offset, value);
		break;
	case FORCEWAKE_RENDER:
		REG(FORCEWAKE_RENDER_ACK) = write_masked(offset, value);
		break;
	case GDRST: /* these read as 0 when they are done */
	case TLB_INVALIDATE_FIRST ... TLB_INVALIDATE_LAST:
		break;
	case PCODE_MAILBOX:
		answer_pcode(FIELD_GET(PCODE_COMMAND, value));
		break;
	case POWER_WELL_FIRST ... POWER_WELL_LAST:
		REG(offset) = granted(value, POWER_WELL_REQUESTS);
		break;
	case DBUF_CTL_1:
	case DBUF_CTL_2:
	case CDCLK_PLL_ENABLE:
		REG(offset) = granted(value, ENABLE);
		break;
	case PLL_ENABLE_FIRST ... PLL_ENABLE_LAST:
		REG(offset) = granted(value, ENABLE | PLL_POWER);
		break;
	case DDI_BUF_CTL(PORT_A):
	case DDI_BUF_CTL(PORT_B):
		REG(offset) = value & ENABLE ? value & ~DDI_BUF_IDLE : value | DDI_BUF_IDLE;
		break;
	case PHY_A_TX_GROUP ... PHY_A_TX_GROUP + PHY_TX_SIZE - 1:
	case PHY_B_TX_GROUP ... PHY_B_TX_GROUP + PHY_TX_SIZE - 1:
		write_each_lane(offset, value);
		break;
	case PP_CONTROL:
		power_panel(value);
		break;
	default:
		return false;
	}
	return true;
}
