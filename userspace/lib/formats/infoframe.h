/* SPDX-License-Identifier: MIT */
/* CTA-861's Dynamic Range and Mastering infoframe, as the 30 bytes that HDMI sends. */
#ifndef HDRMETA_FORMATS_INFOFRAME_H
#define HDRMETA_FORMATS_INFOFRAME_H

#include "format.h"

hdrmeta_reader hdrmeta_read_infoframe;
hdrmeta_writer hdrmeta_write_infoframe;

#endif
