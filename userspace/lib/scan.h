/* SPDX-License-Identifier: MIT */
/* Reading text. libc's functions for letter case and for numbers depend on the locale. */
#ifndef HDRMETA_SCAN_H
#define HDRMETA_SCAN_H

#include "hdrmeta.h"

#define HDRMETA_SPACE " \t\r\n"

static inline char hdrmeta_lower(char c)
{
	return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool hdrmeta_is_digit(char c)
{
	return c >= '0' && c <= '9';
}

/* How much of @text to quote in a message: a few words of its first line. */
int hdrmeta_quotable(const char *text);

/*
 * Text comes pasted from scripts, logs and web pages. This removes quotes and backslashes,
 * which mean nothing to any format, and turns typographic dashes and spaces into ASCII's.
 */
void hdrmeta_make_plain(char *text);

/* The length of the word at @text: letters, digits, - and _. */
size_t hdrmeta_word_length(const char *text);
/* Whether @word is among @words, which have spaces between. One that ends in * is a prefix. */
bool hdrmeta_word_among(const char *word, const char *words);

/* Each of these skips spaces, and moves *@text on only if it finds what it looks for. */

/* @literal, in any letter case, and with _ for -. */
bool hdrmeta_scan(const char **text, const char *literal);
/* The same, if no letter, digit, - or _ follows. */
bool hdrmeta_scan_word(const char **text, const char *word);
/* A decimal number, with any sign, fraction and exponent. */
bool hdrmeta_scan_number(const char **text, double *value);
/* Exactly @count of them, with one of @separators between each two. */
bool hdrmeta_scan_numbers(const char **text, const char *separators, double *values, size_t count);

/*
 * The value in the last "KEY=VALUE" or "--KEY VALUE" of @text, for any of the
 * @keys, which have spaces between them; or NULL. Remarks on another that differs.
 */
const char *hdrmeta_scan_key(const char *text, const char *keys, struct hdrmeta_error *report);

#endif
