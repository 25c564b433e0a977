// SPDX-License-Identifier: GPL-2.0
/* The module, and the platform driver that can be unbound and bound again. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "sim.h"

#define NAME "hdrmeta-sim"

struct sim_slot sim_slots[SIM_SLOTS] = {
	[SIM_HDMI] = { .name = "HDMI-A-1" },
	[SIM_DP] = { .name = "DP-1" },
	[SIM_MST] = { .name = "mst" },
};

DEFINE_MUTEX(sim_lock); /* covers sim_bound */
struct sim_gpu *sim_bound;

/* As amdgpu does, this wakes the GPU for DRM's own ioctls, and for nothing else. */
static long sim_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	struct drm_file *file = filp->private_data;
	struct device *dev = file->minor->dev->dev;
	long ret;

	if (!sim_has(&sim_slots[SIM_HDMI], SIM_RUNTIME_PM))
		return drm_ioctl(filp, command, argument);
	pm_runtime_get_sync(dev);
	ret = drm_ioctl(filp, command, argument);
	pm_runtime_put_sync(dev);
	return ret;
}

static const struct file_operations sim_fops = {
	.owner = THIS_MODULE,
	.open = drm_open,
	.release = drm_release,
	.unlocked_ioctl = sim_ioctl,
	.compat_ioctl = drm_compat_ioctl,
	.poll = drm_poll,
	.read = drm_read,
	.llseek = noop_llseek,
	.mmap = drm_gem_mmap,
	SIM_FOP_FLAGS,
};

/* amdgpu wakes to close a file too. */
static void sim_postclose(struct drm_device *drm, struct drm_file *file)
{
	if (!sim_has(&sim_slots[SIM_HDMI], SIM_RUNTIME_PM))
		return;
	pm_runtime_get_sync(drm->dev);
	pm_runtime_put_sync(drm->dev);
}

#define SIM_DRM_DRIVER(driver_name)                                                             \
	{                                                                                       \
		.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM | DRIVER_RENDER, \
		.name = (driver_name), .desc = "Simulated GPU with HDR sinks", .major = 1,      \
		.fops = &sim_fops, .postclose = sim_postclose, SIM_DRIVER_DATE,                 \
		DRM_GEM_SHMEM_DRIVER_OPS, SIM_FBDEV_OPS,                                        \
	}

static sim_drm_driver as_itself = SIM_DRM_DRIVER(NAME);
static sim_drm_driver as_amdgpu = SIM_DRM_DRIVER("amdgpu");
static sim_drm_driver as_i915 = SIM_DRM_DRIVER("i915");
static sim_drm_driver as_meson = SIM_DRM_DRIVER("meson");
static sim_drm_driver as_nvidia = SIM_DRM_DRIVER("nvidia-drm");

static sim_drm_driver *driver_for(unsigned long habits)
{
	if (habits & BIT(SIM_AMDGPU))
		return &as_amdgpu;
	if (habits & BIT(SIM_I915))
		return &as_i915;
	if (habits & BIT(SIM_MESON))
		return &as_meson;
	return habits & BIT(SIM_NVIDIA) ? &as_nvidia : &as_itself;
}

/* NVIDIA's driver does without the helpers, and so leaves no record of a commit in a CRTC. */
static int commit(struct drm_device *drm, struct sim_atomic *atomic, bool nonblock)
{
	bool nvidia = to_sim_gpu(drm)->habits & BIT(SIM_NVIDIA);
	int ret = drm_atomic_helper_commit(drm, atomic, nonblock && !nvidia), i;
	struct drm_crtc_state *state;
	struct drm_crtc *crtc;

	if (ret || !nvidia)
		return ret;
	for_each_new_crtc_in_state(atomic, crtc, state, i) {
		if (state->commit)
			drm_crtc_commit_put(state->commit);
		state->commit = NULL;
	}
	return 0;
}

static const struct drm_mode_config_funcs config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = commit,
};

static const struct drm_mode_config_helper_funcs config_helpers = {
	.atomic_commit_tail = sim_wire_commit_tail,
};

static int init_modesetting(struct sim_gpu *gpu)
{
	unsigned int connectors = sim_has(&sim_slots[SIM_HDMI], SIM_MANY_CONNECTORS) ? 32 : 2;
	struct drm_mode_config *config = &gpu->drm.mode_config;
	int ret = drmm_mode_config_init(&gpu->drm);

	if (ret)
		return ret;
	config->max_width = 4096;
	config->max_height = 4096;
	config->preferred_depth = 24;
	config->funcs = &config_funcs;
	config->helper_private = &config_helpers;

	for (unsigned int i = 0; i < SIM_SLOTS && !ret; i++)
		ret = sim_pipe_init(gpu, i);
	if (ret)
		return ret;
	drm_mode_config_reset(&gpu->drm);

	for (unsigned int i = 0; i < connectors && !ret; i++)
		ret = sim_connector_add(gpu, min_t(unsigned int, i, SIM_MST));
	return ret;
}

static void sim_remove(void *data)
{
	struct sim_gpu *gpu = data;

	mutex_lock(&sim_lock);
	sim_bound = NULL;
	mutex_unlock(&sim_lock);

	drm_dev_unplug(&gpu->drm);
	drm_atomic_helper_shutdown(&gpu->drm);
	for (unsigned int i = 0; i < SIM_SLOTS; i++)
		flush_delayed_work(&gpu->pipes[i].flip);
}

static int sim_probe(struct platform_device *pdev)
{
	unsigned long habits = READ_ONCE(sim_slots[SIM_HDMI].habits);
	struct sim_gpu *gpu = devm_drm_dev_alloc(&pdev->dev, driver_for(habits), struct sim_gpu,
						 drm);
	int ret;

	if (IS_ERR(gpu))
		return PTR_ERR(gpu);
	gpu->habits = habits;
	platform_set_drvdata(pdev, &gpu->drm);
	pm_runtime_set_suspended(&pdev->dev); /* forgets a failed resume */

	ret = init_modesetting(gpu);
	if (!ret && sim_has(&sim_slots[SIM_HDMI], SIM_RUNTIME_PM))
		ret = devm_pm_runtime_enable(&pdev->dev);
	if (!ret)
		ret = drm_dev_register(&gpu->drm, 0);
	if (ret)
		return ret;
	sim_console_setup(&gpu->drm);

	mutex_lock(&sim_lock);
	sim_bound = gpu;
	mutex_unlock(&sim_lock);
	return devm_add_action_or_reset(&pdev->dev, sim_remove, gpu);
}

/* NVIDIA's driver saves nothing: it wipes DRM's state, and leaves the rest to the console. */
int sim_set_suspended(struct sim_gpu *gpu, bool suspended)
{
	bool wipes = gpu->habits & BIT(SIM_NVIDIA);
	int ret = 0;

	if (suspended == gpu->suspended)
		return 0;
	if (suspended && wipes) {
		drm_atomic_helper_shutdown(&gpu->drm);
		drm_modeset_lock_all(&gpu->drm);
		drm_mode_config_reset(&gpu->drm);
		drm_modeset_unlock_all(&gpu->drm);
	} else if (suspended) {
		ret = drm_mode_config_helper_suspend(&gpu->drm);
	}
	WRITE_ONCE(gpu->suspended, suspended && !ret);
	if (suspended)
		return ret;

	if (!wipes)
		ret = drm_mode_config_helper_resume(&gpu->drm);
	drm_kms_helper_hotplug_event(&gpu->drm);
	return ret;
}

static int sim_suspend(struct device *dev)
{
	return sim_set_suspended(to_sim_gpu(dev_get_drvdata(dev)), true);
}

static int sim_resume(struct device *dev)
{
	return sim_set_suspended(to_sim_gpu(dev_get_drvdata(dev)), false);
}

/* A real GPU sends a hotplug event here, which takes this lock. */
static int sim_runtime_resume(struct device *dev)
{
	struct drm_device *drm = dev_get_drvdata(dev);

	if (sim_has(&sim_slots[SIM_HDMI], SIM_FAIL_RESUME))
		return -EIO;
	if (drm && drm->registered) {
		mutex_lock(&drm->clientlist_mutex);
		mutex_unlock(&drm->clientlist_mutex);
	}
	return 0;
}

static const struct dev_pm_ops sim_pm = {
	.suspend = sim_suspend,
	.resume = sim_resume,
	.runtime_resume = sim_runtime_resume,
};

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = { .name = NAME, .pm = &sim_pm },
};

static struct platform_device *sim_device;

static int __init sim_init(void)
{
	int ret;

	for (unsigned int i = 0; i < SIM_SLOTS; i++)
		mutex_init(&sim_slots[i].lock);

	ret = platform_driver_register(&sim_driver);
	if (ret)
		return ret;
	sim_device = platform_device_register_simple(NAME, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(sim_device)) {
		platform_driver_unregister(&sim_driver);
		return PTR_ERR(sim_device);
	}
	sim_debugfs_init();
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_debugfs_exit();
	platform_device_unregister(sim_device);
	platform_driver_unregister(&sim_driver);
	for (unsigned int i = 0; i < SIM_SLOTS; i++)
		kfree(sim_slots[i].edid);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("A simulated GPU with HDR sinks, for hdrmeta's tests");
MODULE_LICENSE("GPL");
