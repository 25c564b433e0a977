/* SPDX-License-Identifier: MIT */
/* Taking out of an EDID all that could tell one display from another of its model. */
#ifndef TOOL_REPORT_SERIALS_H
#define TOOL_REPORT_SERIALS_H

#include "repair/draft.h"

/* Blanks those bytes and sets the checksums. Nothing moves. docs/report.md lists the places. */
void serials_remove(struct draft *draft);

#endif
