/* SPDX-License-Identifier: MIT */
/* Reading an EDID that is written in base64, as in a plist or in JSON. */
#ifndef TOOL_DISPLAY_DUMPS_BASE64_H
#define TOOL_DISPLAY_DUMPS_BASE64_H

#include "display/dumps/dump.h"
#include "display/dumps/words.h"

/* Reads the first dump in @text, and takes it off @text. False if there is none. */
bool base64_read(struct span *text, struct dump *dump);

/* Reads what opens @text, whether that is a header or not. */
void base64_read_from_start(struct span text, struct dump *dump);

#endif
