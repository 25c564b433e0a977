/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* SMPTE ST 2086: four decimals of a coordinate, 1 cd/m2 of peak, 0.0001 of black. */
#ifndef HDRMETA_CORE_ST2086_H
#define HDRMETA_CORE_ST2086_H

#include "volume.h"

void hdrmeta_volume_to_st2086(const struct hdrmeta_volume *volume, struct hdrmeta_st2086 *st2086);
void hdrmeta_volume_from_st2086(struct hdrmeta_volume *volume, const struct hdrmeta_st2086 *st2086);

#endif
