// SPDX-License-Identifier: GPL-2.0
#include <linux/workqueue.h>

#include <drm/drm_drv.h>

#include "console.h"
#include "power.h"
#include "upkeep.h"
#include "watch.h"
#include "worker.h"

static void work_fn(struct work_struct *unused);
static DECLARE_DELAYED_WORK(work, work_fn);

/* Covers the next two: whether the work is queued, and for when. */
static DEFINE_SPINLOCK(schedule_lock);
static bool scheduled;
static unsigned long scheduled_for;

/* The queue is freezable, so nothing is committed to a GPU that is being suspended. */
static void run_within(unsigned long delay)
{
	if (delay == HDRMETA_POLL_NEVER)
		return;
	spin_lock(&schedule_lock);
	if (!scheduled || time_before(jiffies + delay, scheduled_for) || !delay) {
		scheduled = true;
		scheduled_for = jiffies + delay;
		mod_delayed_work(system_freezable_wq, &work, delay);
	}
	spin_unlock(&schedule_lock);
}

/* @news is HDRMETA_NEWS_* bits, or 0. */
void hdrmeta_worker_wake(struct hdrmeta_card *card, u32 news)
{
	atomic_or(news, &card->news);
	atomic_set(&card->urgent, 1);
	run_within(0);
}

/* How long @card can do without the worker. This needs no power. */
static unsigned long delay_of(struct hdrmeta_card *card)
{
	unsigned long delay = HDRMETA_POLL_NEVER;
	bool poll = hdrmeta_watch_expire(card);
	struct hdrmeta_port *port;

	lockdep_assert_held(&card->lock);

	list_for_each_entry(port, &card->ports, node) {
		poll |= hdrmeta_authority_expire(&port->claims.kept.authority);
		poll |= hdrmeta_authority_expire(&port->claims.held.authority);
		delay = min(delay, hdrmeta_upkeep_delay(port));
	}
	return poll ? min(delay, HDRMETA_POLL_FAST) : delay;
}

/* For whoever has changed the ports or the watches of @card, and still has its lock. */
void hdrmeta_worker_plan(struct hdrmeta_card *card)
{
	run_within(delay_of(card));
}

static bool has_display(const struct hdrmeta_card *card)
{
	const struct hdrmeta_port *port;

	list_for_each_entry(port, &card->ports, node) {
		if (READ_ONCE(port->connector->status) == connector_status_connected)
			return true;
	}
	return false;
}

static void upkeep_locked(struct hdrmeta_card *card)
{
	u32 news = atomic_xchg(&card->news, 0);
	struct hdrmeta_port *port;

	if (news & HDRMETA_NEWS_LAST_CLOSE && has_display(card))
		hdrmeta_console_finish_restore(card);
	/* If memory is short, the next visit finds the new connectors. */
	if (hdrmeta_watch_covers(card, 0) || news & HDRMETA_NEWS_HOTPLUG)
		hdrmeta_port_get_all(card);

	list_for_each_entry(port, &card->ports, node) {
		if (!drm_connector_is_unregistered(port->connector))
			hdrmeta_upkeep_run(port, news);
	}
	hdrmeta_port_prune(card);
}

/* Returns whether the GPU is awake, and now referenced. A mere poll leaves it asleep. */
static bool wake_gpu(struct hdrmeta_card *card)
{
	bool urgent = atomic_xchg(&card->urgent, 0), idle;

	mutex_lock(&card->lock);
	delay_of(card); /* lets go of ended leases before anything is done in their name */
	/* A hotplug can leave a residue of anyone's signal. */
	idle = hdrmeta_card_is_idle(card) && !(atomic_read(&card->news) & HDRMETA_NEWS_HOTPLUG);
	if (idle)
		atomic_and(HDRMETA_NEWS_HOTPLUG, &card->news);
	mutex_unlock(&card->lock);

	if (idle)
		return false;
	return urgent ? !hdrmeta_power_get(card->parent) :
			hdrmeta_power_get_if_in_use(card->parent);
}

static void upkeep(struct hdrmeta_card *card)
{
	bool awake = wake_gpu(card);
	unsigned long delay;
	int cookie;

	mutex_lock(&card->lock);
	if (awake && !card->gone && drm_dev_enter(card->client.dev, &cookie)) {
		upkeep_locked(card);
		drm_dev_exit(cookie);
	}
	delay = delay_of(card);
	mutex_unlock(&card->lock);
	if (awake)
		hdrmeta_power_put(card->parent);

	/* What is overdue could not be done now, and is no reason to spin. */
	run_within(delay ? delay : awake ? 1 : HDRMETA_POLL_SLOW);
}

static void work_fn(struct work_struct *unused)
{
	struct hdrmeta_card *card = NULL;

	spin_lock(&schedule_lock);
	scheduled = false;
	spin_unlock(&schedule_lock);

	while ((card = hdrmeta_card_next(card)))
		upkeep(card);
}

/* Returns whether @file held anything there. */
static bool leave_card(struct hdrmeta_card *card, struct hdrmeta_file *file)
{
	struct hdrmeta_port *port;
	bool held = false;

	mutex_lock(&card->lock);
	hdrmeta_watch_remove_all(card, file);
	list_for_each_entry(port, &card->ports, node) {
		if (port->claims.holder == file) {
			port->claims.holder = NULL;
			port->claims.debt = (struct hdrmeta_debt){};
			held = true;
		}
	}
	mutex_unlock(&card->lock);
	return held;
}

/*
 * Ends a closing file's watches and holds, and waits until the signals are back.
 * The worker makes the commits: those wait interruptibly, and a process that is
 * being killed may have a signal pending.
 */
void hdrmeta_worker_release(struct hdrmeta_file *file)
{
	struct hdrmeta_card *card = NULL;
	bool wait = false;

	if (!file->known_to_cards)
		return;
	while ((card = hdrmeta_card_next(card))) {
		if (leave_card(card, file)) {
			hdrmeta_worker_wake(card, 0);
			wait = true;
		}
	}
	if (wait)
		flush_delayed_work(&work);
}

/* For the module's exit, once no card is left to wake it. */
void hdrmeta_worker_stop(void)
{
	cancel_delayed_work_sync(&work);
}
