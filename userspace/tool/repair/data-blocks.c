// SPDX-License-Identifier: MIT
#include <string.h>
#include <sys/param.h>

#include "repair/data-blocks.h"

struct walk {
	void (*visit)(struct data_block *block, void *context);
	void *context;
};

/* Each of these three gives an offset in @extension, which a change to a block moves. */
static size_t section_end(const uint8_t *extension)
{
	return MIN(DISPLAYID_DATA_AT + extension[DISPLAYID_LENGTH_AT], CHECKSUM_AT);
}

static size_t area_end(const uint8_t *extension, const uint8_t *container)
{
	if (!container)
		return MIN(extension[CTA_TIMINGS_AT], CHECKSUM_AT);
	return MIN((size_t)(container - extension) + DISPLAYID_HEADER_SIZE + container[2],
		   section_end(extension));
}

/* A timing may end in zeros, and Linux reads on past an empty slot. A part of a slot is padding. */
static size_t timings_end(const uint8_t *extension)
{
	static const uint8_t empty[DESCRIPTOR_SIZE];
	size_t end = extension[CTA_TIMINGS_AT];

	for (size_t at = end; at + DESCRIPTOR_SIZE <= CHECKSUM_AT; at += DESCRIPTOR_SIZE) {
		if (memcmp(extension + at, empty, DESCRIPTOR_SIZE) != 0)
			end = at + DESCRIPTOR_SIZE;
	}
	return end;
}

/* @place has the draft, the extension and the container. */
static void walk_cta(const struct walk *walk, struct data_block place, size_t at)
{
	uint8_t *extension = draft_block(place.draft, place.number);

	while (at < area_end(extension, place.container)) {
		size_t claimed = extension[at] & CTA_LENGTH_MAX;
		struct data_block block = place;

		block.tag = extension[at] >> CTA_TAG_SHIFT;
		block.bytes = extension + at + 1;
		block.size = MIN(claimed, area_end(extension, place.container) - at - 1);
		block.overruns = block.size < claimed;
		walk->visit(&block, walk->context);
		if (!block.removed)
			at += 1 + block.size;
	}
}

static void walk_displayid(const struct walk *walk, struct data_block place)
{
	uint8_t *extension = draft_block(place.draft, place.number);

	for (size_t at = DISPLAYID_DATA_AT; at + DISPLAYID_HEADER_SIZE <= section_end(extension);
	     at = area_end(extension, place.container)) {
		place.container = extension + at;
		place.tag = extension[at];
		place.bytes = extension + at + DISPLAYID_HEADER_SIZE;
		place.size = area_end(extension, place.container) - at - DISPLAYID_HEADER_SIZE;
		if (place.tag == DISPLAYID_CTA)
			walk_cta(walk, place, at + DISPLAYID_HEADER_SIZE);
		else if (place.tag == DISPLAYID_FEATURES || place.tag == DISPLAYID_1_INTERFACE)
			walk->visit(&place, walk->context);
	}
}

void data_blocks_visit(struct draft *draft, void (*visit)(struct data_block *block, void *context),
		       void *context)
{
	struct walk walk = { visit, context };

	for (size_t number = 1; number <= draft->extensions; number++) {
		struct data_block place = { .draft = draft, .number = number };

		if (draft_block(draft, number)[0] == EXTENSION_CTA)
			walk_cta(&walk, place, CTA_DATA_AT);
		else if (draft_block(draft, number)[0] == EXTENSION_DISPLAYID)
			walk_displayid(&walk, place);
	}
}

bool data_block_is_extended(const struct data_block *block, uint8_t extended_tag)
{
	return block->tag == CTA_EXTENDED && block->size && block->bytes[0] == extended_tag;
}

uint32_t data_block_oui(const struct data_block *block)
{
	size_t at = data_block_is_extended(block, CTA_EXTENDED_VENDOR_VIDEO);

	if ((!at && block->tag != CTA_VENDOR) || block->size < at + OUI_SIZE)
		return 0;
	return hdrmeta_oui(block->bytes + at);
}

/* An offset of 0 stands for no data blocks and no timings. */
static bool is_seen_by_all(struct draft *draft, size_t number)
{
	const uint8_t *extension = draft_block(draft, number);
	size_t offset = extension[CTA_TIMINGS_AT];

	return extension[0] == EXTENSION_CTA && extension[CTA_REVISION_AT] >= CTA_REVISION &&
	       (!offset || (offset >= CTA_DATA_AT && offset <= CHECKSUM_AT));
}

bool data_block_is_seen_by_all(const struct data_block *block)
{
	return is_seen_by_all(block->draft, block->number);
}

/* Makes the @from bytes at @at into @to bytes, and moves the later blocks and the timings. */
static bool resize_in_cta(uint8_t *extension, size_t at, size_t from, size_t to)
{
	size_t end = timings_end(extension), new_end = end - from + to;

	if (new_end > CHECKSUM_AT)
		return false;
	memmove(extension + at + to, extension + at + from, end - at - from);
	memset(extension + new_end, 0, CHECKSUM_AT - new_end);
	extension[CTA_TIMINGS_AT] = (uint8_t)(extension[CTA_TIMINGS_AT] - from + to);
	return true;
}

/* The same, but it only shrinks. */
static void shrink_in_displayid(uint8_t *extension, uint8_t *container, size_t at, size_t by)
{
	memmove(extension + at, extension + at + by, CHECKSUM_AT - at - by);
	memset(extension + CHECKSUM_AT - by, 0, by);
	container[2] -= (uint8_t)by;
	extension[DISPLAYID_LENGTH_AT] -= (uint8_t)by;
}

/*
 * Moving blocks must not bring to life what no reader heeds now: an extension whose own
 * length is impossible, or an HF-EEODB that is not first.
 */
static bool can_close_gap(const struct data_block *block, size_t to)
{
	const uint8_t *extension = draft_block(block->draft, block->number);
	size_t at = (size_t)(block->bytes - extension), next = at + block->size;

	if (block->container)
		return extension[DISPLAYID_LENGTH_AT] <= DISPLAYID_LENGTH_MAX;
	if (!to && block->number == 1 && at == CTA_DATA_AT + 1 &&
	    extension[next] >> CTA_TAG_SHIFT == CTA_EXTENDED &&
	    extension[next + 1] == CTA_EXTENDED_EEODB && next < extension[CTA_TIMINGS_AT])
		return false;
	return extension[CTA_TIMINGS_AT] <= CHECKSUM_AT;
}

/* @to counts the first byte too. A gap that stays is filled with 0, an empty block of no kind. */
static bool resize(const struct data_block *block, size_t to)
{
	uint8_t *extension = draft_block(block->draft, block->number);
	size_t at = (size_t)(block->bytes - extension) - 1, from = 1 + block->size;
	bool movable = can_close_gap(block, to);

	if (to == from)
		return true;
	if (movable && !block->container)
		return resize_in_cta(extension, at, from, to);
	if (to > from)
		return false;
	if (movable)
		shrink_in_displayid(extension, block->container, at + to, from - to);
	else
		memset(extension + at + to, 0, from - to);
	return true;
}

static void store(uint8_t *start, uint8_t tag, const struct payload *payload)
{
	start[0] = (uint8_t)((size_t)tag << CTA_TAG_SHIFT | payload->size);
	memcpy(start + 1, payload->bytes, payload->size);
}

bool data_block_replace(struct data_block *block, const struct payload *payload)
{
	if (!resize(block, 1 + payload->size))
		return false;
	store(block->bytes - 1, block->tag, payload);
	block->size = payload->size;
	block->overruns = false;
	return true;
}

void data_block_remove(struct data_block *block)
{
	block->removed = resize(block, 0);
}

/* A block that overruns the area would swallow one that came after it. */
static bool ends_cleanly(const uint8_t *extension)
{
	size_t at = CTA_DATA_AT;

	while (at < extension[CTA_TIMINGS_AT])
		at += 1 + (extension[at] & CTA_LENGTH_MAX);
	return at == extension[CTA_TIMINGS_AT];
}

/* At the end, since the HF-EEODB and HDMI's two vendor blocks have their places. */
static bool append(uint8_t *extension, const struct payload *payload)
{
	size_t at;

	if (!extension[CTA_TIMINGS_AT]) {
		extension[CTA_TIMINGS_AT] = CTA_DATA_AT;
		memset(extension + CTA_DATA_AT, 0, CHECKSUM_AT - CTA_DATA_AT);
	}
	at = extension[CTA_TIMINGS_AT];
	if (!ends_cleanly(extension) || !resize_in_cta(extension, at, 0, 1 + payload->size))
		return false;
	store(extension + at, CTA_EXTENDED, payload);
	return true;
}

size_t data_blocks_add(struct draft *draft, const struct payload *payload)
{
	size_t number;

	for (number = 1; number <= draft->extensions; number++) {
		if (is_seen_by_all(draft, number) && append(draft_block(draft, number), payload))
			return number;
	}
	number = draft_add_cta(draft);
	return number && append(draft_block(draft, number), payload) ? number : 0;
}
