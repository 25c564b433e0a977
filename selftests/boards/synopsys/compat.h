/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernel of dw-hdmi's board and that of dw-hdmi-qp's. */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/version.h>

#include <drm/drm_fbdev_shmem.h>

#if LINUX_VERSION_MAJOR >= 7
#include <drm/clients/drm_client_setup.h>
#define KMS_DRIVER_EXTRAS DRM_FBDEV_SHMEM_DRIVER_OPS
#define kms_start_console(drm) drm_client_setup(drm, NULL)
#define kms_commit drm_atomic_commit
#else
#define KMS_DRIVER_EXTRAS .date = "0"
#define kms_start_console(drm) drm_fbdev_shmem_setup(drm, 32)
#define kms_commit drm_atomic_state
#endif

#endif
