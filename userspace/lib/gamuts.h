/* SPDX-License-Identifier: MIT */
/* Initialisers of &struct hdrmeta_primaries for the standard gamuts. */
#ifndef HDRMETA_GAMUTS_H
#define HDRMETA_GAMUTS_H

#define WHITE_D65            \
	{                    \
		15635, 16450 \
	}
#define GAMUT_BT709                                                           \
	{                                                                     \
		{ 32000, 16500 }, { 15000, 30000 }, { 7500, 3000 }, WHITE_D65 \
	}
#define GAMUT_P3                                                              \
	{                                                                     \
		{ 34000, 16000 }, { 13250, 34500 }, { 7500, 3000 }, WHITE_D65 \
	}
#define GAMUT_BT2020                                                         \
	{                                                                    \
		{ 35400, 14600 }, { 8500, 39850 }, { 6550, 2300 }, WHITE_D65 \
	}

#endif
