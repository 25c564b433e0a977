/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the supported kernels. Kbuild defines HAVE_* from their headers. */
#ifndef HDRMETA_COMPAT_H
#define HDRMETA_COMPAT_H

#include <linux/file.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>

#if defined(HAVE_OPTIONAL_CLIENTS) && !IS_ENABLED(CONFIG_DRM_CLIENT)
#error "hdrmeta needs CONFIG_DRM_CLIENT, which CONFIG_DRM_FBDEV_EMULATION selects"
#endif

#ifndef fd_file
#define fd_file(fd) ((fd).file)
#endif

#ifdef HAVE_ATOMIC_COMMIT
#define hdrmeta_atomic drm_atomic_commit
#define hdrmeta_atomic_alloc drm_atomic_commit_alloc
#define hdrmeta_atomic_put drm_atomic_commit_put
#else
#define hdrmeta_atomic drm_atomic_state
#define hdrmeta_atomic_alloc drm_atomic_state_alloc
#define hdrmeta_atomic_put drm_atomic_state_put
#endif

#ifdef HAVE_FORCED_RESTORE
#define HDRMETA_RESTORE_ARGS struct drm_client_dev *client, bool force
#else
#define HDRMETA_RESTORE_ARGS struct drm_client_dev *client
#endif

static inline bool hdrmeta_uses_hdmi_helper(const struct drm_connector *connector)
{
#ifdef HAVE_HDMI_HELPER
	return connector->hdmi.supported_formats;
#else
	return false;
#endif
}

#endif
