/* SPDX-License-Identifier: MIT */
/* Numbers and names as a person writes them, in an option or in hdrmeta.conf. */
#ifndef HDRMETA_TEXT_WORDS_H
#define HDRMETA_TEXT_WORDS_H

#include "hdrmeta.h"

/* Whether the @length bytes at @word are @name, in any letter case and in any locale. */
bool hdrmeta_word_is(const char *word, size_t length, const char *name);
bool hdrmeta_text_is(const char *text, const char *name);

/*
 * Reads a number such as "0.005" into units of 1/@scale. Fails, naming @field,
 * on anything else, and on a number that those units cannot hold exactly.
 */
int hdrmeta_text_to_number(const char *text, uint32_t scale, const char *field, uint32_t *value,
			   struct hdrmeta_error *error);
/* The same for exactly @count numbers with commas between. */
int hdrmeta_text_to_numbers(const char *text, uint32_t scale, const char *field, uint32_t *values,
			    size_t count, struct hdrmeta_error *error);
/* Whether the @length bytes at @word name an EOTF. "hdr10" names PQ. */
bool hdrmeta_text_to_eotf(const char *word, size_t length, uint32_t *eotf);

#endif
