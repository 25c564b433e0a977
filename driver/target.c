// SPDX-License-Identifier: GPL-2.0
#include <linux/fs.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_ioctl.h>

#include "compat.h"
#include "power.h"
#include "target.h"
#include "view.h"

/*
 * Each driver has its own file_operations, so those cannot tell a DRM file. But
 * only drm_open() opens a character device with DRM's major number, and until
 * that is established, private_data could be anything.
 */
static struct drm_file *as_primary_node(struct file *file)
{
	const struct inode *inode = file_inode(file);
	struct drm_file *drm_file = file->private_data;

	if (!S_ISCHR(inode->i_mode) || imajor(inode) != DRM_MAJOR)
		return hdrmeta_view_file(file);
	if (!drm_file || drm_file->filp != file || !drm_is_primary_client(drm_file))
		return NULL;
	return drm_file;
}

inline int hdrmeta_access_device(struct hdrmeta_access *access, int drm_fd)
{
	int ret;

	access->fd = fdget(drm_fd);
	if (!fd_file(access->fd))
		return -EBADF;

	access->connector = NULL;
	access->file = as_primary_node(fd_file(access->fd));
	ret = -EBADFD;
	if (!access->file)
		goto err_put;

	access->dev = access->file->minor->dev;
	ret = -ENODEV;
	if (!drm_dev_enter(access->dev, &access->cookie))
		goto err_put;
	/* Not every driver unplugs its device when it is unbound. */
	if (!hdrmeta_is_usable(access->dev))
		goto err_exit;
	ret = -ENOENT;
	if (!drm_core_check_feature(access->dev, DRIVER_MODESET))
		goto err_exit;
	return 0;

err_exit:
	drm_dev_exit(access->cookie);
err_put:
	fdput(access->fd);
	return ret;
}

int hdrmeta_access_connector(struct hdrmeta_access *access, const struct hdrmeta_target *target)
{
	int ret = hdrmeta_access_device(access, target->drm_fd);

	if (ret)
		return ret;

	/* This hides from a lessee what is not in its lease. */
	access->connector = drm_connector_lookup(access->dev, access->file, target->connector_id);
	if (access->connector && !drm_connector_is_unregistered(access->connector))
		return 0;

	ret = READ_ONCE(access->dev->registered) ? -ENOENT : -ENODEV;
	hdrmeta_access_end(access);
	return ret;
}

void hdrmeta_access_end(struct hdrmeta_access *access)
{
	if (access->connector)
		drm_connector_put(access->connector);
	drm_dev_exit(access->cookie);
	fdput(access->fd);
}
