/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A colour volume before rounding, and its two encodings. */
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

/* st2086.c */
void hdrmeta_volume_to_st2086(const struct hdrmeta_volume *volume, struct hdrmeta_st2086 *st2086);
void hdrmeta_volume_from_st2086(struct hdrmeta_volume *volume, const struct hdrmeta_st2086 *st2086);

/* iec.c */
void hdrmeta_gamut_unpack(struct hdrmeta_gamut *gamut, const u8 *bytes);
void hdrmeta_volume_to_iec(const struct hdrmeta_volume *volume, u8 *record);
void hdrmeta_volume_from_iec(struct hdrmeta_volume *volume, const u8 *record);

#endif
