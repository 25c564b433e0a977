// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/pm_domain.h>
#include <linux/pm_runtime.h>
#include <linux/suspend.h>

#include "card.h"
#include "suspend.h"
#include "worker.h"

#define READ_TIMEOUT (5 * HZ)

/* Whether the notifier will hear of the end. Xen and kexec suspend devices without it. */
static bool announced;

/* A GPU that is runtime suspended sleeps through, and is not woken for this. */
static void wake(struct hdrmeta_card *card)
{
	hdrmeta_worker_wake(card, !pm_runtime_suspended(card->parent));
}

/*
 * Has every connector read. On NVIDIA's driver a probe waits for the GPU to resume, and can freeze
 * with DRM's locks held. A suspend must not wait for those, so the worker is then left behind.
 */
static void read_all(void)
{
	struct hdrmeta_card *card = NULL;
	long timeout = READ_TIMEOUT;

	while ((card = hdrmeta_card_next(card)))
		wake(card);
	while ((card = hdrmeta_card_next(card)))
		timeout = hdrmeta_worker_wait(card, timeout);
}

static void set_sleep(enum hdrmeta_sleep sleep)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card)))
		WRITE_ONCE(card->sleep, sleep);
}

/* A GPU that slept at the start was not read, so what it lacks afterwards may be no loss. */
static void count_suspend(bool begins)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card))) {
		spin_lock(&card->news_lock);
		if (begins ? !pm_runtime_suspended(card->parent) : card->news.suspends % 2)
			card->news.suspends++;
		spin_unlock(&card->news_lock);
	}
}

static int suspend_prepare(struct device *unused)
{
	set_sleep(HDRMETA_DROWSY);
	read_all();
	set_sleep(HDRMETA_ASLEEP);
	count_suspend(true);
	return 0;
}

/* Nothing is committed until all is over: a hibernation has yet to write its image here. */
static void suspend_complete(struct device *unused)
{
	count_suspend(false);
	set_sleep(announced ? HDRMETA_DROWSY : HDRMETA_AWAKE);
	read_all();
}

/* Userspace is frozen from before the first until after the second, so no master comes between. */
static struct dev_pm_domain pm_domain = {
	.ops = { .prepare = suspend_prepare, .complete = suspend_complete },
};

static int notify(struct notifier_block *block, unsigned long action, void *unused)
{
	struct hdrmeta_card *card = NULL;

	announced = action == PM_SUSPEND_PREPARE || action == PM_HIBERNATION_PREPARE ||
		    action == PM_RESTORE_PREPARE;
	/* NVIDIA's driver has lost its state by now, and the suspend may never get to devices. */
	if (announced) {
		read_all();
		return NOTIFY_DONE;
	}
	set_sleep(HDRMETA_AWAKE);
	while ((card = hdrmeta_card_next(card)))
		wake(card);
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
}
