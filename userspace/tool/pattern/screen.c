// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>
#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include "pattern/screen.h"
#include "util/base.h"

/* The CRTC that drives a connector now, or 0. */
static uint32_t crtc_of(int fd, uint32_t connector_id)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(fd, connector_id);
	drmModeEncoder *encoder = connector ? drmModeGetEncoder(fd, connector->encoder_id) : NULL;
	uint32_t crtc_id = encoder ? encoder->crtc_id : 0;

	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(connector);
	return crtc_id;
}

/* Notes what the CRTC shows now, and on which connectors. */
static bool remember(struct screen *screen, const drmModeRes *resources, uint32_t crtc_id)
{
	drmModeCrtc *crtc = drmModeGetCrtc(screen->fd, crtc_id);

	if (!crtc)
		return false;
	screen->earlier = *crtc;
	drmModeFreeCrtc(crtc);

	screen->earlier_count = 0;
	for (int i = 0; i < resources->count_connectors; i++) {
		if (screen->earlier_count < SCREEN_MAX_CLONES &&
		    crtc_of(screen->fd, resources->connectors[i]) == crtc_id)
			screen->earlier_connectors[screen->earlier_count++] =
				resources->connectors[i];
	}
	return true;
}

static bool choose_crtc(struct screen *screen, const drmModeRes *resources,
			const drmModeConnector *connector)
{
	uint32_t possible = drmModeConnectorGetPossibleCrtcs(screen->fd, connector);
	uint32_t current = crtc_of(screen->fd, connector->connector_id);

	if (current)
		return remember(screen, resources, current);
	for (int i = 0; i < resources->count_crtcs; i++) {
		if (possible >> i & 1 && remember(screen, resources, resources->crtcs[i]) &&
		    !screen->earlier_count)
			return true;
	}
	return false;
}

/* A blanked connector keeps its mode, and putting that back turns it on. */
static void remember_blanking(struct screen *screen, const drmModeConnector *connector)
{
	for (int i = 0; i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(screen->fd, connector->props[i]);

		if (property && !strcmp(property->name, "DPMS") &&
		    connector->prop_values[i] != DRM_MODE_DPMS_ON)
			screen->dpms_id = property->prop_id;
		drmModeFreeProperty(property);
	}
}

/* The kernel lists the preferred mode first. */
static int choose(struct screen *screen, const drmModeRes *resources,
		  const drmModeConnector *connector, struct hdrmeta_error *error)
{
	if (!resources || !connector)
		return set_error(error, ENODEV, "cannot read the connector: %s", strerror(errno));
	if (!choose_crtc(screen, resources, connector))
		return set_error(error, ENOSPC, "other connectors use all of the GPU's CRTCs");
	if (!screen->earlier.mode_valid && !connector->count_modes)
		return set_error(error, ENOTCONN, "the display offers no mode");

	remember_blanking(screen, connector);
	screen->mode = screen->earlier.mode_valid ? screen->earlier.mode : connector->modes[0];
	if (screen->mode.hdisplay < PICTURE_MIN_WIDTH ||
	    screen->mode.vdisplay < PICTURE_MIN_HEIGHT ||
	    screen->mode.hdisplay > PICTURE_MAX_SIZE || screen->mode.vdisplay > PICTURE_MAX_SIZE)
		return set_error(error, ERANGE, "the pattern cannot be drawn at %ux%u",
				 screen->mode.hdisplay, screen->mode.vdisplay);
	return 0;
}

int screen_choose(struct screen *screen, const struct hdrmeta_connector_info *connector,
		  struct hdrmeta_error *error)
{
	drmModeRes *resources = drmModeGetResources(connector->card.drm_fd);
	drmModeConnector *state = drmModeGetConnectorCurrent(connector->card.drm_fd, connector->id);
	int ret;

	*screen = (struct screen){ .fd = connector->card.drm_fd, .connector_id = connector->id };
	ret = choose(screen, resources, state, error);
	drmModeFreeConnector(state);
	drmModeFreeResources(resources);
	return ret;
}

static void paint(uint8_t *memory, uint32_t pitch, const struct picture *picture, uint32_t format)
{
	uint32_t *words = allocated(calloc(picture->colour_count, sizeof(*words)));
	const uint16_t *pixel = picture->pixels;

	for (size_t i = 0; i < picture->colour_count; i++) {
		for (int k = 0; k < 3; k++) {
			double value =
				picture->colours[i][format == DRM_FORMAT_XRGB2101010 ? k : 2 - k];

			words[i] = words[i] << 10 |
				   (uint32_t)hdrmeta_quantize(value, 10, HDRMETA_CODING_FULL);
		}
		words[i] = htole32(words[i]);
	}
	for (int y = 0; y < picture->height; y++) {
		uint32_t *row = (uint32_t *)(memory + (size_t)y * pitch);

		for (int x = 0; x < picture->width; x++)
			row[x] = words[*pixel++];
	}
	free(words);
}

/* Some GPUs scan out only one of the two orders. Returns 0 or a negative errno. */
static int try_formats(struct screen *screen, const struct picture *picture, uint8_t *memory,
		       uint32_t pitch)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB2101010, DRM_FORMAT_XBGR2101010 };
	const uint32_t handles[4] = { screen->buffer_handle }, pitches[4] = { pitch };
	const uint32_t offsets[4] = { 0 };
	int ret = 0;

	for (size_t i = 0; i < ARRAY_SIZE(formats) && !screen->shown; i++) {
		ret = drmModeAddFB2(screen->fd, screen->mode.hdisplay, screen->mode.vdisplay,
				    formats[i], handles, pitches, offsets, &screen->framebuffer_id,
				    0);
		if (ret)
			continue;
		paint(memory, pitch, picture, formats[i]);
		ret = drmModeSetCrtc(screen->fd, screen->earlier.crtc_id, screen->framebuffer_id, 0,
				     0, &screen->connector_id, 1, &screen->mode);
		screen->shown = !ret;
		if (ret)
			drmModeRmFB(screen->fd, screen->framebuffer_id);
	}
	return ret;
}

int screen_show(struct screen *screen, const struct picture *picture, struct hdrmeta_error *error)
{
	uint64_t size, offset;
	uint8_t *memory;
	uint32_t pitch;
	int ret;

	if (drmModeCreateDumbBuffer(screen->fd, screen->mode.hdisplay, screen->mode.vdisplay, 32, 0,
				    &screen->buffer_handle, &pitch, &size) ||
	    drmModeMapDumbBuffer(screen->fd, screen->buffer_handle, &offset))
		return set_error(error, EIO, "cannot make a frame buffer: %s", strerror(errno));
	memory = mmap(NULL, (size_t)size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd,
		      (off_t)offset);
	if (memory == MAP_FAILED)
		return set_error(error, EIO, "cannot map the frame buffer: %s", strerror(errno));
	ret = try_formats(screen, picture, memory, pitch);
	munmap(memory, (size_t)size);
	if (ret)
		return set_error(
			error, EIO,
			"the driver will not show a 10-bit frame buffer (%s); --output writes "
			"the pattern for a player",
			strerror(-ret));
	return 0;
}

/* If this fails, removing our frame buffer turns the CRTC off, until the console takes it. */
void screen_restore(struct screen *screen)
{
	drmModeCrtc *earlier = &screen->earlier;

	if (screen->shown) {
		if (earlier->mode_valid)
			drmModeSetCrtc(screen->fd, earlier->crtc_id, earlier->buffer_id, earlier->x,
				       earlier->y, screen->earlier_connectors,
				       screen->earlier_count, &earlier->mode);
		else
			drmModeSetCrtc(screen->fd, earlier->crtc_id, 0, 0, 0, NULL, 0, NULL);
		if (earlier->mode_valid && screen->dpms_id)
			drmModeConnectorSetProperty(screen->fd, screen->connector_id,
						    screen->dpms_id, DRM_MODE_DPMS_OFF);
		drmModeRmFB(screen->fd, screen->framebuffer_id);
	}
	if (screen->buffer_handle)
		drmModeDestroyDumbBuffer(screen->fd, screen->buffer_handle);
}
