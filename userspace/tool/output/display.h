/* SPDX-License-Identifier: MIT */
/* A display's description, as text and as JSON. */
#ifndef TOOL_OUTPUT_DISPLAY_H
#define TOOL_OUTPUT_DISPLAY_H

#include "util/text.h"

/* The gamuts that a display is compared with. */
#define DISPLAY_REFERENCES 3
struct display_reference {
	const char *key, *name;
	const struct hdrmeta_primaries *primaries;
};

extern const struct display_reference display_references[DISPLAY_REFERENCES];

/* "BT.709 100.0%, P3 ...", in an &enum hdrmeta_diagram. */
struct text display_coverage(const struct hdrmeta_primaries *primaries, size_t diagram);

/* With @separate, a blank line comes first. */
void display_print_text(const char *input, const struct hdrmeta_display *display, const char *id,
			bool separate);
/* Unless empty, @others warns of other displays in the input, and @hidden of hidden bytes. */
void display_print_json(const char *input, const struct hdrmeta_display *display, const char *id,
			const char *others, const char *hidden);

#endif
