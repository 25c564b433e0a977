/* SPDX-License-Identifier: MIT */
/*
 * WebRTC's colour-space header extension: 4 bytes of signal, then optionally 24 of
 * metadata. The header elements around it are those of RFC 8285.
 */
#ifndef HDRMETA_FORMATS_RTP_H
#define HDRMETA_FORMATS_RTP_H

#include "format.h"

hdrmeta_reader hdrmeta_read_rtp;
hdrmeta_writer hdrmeta_write_rtp;

#endif
