// SPDX-License-Identifier: GPL-2.0
/* The module, and its device /dev/hdrmeta. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "attach.h"
#include "file.h"
#include "ioctl.h"
#include "suspend.h"
#include "worker.h"

static int hdrmeta_open(struct inode *inode, struct file *filp)
{
	struct hdrmeta_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;
	kref_init(&file->ref);
	hdrmeta_queue_init(&file->queue);
	filp->private_data = file;
	return stream_open(inode, filp);
}

static int hdrmeta_release(struct inode *inode, struct file *filp)
{
	hdrmeta_worker_release(filp->private_data);
	hdrmeta_file_put(filp->private_data);
	return 0;
}

static ssize_t hdrmeta_read(struct file *filp, char __user *buffer, size_t size, loff_t *offset)
{
	struct hdrmeta_file *file = filp->private_data;

	return hdrmeta_queue_read(&file->queue, buffer, size, !(filp->f_flags & O_NONBLOCK));
}

static __poll_t hdrmeta_poll(struct file *filp, poll_table *table)
{
	struct hdrmeta_file *file = filp->private_data;

	return hdrmeta_queue_poll(&file->queue, filp, table);
}

static const struct file_operations hdrmeta_fops = {
	.owner = THIS_MODULE,
	.open = hdrmeta_open,
	.release = hdrmeta_release,
	.read = hdrmeta_read,
	.poll = hdrmeta_poll,
	.unlocked_ioctl = hdrmeta_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct miscdevice hdrmeta_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "hdrmeta",
	.fops = &hdrmeta_fops,
};

static int __init hdrmeta_init(void)
{
	int ret = hdrmeta_worker_init();

	if (ret)
		return ret;
	ret = misc_register(&hdrmeta_device);
	if (ret)
		goto err_worker;
	ret = hdrmeta_suspend_init(hdrmeta_device.this_device);
	if (ret)
		goto err_device;
	return 0;

err_device:
	misc_deregister(&hdrmeta_device);
err_worker:
	hdrmeta_worker_exit();
	return ret;
}
module_init(hdrmeta_init);

static void __exit hdrmeta_exit(void)
{
	hdrmeta_suspend_exit(hdrmeta_device.this_device);
	misc_deregister(&hdrmeta_device);
	hdrmeta_card_detach_all();
	hdrmeta_worker_exit();
}
module_exit(hdrmeta_exit);

MODULE_DESCRIPTION("HDR metadata from a display's EDID, signalled through DRM");
MODULE_LICENSE("GPL");
MODULE_VERSION(HDRMETA_VERSION);
