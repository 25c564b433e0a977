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
 *               mode_config.idr_mutex and blob_lock, hdrmeta_queue.write_lock
 */
#ifndef HDRMETA_CARD_H
#define HDRMETA_CARD_H

#include <linux/kref.h>

#include <drm/drm_client.h>

#define HDRMETA_NEWS_HOTPLUG BIT(0)
#define HDRMETA_NEWS_LAST_CLOSE BIT(1)
#define HDRMETA_NEWS_RESUMED BIT(2)

/* A card is waking from the end of a system suspend until its connectors have been looked at. */
enum hdrmeta_sleep {
	HDRMETA_AWAKE,
	HDRMETA_ASLEEP,
	HDRMETA_WAKING
};

/**
 * struct hdrmeta_card - a GPU that a caller has shown to the module
 * @ref: one for being attached, and one for each user
 * @index: N of /dev/dri/cardN
 * @parent: the device that has the GPU's runtime PM state; referenced
 * @news: the HDRMETA_NEWS_* that the worker has not seen
 * @last_close: when the card's last descriptor was last closed, in jiffies
 * @blanker: the process whose last close leaves a blanked console blank; or 0
 * @tended: something has been set or watched on it. Until then its hotplugs are no news.
 * @urgent: the worker has a reason to wake the GPU
 * @sleep: an &enum hdrmeta_sleep
 * @lock: covers all below, with the ports and the watches
 * @gone: @client is released, and the lists are empty for good. Written under
 *	clientlist_mutex too.
 * @client: brings the hotplug, restore and unregister callbacks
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
	atomic_t news;
	unsigned long last_close;
	pid_t blanker;
	bool tended;
	atomic_t urgent;
	atomic_t sleep;
	struct mutex lock; /* see above */
	bool gone;
	struct drm_client_dev client;
	struct list_head ports;
	struct list_head watches;
};

static inline bool hdrmeta_card_is_idle(const struct hdrmeta_card *card)
{
	return list_empty(&card->ports) && list_empty(&card->watches);
}

static inline bool hdrmeta_card_is_awake(const struct hdrmeta_card *card)
{
	return atomic_read(&card->sleep) == HDRMETA_AWAKE;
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
