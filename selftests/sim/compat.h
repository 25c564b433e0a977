/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels. Kbuild defines HAVE_* from their headers. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/fs.h>

#include <drm/drm_connector.h>

#if defined(HAVE_CLIENT_SETUP)
#include <drm/clients/drm_client_setup.h>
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

static inline void sim_pose_as_hdmi_helper(struct drm_connector *connector)
{
#ifdef HAVE_HDMI_HELPER
	connector->hdmi.supported_formats = 1; /* RGB */
#endif
}

#endif
