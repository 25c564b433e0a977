// SPDX-License-Identifier: MIT
/*
 * One wrong reading in 256 has a right checksum, and some displays have a wrong one. So
 * the length counts first: a stray or a lost number leaves a dump that ends amid a block.
 * Of the readings that end with a block, the one with the most right checksums wins.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "display/dumps/listing.h"
#include "display/dumps/readings.h"
#include "util/base.h"

/* So many bytes in a row are no date, time or address. */
#define RUN 12
#define SHORT_RUN 8
#define LONG_RUN 96

/* Whether @other is to replace @best. Marks @best as disputed if nothing tells them apart. */
static bool wins(const struct dump *other, struct dump *best)
{
	struct proof new = dump_prove(other), old = dump_prove(best);
	size_t common = new.present < old.present ? new.present : old.present;

	if (!new.whole)
		return false;
	if (!memcmp(other->bytes, best->bytes, common * BLOCK_SIZE))
		return new.present > old.present ||
		       (!old.whole && new.present == new.declared && !best->disputed);
	if (!old.whole || new.right > old.right)
		return true;
	best->disputed |= new.right == old.right;
	return false;
}

/* A ruler has 02 03 too, and goes on with 04 05. */
static bool starts_extension(const uint8_t *bytes)
{
	if (bytes[0] == EXTENSION_CTA)
		return bytes[1] == 3 && (bytes[2] != 4 || bytes[3] != 5);
	return bytes[0] == EXTENSION_DISPLAYID &&
	       (bytes[1] == 0x12 || bytes[1] == 0x13 || bytes[1] == 0x20);
}

/* Each word gets a new decoder, as the half of a number before it would shift its digits. */
static bool extension_starts_at(struct span word, const char *end, const struct header *header)
{
	struct decoder decoder = decoder_for(header->notation, header->word);
	uint8_t run[SHORT_RUN];
	size_t size = 0;

	for (; size < SHORT_RUN && span_length(word); word = word_next(word.end, end)) {
		int count = decoder_take(&decoder, word, run + size, SHORT_RUN - size);

		if (count < 0)
			return false;
		size += (size_t)count;
	}
	return size == SHORT_RUN && starts_extension(run);
}

/*
 * Whether @rest, the text after a dump that lacks blocks, has more of it: a run of numbers
 * that starts as an extension does, a long one, or any if the dump broke off @amid a block.
 */
static bool goes_on(struct span rest, const struct header *header, bool amid)
{
	struct decoder decoder = decoder_for(header->notation, header->word);
	uint8_t run[2 * RUN];
	size_t size = 0, length = 0;

	for (struct span word = word_next(rest.start, rest.end); span_length(word);
	     word = word_next(word.end, rest.end)) {
		int count = decoder_take(&decoder, word, run + size, RUN);

		if (extension_starts_at(word, rest.end, header))
			return true;
		/* Half of a wrapped number does not end the run. */
		if (count < 0 && span_length(word) > 1) {
			size = 0;
			length = 0;
		}
		for (size += (size_t)MAX(count, 0); size >= RUN; memmove(run, run + 1, --size)) {
			if (amid || starts_extension(run) || ++length + RUN > LONG_RUN)
				return true;
		}
	}
	return false;
}

/* Whether a wrong length or checksum is the paste's fault, and not the display's. */
static bool is_garbled(const struct dump *dump, const struct listing *listing)
{
	struct proof proof = dump_prove(dump);

	if (proof.whole && dump->size % BLOCK_SIZE == 0)
		return listing->salvaged && proof.present < proof.declared &&
		       listing->reach > dump->size + BLOCK_SIZE / 2;
	if (proof.right == proof.declared && (proof.whole || !listing->patched))
		return false;
	if (proof.whole)
		return listing->uneven && proof.right + proof.unchecked < proof.present;
	/* It ends amid a block after a wrong checksum, so bytes were lost or added before. */
	if (proof.present < proof.declared && proof.right + proof.unchecked < proof.present)
		return true;
	/* Some lines were passed over, or they differ in length, or there are some too many. */
	return listing->patched || listing->uneven ||
	       (!listing->counted && proof.present == proof.declared &&
		dump->size % BLOCK_SIZE % listing->width == 0);
}

struct header readings_choose(struct span text, struct header header, struct dump *dump)
{
	struct listing best = listing_read(text, header, READ_NUMBERS, dump);
	size_t alike = 0; /* the bytes on lines like the first */
	struct dump *other;
	struct proof proof;

	if (dump_is_plain(dump))
		return best.next;

	other = allocated(malloc(sizeof(*other)));
	for (enum reading reading = READ_NUMBERS + 1; reading < READINGS; reading++) {
		struct listing listing = listing_read(text, header, reading, other);

		if (reading == READ_ALIKE)
			alike = listing.reach;
		/* A ruler that pushes other bytes out is a ruler. */
		if (reading == READ_RULERS_TOO && listing.reach > other->size)
			continue;
		if (wins(other, dump)) {
			*dump = *other;
			best = listing;
		}
	}
	free(other);

	proof = dump_prove(dump);
	if (!proof.present || dump->elided)
		return best.next;
	dump->disputed |= is_garbled(dump, &best);
	if (proof.present < proof.declared && dump->flaw)
		dump->disputed |=
			alike > dump->size + (dump->ragged ? 0 : BLOCK_SIZE / 2) ||
			goes_on((struct span){ dump->flaw, MAX(dump->flaw, best.next.word.start) },
				&header, dump->size % BLOCK_SIZE);
	return best.next;
}
