/* SPDX-License-Identifier: MIT */
/* A CRTC's DEGAMMA_LUT, CTM and GAMMA_LUT, which DRM keeps when their owner has gone. */
#ifndef TOOL_LIVE_COLOR_TABLES_H
#define TOOL_LIVE_COLOR_TABLES_H

#include <hdrmeta.h>

/* The property's name for each bit of a set of tables; NULL for any other bit. */
const char *color_table_name(uint32_t bit);

/*
 * The tables that change the colours of @connector, so no identity. For a connector with no
 * CRTC, they are those of each unused CRTC that it could get.
 */
uint32_t color_tables_find(const struct hdrmeta_connector_info *connector);

/*
 * Removes those, as the DRM master. Of @flags it heeds HDRMETA_SET_NO_MODESET, and
 * HDRMETA_SET_TEST_ONLY, with which the driver is not asked. Returns HDRMETA_RESULT_* or an error.
 */
int color_tables_clear(const struct hdrmeta_connector_info *connector, uint32_t flags,
		       struct hdrmeta_error *error);

#endif
