// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/base.h"
#include "util/text.h"

/* The length of the UTF-8 sequence at @p; 0 if it is malformed or a control character. */
static size_t utf8_length(const unsigned char *p)
{
	static const uint32_t least[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };
	size_t length = p[0] >= 0xf0 ? 4 : p[0] >= 0xe0 ? 3 : 2;
	uint32_t point = p[0] & 0x7fU >> length;

	if (p[0] < 0xc0 || p[0] > 0xf4)
		return 0;
	for (size_t i = 1; i < length; i++) {
		if ((p[i] & 0xc0) != 0x80)
			return 0;
		point = point << 6 | (p[i] & 0x3f);
	}
	if (point < least[length] || point > 0x10ffff || (point >= 0xd800 && point < 0xe000))
		return 0;
	return length;
}

char *text_escape(const char *text, unsigned int how)
{
	const char *special = how & TEXT_JSON ? "\\\"" : how & TEXT_UTF8 ? "" : "\\";
	char *escaped = allocated(malloc(6 * strlen(text) + 3)), *out = escaped;
	const unsigned char *p = (const unsigned char *)text;

	if (how & TEXT_JSON)
		*out++ = '"';
	while (*p) {
		size_t keep = *p >= ' ' && *p <= '~' ? 1 : how & TEXT_UTF8 ? utf8_length(p) : 0;

		if (!keep) {
			out += sprintf(out, how & TEXT_JSON ? "\\u%04x" : "\\x%02x", *p++);
			continue;
		}
		if (strchr(special, *p))
			*out++ = '\\';
		out = mempcpy(out, p, keep);
		p += keep;
	}
	if (how & TEXT_JSON)
		*out++ = '"';
	*out = '\0';
	return escaped;
}

void text_print(const char *text, unsigned int how)
{
	char *escaped = text_escape(text, how);

	fputs(escaped, stdout);
	free(escaped);
}

/* The tool never calls setlocale(), so the point is always a point. */
struct text text_decimal(uint32_t value, uint32_t scale)
{
	struct text text;

	snprintf(text.s, sizeof(text.s), "%.12g", (double)value / scale);
	if (strchr(text.s, 'e'))
		snprintf(text.s, sizeof(text.s), "%.5f", (double)value / scale);
	return text;
}

struct text text_hex(const uint8_t *bytes, size_t size)
{
	struct text text = { "" };

	for (size_t i = 0; i < size && 2 * i + 2 < sizeof(text.s); i++)
		sprintf(text.s + 2 * i, "%02x", bytes[i]);
	return text;
}

struct text text_bits(uint64_t bits, const char *(*name)(uint32_t bit))
{
	struct text text = { "" };

	for (uint32_t bit = 0; bit < 64; bit++) {
		size_t used = strlen(text.s);

		if (bits >> bit & 1 && name(bit))
			snprintf(text.s + used, sizeof(text.s) - used, "%s%s", used ? ", " : "",
				 name(bit));
	}
	return text;
}

struct text text_display_name(const struct hdrmeta_display *display)
{
	char *name = text_escape(display->name[0] ? display->name : display->vendor, 0);
	struct text text;

	if (display->name[0])
		snprintf(text.s, sizeof(text.s), "%s", name);
	else
		snprintf(text.s, sizeof(text.s), "%s %04x", name, display->product);
	free(name);
	return text;
}

const char *text_eotf(uint32_t eotf)
{
	static const char *const names[] = { "SDR", "HDR gamma", "PQ", "HLG" };

	return eotf < ARRAY_SIZE(names) ? names[eotf] : "an unknown EOTF";
}

const char *text_pixels(uint32_t pixels)
{
	static const char *const names[] = {
		[HDRMETA_PIXELS_RGB] = "RGB",
		[HDRMETA_PIXELS_YCBCR444] = "YCbCr 4:4:4",
		[HDRMETA_PIXELS_YCBCR422] = "YCbCr 4:2:2",
		[HDRMETA_PIXELS_YCBCR420] = "YCbCr 4:2:0",
	};

	return pixels < ARRAY_SIZE(names) && names[pixels] ? names[pixels] : "an unknown format";
}

int text_to_name(const char *text, const char *(*name)(uint32_t number), const char *field,
		 uint32_t *number, struct hdrmeta_error *error)
{
	for (uint32_t i = 1; name(i); i++) {
		if (!strcasecmp(text, name(i))) {
			*number = i;
			return 0;
		}
	}
	return set_error(error, EINVAL, "%s must be one of %s; not '%s'", field,
			 text_bits(UINT64_MAX, name).s, text);
}
