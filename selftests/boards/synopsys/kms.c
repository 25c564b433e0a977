// SPDX-License-Identifier: GPL-2.0
/* The DRM device in front of the transmitter. It scans nothing out. */
#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "board.h"
#include "compat.h"
#include "soc.h"

#define FRAME_US 16000
#define MAX_SIZE 4096

struct kms {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
};

DEFINE_DRM_GEM_FOPS(kms_fops);

static const struct drm_driver kms_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = BOARD_NAME,
	.desc = "A CRTC for a model of an HDMI transmitter",
	.major = 1,
	.fops = &kms_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	KMS_DRIVER_EXTRAS,
};

/*
 * There is no vblank interrupt, but a commit takes a frame as if there were. DRM's own tail
 * would wait for vblanks, and read a CRTC state there that the next flip may have freed.
 */
static void kms_commit_tail(struct kms_commit *commit)
{
	struct drm_device *dev = commit->dev;

	fsleep(FRAME_US);
	drm_atomic_helper_commit_modeset_disables(dev, commit);
	drm_atomic_helper_commit_modeset_enables(dev, commit);
	drm_atomic_helper_commit_planes(dev, commit, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(dev, commit);
}

static const struct drm_mode_config_funcs config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs config_helpers = {
	.atomic_commit_tail = kms_commit_tail,
};

static int init_pipe(struct kms *kms)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };
	struct drm_mode_config *config = &kms->drm.mode_config;
	int ret = drmm_mode_config_init(&kms->drm);

	if (ret)
		return ret;
	config->max_width = MAX_SIZE;
	config->max_height = MAX_SIZE;
	config->funcs = &config_funcs;
	config->helper_private = &config_helpers;
	return drm_simple_display_pipe_init(&kms->drm, &kms->pipe, NULL, formats,
					    ARRAY_SIZE(formats), NULL, NULL);
}

static void kms_remove(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int kms_probe(struct platform_device *pdev)
{
	struct kms *kms = devm_drm_dev_alloc(&pdev->dev, &kms_driver, struct kms, drm);
	int ret;

	if (IS_ERR(kms))
		return PTR_ERR(kms);
	ret = init_pipe(kms);
	if (ret)
		return ret;
	ret = transmitter.attach(pdev, &kms->pipe.encoder);
	if (ret)
		return dev_err_probe(&pdev->dev, ret, "cannot attach the transmitter\n");

	/* The drivers of real chips keep this order, which leaves dw-hdmi's "max bpc" at 0. */
	drm_mode_config_reset(&kms->drm);
	drmm_kms_helper_poll_init(&kms->drm);

	ret = drm_dev_register(&kms->drm, 0);
	if (ret)
		return ret;
	kms_start_console(&kms->drm);
	return devm_add_action_or_reset(&pdev->dev, kms_remove, &kms->drm);
}
