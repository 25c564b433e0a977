/* SPDX-License-Identifier: MIT */
/* Taking out an EDID's claims to the EOTFs that the user has ruled out. */
#ifndef TOOL_REPAIR_CLAIMS_H
#define TOOL_REPAIR_CLAIMS_H

#include "repair/draft.h"

/* @eotfs are those that stay. The HDR static metadata block goes too, unless @keep_static. */
void claims_withdraw(struct draft *draft, uint32_t eotfs, bool keep_static);

#endif
