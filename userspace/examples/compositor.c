// SPDX-License-Identifier: MIT
/*
 * A compositor that commits for itself: its first frame and the signal for it go
 * out together. It takes over the mode of an output that the console has lit.
 */
#include <err.h>
#include <signal.h>
#include <string.h>

#include <drm_fourcc.h>
#include <hdrmeta.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

static int fd;
static uint32_t connector_id, crtc_id, plane_id, active_property, fb_property;

static uint32_t property_of(uint32_t object, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		if (!strcmp(drmModeGetProperty(fd, all->props[i])->name, name))
			return all->props[i];
	}
	errx(1, "connector %u shows no picture", connector_id);
}

static void show(uint32_t fb, enum hdrmeta_eotf eotf)
{
	const struct hdrmeta_request request = { .eotf = eotf }; /* with the display's metadata */
	drmModeAtomicReq *atomic = drmModeAtomicAlloc();
	struct hdrmeta_error error;
	uint32_t blob, flags;
	int ret;

	drmModeAtomicAddProperty(atomic, plane_id, fb_property, fb);
	ret = hdrmeta_connector_add_to_atomic(fd, connector_id, &request, atomic, &blob, &error);
	if (ret < 0)
		errx(1, "%s", error.message);
	if ((unsigned int)ret & HDRMETA_RESULT_NEEDS_MODESET) { /* Off, and on in the commit. */
		drmModeObjectSetProperty(fd, crtc_id, DRM_MODE_OBJECT_CRTC, active_property, 0);
		drmModeAtomicAddProperty(atomic, crtc_id, active_property, 1);
	}
	flags = (unsigned int)ret & HDRMETA_RESULT_COMMITTED ? DRM_MODE_ATOMIC_ALLOW_MODESET : 0;
	if (drmModeAtomicCommit(fd, atomic, flags, NULL))
		err(1, "the commit failed");
	if (blob) /* It is ours to destroy: the connector has its own reference. */
		drmModeDestroyPropertyBlob(fd, blob);
	drmModeAtomicFree(atomic);
}

/* Finds the plane that shows the console, and two properties. These few lookups are not freed. */
static const drmModeCrtc *take_over(void)
{
	drmModeConnector *connector = drmModeGetConnector(fd, connector_id);
	drmModeEncoder *encoder = connector ? drmModeGetEncoder(fd, connector->encoder_id) : NULL;
	drmModeCrtc *crtc = encoder ? drmModeGetCrtc(fd, encoder->crtc_id) : NULL;
	drmModePlaneRes *planes = drmModeGetPlaneResources(fd);

	for (uint32_t i = 0; crtc && planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(fd, planes->planes[i]);

		if (plane && plane->crtc_id == crtc->crtc_id && plane->fb_id == crtc->buffer_id)
			plane_id = plane->plane_id;
	}
	if (!crtc)
		errx(1, "connector %u shows no picture", connector_id);
	crtc_id = crtc->crtc_id;
	fb_property = property_of(plane_id, "FB_ID");
	active_property = property_of(crtc_id, "ACTIVE");
	return crtc;
}

int main(int argc, char **argv)
{
	uint32_t handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 }, fb;
	struct hdrmeta_connector_info found;
	struct hdrmeta_error error;
	const drmModeCrtc *crtc;
	sigset_t endings;
	uint64_t size;

	if (argc != 2)
		errx(2, "usage: compositor CONNECTOR");
	if (hdrmeta_connector_find(argv[1], HDRMETA_CARD_MASTER, &found, &error))
		errx(1, "%s", error.message);
	fd = found.card.drm_fd;
	connector_id = found.id;
	if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 2))
		err(1, "%s", argv[1]);
	crtc = take_over();
	/* A new buffer is all 0, which is black in PQ too. */
	if (drmModeCreateDumbBuffer(fd, crtc->width, crtc->height, 32, 0, handles, pitches, &size))
		err(1, "cannot allocate a frame");
	if (drmModeAddFB2(fd, crtc->width, crtc->height, DRM_FORMAT_XRGB2101010, handles, pitches,
			  offsets, &fb, 0))
		err(1, "cannot make a 10-bit frame");

	sigemptyset(&endings);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	sigprocmask(SIG_BLOCK, &endings, NULL);
	show(fb, HDRMETA_EOTF_PQ);
	sigwait(&endings, &(int){ 0 });
	show(crtc->buffer_id, HDRMETA_EOTF_SDR); /* DRM would leave the console in PQ. */
	return 0;
}
