// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "formats/property-list.h"
#include "util/base.h"

#define PROPERTY "HDR_OUTPUT_METADATA:"
#define SPACE " \t\r\n"
#define HEX_DIGITS "0123456789abcdefABCDEF"

/* The hex that follows the property's name at @at, and its *@length with the spaces in it. */
static const char *find_hex(const char *at, size_t *length)
{
	static const char *const labels[] = { PROPERTY, "flags:", "immutable",
					      "blob",	"blobs:", "value:" };
	const char *end;

	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		if (!strncmp(at, labels[i], strlen(labels[i])))
			at += strlen(labels[i]);
		at += strspn(at, SPACE);
	}
	/* Only whole lines count: the next property's starts with a number too. */
	for (end = at; *end; end += strspn(end, SPACE)) {
		size_t line = strcspn(end, "\n");

		if (strspn(end, HEX_DIGITS " \t\r") < line)
			break;
		end += line;
	}
	while (end > at && strchr(SPACE, end[-1]))
		end--;
	*length = (size_t)(end - at);
	return at;
}

int property_list_keep_blob(struct input *text, struct hdrmeta_error *error)
{
	const char *at = strstr((char *)text->bytes, PROPERTY), *blob = NULL;
	size_t size = 0, length;

	if (!at)
		return 0;
	for (; at; at = strstr(at + 1, PROPERTY)) {
		const char *hex = find_hex(at, &length);

		if (!length)
			continue;
		if (blob && (length != size || memcmp(hex, blob, size) != 0))
			return set_error(
				error, EBADMSG,
				"several connectors have a blob in it; give the lines of one");
		blob = hex;
		size = length;
	}
	if (!blob)
		return set_error(error, EBADMSG, "HDR_OUTPUT_METADATA is listed, but has no blob");
	memmove(text->bytes, blob, size);
	text->bytes[size] = '\0';
	text->size = size;
	return 0;
}
