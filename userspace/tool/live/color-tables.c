// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "live/color-tables.h"
#include "util/base.h"

/* Programs round an identity in different ways, but none by more than a step of 8 bits. */
#define LUT_TOLERANCE (0xffff / 255)
#define CTM_ONE (1LL << 32)
#define CTM_TOLERANCE (CTM_ONE / 1024)
#define CTM_SIGN (1ULL << 63)

enum table {
	DEGAMMA_LUT,
	CTM,
	GAMMA_LUT,
	TABLES
};

const char *color_table_name(uint32_t bit)
{
	static const char *const names[TABLES] = { "DEGAMMA_LUT", "CTM", "GAMMA_LUT" };

	return bit < TABLES ? names[bit] : NULL;
}

static bool is_identity_lut(const drmModePropertyBlobRes *blob)
{
	const struct drm_color_lut *lut = blob->data;
	size_t count = blob->length / sizeof(*lut);

	if (count < 2)
		return false;
	for (size_t i = 0; i < count; i++) {
		int level = (int)(0xffffULL * i / (count - 1));

		if (abs(lut[i].red - level) > LUT_TOLERANCE ||
		    abs(lut[i].green - level) > LUT_TOLERANCE ||
		    abs(lut[i].blue - level) > LUT_TOLERANCE)
			return false;
	}
	return true;
}

/* Its entries are a sign and a magnitude, not two's complement. */
static bool is_identity_matrix(const drmModePropertyBlobRes *blob)
{
	const struct drm_color_ctm *ctm = blob->data;

	if (blob->length != sizeof(*ctm))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(ctm->matrix); i++) {
		long long magnitude = (long long)(ctm->matrix[i] & ~CTM_SIGN);
		long long value = ctm->matrix[i] & CTM_SIGN ? -magnitude : magnitude;
		long long identity = i % 4 ? 0 : CTM_ONE;

		if (value < identity - CTM_TOLERANCE || value > identity + CTM_TOLERANCE)
			return false;
	}
	return true;
}

static bool is_identity(int fd, enum table table, uint32_t blob_id)
{
	drmModePropertyBlobRes *blob = drmModeGetPropertyBlob(fd, blob_id);
	bool identity = blob && (table == CTM ? is_identity_matrix(blob) : is_identity_lut(blob));

	drmModeFreePropertyBlob(blob);
	return identity;
}

/* A console of 8 bits a pixel keeps its palette in GAMMA_LUT. */
static bool needs_palette(int fd, uint32_t crtc_id)
{
	drmModeCrtc *crtc = drmModeGetCrtc(fd, crtc_id);
	drmModeFB *fb = crtc && crtc->buffer_id ? drmModeGetFB(fd, crtc->buffer_id) : NULL;
	bool indexed = fb && fb->bpp && fb->bpp <= 8;

	if (fb && fb->handle)
		drmCloseBufferHandle(fd, fb->handle);
	drmModeFreeFB(fb);
	drmModeFreeCrtc(crtc);
	return indexed;
}

/* TABLES if it is another property. */
static enum table table_of(int fd, uint32_t property_id)
{
	drmModePropertyRes *property = drmModeGetProperty(fd, property_id);
	enum table table = property ? DEGAMMA_LUT : TABLES;

	while (table < TABLES && strcmp(property->name, color_table_name(table)) != 0)
		table++;
	drmModeFreeProperty(property);
	return table;
}

static uint32_t find_on_crtc(int fd, uint32_t crtc_id, drmModeAtomicReq *removal)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, crtc_id,
								  DRM_MODE_OBJECT_CRTC);
	uint32_t tables = 0;

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		enum table table = all->prop_values[i] ? table_of(fd, all->props[i]) : TABLES;

		if (table == TABLES || is_identity(fd, table, (uint32_t)all->prop_values[i]) ||
		    (table == GAMMA_LUT && needs_palette(fd, crtc_id)))
			continue;
		tables |= 1U << table;
		if (removal && drmModeAtomicAddProperty(removal, crtc_id, all->props[i], 0) < 0)
			allocated(NULL);
	}
	drmModeFreeObjectProperties(all);
	return tables;
}

static bool is_unused(int fd, uint32_t crtc_id)
{
	drmModeCrtc *crtc = drmModeGetCrtc(fd, crtc_id);
	bool unused = crtc && !crtc->mode_valid;

	drmModeFreeCrtc(crtc);
	return unused;
}

static uint32_t find_on_unused(int fd, const drmModeConnector *connector, drmModeAtomicReq *removal)
{
	uint32_t possible = drmModeConnectorGetPossibleCrtcs(fd, connector), tables = 0;
	drmModeRes *resources = drmModeGetResources(fd);

	for (int i = 0; resources && i < resources->count_crtcs; i++) {
		if (possible & 1U << i && is_unused(fd, resources->crtcs[i]))
			tables |= find_on_crtc(fd, resources->crtcs[i], removal);
	}
	drmModeFreeResources(resources);
	return tables;
}

/* Adds to @removal, unless that is NULL, what takes away each table that it finds. */
static uint32_t find(const struct hdrmeta_connector_info *info, drmModeAtomicReq *removal)
{
	int fd = info->card.drm_fd;
	drmModeConnector *connector = drmModeGetConnectorCurrent(fd, info->id);
	drmModeEncoder *encoder;
	uint32_t tables;

	if (!connector)
		return 0;
	encoder = drmModeGetEncoder(fd, connector->encoder_id);
	tables = encoder && encoder->crtc_id ? find_on_crtc(fd, encoder->crtc_id, removal) :
					       find_on_unused(fd, connector, removal);
	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(connector);
	return tables;
}

uint32_t color_tables_find(const struct hdrmeta_connector_info *connector)
{
	return find(connector, NULL);
}

/*
 * The commit has no property of a connector's, so amdgpu updates no stream for a CRTC that is
 * off. Such a CRTC is programmed anew when it is turned on.
 *
 * There is no test commit: in Linux 6.1, amdgpu's check writes the tables into the live stream.
 */
static int commit(int fd, drmModeAtomicReq *removal, uint32_t flags)
{
	int ret;

	if (flags & HDRMETA_SET_TEST_ONLY)
		return HDRMETA_RESULT_COMMITTED;
	/* DRM refuses the value 1 to any process whose name starts with X. */
	if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 2))
		return -errno;
	ret = drmModeAtomicCommit(fd, removal, 0, NULL);
	if (ret != -EINVAL)
		return ret ? ret : (int)HDRMETA_RESULT_COMMITTED;
	if (flags & HDRMETA_SET_NO_MODESET)
		return -ECANCELED;
	ret = drmModeAtomicCommit(fd, removal, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	return ret ? ret : (int)(HDRMETA_RESULT_COMMITTED | HDRMETA_RESULT_MODESET);
}

int color_tables_clear(const struct hdrmeta_connector_info *connector, uint32_t flags,
		       struct hdrmeta_error *error)
{
	drmModeAtomicReq *removal = allocated(drmModeAtomicAlloc());
	int result = find(connector, removal) ? commit(connector->card.drm_fd, removal, flags) : 0;

	drmModeAtomicFree(removal);
	if (result == -ECANCELED)
		return set_error(error, ECANCELED,
				 "%s refuses to clear the colour tables without a modeset",
				 connector->card.driver);
	if (result < 0)
		return set_error(error, EIO, "%s refuses to clear the colour tables: %s",
				 connector->card.driver, strerror(-result));
	return result;
}
