// SPDX-License-Identifier: MIT
/* What an EDID's own block count and checksums say of a dump. */
#include <string.h>

#include "display/dumps/dump.h"

/* The HDMI Forum's override of the count is the first data block of the first extension. */
static size_t declared_blocks(const struct dump *dump)
{
	const uint8_t *cta = dump->bytes + BLOCK_SIZE;

	if (dump->size < BLOCK_SIZE)
		return 1;
	if (dump->size >= 2 * BLOCK_SIZE && dump->bytes[EXTENSION_COUNT_AT] &&
	    cta[0] == EXTENSION_CTA && cta[4] >= 0xe2 && cta[5] == CTA_EXTENDED_EEODB && cta[6])
		return 1U + cta[6];
	return 1U + dump->bytes[EXTENSION_COUNT_AT];
}

struct proof dump_prove(const struct dump *dump)
{
	struct proof proof = { .declared = declared_blocks(dump),
			       .whole = dump->size >= BLOCK_SIZE && !dump->ragged };

	for (; proof.present < proof.declared && proof.present < dump->size / BLOCK_SIZE;
	     proof.present++) {
		size_t at = proof.present * BLOCK_SIZE;

		if (memchr(dump->hidden + at, true, BLOCK_SIZE))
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
	       (proof.right == proof.present || (dump->size % BLOCK_SIZE == 0 && !dump->flaw));
}
