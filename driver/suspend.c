// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/pm_domain.h>

#include "port.h"
#include "suspend.h"
#include "worker.h"

/* If the look after a suspend is interrupted, the worker's first stands in for it. */
static void look(struct hdrmeta_card *card, bool before_suspend)
{
	struct hdrmeta_live live = {};
	struct hdrmeta_port *port;

	mutex_lock(&card->lock);
	list_for_each_entry(port, &card->ports, node) {
		if (!hdrmeta_port_check(port, &live) || before_suspend)
			port->suspending = before_suspend;
	}
	hdrmeta_live_fini(&live);
	mutex_unlock(&card->lock);
}

static int suspend_prepare(struct device *unused)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card)))
		look(card, true);
	return 0;
}

static void suspend_complete(struct device *unused)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card))) {
		look(card, false);
		hdrmeta_worker_wake(card, HDRMETA_NEWS_RESUMED);
	}
}

/*
 * These two run before any GPU suspends and after all have resumed, with userspace frozen.
 * So what changes between them is the driver's doing. Around a PM notifier, a master can run.
 */
static struct dev_pm_domain domain = {
	.ops = { .prepare = suspend_prepare, .complete = suspend_complete },
};

static void set_domain(struct device *dev, struct dev_pm_domain *to)
{
	device_lock(dev);
	dev_pm_domain_set(dev, to);
	device_unlock(dev);
}

/* @dev has no bus or driver, so only a PM domain can give it callbacks. */
void hdrmeta_suspend_init(struct device *dev)
{
	set_domain(dev, &domain);
}

void hdrmeta_suspend_exit(struct device *dev)
{
	set_domain(dev, NULL);
}
