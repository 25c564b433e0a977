/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Validation of everything that a caller supplies. */
#ifndef HDRMETA_CORE_CHECK_H
#define HDRMETA_CORE_CHECK_H

#include "base.h"

#define HDRMETA_OVERRIDE_FLAGS (2 * HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS - 1)
#define HDRMETA_REQUEST_FLAGS (2 * HDRMETA_SET_MASTER_UNKNOWN - 1)

/**
 * struct hdrmeta_fault - why a value was refused, for the library to put in words
 * @field: the field's name
 * @rule: what is wrong with it, or NULL if it is outside @min to @max
 * @value: its value, times @scale
 * @min: the least valid value other than 0, times @scale
 * @max: the greatest valid value, times @scale
 * @scale: how many of the field's units make 1
 */
struct hdrmeta_fault {
	const char *field;
	const char *rule;
	u32 value, min, max, scale;
};

/*
 * Each returns 0; -ERANGE for a value out of range; or -EINVAL for an unknown
 * flag or number, or for a member that should be 0. On error, @fault says which.
 */
int hdrmeta_check_st2086(const struct hdrmeta_st2086 *st2086, struct hdrmeta_fault *fault);
int hdrmeta_check_light(const struct hdrmeta_light *light, struct hdrmeta_fault *fault);
int hdrmeta_check_some_overrides(const struct hdrmeta_overrides *overrides,
				 struct hdrmeta_fault *fault);
int hdrmeta_check_link(u32 max_bpc, struct hdrmeta_encoding encoding, struct hdrmeta_fault *fault);
int hdrmeta_check_request(const struct hdrmeta_request *request, struct hdrmeta_fault *fault);

/* Nearly every call has none. */
static inline int hdrmeta_check_overrides(const struct hdrmeta_overrides *overrides,
					  struct hdrmeta_fault *fault)
{
	if (hdrmeta_is_zero(overrides, sizeof(*overrides)))
		return 0;
	return hdrmeta_check_some_overrides(overrides, fault);
}

#endif
