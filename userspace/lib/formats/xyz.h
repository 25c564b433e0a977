/* SPDX-License-Identifier: MIT */
/*
 * The five vertices that the simple profile of IEC 61966-12-1 holds, in cd/m2 and
 * as s15Fixed16. The display is IEC 61966-12-2's: its three primaries add up to its
 * white, and its black has white's chromaticity. Black is under every colour.
 */
#ifndef HDRMETA_FORMATS_XYZ_H
#define HDRMETA_FORMATS_XYZ_H

#include "format.h"

hdrmeta_writer hdrmeta_write_xyz;

#endif
