// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "display/dumps/retype.h"
#include "formats/hex.h"
#include "util/base.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t\r\n,:;-_{}[]\"'"
#define OFFSET_DIGITS 8

/* The shortest of the formats has four bytes, and a file that has them may look like text. */
bool hex_is_text(const struct input *text)
{
	for (size_t i = 0; i < text->size; i++) {
		if (!isprint(text->bytes[i]) && !isspace(text->bytes[i]) && text->bytes[i] < 0x80)
			return false;
	}
	return text->size > 4 && strpbrk((const char *)text->bytes, HEX_DIGITS);
}

/* The bytes take the place of text that has been read. */
struct decoding {
	uint8_t *bytes;
	size_t digits;
};

static void put_digit(struct decoding *out, char digit)
{
	int value = isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
	uint8_t *byte = &out->bytes[out->digits / 2];

	*byte = (uint8_t)(out->digits++ % 2 ? *byte | value : value << 4);
}

static int decode_line(struct decoding *out, const char *at, struct hdrmeta_error *error)
{
	while (*(at += strspn(at, SEPARATORS))) {
		bool prefixed = (at[0] == '0' || at[0] == '\\') && (at[1] | 0x20) == 'x';
		const char *digits = prefixed ? at + 2 : at;
		size_t length = strspn(digits, HEX_DIGITS);

		if (!length)
			return set_error(error, EBADMSG, "this is not hex, at '%.12s'", at);
		if (prefixed && length == 1)
			put_digit(out, '0');
		for (at = digits; length--; at++)
			put_digit(out, *at);
	}
	return 0;
}

/* Cuts the offset and the column of characters off a dump's line. NULL if it is no such line. */
static char *strip_dump(char *line, size_t offset)
{
	char *rest, *column;

	if (strtoul(line, &rest, 16) != offset || rest != line + OFFSET_DIGITS)
		return NULL;
	column = *rest == ':' ? strstr(rest, "  ") : strchr(rest, '|');
	if (column)
		*column = '\0';
	return rest;
}

int hex_decode(struct input *text, struct hdrmeta_error *error)
{
	char *rest = (char *)text->bytes + strspn((char *)text->bytes, " \t\n");
	bool dump = !strncmp(rest, "00000000: ", OFFSET_DIGITS + 2) ||
		    (!strncmp(rest, "00000000  ", OFFSET_DIGITS + 2) && strchr(rest, '|'));
	struct decoding out = { text->bytes, 0 };

	retype_hex_prefixes(text);
	while (rest) {
		char *line = strsep(&rest, "\n");
		char *hex = dump && line[strspn(line, " \t")] ? strip_dump(line, out.digits / 2) :
								line;

		if (!hex)
			return set_error(error, EBADMSG, "the dump has no line for offset %08zx",
					 out.digits / 2);
		if (decode_line(&out, hex, error))
			return -EBADMSG;
	}
	if (out.digits % 2)
		return set_error(error, EBADMSG, "the hex has an odd number of digits, %zu",
				 out.digits);
	text->size = out.digits / 2;
	return 0;
}
