// SPDX-License-Identifier: GPL-2.0
#include <linux/workqueue.h>

#include <drm/drm_drv.h>

#include "port.h"
#include "power.h"
#include "watch.h"
#include "worker.h"

/*
 * DRM tells a client of no commit, no probe and no new master. So we look, but
 * only while someone watches or something waits for one of those.
 */
#define POLL_PERIOD (HZ / 4)

static void work_fn(struct work_struct *unused);
static DECLARE_DELAYED_WORK(work, work_fn);

/* The queue is freezable, so nothing is committed to a GPU that is being suspended. */
void hdrmeta_worker_wake(struct hdrmeta_card *card)
{
	atomic_set(&card->urgent, 1);
	mod_delayed_work(system_freezable_wq, &work, 0);
}

void hdrmeta_worker_poll(void)
{
	queue_delayed_work(system_freezable_wq, &work, POLL_PERIOD);
}

static bool tend_locked(struct hdrmeta_card *card)
{
	bool hotplug = atomic_xchg(&card->hotplug, 0), again = false;
	struct hdrmeta_port *port;

	/* If memory is short, the next poll finds the new connectors. */
	if (hdrmeta_watch_covers(card, 0))
		hdrmeta_port_get_all(card);
	hdrmeta_port_prune(card);

	list_for_each_entry(port, &card->ports, node) {
		port->unprobed |= hotplug;
		again |= hdrmeta_tend(port);
	}
	hdrmeta_port_prune(card);
	return again || !list_empty(&card->watches);
}

/* This needs no power. Returns whether a lessee is still referenced. */
static bool expire_authorities(struct hdrmeta_card *card)
{
	struct hdrmeta_port *port;
	bool left = false;

	hdrmeta_watch_expire(card);
	list_for_each_entry(port, &card->ports, node) {
		left |= hdrmeta_authority_expire(&port->claims.kept.authority);
		left |= hdrmeta_authority_expire(&port->claims.held.authority);
	}
	return left;
}

/* Returns whether to come again. A mere poll leaves a sleeping GPU asleep. */
static bool tend(struct hdrmeta_card *card)
{
	bool urgent = atomic_xchg(&card->urgent, 0), again, idle;
	int cookie;

	mutex_lock(&card->lock);
	again = expire_authorities(card);
	idle = hdrmeta_card_is_idle(card);
	if (idle)
		atomic_set(&card->hotplug, 0);
	mutex_unlock(&card->lock);

	if (idle)
		return false;
	if (urgent ? hdrmeta_power_get(card->parent) : !hdrmeta_power_get_if_in_use(card->parent))
		return true;

	mutex_lock(&card->lock);
	if (!card->gone && drm_dev_enter(card->client.dev, &cookie)) {
		again |= tend_locked(card);
		drm_dev_exit(cookie);
	}
	mutex_unlock(&card->lock);
	hdrmeta_power_put(card->parent);
	return again;
}

static void work_fn(struct work_struct *unused)
{
	struct hdrmeta_card *card = NULL;

	while ((card = hdrmeta_card_next(card))) {
		if (tend(card))
			hdrmeta_worker_poll();
	}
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
			hdrmeta_worker_wake(card);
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
