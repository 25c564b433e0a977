// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_drv.h>

#include "console.h"
#include "power.h"
#include "turn.h"
#include "watch.h"
#include "worker.h"

/* It is not freezable, as a driver's probe can wait for the GPU's resume. See suspend.c. */
static struct workqueue_struct *workqueue;

static void run_at(struct hdrmeta_card *card, u64 at_ms, bool urgent)
{
	u64 now_ms = hdrmeta_now_ms();

	spin_lock(&card->news_lock);
	card->urgent |= urgent;
	card->asked += !at_ms;
	if (at_ms < card->wake_ms) {
		card->wake_ms = at_ms;
		kref_get(&card->ref);
		/* The caller has a reference, so this is not the last. */
		if (mod_delayed_work(workqueue, &card->work,
				     at_ms > now_ms ? msecs_to_jiffies(at_ms - now_ms) : 0))
			hdrmeta_card_put(card);
	}
	spin_unlock(&card->news_lock);
}

/* An @urgent run wakes a GPU that sleeps. */
void hdrmeta_worker_wake(struct hdrmeta_card *card, bool urgent)
{
	run_at(card, 0, urgent);
}

static bool has_served(struct hdrmeta_card *card, u32 asked)
{
	/* Pairs with the store in work_fn(). */
	return (s32)(smp_load_acquire(&card->served) - asked) >= 0;
}

/* Waits for the run that the last wake has asked for. Returns what is left of @timeout. */
long hdrmeta_worker_wait(struct hdrmeta_card *card, long timeout)
{
	u32 asked = READ_ONCE(card->asked);

	return wait_event_timeout(card->served_wait, has_served(card, asked), timeout);
}

/* No port's turn comes before @earliest_ms. */
static void plan(struct hdrmeta_card *card, u64 earliest_ms)
{
	const struct hdrmeta_port *port;
	u64 at_ms = HDRMETA_NEVER;
	bool urgent = false;

	hdrmeta_port_tidy(card);
	list_for_each_entry(port, &card->ports, node) {
		at_ms = min(at_ms, max(port->wake_ms, earliest_ms));
		urgent |= port->wakes_gpu;
	}
	if (hdrmeta_watch_needs_polls(card) || hdrmeta_masters_have_lessee(&card->masters))
		at_ms = min(at_ms, hdrmeta_now_ms() + HDRMETA_POLL_FAST_MS);
	run_at(card, at_ms, urgent);
}

/* For whoever has changed the ports or the watches of @card, and still has its lock. */
void hdrmeta_worker_plan(struct hdrmeta_card *card)
{
	plan(card, 0);
}

static bool has_display(const struct hdrmeta_card *card)
{
	const struct hdrmeta_port *port;

	list_for_each_entry(port, &card->ports, node) {
		if (READ_ONCE(port->connector->status) == connector_status_connected &&
		    !hdrmeta_policy_is_idle(&port->policy))
			return true;
	}
	return false;
}

/* Unless it was @asked for, a run reads only the connectors that are due or watched. */
static void take_turns(struct hdrmeta_card *card, bool asked)
{
	struct hdrmeta_news news = hdrmeta_card_news(card);
	bool all = asked || hdrmeta_watch_needs_polls(card);
	struct hdrmeta_port *port;

	hdrmeta_port_tidy(card);
	if (news.closes != card->handled.closes && READ_ONCE(card->sleep) == HDRMETA_AWAKE) {
		card->handled.closes = news.closes;
		if (has_display(card))
			hdrmeta_console_finish_restore(card);
	}
	/* If memory is short, a later run finds the new connectors. */
	if (hdrmeta_watch_covers(card, 0) || news.hotplugs != card->handled.hotplugs) {
		card->handled.hotplugs = news.hotplugs;
		hdrmeta_port_get_all(card);
		all = true;
	}
	list_for_each_entry(port, &card->ports, node) {
		if ((all || port->wake_ms <= hdrmeta_now_ms()) &&
		    READ_ONCE(card->sleep) != HDRMETA_ASLEEP)
			hdrmeta_turn_for_module(port);
	}
}

/* A hotplug can leave the hardware with something to mend, whoever's the signal is. */
static bool has_work(struct hdrmeta_card *card)
{
	struct hdrmeta_news news = hdrmeta_card_news(card);
	bool any;

	mutex_lock(&card->lock);
	any = !card->gone &&
	      (news.hotplugs != card->handled.hotplugs || !hdrmeta_port_all_idle(card));
	if (!any) {
		struct hdrmeta_port *port;

		card->handled = news;
		list_for_each_entry(port, &card->ports, node)
			port->wake_ms = HDRMETA_NEVER;
	}
	mutex_unlock(&card->lock);
	return any;
}

static void tend(struct hdrmeta_card *card, bool asked, bool urgent)
{
	bool awake = has_work(card) && (urgent ? !hdrmeta_power_get(card->parent) :
						 hdrmeta_power_get_if_in_use(card->parent));
	bool ran = false;
	int cookie;

	mutex_lock(&card->lock);
	if (awake && !card->gone && drm_dev_enter(card->client.dev, &cookie)) {
		take_turns(card, asked);
		drm_dev_exit(cookie);
		ran = true;
	}
	/* What is overdue could not be done now, and is no reason to spin. */
	if (!card->gone)
		plan(card, hdrmeta_now_ms() + (ran ? 1 : HDRMETA_POLL_SLOW_MS));
	mutex_unlock(&card->lock);
	if (awake)
		hdrmeta_power_put(card->parent);
}

static void work_fn(struct work_struct *work)
{
	struct hdrmeta_card *card = container_of(work, struct hdrmeta_card, work.work);
	bool asleep = READ_ONCE(card->sleep) == HDRMETA_ASLEEP, urgent;
	u32 asked;

	spin_lock(&card->news_lock);
	card->wake_ms = HDRMETA_NEVER;
	asked = card->asked;
	urgent = card->urgent;
	card->urgent = urgent && asleep;
	spin_unlock(&card->news_lock);

	if (!asleep)
		tend(card, asked != card->served, urgent);
	/* Whoever sees this count also sees what the run has done. */
	smp_store_release(&card->served, asked);
	wake_up_all(&card->served_wait);
	hdrmeta_card_put(card);
}

void hdrmeta_worker_create(struct hdrmeta_card *card)
{
	INIT_DELAYED_WORK(&card->work, work_fn);
}

static bool has_held(const struct hdrmeta_file *file, const struct hdrmeta_card *card)
{
	return test_bit(card->index % BITS_PER_LONG, &file->has_held);
}

/*
 * Ends a closing file's watches and holds, and waits until the signals are back. The worker makes
 * the commits: those wait interruptibly, and a process that is being killed may have a signal
 * pending. If the driver keeps the worker waiting, the signals come back after the close.
 */
void hdrmeta_worker_release(struct hdrmeta_file *file)
{
	struct hdrmeta_card *card = NULL;
	long timeout = HDRMETA_RELEASE_TIMEOUT;

	if (kref_read(&file->ref) == 1)
		return;
	WRITE_ONCE(file->closed, true);
	while ((card = hdrmeta_card_next(card)))
		hdrmeta_worker_wake(card, has_held(file, card));
	while ((card = hdrmeta_card_next(card))) {
		if (has_held(file, card))
			timeout = hdrmeta_worker_wait(card, timeout);
	}
}

int hdrmeta_worker_init(void)
{
	workqueue = alloc_workqueue(KBUILD_MODNAME, WQ_UNBOUND, 0);
	return workqueue ? 0 : -ENOMEM;
}

/* Every card has gone by now, and has at most one run left. */
void hdrmeta_worker_exit(void)
{
	destroy_workqueue(workqueue);
}
