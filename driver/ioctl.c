// SPDX-License-Identifier: GPL-2.0
/* Each handler copies in, validates, acts and copies out. No user pointer leaves this file. */
#include <linux/capability.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_auth.h>
#include <drm/drm_device.h>

#include "attach.h"
#include "authority.h"
#include "console.h"
#include "core/check.h"
#include "core/derive.h"
#include "file.h"
#include "get.h"
#include "ioctl.h"
#include "power.h"
#include "processes.h"
#include "target.h"
#include "turn.h"
#include "view.h"
#include "watch.h"
#include "worker.h"

static_assert(sizeof(struct hdrmeta_features_args) == 64);
static_assert(sizeof(struct hdrmeta_describe_args) == 208);
static_assert(sizeof(struct hdrmeta_describe_edid_args) == 208);
static_assert(sizeof(struct hdrmeta_get_args) == 112);
static_assert(sizeof(struct hdrmeta_link_args) == 128);
static_assert(sizeof(struct hdrmeta_set_args) == 248);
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

/* Returns the card of @dev, locked and with its GPU awake. */
static struct hdrmeta_card *enter_card(struct drm_device *dev)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_power_get(dev->dev);

	if (ret)
		return ERR_PTR(ret);
	card = hdrmeta_card_attach(dev);
	ret = PTR_ERR_OR_ZERO(card);
	if (ret)
		goto err_power;
	ret = hdrmeta_card_lock(card);
	if (ret)
		goto err_card;
	WRITE_ONCE(card->tended, true);
	hdrmeta_port_tidy(card);
	return card;

err_card:
	hdrmeta_card_put(card);
err_power:
	hdrmeta_power_put(dev->dev);
	return ERR_PTR(ret);
}

static void leave_card(struct hdrmeta_card *card)
{
	hdrmeta_worker_plan(card);
	mutex_unlock(&card->lock);
	hdrmeta_power_put(card->parent);
	hdrmeta_card_put(card);
}

static int set_output(struct hdrmeta_file *file, const struct hdrmeta_access *access,
		      struct hdrmeta_set_args *args)
{
	struct hdrmeta_card *card;
	struct hdrmeta_port *port;
	int ret = hdrmeta_may_set(access->file, args->request.flags);

	if (ret)
		return ret;
	card = enter_card(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);

	port = hdrmeta_port_get(card, access->connector);
	ret = PTR_ERR_OR_ZERO(port);
	if (!ret)
		ret = hdrmeta_turn_for_caller(port, file, access->file, &args->request,
					      &args->outcome);
	leave_card(card);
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

	ret = set_output(file, &access, &args);
	hdrmeta_access_end(&access);

	tested = ret >= 0 && args.request.flags & HDRMETA_SET_TEST_ONLY;
	if ((tested || ret == -EOPNOTSUPP || ret == -EREMOTEIO) &&
	    copy_out(&user->outcome, &args.outcome, sizeof(args.outcome)))
		return -EFAULT;
	return ret;
}

/* A look comes first, so that what is there already is no news. */
static int start_watch(struct hdrmeta_card *card, struct hdrmeta_file *file,
		       const struct hdrmeta_access *access, u32 flags)
{
	struct drm_connector *connector = access->connector;
	struct hdrmeta_authority prober = {};
	struct hdrmeta_port *port;
	int ret;

	if (connector)
		ret = PTR_ERR_OR_ZERO(hdrmeta_port_get(card, connector));
	else
		ret = hdrmeta_port_get_all(card);
	list_for_each_entry(port, &card->ports, node) {
		if (!ret && (!connector || port->connector == connector))
			ret = hdrmeta_turn_look(port);
	}
	if (ret)
		return ret;

	if (flags & HDRMETA_PROBE) {
		prober.master = hdrmeta_masters_id_of(&card->masters, access->file);
		prober.override = ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN);
	}
	return hdrmeta_watch_add(card, file, connector ? connector->base.id : 0,
				 flags & HDRMETA_WATCH_LAZY,
				 flags & HDRMETA_PROBE ? &prober : NULL);
}

static int watch(struct hdrmeta_file *file, const struct hdrmeta_access *access,
		 const struct hdrmeta_watch_args *args)
{
	struct hdrmeta_card *card;
	int ret = 0;

	if (!access->connector && hdrmeta_is_lessee(access->file))
		return -EACCES;
	if (args->flags & HDRMETA_PROBE && hdrmeta_may_probe(access->file))
		return -EACCES;
	card = enter_card(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);

	if (args->flags & HDRMETA_WATCH_STOP)
		hdrmeta_watch_remove(card, file, args->target.connector_id);
	else
		ret = start_watch(card, file, access, args->flags);
	leave_card(card);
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
	ret = watch(file, &access, &args);
	hdrmeta_access_end(&access);
	return ret;
}

/* Returns a reference to the card of @dev, for a call that is no reason to tend it. */
static struct hdrmeta_card *attach(struct drm_device *dev)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_power_get(dev->dev);

	if (ret)
		return ERR_PTR(ret);
	card = hdrmeta_card_attach(dev);
	hdrmeta_power_put(dev->dev);
	return card;
}

static int keep_blank(const struct hdrmeta_access *access)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_may_keep_blank(access->file);

	if (ret)
		return ret;
	card = attach(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);
	hdrmeta_console_keep_blank(card);
	hdrmeta_card_put(card);
	return 0;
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
	ret = keep_blank(&access);
	hdrmeta_access_end(&access);
	return ret;
}

/* Only an open card leads to its device, as DRM exports no way there from a device number. */
static int learn_card(int drm_fd)
{
	struct hdrmeta_access access;
	struct hdrmeta_card *card;
	int ret = hdrmeta_access_device(&access, drm_fd);

	if (ret)
		return ret;
	card = attach(access.dev);
	if (!IS_ERR(card))
		hdrmeta_card_put(card);
	hdrmeta_access_end(&access);
	return PTR_ERR_OR_ZERO(card);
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
		ret = learn_card(args.node_fd);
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
