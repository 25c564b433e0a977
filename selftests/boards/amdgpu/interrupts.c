// SPDX-License-Identifier: GPL-2.0
/* The ring in which the chip tells the driver why it interrupts. */
#include <linux/string.h>

#include "osssys_5_0_0_offset.h"
#include "osssys_5_0_0_sh_mask.h"

#include "amdgpu.h"
#include "pci/gpu.h"
#include "registers.h"

#define RING(name) REG(OSSSYS, IH_RB_##name)

void interrupt_send(u8 client, u8 source, u32 data)
{
	u64 ring = (u64)RING(BASE_HI) << 40 | (u64)RING(BASE) << 8;
	u64 head = (u64)RING(WPTR_ADDR_HI) << 32 | RING(WPTR_ADDR_LO);
	u32 size = sizeof(u32) << FIELD(RING(CNTL), IH_RB_CNTL, RB_SIZE);
	u32 entry[8] = { [0] = client | source << 8, [4] = data };

	if (!FIELD(RING(CNTL), IH_RB_CNTL, RB_ENABLE))
		return;
	memcpy(memory_at(ring + RING(WPTR)), entry, sizeof(entry));
	RING(WPTR) = (RING(WPTR) + sizeof(entry)) % size;
	*(u32 *)memory_at(head) = RING(WPTR);
	gpu_raise_interrupt();
}
