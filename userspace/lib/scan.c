// SPDX-License-Identifier: MIT
#include <math.h>
#include <string.h>

#include "remark.h"
#include "scan.h"

#define QUOTE_MAX 40
#define EXPONENT_MAX 99
/* No valid value is longer, and looking further would take quadratic time. */
#define VALUE_MAX 160

static const char *skip_space(const char *text)
{
	return text + strspn(text, HDRMETA_SPACE);
}

static bool in_word(char c)
{
	c = hdrmeta_lower(c);
	return (c >= 'a' && c <= 'z') || hdrmeta_is_digit(c) || c == '-' || c == '_';
}

static char fold(char c)
{
	return (char)(c == '_' ? '-' : hdrmeta_lower(c));
}

static bool starts_with(const char *text, const char *start, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (fold(text[i]) != fold(start[i]))
			return false;
	}
	return true;
}

int hdrmeta_quotable(const char *text)
{
	size_t length = strcspn(text, "\r\n");

	return length < QUOTE_MAX ? (int)length : QUOTE_MAX;
}

/* Runs of characters, by the UTF-8 of the first and the last byte of the last; 0 removes them. */
static const struct {
	char first[4];
	uint8_t last;
	char plain;
} typography[] = {
	{ "\"", '"', 0 },	 { "'", '\'', 0 },	  { "\\", '\\', 0 },
	{ "\u00a0", 0xa0, ' ' }, { "\u00ab", 0xab, 0 },	  { "\u00bb", 0xbb, 0 },
	{ "\u2000", 0x8a, ' ' }, { "\u200b", 0x8f, 0 },	  { "\u2010", 0x95, '-' },
	{ "\u2018", 0x9f, 0 },	 { "\u202f", 0xaf, ' ' }, { "\u2032", 0xb3, 0 },
	{ "\u2212", 0x92, '-' }, { "\ufeff", 0xbf, 0 },
};

/* Returns how many bytes at @at stand for *@plain. */
static size_t next_character(const char *at, char *plain)
{
	for (size_t i = 0; i < sizeof(typography) / sizeof(*typography); i++) {
		const char *first = typography[i].first;
		size_t lead = strlen(first) - 1;

		if (!strncmp(at, first, lead) && (uint8_t)at[lead] >= (uint8_t)first[lead] &&
		    (uint8_t)at[lead] <= typography[i].last) {
			*plain = typography[i].plain;
			return lead + 1;
		}
	}
	*plain = *at;
	return 1;
}

void hdrmeta_make_plain(char *text)
{
	for (const char *at = text; *at;) {
		char plain;

		at += next_character(at, &plain);
		if (plain)
			*text++ = plain;
	}
	*text = '\0';
}

size_t hdrmeta_word_length(const char *text)
{
	size_t length = 0;

	while (in_word(text[length]))
		length++;
	return length;
}

bool hdrmeta_word_among(const char *word, const char *words)
{
	while (*words) {
		size_t length = strcspn(words, " *");

		if (starts_with(word, words, length) &&
		    (words[length] == '*' || !in_word(word[length])))
			return true;
		words += length + strspn(words + length, " *");
	}
	return false;
}

bool hdrmeta_scan(const char **text, const char *literal)
{
	const char *at = skip_space(*text);

	if (!starts_with(at, literal, strlen(literal)))
		return false;
	*text = at + strlen(literal);
	return true;
}

bool hdrmeta_scan_word(const char **text, const char *word)
{
	const char *at = *text;

	if (!hdrmeta_scan(&at, word) || in_word(*at))
		return false;
	*text = at;
	return true;
}

/* Returns how many digits it has appended to *@value. */
static int scan_digits(const char **at, double *value)
{
	int count = 0;

	for (; hdrmeta_is_digit(**at) && count < EXPONENT_MAX; ++*at, count++)
		*value = *value * 10 + (**at - '0');
	return count;
}

static double scan_sign(const char **at)
{
	if (**at != '-' && **at != '+')
		return 1;
	return *(*at)++ == '-' ? -1 : 1;
}

bool hdrmeta_scan_number(const char **text, double *value)
{
	const char *at = skip_space(*text);
	double sign = scan_sign(&at), digits = 0, exponent = 0;
	int whole = scan_digits(&at, &digits), places = 0;

	if (*at == '.') {
		at++;
		places = scan_digits(&at, &digits);
	}
	if (!whole && !places)
		return false;
	if (hdrmeta_lower(*at) == 'e') {
		double direction;

		at++;
		direction = scan_sign(&at);
		if (!scan_digits(&at, &exponent) || exponent > EXPONENT_MAX)
			return false;
		exponent *= direction;
	}
	if (hdrmeta_is_digit(*at))
		return false;
	*value = sign * digits / pow(10, places - exponent);
	*text = at;
	return true;
}

bool hdrmeta_scan_numbers(const char **text, const char *separators, double *values, size_t count)
{
	const char *at = *text;

	for (size_t i = 0; i < count; i++) {
		if (i) {
			at = skip_space(at);
			if (!*at || !strchr(separators, *at++))
				return false;
		}
		if (!hdrmeta_scan_number(&at, &values[i]))
			return false;
	}
	if (in_word(*at) || *at == '.' ||
	    (*at && strchr(separators, *at) && hdrmeta_is_digit(at[1])))
		return false;
	*text = at;
	return true;
}

/* The value, if one of @keys is the word at @at. */
static const char *value_at(const char *at, const char *keys)
{
	bool option = *at == '-';

	at += strspn(at, "-");
	if (!hdrmeta_word_among(at, keys))
		return NULL;
	at += hdrmeta_word_length(at);
	return hdrmeta_scan(&at, "=") || option ? skip_space(at) : NULL;
}

static size_t value_length(const char *value)
{
	size_t length = 0;

	while (length < VALUE_MAX && !strchr(HDRMETA_SPACE ";", value[length]))
		length++;
	return length && value[length - 1] == ',' ? length - 1 : length;
}

const char *hdrmeta_scan_key(const char *text, const char *keys, struct hdrmeta_error *report)
{
	const char *last = NULL;

	for (const char *at = text; *at; at++) {
		const char *value = at == text || !in_word(at[-1]) ? value_at(at, keys) : NULL;

		if (!value)
			continue;
		if (last && (value_length(value) != value_length(last) ||
			     memcmp(value, last, value_length(last)) != 0))
			hdrmeta_remark(report, HDRMETA_REMARK_SUSPECT,
				       "%.*s has several values, and the last is taken",
				       (int)strcspn(keys, " "), keys);
		last = value;
	}
	return last;
}
