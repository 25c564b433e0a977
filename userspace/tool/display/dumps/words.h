/* SPDX-License-Identifier: MIT */
/* Text as words of letters and digits, and the numbers that they spell. */
#ifndef TOOL_DISPLAY_DUMPS_WORDS_H
#define TOOL_DISPLAY_DUMPS_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct span {
	const char *start, *end;
};

/**
 * struct notation - how words spell bytes
 * @radix: of the digits
 * @unit: each word is a little-endian number of so many bytes; 0 for hex digits
 *	that stand in the order of the bytes, any number of them to a word
 * @is_signed: a "-" before a word negates it
 */
struct notation {
	unsigned int radix, unit;
	bool is_signed;
};

/* Ends with a zeroed one. */
extern const struct notation notations[];

static inline size_t span_length(struct span span)
{
	return (size_t)(span.end - span.start);
}

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

/* In a quoted string, "\n", "\r" and "\t" are white space. */
static inline bool is_escape(const char *p, const char *end)
{
	return *p == '\\' && p + 1 < end && (p[1] == 'n' || p[1] == 'r' || p[1] == 't');
}

/* From 0 to 35 for a digit or a letter, and NOT_A_DIGIT for what separates words. */
#define NOT_A_DIGIT 36U
static inline unsigned int digit_value(char c)
{
	unsigned int digit = (unsigned int)c - '0', letter = ((unsigned int)c | 0x20) - 'a';

	return digit < 10 ? digit : letter < 26 ? letter + 10 : NOT_A_DIGIT;
}

/* From @p to the next newline, or to @end. */
struct span line_from(const char *p, const char *end);

/* The first word of @p to @end; if there is none, an empty one at @end. */
struct span word_next(const char *p, const char *end);

/* The hex digits of @word, without its "0x", "x" or "h"; none if it is no hex number. */
struct span word_hex_digits(struct span word);

/* False if @digits are none, are not of @radix, or overflow. */
bool word_to_number(struct span digits, unsigned int radix, uint64_t *value);

/*
 * Turns words into bytes. Hex digits come in pairs, except as the first word of
 * a dump shows otherwise: after a "0", one digit is a byte; after a long word,
 * a line may break inside a byte, whose first half waits in @half.
 *
 * If @hidden is set, an "XX" is the byte 0, and each byte's flag is written there.
 */
struct decoder {
	const struct notation *notation;
	bool single_digits, breaks_bytes;
	int half;
	bool *hidden;
};

struct decoder decoder_for(const struct notation *notation, struct span first_word);

/*
 * Writes the bytes of @word, but no more than @room, and returns their number;
 * or returns -1 if it spells none. The character before @word must be readable
 * if the notation is signed, unless @word is "0".
 */
int decoder_take(struct decoder *decoder, struct span word, uint8_t *bytes, size_t room);

#endif
