/* SPDX-License-Identifier: MIT */
/* Finding the HDR_OUTPUT_METADATA blob in what modetest, proptest or xrandr prints. */
#ifndef TOOL_FORMATS_PROPERTY_LIST_H
#define TOOL_FORMATS_PROPERTY_LIST_H

#include "text/input.h"

/* If @text is such a list, cuts it down to the blob's hex. Any other text stays as it is. */
int property_list_keep_blob(struct input *text, struct hdrmeta_error *error);

#endif
