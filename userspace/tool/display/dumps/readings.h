/* SPDX-License-Identifier: MIT */
/* Letting an EDID's checksums choose between the ways to read a listing. */
#ifndef TOOL_DISPLAY_DUMPS_READINGS_H
#define TOOL_DISPLAY_DUMPS_READINGS_H

#include "display/dumps/dump.h"
#include "display/dumps/header.h"

/* Reads the dump that starts at @header, and returns the first undamaged header after it. */
struct header readings_choose(struct span text, struct header header, struct dump *dump);

#endif
