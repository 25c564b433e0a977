// SPDX-License-Identifier: MIT
/* A compositor that commits for itself: its first frame and the signal for it go out together. */
#include <err.h>
#include <signal.h>
#include <string.h>

#include <drm_fourcc.h>
#include <hdrmeta.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

static struct hdrmeta_connector_info output;
static struct hdrmeta_overrides corrections; /* the user's, to the display's values */
static struct hdrmeta_error error;
static const drmModeCrtc *crtc;
static uint32_t plane_id;
static int fd;

static uint32_t property_of(uint32_t object, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		if (!strcmp(drmModeGetProperty(fd, all->props[i])->name, name))
			return all->props[i];
	}
	errx(1, "connector %u shows no picture", output.id);
}

static void show(uint32_t fb, enum hdrmeta_eotf eotf)
{
	const struct hdrmeta_request request = { .eotf = eotf, .overrides = corrections };
	uint32_t active = property_of(crtc->crtc_id, "ACTIVE"), blob, flags;
	drmModeAtomicReq *atomic = drmModeAtomicAlloc();
	int ret = hdrmeta_connector_add_to_atomic(fd, output.id, &request, atomic, &blob, &error);

	if (ret < 0)
		errx(1, "%s", error.message);
	drmModeAtomicAddProperty(atomic, plane_id, property_of(plane_id, "FB_ID"), fb);
	drmModeAtomicAddProperty(atomic, crtc->crtc_id, active, 1);
	if ((unsigned int)ret & HDRMETA_RESULT_NEEDS_MODESET) /* Off now, and on in the commit. */
		drmModeObjectSetProperty(fd, crtc->crtc_id, DRM_MODE_OBJECT_CRTC, active, 0);
	flags = (unsigned int)ret & HDRMETA_RESULT_COMMITTED ? DRM_MODE_ATOMIC_ALLOW_MODESET : 0;
	if (drmModeAtomicCommit(fd, atomic, flags, NULL))
		err(1, "the commit failed");
	if (blob) /* It is ours to destroy: the connector has its own reference. */
		drmModeDestroyPropertyBlob(fd, blob);
	drmModeAtomicFree(atomic);
}

/* Finds the console's CRTC and plane, and keeps its mode. This example frees no lookup. */
static void take_over(void)
{
	drmModeConnector *connector = drmModeGetConnector(fd, output.id);
	drmModeEncoder *encoder = connector ? drmModeGetEncoder(fd, connector->encoder_id) : NULL;
	drmModePlaneRes *planes = drmModeGetPlaneResources(fd);

	crtc = encoder ? drmModeGetCrtc(fd, encoder->crtc_id) : NULL;
	if (!crtc)
		errx(1, "connector %u shows no picture", output.id);
	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(fd, planes->planes[i]);

		if (plane && plane->crtc_id == crtc->crtc_id && plane->fb_id == crtc->buffer_id)
			plane_id = plane->plane_id;
	}
}

int main(int argc, char **argv)
{
	uint32_t handle[4] = { 0 }, pitch[4] = { 0 }, offset[4] = { 0 }, fb;
	sigset_t endings;
	uint64_t size;

	if (argc != 2)
		errx(2, "usage: compositor CONNECTOR");
	if (hdrmeta_connector_find(argv[1], HDRMETA_CARD_MASTER, &output, &error) ||
	    hdrmeta_connector_correct(output.card.drm_fd, output.id, NULL, &corrections, &error))
		errx(1, "%s", error.message);
	fd = output.card.drm_fd;
	if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 2))
		err(1, "%s", argv[1]);
	take_over();
	/* A new buffer is all 0, which is black in PQ too. */
	if (drmModeCreateDumbBuffer(fd, crtc->width, crtc->height, 32, 0, handle, pitch, &size) ||
	    drmModeAddFB2(fd, crtc->width, crtc->height, DRM_FORMAT_XRGB2101010, handle, pitch,
			  offset, &fb, 0))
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
