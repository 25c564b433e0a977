/* SPDX-License-Identifier: MIT */
/*
 * Making every copy of a data block say the same, and seeing that all readers find one.
 * Of several, Linux takes the last, and libdisplay-info and hdrmeta take the first.
 */
#ifndef TOOL_REPAIR_COPIES_H
#define TOOL_REPAIR_COPIES_H

#include "repair/data-blocks.h"
#include "util/text.h"

/* @amend changes a payload, whose bytes are 0 from its size on, by what is @wanted. */
struct block_kind {
	uint8_t extended_tag;
	const char *code, *name;
	void (*amend)(struct payload *payload, const void *wanted);
	struct text (*describe)(const struct payload *payload);
};

/* The first copy that has at least @size bytes; all 0 if there is none. */
struct payload copies_first(struct draft *draft, const struct block_kind *kind, size_t size);

/*
 * Amends each copy. If @needed and no copy is then seen by all, adds one. Returns 0, or
 * -ENOSPC if the EDID can take no more.
 */
int copies_amend(struct draft *draft, const struct block_kind *kind, const void *wanted,
		 bool needed, struct hdrmeta_error *error);

#endif
