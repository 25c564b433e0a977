/* SPDX-License-Identifier: MIT */
/* For the tests of formats: every format as a string, in which bytes are hex. */
#ifndef TEST_DESCRIPTIONS_H
#define TEST_DESCRIPTIONS_H

#include <errno.h>
#include <hdrmeta.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kselftest_harness.h"

/* BT2100_PQ_YCC, P3D65x1000n0005, and light levels of 1000 and 400. */
static const struct hdrmeta_description hdr10 = {
	.flags = HDRMETA_HAS_CICP | HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT,
	.cicp = { 9, 16, 9, HDRMETA_RANGE_NARROW, HDRMETA_SITING_COSITED, HDRMETA_SITING_COSITED },
	.mastering = { { { 34000, 16000 }, { 13250, 34500 }, { 7500, 3000 }, { 15635, 16450 } },
		       1000,
		       5 },
	.light = { 1000, 400 },
};

#define SAME(a, b) (!memcmp(&(a), &(b), sizeof(typeof(a))))

#define EXPECT_HAS(text, part) EXPECT_TRUE(has(text, part))

static inline bool has(const char *text, const char *part)
{
	if (!strstr(text, part))
		printf("# no '%s' in '%s'\n", part, text);
	return strstr(text, part);
}

/* What a call has given. Reading fills in @description, and writing @text. */
struct outcome {
	int ret;
	struct hdrmeta_error error;
	struct hdrmeta_description description;
	char text[1024];
};

static inline bool is_binary(const char *name)
{
	const struct hdrmeta_format *format;

	for (size_t i = 0; (format = hdrmeta_format_at(i)); i++) {
		if (!strcmp(format->name, name))
			return format->flags & HDRMETA_FORMAT_BINARY;
	}
	return false;
}

/* The input has no byte to spare, so that ASan sees any read past it. */
static inline struct outcome read_with(const char *format, const char *text, uint32_t rtp_id)
{
	const struct hdrmeta_format_options options = { .rtp_id = rtp_id };
	bool binary = is_binary(format);
	struct outcome outcome = { 0 };
	size_t size = 0;
	uint8_t *bytes;

	for (; *text; text += binary ? 2 : 1) {
		text += binary && *text == ' ';
		outcome.text[size++] = binary ? strtoul((char[]){ text[0], text[1], 0 }, NULL, 16) :
						*text;
	}
	bytes = memcpy(malloc(size), outcome.text, size);
	outcome.ret = hdrmeta_description_read(&outcome.description, format, bytes, size, &options,
					       &outcome.error);
	free(bytes);
	return outcome;
}

static inline struct outcome read_as(const char *format, const char *text)
{
	return read_with(format, text, 0);
}

static inline struct outcome write_with(const char *format,
					const struct hdrmeta_description *description,
					const struct hdrmeta_format_options *options)
{
	struct outcome outcome = { 0 };
	uint8_t bytes[sizeof(outcome.text)];
	size_t size = sizeof(bytes);

	outcome.ret = hdrmeta_description_write(description, format, bytes, &size, options,
						&outcome.error);
	for (size_t i = 0; outcome.ret >= 0 && i < size; i++)
		sprintf(outcome.text + strlen(outcome.text), is_binary(format) ? "%02x" : "%c",
			bytes[i]);
	return outcome;
}

static inline struct outcome write_as(const char *format,
				      const struct hdrmeta_description *description)
{
	return write_with(format, description, NULL);
}

#endif
