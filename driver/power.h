/* SPDX-License-Identifier: GPL-2.0 */
/*
 * amdgpu and nouveau wake a sleeping GPU in their ioctl entry point, which this
 * module does not pass. While it sleeps, its connectors' state is not the real one.
 */
#ifndef HDRMETA_POWER_H
#define HDRMETA_POWER_H

#include <linux/pm_runtime.h>

#include <drm/drm_device.h>
#include <drm/drm_print.h>

/* DRM opens no GPU that vga_switcheroo has turned off. A view does not keep it from doing that. */
static inline bool hdrmeta_is_usable(const struct drm_device *dev)
{
	enum switch_power_state power = READ_ONCE(dev->switch_power_state);

	return READ_ONCE(dev->registered) &&
	       (power == DRM_SWITCH_POWER_ON || power == DRM_SWITCH_POWER_DYNAMIC_OFF);
}

/* -EACCES only says that the driver has no runtime PM. */
static inline int hdrmeta_power_get(struct device *parent)
{
	int ret = pm_runtime_get_sync(parent);

	if (ret >= 0 || ret == -EACCES)
		return 0;
	pm_runtime_put_noidle(parent);
	return -EIO;
}

static inline bool hdrmeta_power_get_if_in_use(struct device *parent)
{
	int ret = pm_runtime_get_if_in_use(parent);

	if (ret < 0)
		pm_runtime_get_noresume(parent);
	return ret;
}

/* amdgpu's runtime resume frees the connectors' state, without the modeset locks. */
static inline void hdrmeta_power_assert(struct drm_device *dev)
{
	drm_WARN_ON_ONCE(dev, pm_runtime_suspended(dev->dev));
}

static inline void hdrmeta_power_put(struct device *parent)
{
	pm_runtime_mark_last_busy(parent);
	pm_runtime_put_autosuspend(parent);
}

#endif
