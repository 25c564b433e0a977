/* SPDX-License-Identifier: MIT */
/*
 * H.273's code points as PRIMARIES/TRANSFER/MATRIX/FULL_RANGE, in numbers or names:
 * "9/16/9/0". The last may be missing. "chroma-loc=N" and "preferred-transfer=N"
 * may follow.
 */
#ifndef HDRMETA_FORMATS_CICP_H
#define HDRMETA_FORMATS_CICP_H

#include "format.h"

hdrmeta_reader hdrmeta_read_cicp;
hdrmeta_writer hdrmeta_write_cicp;

#endif
