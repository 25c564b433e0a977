/* SPDX-License-Identifier: MIT */
/* Making an EDID from nothing. hdrmeta(1) has the defaults, under --create. */
#ifndef TOOL_REPAIR_CREATE_H
#define TOOL_REPAIR_CREATE_H

#include "repair/draft.h"

/*
 * @texts are one or more modes such as "1920x1080@60", and then NULL. Returns the EDID for
 * repair_free(), or NULL with @error filled in.
 */
struct draft *create_edid(const char *const *texts, const struct hdrmeta_overrides *given,
			  bool no_ycbcr, struct hdrmeta_error *error);

#endif
