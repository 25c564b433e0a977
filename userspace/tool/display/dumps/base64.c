// SPDX-License-Identifier: MIT
/* Prose is valid base64 too, so a dump ends where its lines stop being equally long. */
#include <string.h>

#include "display/dumps/base64.h"

/* How the header starts, in the standard alphabet and in the one for URLs. */
#define HEADER_START "AP"

static int sextet(char c)
{
	if (c >= 'A' && c <= 'Z')
		return c - 'A';
	if (c >= 'a' && c <= 'z')
		return c - 'a' + 26;
	if (c >= '0' && c <= '9')
		return c - '0' + 52;
	if (c == '+' || c == '-')
		return 62;
	return c == '/' || c == '_' ? 63 : -1;
}

/* Skips the break between two lines, with any quoting and indentation. */
static const char *skip_break(const char *p, const char *end)
{
	while (p < end && *p && strchr(" \t\n\"',>#\\", *p))
		p += is_escape(p, end) ? 2 : 1;
	return p;
}

struct bits {
	unsigned int value, count;
};

/* Decodes one line, up to a total of @limit bytes, and returns its number of characters. */
static size_t read_line(struct span *text, struct bits *bits, struct dump *dump, size_t limit)
{
	size_t length = 0;

	for (; text->start < text->end && dump->size < limit; text->start++, length++) {
		/* JSON may have "\/" for "/". */
		if (*text->start == '\\' && span_length(*text) > 1 && text->start[1] == '/')
			text->start++;
		if (sextet(*text->start) < 0)
			break;
		bits->value = (bits->value << 6 | (unsigned int)sextet(*text->start)) & 0xffff;
		bits->count += 6;
		if (bits->count >= 8) {
			bits->count -= 8;
			dump_add(dump, (uint8_t)(bits->value >> bits->count));
		}
	}
	return length;
}

/* Returns where the dump ends. A label may have made its first line shorter than the rest. */
static const char *decode(struct span text, struct dump *dump, size_t limit)
{
	struct bits bits = { 0 };
	size_t width = 0;

	dump_begin(dump, text.start);
	for (int line = 0;; line++) {
		size_t before = dump->size, length;
		const char *start = text.start;

		length = read_line(&text, &bits, dump, limit);
		if (line > 1 && length > width) {
			dump->size = before;
			return start;
		}
		if (!length || length < width || dump->size == limit)
			return text.start;
		width = length;
		text.start = skip_break(text.start, text.end);
	}
}

bool base64_read(struct span *text, struct dump *dump)
{
	const char *p;

	while ((p = memmem(text->start, span_length(*text), HEADER_START, strlen(HEADER_START)))) {
		struct span rest = { p, text->end };

		text->start = p + 1;
		decode(rest, dump, EDID_HEADER_SIZE);
		if (dump->size == EDID_HEADER_SIZE &&
		    !edid_header_damage(dump->bytes, dump->size)) {
			text->start = decode(rest, dump, sizeof(dump->bytes));
			return true;
		}
	}
	return false;
}

void base64_read_from_start(struct span text, struct dump *dump)
{
	text.start = skip_break(text.start, text.end);
	decode(text, dump, sizeof(dump->bytes));
}
