/* SPDX-License-Identifier: MIT */
/* Writing a display's EOTFs and luminance as CTA-861's HDR static metadata block. */
#ifndef TOOL_REPAIR_HDR_STATIC_H
#define TOOL_REPAIR_HDR_STATIC_H

#include "repair/data-blocks.h"

/* Whether @display has anything to say in one: HDR, or a luminance that the user gave. */
bool hdr_static_is_needed(const struct hdrmeta_display *display);

int hdr_static_write(struct draft *draft, const struct hdrmeta_display *display,
		     struct hdrmeta_error *error);

/* Whether the block has a field for the black level, and no frame average before it. */
bool hdr_static_skips_average(struct draft *draft);

/* If @block is one, sets @listed to whether it lists static metadata type 1. */
void hdr_static_read_type_1(const struct data_block *block, bool *listed);

#endif
