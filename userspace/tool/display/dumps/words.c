// SPDX-License-Identifier: MIT
#include <string.h>

#include "display/dumps/words.h"

#define LONG_WORD 16

const struct notation notations[] = {
	{ 16, 0, false }, /* nearly everything */
	{ 16, 2, false }, /* hexdump, od -x */
	{ 16, 4, false }, /* xxd -e, od -tx4 */
	{ 8, 1, false }, /* od -b */
	{ 8, 2, false }, /* od */
	{ 8, 4, false }, /* od -to */
	{ 10, 1, false }, /* od -tu1, a script's array */
	{ 10, 2, false }, /* od -d */
	{ 10, 4, false }, /* od -tu4 */
	{ 10, 1, true }, /* od -td1, Java's bytes */
	{ 2, 1, false }, /* xxd -b */
	{ 0 },
};

struct span line_from(const char *p, const char *end)
{
	const char *newline = memchr(p, '\n', (size_t)(end - p));

	return (struct span){ p, newline ? newline : end };
}

struct span word_next(const char *p, const char *end)
{
	struct span word;

	while (p < end && digit_value(*p) == NOT_A_DIGIT)
		p += is_escape(p, end) ? 2 : 1;
	word.start = p;
	while (p < end && digit_value(*p) != NOT_A_DIGIT)
		p++;
	word.end = p;
	return word;
}

struct span word_hex_digits(struct span word)
{
	if (span_length(word) > 2 && word.start[0] == '0' && (word.start[1] | 0x20) == 'x')
		word.start += 2;
	else if (span_length(word) > 1 && word.start[0] == 'x')
		word.start++;
	else if (span_length(word) > 2 && (word.end[-1] | 0x20) == 'h')
		word.end--;

	for (const char *p = word.start; p < word.end; p++) {
		if (digit_value(*p) >= 16)
			return (struct span){ word.start, word.start };
	}
	return word;
}

bool word_to_number(struct span digits, unsigned int radix, uint64_t *value)
{
	*value = 0;
	for (const char *p = digits.start; p < digits.end; p++) {
		if (digit_value(*p) >= radix || __builtin_mul_overflow(*value, radix, value) ||
		    __builtin_add_overflow(*value, digit_value(*p), value))
			return false;
	}
	return span_length(digits);
}

struct decoder decoder_for(const struct notation *notation, struct span first_word)
{
	return (struct decoder){ notation, span_length(first_word) == 1,
				 span_length(first_word) >= LONG_WORD, -1, NULL };
}

static bool is_mask(char c)
{
	return (c | 0x20) == 'x';
}

/* The digits of a word such as "XX", "0xXX" or "5274xxxx"; none if it is not of that kind. */
static struct span masked_digits(struct span word)
{
	struct span none = { word.start, word.start };
	bool whole_byte = false;

	if (span_length(word) == 4 && word.start[0] == '0' && is_mask(word.start[1]))
		word.start += 2;
	else if (span_length(word) == 3 && word.start[0] == 'x')
		word.start++;
	for (const char *p = word.start; p < word.end; p++) {
		if (digit_value(*p) >= 16 && !is_mask(*p))
			return none;
		whole_byte |= p > word.start && is_mask(*p) && p[-1] == *p;
	}
	return whole_byte ? word : none;
}

static int take_hex(struct decoder *decoder, struct span word, uint8_t *bytes, size_t room)
{
	struct span digits = word_hex_digits(word);
	size_t length, count = 0;
	bool masked = false;

	if (!span_length(digits) && decoder->hidden)
		digits = masked_digits(word);
	length = span_length(digits);
	if (length == 1 && (decoder->single_digits || span_length(word) > 1))
		decoder->half = 0;
	else if (!length || (length % 2 && !decoder->breaks_bytes))
		return -1;

	for (const char *p = digits.start; p < digits.end && count < room; p++) {
		int value = is_mask(*p) ? 0 : (int)digit_value(*p);

		masked |= is_mask(*p);
		if (decoder->half < 0) {
			decoder->half = value;
			continue;
		}
		if (decoder->hidden)
			decoder->hidden[count] = masked;
		bytes[count++] = (uint8_t)(decoder->half << 4 | value);
		decoder->half = -1;
		masked = false;
	}
	return (int)count;
}

int decoder_take(struct decoder *decoder, struct span word, uint8_t *bytes, size_t room)
{
	const struct notation *notation = decoder->notation;
	size_t count = notation->unit < room ? notation->unit : room;
	struct span digits = word;
	uint64_t value;

	if (!notation->unit)
		return take_hex(decoder, word, bytes, room);

	if (notation->radix == 16) {
		digits = word_hex_digits(word);
		if (span_length(digits) != (size_t)2 * notation->unit)
			return -1;
	}
	if (!word_to_number(digits, notation->radix, &value) || value >> 8 * notation->unit)
		return -1;
	if (notation->is_signed && value && word.start[-1] == '-')
		value = -value;
	if (decoder->hidden)
		memset(decoder->hidden, false, count);
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)(value >> 8 * i);
	return (int)count;
}
