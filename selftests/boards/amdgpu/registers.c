// SPDX-License-Identifier: GPL-2.0
/* Passes each access to a register on to the part of the model that has a hook on it. */
#include <linux/bug.h>
#include <linux/kernel.h>

#include "registers.h"

u32 registers[REGISTERS_SIZE / sizeof(u32)];
static const struct hook *hooks[ARRAY_SIZE(registers)];

void registers_add_hooks(const struct hook *table)
{
	for (const struct hook *hook = table; hook->count; hook++) {
		for (u32 n = 0; n < hook->count; n++) {
			u32 number = hook->first + n * hook->stride;

			WARN(hooks[number], "register %#x has two hooks\n", number);
			hooks[number] = hook;
		}
	}
}

u32 registers_read(u32 number)
{
	const struct hook *hook = hooks[number];

	if (hook && hook->before_read)
		hook->before_read((number - hook->first) / hook->stride);
	return registers[number];
}

void registers_write(u32 number, u32 value)
{
	const struct hook *hook = hooks[number];

	registers[number] = value;
	if (hook && hook->after_write)
		hook->after_write((number - hook->first) / hook->stride);
}
