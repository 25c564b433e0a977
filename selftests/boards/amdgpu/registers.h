/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The chip's registers. They go by their number, as in the kernel's headers, and not by their
 * byte offset. A register without a hook reads as it was written.
 */
#ifndef AMDGPU_REGISTERS_H
#define AMDGPU_REGISTERS_H

#include <linux/bitfield.h>
#include <linux/sizes.h>
#include <linux/types.h>

#include "navi10_ip_offset.h"

#define REGISTERS_SIZE SZ_512K

extern u32 registers[REGISTERS_SIZE / sizeof(u32)];

/* The number of a register of one of the chip's blocks, and the register itself. */
#define NUMBER(block, name) (__PASTE(block##_BASE__INST0_SEG, mm##name##_BASE_IDX) + mm##name)
#define REG(block, name) registers[NUMBER(block, name)]

#define MASK(name, field) ((u32)name##__##field##_MASK)
#define FIELD(value, name, field) FIELD_GET(MASK(name, field), value)

/**
 * struct hook - what a register does besides holding a value
 * @first: its number
 * @count: how many instances it has; 0 ends a table of hooks
 * @stride: from one instance's number to the next
 * @before_read: updates instance @n before the driver gets its value
 * @after_write: acts on the value that instance @n now has
 */
struct hook {
	u32 first;
	u32 count;
	u32 stride;
	void (*before_read)(int n);
	void (*after_write)(int n);
};

#define ONE(block, name) .first = NUMBER(block, name), .count = 1, .stride = 1

void registers_add_hooks(const struct hook *table);
u32 registers_read(u32 number);
void registers_write(u32 number, u32 value);

#endif
