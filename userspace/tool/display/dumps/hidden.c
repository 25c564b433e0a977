// SPDX-License-Identifier: MIT
#include "display/dumps/hidden.h"

#define IDENTITY_END 18 /* after the vendor, the product, the serial number and the date */
#define DESCRIPTORS 54
#define DESCRIPTORS_END 126
#define DESCRIPTOR_SIZE 18
#define DESCRIPTOR_TEXT 5

/* The same fields, in a DisplayID extension that starts with its product block. */
#define DISPLAYID_IDENTITY 8
#define DISPLAYID_IDENTITY_END 19

/* Whether @at is in the text of a serial number, a remark or a name. */
static bool is_text(const uint8_t *base, size_t at)
{
	size_t into = (at - DESCRIPTORS) % DESCRIPTOR_SIZE;
	const uint8_t *descriptor = base + at - into;

	return into >= DESCRIPTOR_TEXT && !descriptor[0] && !descriptor[1] &&
	       (descriptor[3] == 0xff || descriptor[3] == 0xfe || descriptor[3] == 0xfc);
}

static bool may_hide(const uint8_t *edid, size_t place)
{
	size_t at = place % BLOCK_SIZE;
	const uint8_t *block = edid + place - at;

	if (at == CHECKSUM_AT)
		return true;
	/* A dump may repeat its base block. */
	if (edid_header_damage(block, BLOCK_SIZE) <= EDID_HEADER_MAX_DAMAGE)
		return at < IDENTITY_END ||
		       (at >= DESCRIPTORS && at < DESCRIPTORS_END && is_text(block, at));
	return block[0] == EXTENSION_DISPLAYID && (block[5] == 0x00 || block[5] == 0x20) &&
	       at >= DISPLAYID_IDENTITY && at < DISPLAYID_IDENTITY_END;
}

struct hidden hidden_find(const struct dump *dump, size_t from, size_t size)
{
	size_t used = dump_prove(dump).present * BLOCK_SIZE;
	struct hidden hidden = { 0 };

	if (!from && used < size)
		size = used;
	for (size_t place = 0; place < size - size % BLOCK_SIZE; place++) {
		if (!dump->hidden[from + place])
			continue;
		hidden.count++;
		if (!hidden.needed && !may_hide(dump->bytes + from, place))
			hidden.needed = place;
	}
	return hidden;
}
