// SPDX-License-Identifier: MIT
#include <errno.h>
#include <linux/magic.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

#include "view.h"

#define DRM_CHAR_MAJOR 226

int hdrmeta_view_open(const struct hdrmeta *module, int node_fd)
{
	struct hdrmeta_view_args args = { .node_fd = node_fd };

	return hdrmeta_module_call(module, HDRMETA_IOC_OPEN_VIEW, &args);
}

/* An ioctl number could mean anything to another device, so none is tried on one. */
int hdrmeta_card_index(int drm_fd)
{
	struct statfs system;
	struct stat status;
	int index;

	if (fstat(drm_fd, &status))
		return -errno;
	if (S_ISCHR(status.st_mode))
		return major(status.st_rdev) == DRM_CHAR_MAJOR ? (int)minor(status.st_rdev) :
								 -EBADFD;
	if (fstatfs(drm_fd, &system) || system.f_type != ANON_INODE_FS_MAGIC)
		return -EBADFD;
	index = ioctl(drm_fd, HDRMETA_IOC_VIEW_CARD);
	return index < 0 ? -EBADFD : index;
}
