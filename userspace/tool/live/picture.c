// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "live/picture.h"
#include "output/result.h"
#include "util/base.h"

/* Those in common use that have at most 8 bits a colour. Of any other, nothing is said. */
static const uint32_t shallow_formats[] = {
	DRM_FORMAT_C8,	     DRM_FORMAT_XRGB1555, DRM_FORMAT_RGB565,   DRM_FORMAT_BGR565,
	DRM_FORMAT_RGB888,   DRM_FORMAT_BGR888,	  DRM_FORMAT_XRGB8888, DRM_FORMAT_XBGR8888,
	DRM_FORMAT_RGBX8888, DRM_FORMAT_BGRX8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGBA8888, DRM_FORMAT_BGRA8888, DRM_FORMAT_YUYV,     DRM_FORMAT_UYVY,
	DRM_FORMAT_NV12,     DRM_FORMAT_NV21,	  DRM_FORMAT_NV16,     DRM_FORMAT_NV24,
	DRM_FORMAT_YUV420,   DRM_FORMAT_YVU420,	  DRM_FORMAT_YUV422,   DRM_FORMAT_YUV444,
};

static bool is_shallow(int fd, uint32_t fb_id)
{
	drmModeFB2 *fb = drmModeGetFB2(fd, fb_id);
	bool shallow = false;

	for (size_t i = 0; fb && i < ARRAY_SIZE(shallow_formats); i++)
		shallow |= fb->pixel_format == shallow_formats[i];
	/* Root is given handles. Closing one that two planes share fails the second time. */
	for (size_t i = 0; fb && i < ARRAY_SIZE(fb->handles) && fb->handles[i]; i++)
		drmCloseBufferHandle(fd, fb->handles[i]);
	drmModeFreeFB2(fb);
	return shallow;
}

/* A film of 10 bits may be on a plane of its own, beside a menu or a cursor of 8. */
static bool shows_only_8_bits(int fd, uint32_t crtc_id)
{
	bool any = false, all = true;
	drmModePlaneRes *planes;

	drmSetClientCap(fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	planes = drmModeGetPlaneResources(fd);
	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(fd, planes->planes[i]);

		if (plane && plane->crtc_id == crtc_id && plane->fb_id) {
			any = true;
			all &= is_shallow(fd, plane->fb_id);
		}
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
	return any && all;
}

static uint32_t colorspace_faults(const struct hdrmeta_output *output)
{
	uint32_t colorspace = output->signal.colorspace;

	if (!(output->support.properties & HDRMETA_PROPERTY_COLORSPACE))
		return HDRMETA_RESULT_NO_COLORSPACE;
	return colorspace < HDRMETA_COLORSPACE_BT2020_CYCC ||
			       colorspace > HDRMETA_COLORSPACE_BT2020_YCC ?
		       RESULT_NOT_BT2020 :
		       0;
}

uint32_t picture_faults(const struct connector *connector, const struct hdrmeta_output *output)
{
	uint32_t eotf = output->signal.eotf, crtc_id, faults;

	if ((eotf != HDRMETA_EOTF_PQ && eotf != HDRMETA_EOTF_HLG) ||
	    output->shortfalls & (HDRMETA_RESULT_OUTPUT_OFF | HDRMETA_RESULT_DVI))
		return 0;
	faults = colorspace_faults(output);
	crtc_id = connector_crtc(&connector->info);
	if (crtc_id && shows_only_8_bits(connector->info.card.drm_fd, crtc_id))
		faults |= RESULT_8_BIT_PICTURE;
	return faults;
}
