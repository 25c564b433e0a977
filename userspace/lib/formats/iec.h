/* SPDX-License-Identifier: MIT */
/* The 14-byte gamut record of IEC 61966-12-2:2014. The core packs and unpacks it. */
#ifndef HDRMETA_FORMATS_IEC_H
#define HDRMETA_FORMATS_IEC_H

#include "format.h"

hdrmeta_reader hdrmeta_read_iec;
hdrmeta_writer hdrmeta_write_iec;

#endif
