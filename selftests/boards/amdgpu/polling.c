// SPDX-License-Identifier: GPL-2.0
/*
 * In Debian's Linux 6.1, amdgpu stops DRM's polling of connectors for a suspend, though it has
 * never set that up. DRM warns, whatever the GPU, and a warning ends a guest. So on that kernel
 * the board sets polling up for the time of a suspend. No connector asks to be polled.
 */
#include <linux/moduleparam.h>
#include <linux/pci.h>
#include <linux/suspend.h>

#include <drm/drm_device.h>
#include <drm/drm_probe_helper.h>

#include "amdgpu.h"

static bool poll_in_suspend;
module_param(poll_in_suspend, bool, 0444);
MODULE_PARM_DESC(poll_in_suspend, "Set up DRM's polling for each suspend, as Linux 6.1 needs");

static int sleep_changed(struct notifier_block *block, unsigned long event, void *unused)
{
	struct pci_dev *gpu = pci_get_device(PCI_VENDOR_ID_ATI, NAVI10_DEVICE_ID, NULL);
	struct drm_device *drm = gpu ? pci_get_drvdata(gpu) : NULL;

	if (drm && event == PM_SUSPEND_PREPARE)
		drm_kms_helper_poll_init(drm);
	else if (drm && event == PM_POST_SUSPEND)
		drm_kms_helper_poll_fini(drm);
	pci_dev_put(gpu);
	return NOTIFY_DONE;
}

void polling_start(void)
{
	static struct notifier_block on_sleep = { .notifier_call = sleep_changed };

	if (poll_in_suspend)
		WARN_ON(register_pm_notifier(&on_sleep));
}
