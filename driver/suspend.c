// SPDX-License-Identifier: GPL-2.0
#include <linux/suspend.h>

#include "port.h"
#include "suspend.h"
#include "worker.h"

/* A last look, so that what vanishes from here on is the suspend's doing. */
static void prepare(struct hdrmeta_card *card)
{
	struct hdrmeta_live live = {};
	struct hdrmeta_port *port;

	mutex_lock(&card->lock);
	list_for_each_entry(port, &card->ports, node) {
		hdrmeta_port_check(port, &live);
		port->suspending = true;
	}
	hdrmeta_live_fini(&live);
	mutex_unlock(&card->lock);
}

static int notify(struct notifier_block *block, unsigned long action, void *unused)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card))) {
		if (action == PM_SUSPEND_PREPARE || action == PM_HIBERNATION_PREPARE)
			prepare(card);
		else if (action == PM_POST_SUSPEND || action == PM_POST_HIBERNATION)
			hdrmeta_worker_wake(card, HDRMETA_NEWS_RESUMED);
	}
	return NOTIFY_DONE;
}

static struct notifier_block notifier = { .notifier_call = notify };

int hdrmeta_suspend_init(void)
{
	return register_pm_notifier(&notifier);
}

void hdrmeta_suspend_exit(void)
{
	unregister_pm_notifier(&notifier);
}
