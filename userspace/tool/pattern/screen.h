/* SPDX-License-Identifier: MIT */
/* Showing a picture on a connector, as its GPU's DRM master. */
#ifndef TOOL_PATTERN_SCREEN_H
#define TOOL_PATTERN_SCREEN_H

#include <xf86drmMode.h>

#include "pattern/picture.h"

#define SCREEN_MAX_CLONES 16

/* All but @mode is screen.c's own. */
struct screen {
	drmModeModeInfo mode;
	int fd;
	uint32_t connector_id, buffer_handle, framebuffer_id;
	drmModeCrtc earlier;
	uint32_t earlier_connectors[SCREEN_MAX_CLONES];
	int earlier_count;
	uint32_t dpms_id; /* that property, if the console was blanked; else 0 */
	bool shown;
};

/* Keeps a probed connector's CRTC and mode if it is on, else chooses them. Changes nothing. */
int screen_choose(struct screen *screen, const struct hdrmeta_connector_info *connector,
		  struct hdrmeta_error *error);

/* Shows @picture, which has the size of the mode, as full-range 10-bit R'G'B'. */
int screen_show(struct screen *screen, const struct picture *picture, struct hdrmeta_error *error);

/* Puts back what was there, and frees the buffer: also after screen_show() has failed. */
void screen_restore(struct screen *screen);

#endif
