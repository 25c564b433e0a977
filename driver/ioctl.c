// SPDX-License-Identifier: GPL-2.0
/* Each handler copies in, validates, acts and copies out. No user pointer leaves this file. */
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_auth.h>
#include <drm/drm_device.h>

#include "authority.h"
#include "call.h"
#include "connector.h"
#include "core/check.h"
#include "core/derive.h"
#include "file.h"
#include "get.h"
#include "ioctl.h"
#include "power.h"
#include "processes.h"
#include "target.h"
#include "view.h"

static_assert(sizeof(struct hdrmeta_features_args) == 64);
static_assert(sizeof(struct hdrmeta_describe_args) == 208);
static_assert(sizeof(struct hdrmeta_describe_edid_args) == 208);
static_assert(sizeof(struct hdrmeta_get_args) == 112);
static_assert(sizeof(struct hdrmeta_link_args) == 128);
static_assert(sizeof(struct hdrmeta_set_args) == 248);
static_assert(sizeof(struct hdrmeta_release_args) == 16);
static_assert(sizeof(struct hdrmeta_watch_args) == 32);
static_assert(sizeof(struct hdrmeta_keep_blank_args) == 16);
static_assert(sizeof(struct hdrmeta_view_args) == 16);
static_assert(sizeof(struct hdrmeta_processes_args) == 144);
static_assert(sizeof(struct hdrmeta_history_args) == 4120);
static_assert(sizeof(struct hdrmeta_event) == 32);

static int copy_in(void *to, const void __user *from, size_t size)
{
	return copy_from_user(to, from, size) ? -EFAULT : 0;
}

static int copy_out(void __user *to, const void *from, size_t size)
{
	return copy_to_user(to, from, size) ? -EFAULT : 0;
}

static int ioctl_features(struct hdrmeta_features_args __user *user)
{
	static const struct hdrmeta_features_args features = {
		.abi_version = HDRMETA_ABI_VERSION,
		.request_flags = HDRMETA_REQUEST_FLAGS,
		.override_flags = HDRMETA_OVERRIDE_FLAGS,
		.max_edid_size = HDRMETA_EDID_MAX_SIZE,
		.max_events = HDRMETA_MAX_EVENTS,
		.max_watches = HDRMETA_MAX_WATCHES,
	};

	return copy_out(user, &features, sizeof(features));
}

static int probe(const struct hdrmeta_access *access)
{
	struct drm_device *dev = access->dev;
	int ret = hdrmeta_may_probe(access->file);

	if (!ret)
		ret = hdrmeta_power_get(dev->dev);
	if (ret)
		return ret;
	ret = hdrmeta_connector_probe(access->connector);
	hdrmeta_power_put(dev->dev);
	return ret;
}

/* What the reading calls begin with. */
static inline int access_to_read(struct hdrmeta_access *access, const struct hdrmeta_target *target,
				 u32 flags, u32 reserved)
{
	int ret;

	if (flags & ~HDRMETA_PROBE || reserved)
		return -EINVAL;
	ret = hdrmeta_access_connector(access, target);
	if (ret || !flags)
		return ret;
	ret = probe(access);
	if (ret)
		hdrmeta_access_end(access);
	return ret;
}

static int ioctl_describe(struct hdrmeta_describe_args __user *user)
{
	struct hdrmeta_describe_args args;
	struct hdrmeta_access access;
	struct hdrmeta_fault fault;
	struct hdrmeta_edid index;
	struct hdrmeta_plug plug;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), display));
	if (!ret)
		ret = hdrmeta_check_overrides(&args.overrides, &fault);
	if (!ret)
		ret = access_to_read(&access, &args.target, args.flags, args.reserved);
	if (ret)
		return ret;

	hdrmeta_plug_read(&plug, access.connector);
	ret = hdrmeta_derive_connected(&index, plug.connected, plug.edid ? plug.edid->data : NULL,
				       plug.edid ? plug.edid->length : 0, &args.overrides,
				       &args.display);
	drm_property_blob_put(plug.edid);
	hdrmeta_access_end(&access);
	return ret ? ret : copy_out(&user->display, &args.display, sizeof(args.display));
}

static int ioctl_describe_edid(struct hdrmeta_describe_edid_args __user *user)
{
	struct hdrmeta_describe_edid_args args;
	struct hdrmeta_fault fault;
	u8 *edid;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), display));
	if (ret)
		return ret;
	if (args.flags)
		return -EINVAL;
	ret = hdrmeta_check_overrides(&args.overrides, &fault);
	if (ret)
		return ret;
	if (args.edid_size > HDRMETA_EDID_MAX_SIZE)
		return -E2BIG;
	if (args.edid_ptr != (uintptr_t)args.edid_ptr)
		return -EFAULT;

	edid = vmemdup_user(u64_to_user_ptr(args.edid_ptr), args.edid_size);
	if (IS_ERR(edid))
		return PTR_ERR(edid);
	ret = hdrmeta_derive(edid, args.edid_size, &args.overrides, &args.display);
	kvfree(edid);
	return ret ? ret : copy_out(&user->display, &args.display, sizeof(args.display));
}

static int ioctl_get_output(struct hdrmeta_get_args __user *user)
{
	struct hdrmeta_access access;
	struct hdrmeta_get_args args;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), output));
	if (!ret)
		ret = access_to_read(&access, &args.target, args.flags & ~HDRMETA_GET_MASTER,
				     args.reserved);
	if (ret)
		return ret;

	ret = hdrmeta_get_output(&access, &args);
	hdrmeta_access_end(&access);
	return ret ? ret : copy_out(&user->output, &args.output, sizeof(args.output));
}

static int ioctl_get_link(struct hdrmeta_link_args __user *user)
{
	struct hdrmeta_link_args args;
	struct hdrmeta_access access;
	struct hdrmeta_fault fault;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), link));
	if (!ret)
		ret = hdrmeta_check_link(args.max_bpc, args.encoding, &fault);
	if (!ret)
		ret = access_to_read(&access, &args.target, args.flags,
				     args.reserved | args.reserved2);
	if (ret)
		return ret;

	ret = hdrmeta_get_link(&access, &args);
	hdrmeta_access_end(&access);
	return ret ? ret : copy_out(&user->link, &args.link, sizeof(args.link));
}

static int ioctl_get_history(struct hdrmeta_history_args __user *user)
{
	struct hdrmeta_history_args *args = kzalloc(sizeof(*args), GFP_KERNEL);
	struct hdrmeta_access access;
	int ret;

	if (!args)
		return -ENOMEM;
	ret = copy_in(args, user, offsetof(typeof(*args), history));
	if (!ret)
		ret = access_to_read(&access, &args->target, 0,
				     args->reserved[0] | args->reserved[1]);
	if (ret)
		goto out;

	ret = hdrmeta_get_history(&access, &args->history);
	hdrmeta_access_end(&access);
	if (!ret)
		ret = copy_out(&user->history, &args->history, sizeof(args->history));
out:
	kfree(args);
	return ret;
}

static int ioctl_set_output(struct hdrmeta_file *file, struct hdrmeta_set_args __user *user)
{
	struct hdrmeta_set_args args = {};
	struct hdrmeta_access access;
	struct hdrmeta_fault fault;
	bool tested;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), outcome));
	if (!ret)
		ret = hdrmeta_check_request(&args.request, &fault);
	if (!ret)
		ret = hdrmeta_access_connector(&access, &args.target);
	if (ret)
		return ret;

	ret = hdrmeta_call_set_output(file, &access, &args);
	hdrmeta_access_end(&access);

	tested = ret >= 0 && args.request.flags & HDRMETA_SET_TEST_ONLY;
	if ((tested || ret == -EOPNOTSUPP || ret == -EREMOTEIO) &&
	    copy_out(&user->outcome, &args.outcome, sizeof(args.outcome)))
		return -EFAULT;
	return ret;
}

static int ioctl_release(struct hdrmeta_file *file, const struct hdrmeta_release_args __user *user)
{
	struct hdrmeta_release_args args;
	struct hdrmeta_access access;
	int ret;

	ret = copy_in(&args, user, sizeof(args));
	if (!ret)
		ret = access_to_read(&access, &args.target, 0, args.reserved[0] | args.reserved[1]);
	if (ret)
		return ret;

	ret = hdrmeta_call_release(file, &access);
	hdrmeta_access_end(&access);
	return ret;
}

static int ioctl_watch(struct hdrmeta_file *file, const struct hdrmeta_watch_args __user *user)
{
	struct hdrmeta_watch_args args;
	struct hdrmeta_access access;
	int ret;

	ret = copy_in(&args, user, sizeof(args));
	if (ret)
		return ret;
	if (args.flags & ~(HDRMETA_PROBE | HDRMETA_WATCH_LAZY) && args.flags != HDRMETA_WATCH_STOP)
		return -EINVAL;
	if (memchr_inv(args.reserved, 0, sizeof(args.reserved)))
		return -EINVAL;

	if (args.target.connector_id)
		ret = hdrmeta_access_connector(&access, &args.target);
	else
		ret = hdrmeta_access_device(&access, args.target.drm_fd);
	if (ret)
		return ret;
	ret = hdrmeta_call_watch(file, &access, &args);
	hdrmeta_access_end(&access);
	return ret;
}

static int ioctl_keep_blank(const struct hdrmeta_keep_blank_args __user *user)
{
	struct hdrmeta_keep_blank_args args;
	struct hdrmeta_access access;
	int ret;

	ret = copy_in(&args, user, sizeof(args));
	if (ret)
		return ret;
	if (memchr_inv(args.reserved, 0, sizeof(args.reserved)))
		return -EINVAL;
	ret = hdrmeta_access_device(&access, args.drm_fd);
	if (ret)
		return ret;
	ret = hdrmeta_call_keep_blank(&access);
	hdrmeta_access_end(&access);
	return ret;
}

static int ioctl_open_view(const struct hdrmeta_view_args __user *user)
{
	struct hdrmeta_view_args args;
	struct file *node;
	int ret;

	ret = copy_in(&args, user, sizeof(args));
	if (ret)
		return ret;
	if (memchr_inv(args.reserved, 0, sizeof(args.reserved)))
		return -EINVAL;
	node = fget_raw(args.node_fd);
	if (!node)
		return -EBADF;
	if (!(node->f_mode & FMODE_PATH))
		ret = hdrmeta_call_learn_card(args.node_fd);
	if (!ret)
		ret = hdrmeta_view_open(node);
	fput(node);
	return ret;
}

static int ioctl_find_master(struct hdrmeta_processes_args __user *user)
{
	struct hdrmeta_processes_args args = {};
	struct hdrmeta_access access;
	int ret;

	ret = copy_in(&args, user, offsetof(typeof(args), processes));
	if (ret)
		return ret;
	if (memchr_inv(args.reserved, 0, sizeof(args.reserved)))
		return -EINVAL;
	ret = hdrmeta_access_device(&access, args.drm_fd);
	if (ret)
		return ret;
	if (!drm_is_current_master(access.file))
		hdrmeta_processes_find(access.dev, &args.processes);
	hdrmeta_access_end(&access);
	return copy_out(&user->processes, &args.processes, sizeof(args.processes));
}

long hdrmeta_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	struct hdrmeta_file *file = filp->private_data;
	void __user *user = (void __user *)argument;

	switch (command) {
	case HDRMETA_IOC_FEATURES:
		return ioctl_features(user);
	case HDRMETA_IOC_DESCRIBE:
		return ioctl_describe(user);
	case HDRMETA_IOC_DESCRIBE_EDID:
		return ioctl_describe_edid(user);
	case HDRMETA_IOC_GET_OUTPUT:
		return ioctl_get_output(user);
	case HDRMETA_IOC_SET_OUTPUT:
		return ioctl_set_output(file, user);
	case HDRMETA_IOC_RELEASE:
		return ioctl_release(file, user);
	case HDRMETA_IOC_WATCH:
		return ioctl_watch(file, user);
	case HDRMETA_IOC_KEEP_BLANK:
		return ioctl_keep_blank(user);
	case HDRMETA_IOC_GET_LINK:
		return ioctl_get_link(user);
	case HDRMETA_IOC_OPEN_VIEW:
		return ioctl_open_view(user);
	case HDRMETA_IOC_FIND_MASTER:
		return ioctl_find_master(user);
	case HDRMETA_IOC_GET_HISTORY:
		return ioctl_get_history(user);
	default:
		return -ENOTTY;
	}
}
