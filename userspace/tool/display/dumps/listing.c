// SPDX-License-Identifier: MIT
/*
 * Each line is a margin, data, and then perhaps a comment or the bytes again as
 * characters. The first two lines show which of these a dump has.
 *
 * Other text may interrupt a dump, but may also follow one that is cut short,
 * and have numbers in it. So bytes that come after such text are in doubt, and
 * are kept only if they complete a block whose checksum is right, or are in one
 * piece an extension of a kind that we read.
 *
 * A dump ends at the next header, unless that is data.
 */
#include <byteswap.h>
#include <string.h>
#include <sys/param.h>

#include "display/dumps/listing.h"
#include "display/dumps/margin.h"

#define MAX_MARGIN 256
/* In a column of characters, the header's six 0xff bytes are as many placeholders. */
#define HEADER_PLACEHOLDERS 6
#define RULER_MIN 4
/* The longest name of a user. */
#define PROMPT_MAX 32
/* From here on, a ruler may count in decimal. */
#define RULER_DIGITS 10

enum layout {
	UNDECIDED,
	NO_MARGIN,
	MARGIN,
	OFFSETS
};

struct reader {
	struct span text;
	enum reading reading;
	struct header next;
	struct dump *dump;
	struct decoder decoder;

	struct span model; /* the first line's margin */
	size_t first_digits; /* in the header's first word */
	enum layout layout;
	size_t width; /* the bytes on the first line */
	bool fixed_width; /* Whatever follows that many on a line is not data. */
	bool has_comments; /* "#" and "/" are not this dump's separators. */
	unsigned int radix; /* of the offsets */
	uint64_t origin; /* the offset of the first byte */

	const char *at; /* what is yet to be read */
	const char *star; /* a "*" line that waits for the next offset */
	size_t sure; /* how many bytes are beyond doubt, if the dump has a flaw */
	size_t last_doubt; /* the size of the dump when other text last came */
	size_t solid; /* its size after the last line that was full, or ended a block */
	size_t last_width; /* the bytes on the last line of data but the first */
	bool interrupted, patched, salvaged, uneven, done;
};

static void doubt(struct reader *reader, const char *flaw)
{
	reader->interrupted = true;
	reader->last_doubt = reader->dump->size;
	if (!reader->dump->flaw) {
		reader->dump->flaw = flaw;
		reader->sure = reader->dump->size;
	}
}

static void settle_doubt(struct reader *reader)
{
	size_t block = reader->sure - reader->sure % BLOCK_SIZE;
	const uint8_t *bytes = reader->dump->bytes + block;

	if (!reader->dump->flaw || reader->dump->size < block + BLOCK_SIZE)
		return;
	if (edid_checksum_is_right(bytes) ||
	    (reader->last_doubt == block &&
	     (*bytes == EXTENSION_CTA || *bytes == EXTENSION_DISPLAYID)))
		reader->dump->flaw = NULL;
	else
		reader->done = true;
	reader->patched |= !reader->dump->flaw && reader->last_doubt != block;
}

/*
 * Whether the next header is more of this dump, as when a display repeats its
 * EDID. One that comes a few bytes into a block follows the offset of a new dump.
 */
static bool runs_into_header(const struct reader *reader)
{
	size_t size = reader->dump->size, into_block = size % BLOCK_SIZE;

	if (reader->interrupted || size < BLOCK_SIZE)
		return false;
	return reader->layout == OFFSETS || (reader->next.notation == reader->decoder.notation &&
					     (!into_block || into_block > EDID_HEADER_SIZE));
}

/*
 * A dump with no final newline runs into the shell's prompt. Takes the start of @word if that
 * completes a block. A short one could be of any text, so it needs a right checksum.
 */
static void take_before_prompt(struct reader *reader, struct span word, size_t room)
{
	struct dump *dump = reader->dump;

	for (size_t cut = 1; cut <= PROMPT_MAX && cut < span_length(word); cut++) {
		struct span data = { word.start, word.end - cut };
		struct decoder decoder = reader->decoder;
		int count = decoder_take(&decoder, data, dump->bytes + dump->size, room);
		size_t size = dump->size + (size_t)count;

		if (count > 0 && size % BLOCK_SIZE == 0 && decoder.half < 0 &&
		    (span_length(data) >= 2 * EDID_HEADER_SIZE ||
		     edid_checksum_is_right(dump->bytes + size - BLOCK_SIZE))) {
			dump->size = size;
			reader->decoder = decoder;
			return;
		}
	}
}

/* Returns false if @word is not data, or not all of it. */
static bool take_word(struct reader *reader, struct span word, size_t room)
{
	struct dump *dump = reader->dump;
	int count;

	if (reader->next.word.start < word.end) {
		reader->done = !runs_into_header(reader);
		if (reader->done)
			return true;
		reader->next = header_next(reader->text, false, reader->next);
	}
	reader->decoder.hidden = dump->hidden + dump->size;
	room = MIN(room, sizeof(dump->bytes) - dump->size);
	count = decoder_take(&reader->decoder, word, dump->bytes + dump->size, room);
	if (count < 0) {
		take_before_prompt(reader, word, room);
		return false;
	}
	/* Where the header has "0x00", a "0x7" may be what a wrap has left. */
	reader->uneven |= !reader->decoder.notation->unit && reader->first_digits > 1 &&
			  span_length(word_hex_digits(word)) == 1;
	dump->size += (size_t)count;
	reader->done |= dump_is_full(dump);
	return true;
}

/* A comment that opens before the first word of @text, or NULL. */
static const char *find_comment(struct span text)
{
	for (const char *p = text.start; p < text.end && digit_value(*p) == NOT_A_DIGIT; p++) {
		if (*p == '#' || (*p == '/' && p + 1 < text.end && (p[1] == '/' || p[1] == '*')))
			return p;
	}
	return NULL;
}

/* A comment is given as an empty word at its start. A word ends where a header starts. */
static struct span next_word_or_comment(const struct reader *reader, const char *end)
{
	const char *comment = find_comment((struct span){ reader->at, end });
	const char *header = reader->next.word.start;
	struct span word;

	if (comment && reader->has_comments)
		return (struct span){ comment, comment };
	word = word_next(reader->at, end);
	if (word.start < header && header < word.end)
		word.end = header;
	return word;
}

/* Leaves the reader after @comment, which may be beyond @line_end. */
static void skip_comment(struct reader *reader, const char *comment, const char *line_end)
{
	const char *limit = reader->next.word.start, *close;

	reader->interrupted = true;
	reader->at = line_end;
	if (*comment != '/' || comment[1] != '*')
		return;
	close = memmem(comment + 2, (size_t)(limit - comment - 2), "*/", 2);
	if (close)
		reader->at = close + 2;
	else
		reader->done = true;
}

static bool starts_characters(struct span gap)
{
	size_t placeholders = 0;

	for (const char *p = gap.start; p < gap.end; p++)
		placeholders += *p == '.' || *p == '?' || *p & 0x80;
	return placeholders >= HEADER_PLACEHOLDERS;
}

/*
 * Reads the data from the reader's place to @end, which ends a line. Returns the word
 * that cuts it short, or NULL.
 */
static const char *read_data(struct reader *reader, const char *end)
{
	size_t before = reader->dump->size;
	const char *stray = NULL;

	while (!reader->done && reader->at < end) {
		size_t taken = reader->dump->size - before;
		struct span word = next_word_or_comment(reader, end);
		struct span gap = { reader->at, word.start };

		if (!before && starts_characters(gap)) {
			reader->fixed_width = true;
			break;
		}
		if (reader->fixed_width && taken >= reader->width)
			break;
		if (word.start == end)
			break;
		if (!span_length(word)) {
			skip_comment(reader, word.start, end);
			continue;
		}
		reader->at = word.end;
		if (take_word(reader, word, reader->fixed_width ? reader->width - taken : SIZE_MAX))
			continue;

		/* After a whole line's data, other words are a remark. */
		reader->interrupted = true;
		if (before ? taken != reader->width : taken % EDID_HEADER_SIZE != 0)
			stray = word.start;
		break;
	}
	if (reader->at < end)
		reader->at = end;
	return stray;
}

/* Seeks a radix in which @margin's offset is the first line's plus the bytes so far. */
static bool learn_offsets(struct reader *reader, const struct margin *margin)
{
	static const unsigned int radixes[] = { 16, 8, 10, 0 };
	struct margin first;
	uint64_t origin, offset;

	margin_match(reader->model, reader->model, &first);
	for (const unsigned int *radix = radixes; *radix; radix++) {
		if (word_to_number(word_hex_digits(first.last), *radix, &origin) &&
		    word_to_number(word_hex_digits(margin->last), *radix, &offset) &&
		    offset - origin == reader->dump->size) {
			reader->radix = *radix;
			reader->origin = origin;
			return true;
		}
	}
	return false;
}

static void learn_layout(struct reader *reader, const struct margin *margin, struct span line)
{
	if (learn_offsets(reader, margin)) {
		reader->layout = OFFSETS;
		reader->fixed_width = true;
	} else if (!margin->only_numbers || margin_stands_apart(margin, line)) {
		reader->layout = MARGIN;
	} else {
		reader->layout = NO_MARGIN;
	}
}

/* Fills in what a "*" left out, up to the offset in @margin. False if it is not ours. */
static bool follow_offset(struct reader *reader, const struct margin *margin)
{
	struct dump *dump = reader->dump;
	uint64_t offset, place;

	if (!word_to_number(word_hex_digits(margin->last), reader->radix, &offset))
		return false;
	place = offset - reader->origin;
	if (reader->star && offset > reader->origin) {
		while (dump->size < place && !dump_is_full(dump))
			dump_add(dump, dump->bytes[dump->size - reader->width]);
		reader->done |= dump_is_full(dump);
	}
	reader->star = NULL;

	if (place < dump->size && dump->size - place < reader->decoder.notation->unit) {
		dump->size = (size_t)place; /* The last word was padded. */
	} else if (place != dump->size && !reader->done && !learn_offsets(reader, margin)) {
		if (reader->reading >= READ_ALIKE &&
		    (dump->size % BLOCK_SIZE || offset > BLOCK_SIZE))
			return false;
		doubt(reader, margin->last.start);
		reader->origin = offset - dump->size;
	}
	return true;
}

static const char *lone_star(struct span line)
{
	const char *star = memchr(line.start, '*', span_length(line));

	return star == memrchr(line.start, '*', span_length(line)) ? star : NULL;
}

/* Moves @line's start past its margin. False if the margin shows that it is other text. */
static bool pass_margin(struct reader *reader, struct span *line)
{
	const char *colon = memrchr(line->start, ':', span_length(*line));
	struct margin margin;

	if (reader->reading == READ_LABELLED && colon &&
	    memchr(reader->model.start, ':', span_length(reader->model))) {
		doubt(reader, line->start);
		line->start = colon + 1;
		return true;
	}
	if (reader->layout == NO_MARGIN)
		return true;
	if (!margin_match(reader->model, *line, &margin))
		return reader->layout != OFFSETS && reader->reading < READ_ALIKE;
	if (margin.renamed && reader->reading == READ_SAME)
		return false;
	if (reader->layout == UNDECIDED)
		learn_layout(reader, &margin, *line);
	if (reader->layout != NO_MARGIN)
		line->start = margin.end;
	return reader->layout != OFFSETS || follow_offset(reader, &margin);
}

/* A margin may have taken the ruler's 0. */
static bool is_ruler(const uint8_t *bytes, size_t count)
{
	for (size_t i = 1; i < count && bytes[0] + i < RULER_DIGITS; i++) {
		if (bytes[i] != bytes[0] + i)
			return false;
	}
	return count >= RULER_MIN && bytes[0] <= 1;
}

/* Whether this reading takes the line that gave the bytes @from there on. */
static bool is_data(const struct reader *reader, size_t from, bool cut_short)
{
	size_t size = reader->dump->size, count = size - from;
	bool ends_block = count && size % BLOCK_SIZE == 0;

	if (reader->reading != READ_RULERS_TOO && count + 1 >= reader->width &&
	    is_ruler(reader->dump->bytes + from, count))
		return false;
	if (reader->reading >= READ_ALIKE)
		return count == reader->width || (ends_block && count < reader->width) ||
		       (!count && !cut_short);
	if (cut_short && !ends_block)
		return count && reader->reading != READ_LABELLED;
	return true;
}

static void measure_line(struct reader *reader, size_t before)
{
	size_t size = reader->dump->size;

	if (size == before)
		return;
	if (size < before || size - before >= reader->width ||
	    size / BLOCK_SIZE > before / BLOCK_SIZE)
		reader->solid = size;
	reader->uneven |= reader->last_width && size > before + reader->last_width + 1;
	reader->last_width = size - before;
}

/* Takes @line's data, or returns false. */
static bool try_line(struct reader *reader, struct span line)
{
	size_t before = reader->dump->size, from;
	const char *stray = NULL;

	if (!pass_margin(reader, &line))
		return false;
	from = reader->dump->size;
	reader->at = line.start;
	if (reader->at <= reader->next.word.start)
		stray = read_data(reader, line.end);
	if (!is_data(reader, from, stray))
		return false;
	measure_line(reader, before);
	reader->salvaged |= stray && reader->dump->size < BLOCK_SIZE;
	settle_doubt(reader);
	if (stray)
		doubt(reader, stray);
	return true;
}

/* A line that is not data leaves no trace but doubt. */
static void read_line(struct reader *reader, struct span line)
{
	struct span word = word_next(line.start, line.end);
	const char *flaw = reader->dump->flaw;
	size_t size = reader->dump->size;
	struct reader earlier;

	reader->at = line.end;
	if (!span_length(word) && !find_comment(line)) {
		if (!reader->star)
			reader->star = lone_star(line);
		return;
	}
	if (reader->star && reader->layout != OFFSETS) {
		reader->done = true;
		return;
	}

	earlier = *reader;
	if (try_line(reader, line))
		return;
	*reader = earlier;
	reader->dump->size = size;
	reader->dump->flaw = flaw;
	doubt(reader, word.start);
}

static bool separates_with_comment_marks(struct span first_word, const char *end)
{
	return span_length(first_word) < 2 * EDID_HEADER_SIZE &&
	       find_comment((struct span){ first_word.end, end });
}

/* The header reads the same backwards, so as one word it does not show the byte order. */
static void mend_64_bit_words(struct dump *dump)
{
	uint64_t word;

	if (dump->size < 3 * sizeof(word) || edid_version_is_known(dump->bytes) ||
	    dump->bytes[21] != 1)
		return;
	for (size_t at = 0; at + sizeof(word) <= dump->size; at += sizeof(word)) {
		memcpy(&word, dump->bytes + at, sizeof(word));
		word = bswap_64(word);
		memcpy(dump->bytes + at, &word, sizeof(word));
	}
}

struct listing listing_read(struct span text, struct header header, enum reading reading,
			    struct dump *dump)
{
	struct reader reader = {
		.text = text,
		.reading = reading,
		.next = header_next(text, false, header),
		.dump = dump,
		.decoder = decoder_for(header.notation, header.word),
		.model = { header.line.start, header.word.start },
		.first_digits = span_length(word_hex_digits(header.word)),
		.has_comments = !separates_with_comment_marks(header.word, text.end),
		.at = header.word.start,
	};
	const char *stray;
	size_t reach;

	if (span_length(reader.model) > MAX_MARGIN)
		reader.layout = NO_MARGIN;
	dump_begin(dump, header.word.start);
	stray = read_data(&reader, header.line.end);
	if (stray)
		doubt(&reader, stray);
	reader.salvaged = stray && dump->size < BLOCK_SIZE;
	reader.width = dump->size;
	reader.solid = dump->size;
	/* The header's own word has a typo, so there is no line to go by. */
	reader.done |= !reader.width;
	while (!reader.done && reader.at < text.end && reader.at <= reader.next.word.start) {
		reader.at += *reader.at == '\n';
		read_line(&reader, line_from(reader.at, text.end));
	}

	reach = dump->size;
	if (dump->flaw) {
		dump->size = reader.sure;
	} else if (reader.star) {
		dump->flaw = reader.star;
		dump->elided = true;
	}
	dump->untidy = reader.patched || reader.uneven;
	dump->ragged = (reader.solid < dump->size ? reader.solid : dump->size) % BLOCK_SIZE;
	if (reader.first_digits == 2 * sizeof(uint64_t))
		mend_64_bit_words(dump);
	return (struct listing){ .next = reader.next,
				 .reach = reach,
				 .width = reader.width,
				 .patched = reader.patched,
				 .salvaged = reader.salvaged,
				 .uneven = reader.uneven,
				 .counted = reader.layout == OFFSETS };
}
