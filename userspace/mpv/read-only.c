// SPDX-License-Identifier: MIT
/*
 * Preloaded into mpv, so that it leaves the signal to hdrmeta.
 *
 * mpv 0.40's GPU outputs commit a signal whenever their target changes, and no option turns that
 * off. It lacks the film's metadata, and goes by the EDID that mpv read at its start. But mpv
 * never writes a property that is immutable.
 */
#include <dlfcn.h>
#include <string.h>
#include <xf86drmMode.h>

drmModePropertyPtr drmModeGetProperty(int fd, uint32_t id)
{
	__typeof__(drmModeGetProperty) *get = dlsym(RTLD_NEXT, "drmModeGetProperty");
	drmModePropertyPtr property = get ? get(fd, id) : NULL;

	if (property && (!strcmp(property->name, "HDR_OUTPUT_METADATA") ||
			 !strcmp(property->name, "Colorspace")))
		property->flags |= DRM_MODE_PROP_IMMUTABLE;
	return property;
}
