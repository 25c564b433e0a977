/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * From a request to a commit. The module and the library's libdrm back end both
 * run this code, and differ only in how they read a connector and try a commit.
 */
#ifndef HDRMETA_CORE_PLAN_H
#define HDRMETA_CORE_PLAN_H

#include "base.h"

/**
 * struct hdrmeta_sink - what is plugged into a connector
 * @error: 0; -ENOTCONN if nothing is; -ENODATA or -EBADMSG if it has no usable EDID
 * @display: the display; after an error, only what the overrides say
 */
struct hdrmeta_sink {
	int error;
	struct hdrmeta_display display;
};

/**
 * struct hdrmeta_plan - a change to one connector
 * @signal: what the connector is to have
 * @change: the HDRMETA_PROPERTY_* to set; 0 if there is nothing to do
 * @optional: those of them to go on without, if the driver refuses them
 * @flags: the request's flags
 * @result: HDRMETA_RESULT_* so far
 * @blamed: after -EOPNOTSUPP or -EREMOTEIO, the properties that caused it
 */
struct hdrmeta_plan {
	struct hdrmeta_signal signal;
	u32 change;
	u32 optional;
	u32 flags;
	u32 result;
	u32 blamed;
};

#define HDRMETA_TRY_TEST_ONLY BIT(0)
#define HDRMETA_TRY_MODESET BIT(1)

/* Tests or makes one atomic commit of the @properties of @signal; 0 or -errno. */
typedef int (*hdrmeta_try_fn)(void *context, const struct hdrmeta_signal *signal, u32 properties,
			      u32 how);

/* plan.c */
void hdrmeta_sink_init(struct hdrmeta_sink *sink, bool connected, const u8 *edid, size_t size,
		       const struct hdrmeta_overrides *overrides);
int hdrmeta_plan_request(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink, const struct hdrmeta_output *output);
void hdrmeta_plan_restore(struct hdrmeta_plan *plan, const struct hdrmeta_signal *earlier,
			  const struct hdrmeta_output *output);

/* negotiate.c */
int hdrmeta_negotiate(struct hdrmeta_plan *plan, const struct hdrmeta_signal *live,
		      hdrmeta_try_fn try_commit, void *context);

#endif
