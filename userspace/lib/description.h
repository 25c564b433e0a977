/* SPDX-License-Identifier: MIT */
/* What the formats share about a description. remark.h says what a @report is. */
#ifndef HDRMETA_DESCRIPTION_H
#define HDRMETA_DESCRIPTION_H

#include "core/base.h"
#include "hdrmeta.h"

#define ALL_MEMBERS (HDRMETA_HAS_CICP | HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT)

#define IS_ZERO(member) hdrmeta_is_zero(&(member), sizeof(typeof(member)))

/*
 * A mastering volume as most formats code it: x and y of red, green, blue and
 * white in 1/50000, and then the maximum and the minimum in 0.0001 cd/m2.
 */
enum {
	CODED_RED = 0,
	CODED_GREEN = 2,
	CODED_BLUE = 4,
	CODED_WHITE = 6,
	CODED_MAX = 8,
	CODED_MIN = 9,
	CODED_COUNT = 10,
};

/* The peak of @volume must fit in 16 bits. */
void hdrmeta_mastering_to_coded(const struct hdrmeta_st2086 *volume, uint32_t coded[CODED_COUNT]);
/* Turns plain coordinates and cd/m2 into those units. */
void hdrmeta_mastering_scale(double real[CODED_COUNT]);

/*
 * Each rounds and checks its values, and sets the member and its flag. With @forgive, a
 * value that is out of range becomes unknown.
 */
int hdrmeta_take_mastering(struct hdrmeta_description *description, const double coded[CODED_COUNT],
			   bool forgive, struct hdrmeta_error *report);
int hdrmeta_take_light(struct hdrmeta_description *description, const double nits[2], bool forgive,
		       struct hdrmeta_error *report);

/* Fails with -ENOMSG unless the three primaries and the white point are known. */
int hdrmeta_need_gamut(const struct hdrmeta_description *description, struct hdrmeta_error *report);

#endif
