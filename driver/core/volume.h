/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A colour volume before rounding. */
#ifndef HDRMETA_CORE_VOLUME_H
#define HDRMETA_CORE_VOLUME_H

#include "fixed.h"
#include "gamut.h"

/* In the unit of HDRMETA_NITS(); 0 is unknown. */
struct hdrmeta_luminance {
	u64 max, frame_average, min;
};

/* The gamut is all 0 when unknown. */
struct hdrmeta_volume {
	struct hdrmeta_gamut gamut;
	struct hdrmeta_luminance luminance;
};

/* To whole cd/m2, with halves rounded up. */
static inline u32 hdrmeta_luminance_round(u64 luminance)
{
	return (u32)((luminance + HDRMETA_NITS(1) / 2) >> 32);
}

#endif
