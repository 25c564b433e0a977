// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hex.h"
#include "report.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t\r\n,:;-_{}[]\"'"

static const char *after_mark(const struct input *input)
{
	const char *text = (const char *)input->bytes;

	return text + (strncmp(text, BYTE_ORDER_MARK, 3) ? 0 : 3);
}

/* No format's bytes can be written in fewer than eight characters. */
bool hex_is_text(const struct input *input)
{
	const char *end = (const char *)input->bytes + input->size;

	for (const char *at = after_mark(input); at < end; at++) {
		if (!isprint((unsigned char)*at) && !isspace((unsigned char)*at))
			return false;
	}
	return input->size != 4;
}

static int digit_value(char digit)
{
	return isdigit((unsigned char)digit) ? digit - '0' :
					       tolower((unsigned char)digit) - 'a' + 10;
}

int hex_decode(struct input *input, struct hdrmeta_error *error)
{
	const char *at = after_mark(input);
	size_t digits = 0;

	while (*(at += strspn(at, SEPARATORS))) {
		bool prefixed = (at[0] == '0' || at[0] == '\\') &&
				tolower((unsigned char)at[1]) == 'x';
		size_t length = strspn(at += prefixed ? 2 : 0, HEX_DIGITS);

		if (!length)
			return set_error(error, EBADMSG, "this is not hex, at '%.12s'", at);
		if (prefixed && length == 1 && digits % 2 == 0)
			input->bytes[digits++ / 2] = 0;
		for (; length--; digits++) {
			int value = digit_value(*at++);

			input->bytes[digits / 2] = (uint8_t)(digits % 2 ? input->bytes[digits / 2] |
										  value :
									  value << 4);
		}
	}
	if (digits % 2)
		return set_error(error, EBADMSG, "the hex has an odd number of digits, %zu",
				 digits);
	input->size = digits / 2;
	return 0;
}
