// SPDX-License-Identifier: MIT
/* A search is linear in time, as no attempt looks further than eight bytes. */
#include <string.h>
#include <strings.h>

#include "display/dumps/dump.h"
#include "display/dumps/header.h"

#define HEADER_IN_HEX "00ffffffffffff00"
#define HEADER_DIGITS (2 * EDID_HEADER_SIZE)

struct attempt {
	const char *end;
	unsigned int damage;
	bool skips_offsets; /* The first word of each further line is not data. */
};

static bool spells_header(const struct attempt *attempt, const struct notation *notation,
			  struct span word)
{
	struct decoder decoder = decoder_for(notation, word);
	uint8_t bytes[EDID_HEADER_SIZE];
	bool hidden[EDID_HEADER_SIZE];
	size_t size = 0;

	/* A long word may have a hidden serial number after the header. */
	decoder.hidden = decoder.breaks_bytes ? hidden : NULL;
	for (;;) {
		int count = decoder_take(&decoder, word, bytes + size, sizeof(bytes) - size);
		const char *gap = word.end;

		if (count < 0)
			return false;
		size += (size_t)count;
		if (edid_header_damage(bytes, size) > attempt->damage)
			return false;
		if (size == sizeof(bytes))
			return true;
		word = word_next(gap, attempt->end);
		if (attempt->skips_offsets && memchr(gap, '\n', (size_t)(word.start - gap)))
			word = word_next(word.end, attempt->end);
	}
}

static const struct notation *first_fit(const struct attempt *attempt, struct span word)
{
	for (const struct notation *notation = notations; notation->radix; notation++) {
		/* No sign is sought before the first word, which may open the text. */
		if (notation->is_signed && (span_length(word) != 1 || *word.start != '0'))
			continue;
		if (spells_header(attempt, notation, word))
			return notation;
	}
	return NULL;
}

/* In a narrow dump, the next line's offset comes before the header's end. */
static const struct notation *recognise(struct attempt attempt, const struct header *header)
{
	const struct notation *notation = first_fit(&attempt, header->word);

	attempt.skips_offsets = true;
	return notation || header->place != 1 ? notation : first_fit(&attempt, header->word);
}

/*
 * Moves the start of @word to a header that a label or an EEPROM's padding runs into. The word
 * may also start with the header, and run into other text.
 */
static bool find_inside(struct span *word)
{
	bool labelled = false;

	if (span_length(*word) > HEADER_DIGITS &&
	    !strncasecmp(word->start, HEADER_IN_HEX, HEADER_DIGITS))
		return true;
	for (const char *p = word->start + 1; word->end - p >= (ptrdiff_t)HEADER_DIGITS; p++) {
		unsigned int before = digit_value(p[-1]);

		labelled |= before > 0xf;
		if (*p == '0' && (labelled || before == 0 || before == 0xf) &&
		    !strncasecmp(p, HEADER_IN_HEX, HEADER_DIGITS)) {
			word->start = p;
			return true;
		}
	}
	return false;
}

static bool is_zero(struct span word)
{
	while (word.start < word.end && *word.start == '0')
		word.start++;
	return !span_length(word);
}

/* Only for speed. In every notation, the first byte's 0 shows at one end of the first word. */
static bool may_start_header(struct span word, const char *end)
{
	if (*word.start != '0' && *word.start != 'x' && word.end[-1] != '0')
		return false;
	return !is_zero(word) || !is_zero(word_next(word.end, end));
}

/* @header's place is that of a word which would come next on its line. */
static struct header search(struct span text, bool damaged, struct header header)
{
	const struct attempt attempt = { text.end, damaged ? EDID_HEADER_MAX_DAMAGE : 0, false };

	for (;; header.place++) {
		const char *gap = header.word.end, *newline;

		header.word = word_next(gap, text.end);
		newline = memrchr(gap, '\n', (size_t)(header.word.start - gap));
		if (newline) {
			header.line = line_from(newline + 1, text.end);
			header.place = 0;
		}
		if (!span_length(header.word))
			return header;

		if (damaged || may_start_header(header.word, text.end)) {
			header.notation = recognise(attempt, &header);
			if (header.notation)
				return header;
		}
		if (find_inside(&header.word)) {
			header.notation = notations;
			return header;
		}
	}
}

struct header header_first(struct span text, bool damaged)
{
	struct header start = { .word = { text.start, text.start },
				.line = line_from(text.start, text.end) };

	return search(text, damaged, start);
}

struct header header_next(struct span text, bool damaged, struct header previous)
{
	previous.place++;
	return search(text, damaged, previous);
}
