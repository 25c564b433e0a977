// SPDX-License-Identifier: GPL-2.0
/* The pipes' colour tables, which i915 reads back after a modeset, and warns if they differ. */
#include "i915.h"

#define MOST_ENTRIES 1024

/**
 * struct table - a table behind an index register and a data register
 * @index: the offset of the former among a pipe's colour registers
 * @entries: a power of two
 * @increment: the bit of the index register that makes each access move it on
 */
struct table {
	u32 index;
	u32 entries;
	u32 increment;
};

static const struct table tables[] = {
	{ GAMMA_INDEX, MOST_ENTRIES, GAMMA_AUTO_INCREMENT },
	{ FINE_GAMMA_INDEX, 32, GAMMA_AUTO_INCREMENT },
	{ DEGAMMA_INDEX, 256, DEGAMMA_AUTO_INCREMENT },
};

static u32 contents[PIPES][ARRAY_SIZE(tables)][MOST_ENTRIES];

/* The entry that an access of this register reaches, or NULL if it is no table's data. */
static u32 *next_entry(u32 offset)
{
	u32 pipe = (offset - COLOUR(0)) / COLOUR_SIZE;

	for (int i = 0; pipe < PIPES && i < ARRAY_SIZE(tables); i++) {
		u32 *index = &REG(COLOUR(pipe) + tables[i].index);
		u32 mask = tables[i].entries - 1, at = *index & mask;

		if (&REG(offset) != index + 1)
			continue;
		if (*index & tables[i].increment)
			*index = (*index & ~mask) | ((at + 1) & mask);
		return &contents[pipe][i][at];
	}
	return NULL;
}

bool colour_read(u32 offset, u32 *value)
{
	u32 *entry = next_entry(offset);

	if (entry)
		*value = *entry;
	return entry;
}

bool colour_write(u32 offset, u32 value)
{
	u32 *entry = next_entry(offset);

	if (entry)
		*entry = value;
	return entry;
}

/* YCbCr and the limited range use a second matrix, which is not this one. */
void colour_describe(int pipe, struct board_colour *colour)
{
	u32 mode = REG(COLOUR(pipe) + GAMMA_MODE);

	colour->degamma = mode & DEGAMMA_ENABLE;
	colour->matrix = REG(CSC_MODE(pipe)) & CSC_MATRIX_ENABLE;
	colour->gamma = mode & GAMMA_ENABLE;
}
