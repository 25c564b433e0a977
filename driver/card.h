/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the module knows of a GPU. Locks are taken in this order:
 *
 *   a runtime PM reference: resuming a GPU can send a hotplug event
 *     attach_lock (attach.c)
 *       drm_device.clientlist_mutex
 *         hdrmeta_card.lock
 *           one of drm_device.filelist_mutex, mode_config.mutex, the modeset locks
 *             drm_device.master_mutex, drm_file.fbs_lock
 *               mode_config.idr_mutex and blob_lock, hdrmeta_queue.write_lock,
 *               hdrmeta_card.news_lock
 */
#ifndef HDRMETA_CARD_H
#define HDRMETA_CARD_H

#include <linux/kref.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>

#include "master.h"

/* Just before and after a suspend of its devices, a card is drowsy: it is only read. */
enum hdrmeta_sleep {
	HDRMETA_AWAKE,
	HDRMETA_DROWSY,
	HDRMETA_ASLEEP
};

/**
 * struct hdrmeta_card - a GPU that a caller has shown to the module
 * @ref: one for being attached, and one for each user
 * @index: N of /dev/dri/cardN
 * @parent: the device that has the GPU's runtime PM state; referenced
 * @blanker: the process whose last close leaves a blanked console blank; or 0
 * @tended: something has been set or watched on it. Until then its hotplugs are no news.
 * @sleep: where it is in a system suspend
 * @work: its worker, which has a reference to the card while it is queued or runs
 * @served_wait: woken when @served changes
 * @news_lock: covers the next five
 * @news: what DRM and the kernel have told of it
 * @wake_ms: when @work is to run
 * @urgent: it has a reason to wake the GPU then
 * @asked: counts the calls for a run at once
 * @served: how many of those have had a whole run since
 * @lock: covers all below, with the ports and the watches
 * @gone: @client is released, and the lists are empty for good. Written under
 *	clientlist_mutex too.
 * @client: brings the hotplug, restore and unregister callbacks
 * @handled: @news as of the worker's last run
 * @masters: the ids by which its ports know DRM's masters
 * @ports: its &struct hdrmeta_port
 * @watches: its &struct hdrmeta_watch
 *
 * A reference to a card pins nothing of DRM's, as the GPU's module can be
 * unloaded as soon as its device is unregistered. So the device may be touched
 * only under @lock while !@gone, or through a caller's DRM file.
 */
struct hdrmeta_card {
	struct kref ref;
	unsigned int index;
	struct device *parent;
	pid_t blanker;
	bool tended;
	enum hdrmeta_sleep sleep;
	struct delayed_work work;
	wait_queue_head_t served_wait;
	spinlock_t news_lock; /* see above */
	struct hdrmeta_news news;
	u64 wake_ms;
	bool urgent;
	u32 asked, served;
	struct mutex lock; /* see above */
	bool gone;
	struct drm_client_dev client;
	struct hdrmeta_news handled;
	struct hdrmeta_masters masters;
	struct list_head ports;
	struct list_head watches;
};

/* The policy's clock. */
static inline u64 hdrmeta_now_ms(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static inline struct hdrmeta_news hdrmeta_card_news(struct hdrmeta_card *card)
{
	struct hdrmeta_news news;

	spin_lock(&card->news_lock);
	news = card->news;
	spin_unlock(&card->news_lock);
	return news;
}

struct hdrmeta_card *hdrmeta_card_alloc(struct drm_device *dev);
int hdrmeta_card_publish(struct hdrmeta_card *card);
void hdrmeta_card_forget(struct hdrmeta_card *card);
bool hdrmeta_card_any(void);
struct hdrmeta_card *hdrmeta_card_find(unsigned int index);
struct hdrmeta_card *hdrmeta_card_next(struct hdrmeta_card *previous);
void hdrmeta_card_put(struct hdrmeta_card *card);
int hdrmeta_card_lock(struct hdrmeta_card *card);

#endif
