/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels. Kbuild defines HAVE_* from their headers. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/pm_runtime.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>

#ifndef HAVE_CORE_PACKER
#include <drm/display/drm_hdmi_helper.h>
#endif

#ifdef HAVE_IOSYS_MAP
#include <linux/iosys-map.h>
#endif

#ifndef DRM_PLANE_NO_SCALING
#include <drm/drm_plane_helper.h>
#define DRM_PLANE_NO_SCALING DRM_PLANE_HELPER_NO_SCALING
#endif

#if defined(HAVE_CLIENTS_FOLDER)
#include <drm/clients/drm_client_setup.h>
#elif defined(HAVE_SHMEM_OPS)
#include <drm/drm_client_setup.h>
#elif defined(HAVE_GENERIC_HEADER)
#include <drm/drm_fbdev_generic.h>
#endif

#if defined(HAVE_SHMEM_OPS)
#include <drm/drm_fbdev_shmem.h>
#define SIM_FBDEV_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#define sim_console_setup(dev) drm_client_setup(dev, NULL)
#elif defined(HAVE_SHMEM_SETUP)
#include <drm/drm_fbdev_shmem.h>
#define SIM_FBDEV_OPS .unload = NULL
#define sim_console_setup(dev) drm_fbdev_shmem_setup(dev, 32)
#else
#include <drm/drm_fb_helper.h>
#define SIM_FBDEV_OPS .unload = NULL
#define sim_console_setup(dev) drm_fbdev_generic_setup(dev, 32)
#endif

#ifdef FOP_UNSIGNED_OFFSET
#define SIM_FOP_FLAGS .fop_flags = FOP_UNSIGNED_OFFSET
#else
#define SIM_FOP_FLAGS .flush = NULL
#endif

#ifdef HAVE_DRIVER_DATE
#define SIM_DRIVER_DATE .date = "0"
#else
#define SIM_DRIVER_DATE .patchlevel = 0
#endif

#ifdef HAVE_ATOMIC_COMMIT
#define sim_atomic drm_atomic_commit
#else
#define sim_atomic drm_atomic_state
#endif

#ifdef HAVE_CONST_DRIVER
#define sim_drm_driver const struct drm_driver
#else
#define sim_drm_driver struct drm_driver
#endif

/* What a plane's and a CRTC's callbacks are given: the whole commit, or one state in it. */
#ifdef HAVE_PLANE_ATOMIC
#define sim_plane_update sim_atomic
#define sim_plane_atomic(update) (update)
#else
#define sim_plane_update drm_plane_state
#define sim_plane_atomic(update) ((update)->state)
#endif

#ifdef HAVE_CRTC_ATOMIC
#define sim_crtc_update sim_atomic
#define sim_crtc_atomic(update) (update)
#else
#define sim_crtc_update drm_crtc_state
#define sim_crtc_atomic(update) ((update)->state)
#endif

#ifdef HAVE_COLORSPACE_MASK
#define sim_create_hdmi_colorspace(connector) drm_mode_create_hdmi_colorspace_property(connector, 0)
#define sim_create_dp_colorspace(connector) drm_mode_create_dp_colorspace_property(connector, 0)
#else
#define sim_create_hdmi_colorspace drm_mode_create_hdmi_colorspace_property
#define sim_create_dp_colorspace drm_mode_create_dp_colorspace_property
#endif

#ifdef HAVE_DYNAMIC_INIT
#define sim_dynamic_init(dev, connector, funcs, type) \
	drm_connector_dynamic_init(dev, connector, funcs, type, NULL)
#define sim_dynamic_register drm_connector_dynamic_register
#else
#define sim_dynamic_init drm_connector_init
#define sim_dynamic_register drm_connector_register
#endif

#ifndef HAVE_ATTACH_METADATA
static inline void drm_connector_attach_hdr_output_metadata_property(
	struct drm_connector *connector)
{
	drm_object_attach_property(&connector->base,
				   connector->dev->mode_config.hdr_output_metadata_property, 0);
}
#endif

#ifndef HAVE_ATTACH_COLORSPACE
static inline void drm_connector_attach_colorspace_property(struct drm_connector *connector)
{
	drm_object_attach_property(&connector->base, connector->colorspace_property,
				   DRM_MODE_COLORIMETRY_DEFAULT);
}
#endif

#ifndef HAVE_METADATA_EQUAL
static inline bool drm_connector_atomic_hdr_metadata_equal(struct drm_connector_state *old,
							   struct drm_connector_state *new)
{
	const struct drm_property_blob *a = old->hdr_output_metadata, *b = new->hdr_output_metadata;

	return a == b || (a && b && a->length == b->length && !memcmp(a->data, b->data, a->length));
}
#endif

#ifndef HAVE_DEVM_PM
static inline void sim_pm_runtime_disable(void *dev)
{
	pm_runtime_disable(dev);
}

static inline int devm_pm_runtime_enable(struct device *dev)
{
	pm_runtime_enable(dev);
	return devm_add_action_or_reset(dev, sim_pm_runtime_disable, dev);
}
#endif

/* Copies @rows rows of @size bytes, of which the first is @at bytes into @fb's buffer. */
static inline int sim_read_rows(char *to, struct drm_framebuffer *fb, size_t at, size_t size,
				unsigned int rows)
{
#ifdef HAVE_IOSYS_MAP
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	int ret = drm_gem_fb_vmap(fb, map, NULL);

	if (ret)
		return ret;
	for (unsigned int y = 0; y < rows; y++)
		iosys_map_memcpy_from(to + y * size, &map[0], at + y * fb->pitches[0], size);
	drm_gem_fb_vunmap(fb, map);
#else
	struct file *pages = fb->obj[0]->filp;

	for (unsigned int y = 0; y < rows; y++) {
		loff_t from = at + y * fb->pitches[0];

		if (!pages || kernel_read(pages, to + y * size, size, &from) != size)
			return -EIO;
	}
#endif
	return 0;
}

/* Where DRM's core packs the infoframe, it may pack only the EOTFs that it has been told of. */
static inline void sim_tell_drm_eotfs(struct drm_connector *connector, u32 eotfs)
{
#ifdef HAVE_CORE_PACKER
	connector->hdr_sink_metadata.hdmi_type1.eotf = eotfs;
#endif
}

static inline void sim_pose_as_hdmi_helper(struct drm_connector *connector)
{
#ifdef HAVE_HDMI_HELPER
	connector->hdmi.supported_formats = 1; /* RGB */
#endif
}

#endif
