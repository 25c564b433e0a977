/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Finds, by test commits, the gentlest way in which the driver takes a plan. */
#ifndef HDRMETA_CORE_NEGOTIATE_H
#define HDRMETA_CORE_NEGOTIATE_H

#include "plan.h"

#define HDRMETA_TRY_TEST_ONLY BIT(0)
/* Allow a modeset. */
#define HDRMETA_TRY_MODESET BIT(1)
/* Bring one about, though the driver asks for none. */
#define HDRMETA_TRY_FORCE_MODESET BIT(2)
/* The blob is the one that was there at first. If that object is still to be had, use it. */
#define HDRMETA_TRY_UNDO BIT(3)

/*
 * Tests or makes one atomic commit of the @properties of @plan; 0 or -errno.
 * With no properties, the commit has the connector in it as it is.
 */
typedef int (*hdrmeta_try_fn)(void *context, const struct hdrmeta_plan *plan, u32 properties,
			      u32 how);

bool hdrmeta_plan_needs_detour(const struct hdrmeta_plan *plan, const struct hdrmeta_signal *live);
int hdrmeta_negotiate(struct hdrmeta_plan *plan, const struct hdrmeta_signal *live,
		      hdrmeta_try_fn try_commit, void *context);

#endif
