// SPDX-License-Identifier: GPL-2.0
/*
 * The chip's start, and its power controller (SMU). The guest boots with dpm=0, so the driver
 * only greets the controller, and the display code keeps its built-in limits for the clocks.
 */
#include <linux/bits.h>

#include "mp_11_0_offset.h"
#include "nbio_2_3_offset.h"

#include "amdgpu.h"
#include "registers.h"

#define BOOT_FIRMWARE_DONE BIT(31)
#define BIOS_DONE BIT(9)

/* A register of the controller that is reached through an index. */
#define FIRMWARE_FLAGS 0x03b10024
#define FIRMWARE_RUNS BIT(0)

#define RESPONSE_OK 1

static void read_indexed(int n)
{
	REG(NBIO, PCIE_DATA2) = REG(NBIO, PCIE_INDEX2) == FIRMWARE_FLAGS ? FIRMWARE_RUNS : 0;
}

static void agree_to_message(int n)
{
	REG(MP1, MP1_SMN_C2PMSG_90) = RESPONSE_OK;
}

static const struct hook hooks[] = {
	{ ONE(NBIO, PCIE_DATA2), .before_read = read_indexed },
	{ ONE(MP1, MP1_SMN_C2PMSG_66), .after_write = agree_to_message },
	{},
};

void power_start(void)
{
	REG(MP0, MP0_SMN_C2PMSG_33) = BOOT_FIRMWARE_DONE;
	REG(NBIO, BIOS_SCRATCH_7) = BIOS_DONE;
	REG(MP1, MP1_SMN_C2PMSG_90) = RESPONSE_OK;
	registers_add_hooks(hooks);
}
