/* SPDX-License-Identifier: GPL-2.0 */
/* From a caller's descriptor and id to DRM's objects. */
#ifndef HDRMETA_TARGET_H
#define HDRMETA_TARGET_H

#include <linux/file.h>
#include <linux/hdrmeta.h>

/**
 * struct hdrmeta_access - one ioctl's way into a GPU
 * @fd: keeps @file open
 * @file: the caller's DRM file, which pins @dev and its driver's module
 * @dev: the GPU, which drm_dev_enter() keeps from being unplugged
 * @connector: referenced; NULL where the caller means the whole device
 * @cookie: for drm_dev_exit()
 */
struct hdrmeta_access {
	struct fd fd;
	struct drm_file *file;
	struct drm_device *dev;
	struct drm_connector *connector;
	int cookie;
};

int hdrmeta_access_device(struct hdrmeta_access *access, int drm_fd);
int hdrmeta_access_connector(struct hdrmeta_access *access, const struct hdrmeta_target *target);
void hdrmeta_access_end(struct hdrmeta_access *access);

#endif
