/* SPDX-License-Identifier: MIT */
/* A display's description, as text and as JSON. */
#ifndef TOOL_DISPLAY_H
#define TOOL_DISPLAY_H

#include <hdrmeta.h>

/* With @separate, a blank line comes first. */
void display_print_text(const char *input, const struct hdrmeta_display *display, bool separate);
void display_print_json(const char *input, const struct hdrmeta_display *display);

#endif
