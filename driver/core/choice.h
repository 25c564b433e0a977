/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The two properties that choose a link's encoding: "Broadcast RGB" and "color format". */
#ifndef HDRMETA_CORE_CHOICE_H
#define HDRMETA_CORE_CHOICE_H

#include "base.h"

#define HDRMETA_CHOICE_ENTRIES (HDRMETA_PIXELS_YCBCR420 + 1)
#define HDRMETA_PROPERTY_ENCODING (HDRMETA_PROPERTY_RANGE | HDRMETA_PROPERTY_PIXELS)

/**
 * struct hdrmeta_choice - what one of them offers; all 0 if the connector lacks it
 * @id: the property's
 * @offered: a bit for each of the ABI's numbers that it has an entry for
 * @values: for each of those, the driver's own number
 */
struct hdrmeta_choice {
	u32 id;
	u32 offered;
	u32 values[HDRMETA_CHOICE_ENTRIES];
};

/**
 * struct hdrmeta_choices - both of them
 * @range: "Broadcast RGB"
 * @pixels: "color format"
 * @now: what they hold
 */
struct hdrmeta_choices {
	struct hdrmeta_choice range, pixels;
	struct hdrmeta_encoding now;
};

/* The HDRMETA_PROPERTY_* of that name; 0 if it is neither of the two. */
u32 hdrmeta_choice_property(const char *name);
/* The ABI's number for an entry of that @property; 0 if it has none. */
u32 hdrmeta_choice_entry(u32 property, const char *name);
/* Notes an entry of that @property, which has the id @id and holds @now. */
void hdrmeta_choices_see(struct hdrmeta_choices *choices, u32 property, u32 id, u64 now,
			 const char *entry, u64 value);

/* The HDRMETA_PROPERTY_* that @wanted sets, and that @now has otherwise. */
static inline u32 hdrmeta_encoding_diff(struct hdrmeta_encoding wanted, struct hdrmeta_encoding now)
{
	return (wanted.range && wanted.range != now.range ? HDRMETA_PROPERTY_RANGE : 0) |
	       (wanted.pixels && wanted.pixels != now.pixels ? HDRMETA_PROPERTY_PIXELS : 0);
}

/* @top, with each member that it leaves unset taken from @below. */
static inline struct hdrmeta_encoding hdrmeta_encoding_over(struct hdrmeta_encoding top,
							    struct hdrmeta_encoding below)
{
	return (struct hdrmeta_encoding){ top.range ? top.range : below.range,
					  top.pixels ? top.pixels : below.pixels };
}

#endif
