/* SPDX-License-Identifier: MIT */
/* Turning values into text that is safe to print, and decimal text into values. */
#ifndef TOOL_UTIL_TEXT_H
#define TOOL_UTIL_TEXT_H

#include "text/words.h"

/* Keep well-formed UTF-8: for file names and messages, but not for a display's bytes. */
#define TEXT_UTF8 1U
/* Make a JSON string, quotes included, with \u00NN in place of \xNN. */
#define TEXT_JSON 2U

/* @text with everything unprintable escaped. The caller frees it. */
char *text_escape(const char *text, unsigned int how);
/* Writes the same to standard output. */
void text_print(const char *text, unsigned int how);

/* Returned by value, so that a call can stand among printf()'s arguments. */
struct text {
	char s[256];
};

/* @value / @scale exactly, with no zeros at the end. @scale divides 100000. */
struct text text_decimal(uint32_t value, uint32_t scale);
/* Lower-case hex, of at most 127 bytes. */
struct text text_hex(const uint8_t *bytes, size_t size);
/* The names of the bits that are set, with commas between. */
struct text text_bits(uint64_t bits, const char *(*name)(uint32_t bit));
/* The display's name, or failing that its vendor and product; escaped. */
struct text text_display_name(const struct hdrmeta_display *display);
/* An EOTF as a person writes it: "PQ". */
const char *text_eotf(uint32_t eotf);
/* The same for an &enum hdrmeta_pixels: "YCbCr 4:2:2". */
const char *text_pixels(uint32_t pixels);

/* Reads the number that @name gives this text to, in any letter case. They run from 1 up. */
int text_to_name(const char *text, const char *(*name)(uint32_t number), const char *field,
		 uint32_t *number, struct hdrmeta_error *error);

#endif
