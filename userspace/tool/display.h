/* SPDX-License-Identifier: MIT */
/* A display's description, as text and as JSON. */
#ifndef TOOL_DISPLAY_H
#define TOOL_DISPLAY_H

#include <hdrmeta.h>

/* With @separate, a blank line comes first. */
void display_print_text(const char *input, const struct hdrmeta_display *display, bool separate);
/* @others, unless it is empty, is a warning that the input has other displays too. */
void display_print_json(const char *input, const struct hdrmeta_display *display,
			const char *others);

#endif
