// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "core/base.h"
#include "text/encoding.h"

#define SAMPLE_SIZE 4096
#define REPLACEMENT 0xfffdU

/* @zeros has a bit for each of four bytes in a row that is 0 in ASCII text. */
static const struct encoding {
	const char *mark;
	size_t mark_size, unit;
	bool big_endian;
	unsigned int zeros;
} encodings[] = {
	{ "\xff\xfe\0\0", 4, 4, false, 0xe }, { "\0\0\xfe\xff", 4, 4, true, 0x7 },
	{ "\xff\xfe", 2, 2, false, 0xa },     { "\xfe\xff", 2, 2, true, 0x5 },
	{ "\xef\xbb\xbf", 3, 1, false, 0x0 },
};

static bool has_mark(const struct input *file, const struct encoding *encoding)
{
	return file->size >= encoding->mark_size &&
	       !memcmp(file->bytes, encoding->mark, encoding->mark_size);
}

static unsigned int mostly_zero(const struct input *file)
{
	size_t sample = file->size < SAMPLE_SIZE ? file->size : SAMPLE_SIZE, counts[4] = { 0 };
	unsigned int zeros = 0;

	for (size_t i = 0; i < sample; i++)
		counts[i % 4] += !file->bytes[i];
	for (unsigned int i = 0; i < 4; i++)
		zeros |= (unsigned int)(counts[i] > sample / 8) << i;
	return zeros;
}

static const struct encoding *detect(const struct input *file)
{
	unsigned int zeros = mostly_zero(file);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(encodings); i++) {
		if (has_mark(file, &encodings[i]))
			return &encodings[i];
	}
	for (i = 0; i < ARRAY_SIZE(encodings) - 1 && encodings[i].zeros != zeros; i++)
		continue;
	return &encodings[i];
}

static uint32_t unit_at(const uint8_t *p, const struct encoding *encoding)
{
	uint32_t value = 0;

	for (size_t i = 0; i < encoding->unit; i++)
		value = value << 8 | p[encoding->big_endian ? i : encoding->unit - 1 - i];
	return value;
}

/* No syntax of ours goes beyond ASCII, so what needs four bytes is not worth keeping. */
static uint8_t *put_utf8(uint8_t *out, uint32_t point)
{
	if (point > 0xffff || (point >= 0xd800 && point < 0xe000))
		point = REPLACEMENT;
	if (point >= 0x800) {
		*out++ = (uint8_t)(0xe0 | point >> 12);
		*out++ = (uint8_t)(0x80 | (point >> 6 & 0x3f));
	} else {
		*out++ = (uint8_t)(0xc0 | point >> 6);
	}
	*out++ = (uint8_t)(0x80 | (point & 0x3f));
	return out;
}

static bool starts_with(const char *text, const char *start)
{
	return *text == *start && !strncmp(text, start, strlen(start));
}

/* The length of what cannot be seen at @p, or 0. @is_space says whether it takes room. */
static size_t unseen(const char *p, bool *is_space)
{
	static const char *const spaces[] = { "\u00a0", "\u2007", "\u2009", "\u202f", "\u3000" };
	static const char *const marks[] = { "\u00ad", "\u200b", "\u200e", "\u2060", "\ufeff" };
	size_t length;

	for (size_t i = 0; i < ARRAY_SIZE(spaces); i++) {
		*is_space = starts_with(p, spaces[i]);
		if (*is_space)
			return strlen(spaces[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		if (starts_with(p, marks[i]))
			return strlen(marks[i]);
	}
	if (!starts_with(p, "\033["))
		return 0;
	length = 2 + strspn(p + 2, "0123456789;");
	return p[length] == 'm' || p[length] == 'K' ? length + 1 : 0;
}

/* @text ends in a NUL, at @end. Returns its new size. */
static size_t drop_unseen(char *text, const char *end)
{
	char *out = text;

	for (const char *p = text; p < end;) {
		bool is_space = false;
		size_t length = *p & 0x80 || *p == '\033' ? unseen(p, &is_space) : 0;

		if (!length)
			*out++ = *p++;
		else if (is_space)
			*out++ = ' ';
		p += length;
	}
	*out = '\0';
	return (size_t)(out - text);
}

struct input hdrmeta_encoding_to_text(const struct input *file)
{
	const struct encoding *encoding = detect(file);
	size_t at = has_mark(file, encoding) ? encoding->mark_size : 0;
	uint8_t *text = malloc(file->size + file->size / 2 + 1), *out = text;
	uint32_t point, previous = 0;

	if (!text)
		return (struct input){ 0 };
	for (; at + encoding->unit <= file->size; at += encoding->unit, previous = point) {
		point = unit_at(file->bytes + at, encoding);
		if (point >= 0x80 && encoding->unit > 1)
			out = put_utf8(out, point);
		else if (point != '\n' || previous != '\r')
			*out++ = point == '\r' ? '\n' : (uint8_t)point;
	}
	*out = '\0';
	return (struct input){ text, drop_unseen((char *)text, (char *)out) };
}
