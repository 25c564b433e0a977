// SPDX-License-Identifier: GPL-2.0
/*
 * Behind a view is the file of a DRM client that is never registered. DRM does not count such a
 * file as an opener, so a view neither takes the master nor delays the console's return.
 */
#include <linux/anon_inodes.h>
#include <linux/hdrmeta.h>
#include <linux/module.h>
#include <linux/mount.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_ioctl.h>

#include "card.h"
#include "compat.h"
#include "power.h"
#include "view.h"

/**
 * struct view - an open view
 * @client: has the DRM file, and a reference to the device
 * @driver: the module of the GPU's driver; referenced, as by any open card
 * @node: the device node that it stands for; referenced
 */
struct view {
	struct drm_client_dev client;
	struct module *driver;
	struct path node;
};

/* drm_ioctl() needs private_data for the DRM file, so a view is found by that file's address. */
static DEFINE_XARRAY(views);

/* What open() checks for reading and writing a device. */
static bool may_open(const struct path *node)
{
	return !(node->mnt->mnt_flags & MNT_NODEV) && !(node->mnt->mnt_sb->s_iflags & SB_I_NODEV) &&
	       !hdrmeta_path_permission(node, MAY_READ | MAY_WRITE | MAY_OPEN);
}

/* All of these are open to any process that has the card open, and none changes the display. */
static bool only_reads(unsigned int command)
{
	switch (_IOC_NR(command)) {
	case _IOC_NR(DRM_IOCTL_VERSION):
	case _IOC_NR(DRM_IOCTL_GET_CAP):
	case _IOC_NR(DRM_IOCTL_SET_CLIENT_CAP):
	case _IOC_NR(DRM_IOCTL_GEM_CLOSE):
	case _IOC_NR(DRM_IOCTL_MODE_GETRESOURCES):
	case _IOC_NR(DRM_IOCTL_MODE_GETCRTC):
	case _IOC_NR(DRM_IOCTL_MODE_GETENCODER):
	case _IOC_NR(DRM_IOCTL_MODE_GETCONNECTOR):
	case _IOC_NR(DRM_IOCTL_MODE_GETPROPERTY):
	case _IOC_NR(DRM_IOCTL_MODE_GETPROPBLOB):
	case _IOC_NR(DRM_IOCTL_MODE_GETFB):
	case _IOC_NR(DRM_IOCTL_MODE_GETFB2):
	case _IOC_NR(DRM_IOCTL_MODE_GETPLANERESOURCES):
	case _IOC_NR(DRM_IOCTL_MODE_GETPLANE):
	case _IOC_NR(DRM_IOCTL_MODE_OBJ_GETPROPERTIES):
		return true;
	default:
		return false;
	}
}

static long pass_on(struct file *filp, unsigned int command, unsigned long argument,
		    long (*to)(struct file *, unsigned int, unsigned long))
{
	struct drm_file *file = filp->private_data;
	struct drm_device *dev = file->minor->dev;
	long ret;

	if (command == HDRMETA_IOC_VIEW_CARD)
		return file->minor->index;
	if (_IOC_TYPE(command) != DRM_IOCTL_BASE)
		return -ENOTTY;
	if (!only_reads(command))
		return -EACCES;
	if (!hdrmeta_is_usable(dev))
		return -ENODEV;

	ret = hdrmeta_power_get(dev->dev);
	if (ret)
		return ret;
	ret = to(filp, command, argument);
	hdrmeta_power_put(dev->dev);
	return ret;
}

static long view_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	return pass_on(filp, command, argument, drm_ioctl);
}

#ifdef CONFIG_COMPAT
static long view_compat_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	return pass_on(filp, command, argument, drm_compat_ioctl);
}
#else
#define view_compat_ioctl NULL
#endif

static void free_view(struct view *view)
{
	xa_erase(&views, (unsigned long)view->client.file);
	drm_client_release(&view->client);
	module_put(view->driver);
	path_put(&view->node);
	kfree(view);
}

static int view_release(struct inode *inode, struct file *filp)
{
	free_view(xa_load(&views, (unsigned long)filp->private_data));
	return 0;
}

static const struct file_operations view_fops = {
	.owner = THIS_MODULE,
	.release = view_release,
	.unlocked_ioctl = view_ioctl,
	.compat_ioctl = view_compat_ioctl,
};

/* Returns the device of card @index, with a reference to it and one to its driver's module. */
static struct drm_device *get_device_and_driver(unsigned int index)
{
	struct hdrmeta_card *card = hdrmeta_card_find(index);
	struct drm_device *dev;
	int ret;

	if (!card)
		return ERR_PTR(-ENOENT);
	ret = hdrmeta_card_lock(card);
	if (ret)
		goto out;
	dev = card->client.dev;
	if (try_module_get(dev->driver->fops->owner))
		drm_dev_get(dev);
	else
		ret = -ENODEV;
	mutex_unlock(&card->lock);
out:
	hdrmeta_card_put(card);
	return ret ? ERR_PTR(ret) : dev;
}

/* The driver may wake the GPU for this, so the card's lock must not be held. */
static int open_client(struct view *view, unsigned int index)
{
	struct drm_device *dev = get_device_and_driver(index);
	int cookie, ret = -ENODEV;

	if (IS_ERR(dev))
		return PTR_ERR(dev);
	view->driver = dev->driver->fops->owner;
	if (hdrmeta_is_usable(dev) && drm_dev_enter(dev, &cookie)) {
		ret = drm_client_init(dev, &view->client, KBUILD_MODNAME "-view", NULL);
		drm_dev_exit(cookie);
	}
	drm_dev_put(dev);
	if (ret)
		module_put(view->driver);
	return ret;
}

int hdrmeta_view_open(struct file *node)
{
	const struct inode *inode = file_inode(node);
	struct view *view;
	int ret;

	if (!S_ISCHR(inode->i_mode) || imajor(inode) != DRM_MAJOR)
		return -EBADFD;
	if (!may_open(&node->f_path))
		return -EACCES;
	view = kzalloc(sizeof(*view), GFP_KERNEL_ACCOUNT);
	if (!view)
		return -ENOMEM;
	ret = open_client(view, iminor(inode));
	if (ret) {
		kfree(view);
		return ret;
	}
	view->node = node->f_path;
	path_get(&view->node);

	ret = xa_insert(&views, (unsigned long)view->client.file, view, GFP_KERNEL_ACCOUNT);
	if (!ret)
		ret = anon_inode_getfd("[hdrmeta-view]", &view_fops, view->client.file,
				       O_RDONLY | O_CLOEXEC);
	if (ret < 0)
		free_view(view);
	return ret;
}

struct drm_file *hdrmeta_view_file(struct file *filp)
{
	return filp->f_op == &view_fops ? filp->private_data : NULL;
}

/* A seat manager takes the node away from a user who leaves, so this asks each time. */
bool hdrmeta_view_could_be_master(struct drm_file *file)
{
	const struct view *view = xa_load(&views, (unsigned long)file);
	struct drm_device *dev = file->minor->dev;
	bool vacant;

	if (!view || !may_open(&view->node))
		return false;
	mutex_lock(&dev->master_mutex);
	vacant = !dev->master;
	mutex_unlock(&dev->master_mutex);
	return vacant;
}
