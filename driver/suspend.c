// SPDX-License-Identifier: GPL-2.0
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/pm_domain.h>
#include <linux/suspend.h>
#include <linux/workqueue.h>

#include "port.h"
#include "suspend.h"
#include "worker.h"

#define LOOK_TIMEOUT (5 * HZ)

static void look_at_all(struct work_struct *unused);
static DECLARE_WORK(look_work, look_at_all);
static DECLARE_COMPLETION(looked);

static void look_at(struct hdrmeta_card *card)
{
	struct hdrmeta_live live = {};
	struct hdrmeta_port *port;
	bool waking;

	mutex_lock(&card->lock);
	waking = atomic_read(&card->sleep) == HDRMETA_WAKING;
	list_for_each_entry(port, &card->ports, node)
		hdrmeta_port_check(port, &live);
	hdrmeta_live_fini(&live);
	if (waking && atomic_cmpxchg(&card->sleep, HDRMETA_WAKING, HDRMETA_AWAKE) == HDRMETA_WAKING)
		hdrmeta_worker_wake(card, HDRMETA_NEWS_RESUMED);
	else
		hdrmeta_worker_plan(card);
	mutex_unlock(&card->lock);
}

static void look_at_all(struct work_struct *unused)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card)))
		look_at(card);
	complete(&looked);
}

/*
 * On NVIDIA's driver a probe waits for the GPU to resume, and can freeze with DRM's locks
 * held. A suspend must not wait for those, so the look is then left to end by itself.
 */
static void look(void)
{
	reinit_completion(&looked);
	queue_work(system_long_wq, &look_work);
	wait_for_completion_timeout(&looked, LOOK_TIMEOUT);
}

static void set_sleep(enum hdrmeta_sleep sleep)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card)))
		atomic_set(&card->sleep, sleep);
}

static int suspend_prepare(struct device *unused)
{
	look();
	set_sleep(HDRMETA_ASLEEP);
	return 0;
}

static void suspend_complete(struct device *unused)
{
	set_sleep(HDRMETA_WAKING);
	look();
}

/* Userspace is frozen from before the first until after the second, so no master comes between. */
static struct dev_pm_domain pm_domain = {
	.ops = { .prepare = suspend_prepare, .complete = suspend_complete },
};

/* NVIDIA's driver has lost its state by now, and the suspend may end before it gets to devices. */
static int notify(struct notifier_block *block, unsigned long action, void *unused)
{
	if (action == PM_SUSPEND_PREPARE || action == PM_HIBERNATION_PREPARE)
		look();
	return NOTIFY_DONE;
}

static struct notifier_block notifier = { .notifier_call = notify };

static void use_pm_domain(struct device *dev, struct dev_pm_domain *to)
{
	device_lock(dev);
	dev_pm_domain_set(dev, to);
	device_unlock(dev);
}

/* @dev has no bus or driver, so only a PM domain can give it callbacks. */
int hdrmeta_suspend_init(struct device *dev)
{
	int ret = register_pm_notifier(&notifier);

	if (!ret)
		use_pm_domain(dev, &pm_domain);
	return ret;
}

void hdrmeta_suspend_exit(struct device *dev)
{
	use_pm_domain(dev, NULL);
	unregister_pm_notifier(&notifier);
	flush_work(&look_work);
}
