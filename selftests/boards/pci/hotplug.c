// SPDX-License-Identifier: GPL-2.0
/*
 * Waits until a driver has handled a hotplug. It does that in a work item, which sends a uevent
 * and then calls DRM's clients. So this listens as udev does, and flushes the work that sent one.
 */
#include <linux/completion.h>
#include <linux/net.h>
#include <linux/netlink.h>
#include <linux/workqueue.h>

#include <net/sock.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>

#include "parts.h"

#define KERNEL_UEVENTS 1 /* the netlink group */
#define PATIENCE (30 * HZ)

static const struct gpu_model *model;
static struct pci_dev *gpu;
static struct work_struct *sender;
static DECLARE_COMPLETION(announced);

/* Netlink calls this in the sender's context. A uevent starts with the string ACTION@PATH. */
static void receive_uevents(struct sock *sock)
{
	struct sk_buff *uevent;

	while ((uevent = skb_dequeue(&sock->sk_receive_queue))) {
		if (strstarts(uevent->data, "change@") && strstr(uevent->data, "/drm/card")) {
			WRITE_ONCE(sender, current_work());
			complete(&announced);
		}
		consume_skb(uevent);
	}
}

static bool driver_sees_a_display(struct drm_device *drm)
{
	struct drm_connector_list_iter iterator;
	struct drm_connector *connector;
	bool seen = false;

	drm_connector_list_iter_begin(drm, &iterator);
	drm_for_each_connector_iter(connector, &iterator) seen |= model->sees_display(connector);
	drm_connector_list_iter_end(&iterator);
	return seen;
}

static int wait_for_driver(struct drm_device *drm, bool plugged)
{
	struct work_struct *work;

	do {
		if (!wait_for_completion_timeout(&announced, PATIENCE))
			return -ETIMEDOUT;
		work = READ_ONCE(sender);
		if (work)
			flush_work(work);
	} while (driver_sees_a_display(drm) != plugged);
	return 0;
}

int gpu_hotplug(void (*move_line)(bool high), bool high)
{
	struct drm_device *drm;
	bool news;
	int ret;

	/* This keeps the driver bound, and so its work items alive. */
	device_lock(&gpu->dev);
	drm = pci_get_drvdata(gpu);
	reinit_completion(&announced);
	news = drm && driver_sees_a_display(drm) != high;

	local_irq_disable();
	move_line(high);
	local_irq_enable();

	ret = news ? wait_for_driver(drm, high) : 0;
	device_unlock(&gpu->dev);
	return ret;
}

int hotplug_start(const struct gpu_model *gpu_model, struct pci_dev *device)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENTS };
	struct socket *socket;
	int ret;

	model = gpu_model;
	gpu = device;
	ret = sock_create_kern(&init_net, PF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT, &socket);
	if (ret)
		return ret;
	socket->sk->sk_data_ready = receive_uevents;
	return kernel_bind(socket, (void *)&address, sizeof(address));
}
