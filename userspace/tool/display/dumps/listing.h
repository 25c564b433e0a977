/* SPDX-License-Identifier: MIT */
/* Reading bytes that are written out as numbers, in any layout. */
#ifndef TOOL_DISPLAY_DUMPS_LISTING_H
#define TOOL_DISPLAY_DUMPS_LISTING_H

#include "display/dumps/dump.h"
#include "display/dumps/header.h"

/*
 * Reads the dump that starts at @header, and moves @header to the first undamaged one
 * after that dump.
 */
void listing_read(struct span text, struct header *header, struct dump *dump);

#endif
