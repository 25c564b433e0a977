// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "repair/copies.h"

struct search {
	uint8_t extended_tag;
	size_t size;
	struct payload found;
};

/* @evicted is the first copy that had no room to grow, if its size is not 0. */
struct amendment {
	const struct block_kind *kind;
	const void *wanted;
	struct payload evicted;
	bool seen_by_all;
};

static struct payload payload_of(const struct data_block *block)
{
	struct payload payload = { .size = block->size };

	memcpy(payload.bytes, block->bytes, block->size);
	return payload;
}

static void find(struct data_block *block, void *context)
{
	struct search *search = context;

	if (!search->found.size && data_block_is_extended(block, search->extended_tag) &&
	    block->size >= search->size)
		search->found = payload_of(block);
}

struct payload copies_first(struct draft *draft, const struct block_kind *kind, size_t size)
{
	struct search search = { .extended_tag = kind->extended_tag, .size = size };

	data_blocks_visit(draft, find, &search);
	return search.found;
}

static void amend(struct data_block *block, void *context)
{
	struct amendment *amendment = context;
	const struct block_kind *kind = amendment->kind;
	struct report *changes = &block->draft->changes;
	bool overran = block->overruns, differs;
	struct payload payload;

	if (!data_block_is_extended(block, kind->extended_tag))
		return;
	payload = payload_of(block);
	kind->amend(&payload, amendment->wanted);
	differs = payload.size != block->size ||
		  memcmp(payload.bytes, block->bytes, payload.size) != 0;

	if (!data_block_replace(block, &payload)) {
		data_block_remove(block);
		report_add(changes, kind->code,
			   "block %zu: took out the %s, which has no room to grow there",
			   block->number, kind->name);
		if (!amendment->evicted.size)
			amendment->evicted = payload;
		return;
	}
	if (differs || overran)
		report_add(changes, kind->code, "block %zu: %s the %s: %s", block->number,
			   differs ? "rewrote" : "mended the length of", kind->name,
			   kind->describe(&payload).s);
	amendment->seen_by_all |= data_block_is_seen_by_all(block);
}

int copies_amend(struct draft *draft, const struct block_kind *kind, const void *wanted,
		 bool needed, struct hdrmeta_error *error)
{
	struct amendment amendment = { .kind = kind, .wanted = wanted };
	struct payload payload = { { kind->extended_tag }, 1 };
	size_t number;

	data_blocks_visit(draft, amend, &amendment);
	if (amendment.seen_by_all || (!needed && !amendment.evicted.size))
		return 0;
	if (amendment.evicted.size)
		payload = amendment.evicted;
	kind->amend(&payload, wanted);
	number = data_blocks_add(draft, &payload);
	if (!number)
		return set_error(error, ENOSPC,
				 "there is no room for the %s, and the EDID's %zu extensions are "
				 "the most that it can have",
				 kind->name, draft->extensions);
	report_add(&draft->changes, kind->code, "block %zu: added the %s: %s", number, kind->name,
		   kind->describe(&payload).s);
	return 0;
}
