// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "display/dumps/finds.h"
#include "util/base.h"
#include "text/input.h"

/* A few "*" lines can stand for 32 KiB, so the size of a text does not bound the work. */
#define MAX_TOTAL (4 * INPUT_MAX_SIZE)

/* What lies beyond an EDID's last block differs from dump to dump, so bytes cannot decide. */
static bool same_display(const struct find *known, const uint8_t *bytes, size_t size)
{
	size_t common = size < known->size ? size : known->size;
	struct hdrmeta_display displays[2] = { 0 };

	if (memcmp(known->bytes, bytes, common < BLOCK_SIZE ? common : BLOCK_SIZE) != 0)
		return false;
	if (!memcmp(known->bytes, bytes, common))
		return true;
	hdrmeta_edid_describe(NULL, known->bytes, common, NULL, &displays[0], NULL);
	hdrmeta_edid_describe(NULL, bytes, common, NULL, &displays[1], NULL);
	return !memcmp(&displays[0], &displays[1], sizeof(*displays));
}

static void add(struct finds *finds, const struct dump *dump, size_t from, size_t size, bool leads)
{
	const uint8_t *bytes = dump->bytes + from;
	/* Of two dumps of a display, one that is in no doubt is better than a longer one. */
	bool disputed = dump->disputed || size < BLOCK_SIZE;
	struct find *find = finds->list;

	while (find < finds->list + finds->count && !same_display(find, bytes, size))
		find++;
	if (find == finds->list + FINDS_MAX) {
		finds->too_many = true;
		return;
	}
	if (find == finds->list + finds->count)
		finds->count++;
	if (!find->size || (find->disputed == disputed ? size > find->size : !disputed)) {
		free(find->bytes);
		find->bytes = memcpy(allocated(malloc(size)), bytes, size);
		find->size = size;
		find->start = dump->start;
		find->flaw = dump->flaw;
		find->disputed = disputed;
		find->hidden = hidden_find(dump, from, size);
		find->elided = dump->elided && from + size == dump->size;
	}
	find->leads |= leads;
}

/* The place of the first header after the one at @at, or the dump's size. */
static size_t next_header(const struct dump *dump, size_t at)
{
	const uint8_t *p = memmem(dump->bytes + at + 1, dump->size - at - 1, EDID_HEADER,
				  EDID_HEADER_SIZE);

	return p ? (size_t)(p - dump->bytes) : dump->size;
}

void finds_add(struct finds *finds, const struct dump *dump)
{
	struct proof proof = dump_prove(dump);
	bool sound = proof.whole && !dump->disputed &&
		     proof.right + proof.unchecked == proof.present;
	size_t at = 0, next;

	finds->blocks += dump->disputed && proof.right ? proof.declared : proof.present;
	finds->filled += proof.whole && proof.present == proof.declared;
	if (!finds->broken_off && proof.present && proof.present < proof.declared)
		finds->broken_off = dump->flaw;
	finds->proven += sound ? proof.present : 0;
	finds->imperfect |= !dump_is_plain(dump);
	finds->total += dump->size;
	finds->too_many |= finds->total > MAX_TOTAL;
	finds->too_long |= dump_is_full(dump);
	if (dump_is_full(dump) || !dump->size)
		return;

	/* A base block that is cut short ends where the next one starts. */
	while (next = next_header(dump, at), next < dump->size && next - at < BLOCK_SIZE &&
						     (dump->size - at < BLOCK_SIZE ||
						      !edid_checksum_is_right(dump->bytes + at))) {
		add(finds, dump, at, next - at, true);
		at = next;
	}
	add(finds, dump, at, dump->size - at, true);

	for (at = next; at < dump->size; at = next) {
		next = next_header(dump, at);
		add(finds, dump, at, next - at, false);
	}
}

void finds_free(struct finds *finds)
{
	for (size_t i = 0; i < finds->count; i++)
		free(finds->list[i].bytes);
}
