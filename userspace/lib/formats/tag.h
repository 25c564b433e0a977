/* SPDX-License-Identifier: MIT */
/* A signal tag, a mastering tag, or one of each: "BT2100_PQ_YCC P3D65x1000n0005". */
#ifndef HDRMETA_FORMATS_TAG_H
#define HDRMETA_FORMATS_TAG_H

#include "format.h"

hdrmeta_reader hdrmeta_read_tag;
hdrmeta_writer hdrmeta_write_tag;

#endif
