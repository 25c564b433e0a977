/* SPDX-License-Identifier: MIT */
/*
 * The requests to make on a wp_image_description_creator_params_v1, one a line with
 * its arguments. The enums of color-management-v1 are not H.273's.
 */
#ifndef HDRMETA_FORMATS_WAYLAND_H
#define HDRMETA_FORMATS_WAYLAND_H

#include "format.h"

/* The protocol has coordinates in 1/1000000, and we in 1/50000. */
#define WAYLAND_PER_50K 20

hdrmeta_writer hdrmeta_write_wayland;

/* The protocol's name for a code point of FIELD_PRIMARIES or FIELD_TRANSFER, or 0. */
uint32_t hdrmeta_wayland_name(enum hdrmeta_field field, uint8_t code_point);

/* The first code point that has this name, or 0. */
uint8_t hdrmeta_wayland_code_point(enum hdrmeta_field field, uint32_t name);

#endif
