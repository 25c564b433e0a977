/* SPDX-License-Identifier: MIT */
/*
 * The requests to make on a wp_image_description_creator_params_v1, one a line with
 * its arguments. The enums of color-management-v1 are not H.273's.
 */
#ifndef HDRMETA_FORMATS_WAYLAND_H
#define HDRMETA_FORMATS_WAYLAND_H

#include "format.h"

hdrmeta_writer hdrmeta_write_wayland;

#endif
