// SPDX-License-Identifier: MIT
/* What an EDID's own block count and checksums say of a dump. */
#include <string.h>

#include "display/dumps/dump.h"

#define EXTENSION_COUNT 126

/* The HDMI Forum's override of the count is the first data block of the first extension. */
static size_t declared_blocks(const struct dump *dump)
{
	const uint8_t *cta = dump->bytes + EDID_BLOCK;

	if (dump->size < EDID_BLOCK)
		return 1;
	if (dump->size >= 2 * EDID_BLOCK && dump->bytes[EXTENSION_COUNT] &&
	    cta[0] == EXTENSION_CTA && cta[4] >= 0xe2 && cta[5] == 0x78 && cta[6])
		return 1U + cta[6];
	return 1U + dump->bytes[EXTENSION_COUNT];
}

struct proof dump_prove(const struct dump *dump)
{
	struct proof proof = { .declared = declared_blocks(dump),
			       .whole = dump->size >= EDID_BLOCK && !dump->ragged };

	for (; proof.present < proof.declared && proof.present < dump->size / EDID_BLOCK;
	     proof.present++) {
		size_t at = proof.present * EDID_BLOCK;

		if (memchr(dump->hidden + at, true, EDID_BLOCK))
			proof.unchecked++;
		else
			proof.right += edid_checksum_is_right(dump->bytes + at);
	}
	return proof;
}

bool dump_is_plain(const struct dump *dump)
{
	struct proof proof = dump_prove(dump);

	return proof.whole && proof.present == proof.declared && !dump->untidy && !dump->disputed &&
	       (proof.right == proof.present || (dump->size % EDID_BLOCK == 0 && !dump->flaw));
}
