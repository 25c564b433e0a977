// SPDX-License-Identifier: GPL-2.0
/*
 * The copy engine, SDMA 5.0, with which the driver wipes buffers and moves them for a suspend.
 * It runs all that is queued as soon as its doorbell rings, so no packet ever has to wait.
 */
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/string.h>

#include "gc_10_1_0_offset.h"
#include "gc_10_1_0_sh_mask.h"
#include "irqsrcs_sdma0_5_0.h"
#include "navi10_sdma_pkt_open.h"
#include "soc15_ih_clientid.h"

#include "amdgpu.h"
#include "registers.h"

#define QUEUE(name) REG(GC, SDMA0_GFX_##name)

/**
 * struct stream - packets in the GPU's memory: the ring, or a buffer that the ring names
 * @base: the address of its first word
 * @mask: wraps a position
 * @position: the word at which the next packet starts
 */
struct stream {
	u64 base;
	u32 mask;
	u32 position;
};

static u32 *word_at(u64 address)
{
	return memory_at(address);
}

/* Word @i of the next packet. */
static u32 word(const struct stream *stream, u32 i)
{
	return *word_at(stream->base + ((stream->position + i) & stream->mask) * sizeof(u32));
}

static u64 address(const struct stream *stream, u32 i)
{
	return (u64)word(stream, i + 1) << 32 | word(stream, i);
}

static u32 within_page(u64 address, u32 size)
{
	return min_t(u32, size, PAGE_SIZE - offset_in_page(address));
}

static void copy(u64 to, u64 from, u32 size)
{
	for (u32 done = 0, step; done < size; done += step) {
		step = within_page(to + done, within_page(from + done, size - done));
		memmove(memory_at(to + done), memory_at(from + done), step);
	}
}

static void fill(u64 to, u8 value, u32 size)
{
	for (u32 done = 0, step; done < size; done += step) {
		step = within_page(to + done, size - done);
		memset(memory_at(to + done), value, step);
	}
}

static void run(struct stream *stream, u32 words);

/* Returns the packet's length in words. Each count in a packet is one less than it means. */
static u32 run_packet(const struct stream *stream)
{
	u32 header = word(stream, 0);

	switch (header & SDMA_PKT_HEADER_op_mask) {
	case SDMA_OP_NOP:
		return 1;
	case SDMA_OP_COPY:
		copy(address(stream, 5), address(stream, 3), word(stream, 1) + 1);
		return 7;
	case SDMA_OP_WRITE:
		for (u32 i = 0; i <= word(stream, 3); i++)
			*word_at(address(stream, 1) + i * sizeof(u32)) = word(stream, 4 + i);
		return 5 + word(stream, 3);
	case SDMA_OP_CONST_FILL:
		fill(address(stream, 1), word(stream, 3), word(stream, 4) + 1);
		return 5;
	case SDMA_OP_INDIRECT:
		run(&(struct stream){ .base = address(stream, 1), .mask = U32_MAX },
		    word(stream, 3));
		return 6;
	case SDMA_OP_FENCE:
		*word_at(address(stream, 1)) = word(stream, 3);
		return 4;
	case SDMA_OP_TRAP:
		interrupt_send(SOC15_IH_CLIENTID_SDMA0, SDMA0_5_0__SRCID__SDMA_TRAP,
			       word(stream, 1));
		return 2;
	/* The driver uses these for caches, TLBs and preemption, of which the model has none. */
	case SDMA_OP_SRBM_WRITE:
		return 3;
	case SDMA_OP_COND_EXE:
	case SDMA_OP_GCR_REQ:
		return 5;
	case SDMA_OP_POLL_REGMEM:
		return 6;
	}
	WARN_ONCE(true, "the copy engine knows no packet %#x\n", header);
	return 1;
}

static void run(struct stream *stream, u32 words)
{
	for (u32 done = 0, length; done < words; done += length) {
		length = run_packet(stream);
		stream->position += length;
	}
}

/* The ring's pointers count bytes, and do not wrap with it. */
void dma_ring_doorbell(u32 number, u32 head)
{
	struct stream ring = {
		.base = (u64)QUEUE(RB_BASE_HI) << 40 | (u64)QUEUE(RB_BASE) << 8,
		.mask = BIT(FIELD(QUEUE(RB_CNTL), SDMA0_GFX_RB_CNTL, RB_SIZE)) - 1,
		.position = QUEUE(RB_RPTR) / sizeof(u32),
	};

	if (!FIELD(QUEUE(RB_CNTL), SDMA0_GFX_RB_CNTL, RB_ENABLE) ||
	    FIELD(QUEUE(DOORBELL_OFFSET), SDMA0_GFX_DOORBELL_OFFSET, OFFSET) != number)
		return;
	run(&ring, (head - QUEUE(RB_RPTR)) / sizeof(u32) & ring.mask);
	QUEUE(RB_RPTR) = head;
	*word_at((u64)QUEUE(RB_RPTR_ADDR_HI) << 32 | QUEUE(RB_RPTR_ADDR_LO)) = head;
}
