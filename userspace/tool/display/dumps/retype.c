// SPDX-License-Identifier: MIT
#include <string.h>

#include "display/dumps/header.h"
#include "display/dumps/retype.h"
#include "util/base.h"

#define MAX_COLUMNS 1024
#define LIKENESS 6

static size_t wrap_column(struct span text, bool longest)
{
	size_t characters[MAX_COLUMNS + 1] = { 0 }, column = 0;

	for (const char *p = text.start; p < text.end; p++) {
		size_t length = span_length(line_from(p, text.end));

		if (length <= MAX_COLUMNS)
			characters[length] += length;
		p += length;
	}
	for (size_t i = 1; i <= MAX_COLUMNS; i++) {
		if (characters[i] && (longest || characters[i] >= characters[column]))
			column = i;
	}
	return column;
}

/* The quoting or indentation that both lines start with, which came after the wrapping. */
static size_t shared_indent(struct span a, struct span b)
{
	size_t i = 0;

	while (i < span_length(a) && i < span_length(b) && a.start[i] == b.start[i] &&
	       (is_blank(a.start[i]) || a.start[i] == '>'))
		i++;
	return i;
}

/* Whether both start with the same punctuation, and words of the same lengths. */
static bool starts_like(struct span a, struct span b)
{
	if (span_length(a) < LIKENESS || span_length(b) < LIKENESS)
		return false;
	for (size_t i = 0; i < LIKENESS; i++) {
		if (a.start[i] != b.start[i] &&
		    (digit_value(a.start[i]) >= 16 || digit_value(b.start[i]) >= 16))
			return false;
	}
	return true;
}

/* A line that starts like @model is not the rest of another, though that fills the width. */
static size_t join(struct span text, size_t column, struct span model, char *out)
{
	struct span first = { 0 }; /* of the lines that are being joined */
	size_t length = 0;

	for (const char *p = text.start; p < text.end;) {
		struct span line = line_from(p, text.end);
		size_t indent = first.start ? shared_indent(first, line) : 0;

		memcpy(out + length, p + indent, span_length(line) - indent);
		length += span_length(line) - indent;
		if (line.end == text.end)
			break;
		if (span_length(line) != column ||
		    starts_like(model, (struct span){ line.end + 1, text.end })) {
			out[length++] = '\n';
			first.start = NULL;
		} else if (!first.start) {
			first = line;
		}
		p = line.end + 1;
	}
	return length == span_length(text) ? 0 : length;
}

static size_t unify_masks(struct span text, char *out)
{
	size_t length = span_length(text);
	bool changed = false;

	memcpy(out, text.start, length);
	for (size_t i = 0; i + 1 < length; i++) {
		if ((out[i] == '?' || out[i] == '*') && out[i + 1] == out[i]) {
			memset(out + i, 'X', 2);
			changed = true;
		}
	}
	return changed ? length : 0;
}

size_t retype(struct span text, enum retyping how, char *out)
{
	struct span model = { text.start, text.start };

	if (how == RETYPE_JOIN_MARGINS)
		model = header_first(text, false).line;
	if (how == RETYPE_MASKS)
		return unify_masks(text, out);
	return join(text, wrap_column(text, how != RETYPE_JOIN_COMMONEST), model, out);
}

static size_t times_sign_length(const char *p)
{
	/* In UTF-8, Latin-1 and HTML. */
	static const char *const signs[] = { "\u00d7", "\xd7", "&#215;", "&times;" };

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		if (*p == *signs[i] && !strncmp(p, signs[i], strlen(signs[i])))
			return strlen(signs[i]);
	}
	return 0;
}

void retype_hex_prefixes(struct input *text)
{
	char *start = (char *)text->bytes, *out = start;

	for (const char *p = start; p < start + text->size;) {
		size_t sign = *p == '0' ? times_sign_length(p + 1) : 0;

		*out++ = *p++;
		if (sign && digit_value(p[sign]) < 16) {
			*out++ = 'x';
			p += sign;
		}
	}
	*out = '\0';
	text->size = (size_t)(out - start);
}
