// SPDX-License-Identifier: GPL-2.0
/*
 * The display state buffer: a list of register writes in memory, with which i915 loads colour
 * tables and, in Linux 7.3, flips. A list runs at once, and its interrupt comes at the next vblank.
 */
#include <linux/io.h>

#include "i915.h"

#define GGTT_PAGE_ADDRESS GENMASK_ULL(45, 12)
#define INSTRUCTION_SIZE 8

static u64 *ggtt; /* the GPU's page table */
static bool finished[PIPES][DSB_ENGINES];

/* The guest has no IOMMU, so the table holds physical addresses. */
static u32 fetch(u32 address)
{
	u64 page = ggtt[address / SZ_4K % (GGTT_SIZE / sizeof(*ggtt))] & GGTT_PAGE_ADDRESS;

	return *(u32 *)phys_to_virt(page + address % SZ_4K);
}

static void write_enabled_bytes(u32 command, u32 value)
{
	u32 offset = FIELD_GET(DSB_REGISTER, command), mask = 0;

	for (int byte = 0; byte < sizeof(value); byte++)
		if (command & DSB_BYTE_ENABLE(byte))
			mask |= 0xffU << 8 * byte;
	register_write(offset, (REG(offset) & ~mask) | (value & mask));
}

static void run(int pipe, int engine, u32 head, u32 tail)
{
	while (head < tail) {
		u32 value = fetch(head), command = fetch(head + 4);

		head += INSTRUCTION_SIZE;
		switch (FIELD_GET(DSB_OPCODE, command)) {
		case DSB_OPCODE_WRITE:
			write_enabled_bytes(command, value);
			break;
		case DSB_OPCODE_INDEXED_WRITE: /* the value counts the words that follow */
			for (u32 i = 0; i < value; i++)
				register_write(FIELD_GET(DSB_REGISTER, command),
					       fetch(head + 4 * i));
			head += ALIGN(4 * value, INSTRUCTION_SIZE);
			break;
		case DSB_OPCODE_INTERRUPT:
			finished[pipe][engine] = true;
			break;
		}
	}
}

u32 dsb_finish(int pipe)
{
	u32 sources = 0;

	for (int engine = 0; engine < DSB_ENGINES; engine++) {
		if (!finished[pipe][engine])
			continue;
		finished[pipe][engine] = false;
		PIPE_REG(pipe, DSB(engine) + DSB_INTERRUPT) |= DSB_PROGRAM_INTERRUPT;
		sources |= PIPE_IRQ_DSB(engine);
	}
	return sources;
}

bool dsb_write(u32 offset, u32 value)
{
	u32 engine = ((offset & ~PIPE_NUMBER) - DSB(0)) / DSB_SIZE;
	int pipe = FIELD_GET(PIPE_NUMBER, offset);

	if (engine >= DSB_ENGINES)
		return false;
	switch (offset % DSB_SIZE) {
	case DSB_TAIL:
		run(pipe, engine, PIPE_REG(pipe, DSB(engine) + DSB_HEAD), value);
		return true;
	case DSB_INTERRUPT: /* writing 1 clears a status bit */
		REG(offset) = (value & ~DSB_INTERRUPT_STATUS) |
			      (REG(offset) & ~value & DSB_INTERRUPT_STATUS);
		return true;
	default:
		return false;
	}
}

int dsb_start(void)
{
	ggtt = memremap(GGTT_BASE, GGTT_SIZE, MEMREMAP_WC);
	return ggtt ? 0 : -ENOMEM;
}
