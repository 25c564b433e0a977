/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the supported kernels. Kbuild defines HAVE_* from their headers. */
#ifndef HDRMETA_COMPAT_H
#define HDRMETA_COMPAT_H

#include <linux/file.h>
#include <linux/fs.h>

#include <drm/drm_atomic.h>
#include <drm/drm_auth.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_edid.h>
#include <drm/drm_file.h>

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

#ifdef HAVE_PATH_PERMISSION
#define hdrmeta_path_permission path_permission
#else
#define hdrmeta_path_permission(path, mask) inode_permission(d_inode((path)->dentry), mask)
#endif

/* Waits for the hardware and then for the flip, each for as long as DRM's helpers do. */
static inline void hdrmeta_commit_wait(struct drm_crtc_commit *commit)
{
#ifdef HAVE_COMMIT_WAIT
	drm_crtc_commit_wait(commit);
#else
	if (commit && wait_for_completion_timeout(&commit->hw_done, 10 * HZ))
		wait_for_completion_timeout(&commit->flip_done, 10 * HZ);
#endif
}

/* Returns a reference, or NULL. No modeset lock may be held. */
static inline struct drm_master *hdrmeta_file_get_master(struct drm_file *file)
{
#ifdef HAVE_FILE_GET_MASTER
	return drm_file_get_master(file);
#else
	struct drm_device *dev = file->minor->dev;
	struct drm_master *master;

	mutex_lock(&dev->master_mutex);
	master = file->master ? drm_master_get(file->master) : NULL;
	mutex_unlock(&dev->master_mutex);
	return master;
#endif
}

/*
 * Where the drivers' helper for the infoframe is in DRM's core, it may refuse an EOTF that the
 * display's CTA block lacks. Some drivers then take the commit, and send nothing.
 */
static inline bool hdrmeta_drm_drops_infoframe(const struct drm_connector_state *state)
{
#ifdef HAVE_CORE_PACKER
	struct hdmi_drm_infoframe frame;

	return state->connector->status == connector_status_connected &&
	       drm_hdmi_infoframe_set_hdr_metadata(&frame, state);
#else
	return false;
#endif
}

static inline bool hdrmeta_uses_hdmi_helper(const struct drm_connector *connector)
{
#ifdef HAVE_HDMI_HELPER
	return connector->hdmi.supported_formats;
#else
	return false;
#endif
}

/* Returns the depth that the HDMI helper has chosen; 0, with nothing else set, if it has not. */
static inline u32 hdrmeta_hdmi_helper_sends(const struct drm_connector_state *state,
					    const char **pixels, bool *limited)
{
#ifdef HAVE_HDMI_HELPER
	if (hdrmeta_uses_hdmi_helper(state->connector) && state->hdmi.output_bpc) {
		*pixels = drm_hdmi_connector_get_output_format_name(state->hdmi.output_format);
		*limited = state->hdmi.is_limited_range;
		return state->hdmi.output_bpc;
	}
#endif
	return 0;
}

/* These two return whether @property is DRM's own "Broadcast RGB" or "color format". */
static inline bool hdrmeta_get_drm_choice(const struct drm_connector_state *state,
					  const struct drm_property *property, u64 *value)
{
#ifdef HAVE_HDMI_HELPER
	if (property == state->connector->broadcast_rgb_property) {
		*value = state->hdmi.broadcast_rgb;
		return true;
	}
#endif
#ifdef HAVE_COLOR_FORMAT
	if (property == state->connector->color_format_property) {
		*value = state->color_format;
		return true;
	}
#endif
	return false;
}

static inline bool hdrmeta_set_drm_choice(struct drm_connector_state *state,
					  const struct drm_property *property, u64 value)
{
#ifdef HAVE_HDMI_HELPER
	if (property == state->connector->broadcast_rgb_property) {
		state->hdmi.broadcast_rgb = value;
		return true;
	}
#endif
#ifdef HAVE_COLOR_FORMAT
	if (property == state->connector->color_format_property) {
		state->color_format = value;
		return true;
	}
#endif
	return false;
}

#endif
