// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>
#include <linux/rcupdate.h>

#include <drm/drm_device.h>

#include "attach.h"
#include "compat.h"
#include "console.h"
#include "port.h"
#include "power.h"
#include "watch.h"
#include "worker.h"

static DEFINE_MUTEX(attach_lock);

/* Gives back all that is DRM's. The client is already off the device's list. */
static void tear_down(struct hdrmeta_card *card)
{
	lockdep_assert_held(&card->client.dev->clientlist_mutex);
	lockdep_assert_held(&card->lock);

	card->gone = true;
	hdrmeta_watch_emit(card, 0, HDRMETA_EVENT_DEVICE_GONE, 0);
	hdrmeta_watch_remove_all(card);
	hdrmeta_port_free_all(card);
	/* A run that is queued for later has a reference to give up. */
	hdrmeta_worker_wake(card, false);
	drm_client_release(&card->client);
}

static void client_unregister(struct drm_client_dev *client)
{
	struct hdrmeta_card *card = container_of(client, struct hdrmeta_card, client);

	mutex_lock(&card->lock);
	tear_down(card);
	mutex_unlock(&card->lock);
	hdrmeta_card_forget(card);
}

/* The EDID may be stale here, and the caller may hold the driver's locks. */
static int client_hotplug(struct drm_client_dev *client)
{
	struct hdrmeta_card *card = container_of(client, struct hdrmeta_card, client);

	/* Nor is a card tended yet when DRM greets its new client with this call. */
	if (!READ_ONCE(card->tended))
		return 0;
	spin_lock(&card->news_lock);
	card->news.hotplugs++;
	spin_unlock(&card->news_lock);
	hdrmeta_worker_wake(card, true);
	return 0;
}

/*
 * The card's last descriptor was closed, so any master has gone. DRM offers this to
 * its clients, newest first, until one returns 0; that should be the console.
 */
static int client_restore(HDRMETA_RESTORE_ARGS)
{
	struct hdrmeta_card *card = container_of(client, struct hdrmeta_card, client);

	spin_lock(&card->news_lock);
	card->news.closes++;
	spin_unlock(&card->news_lock);
	hdrmeta_worker_wake(card, true);
	return hdrmeta_console_stays_blank(card) ? 0 : -EAGAIN;
}

/* No .owner: older kernels would pin this module for as long as the GPU is there. */
static const struct drm_client_funcs client_funcs = {
	.unregister = client_unregister,
	.restore = client_restore,
	.hotplug = client_hotplug,
};

static void register_client(struct hdrmeta_card *card, struct drm_device *dev)
{
	lockdep_assert_held(&attach_lock);

	drm_client_register(&card->client);

	/* If the device unregistered its clients just before, nobody else will do ours. */
	mutex_lock(&dev->clientlist_mutex);
	if (!dev->registered && !card->gone) {
		list_del(&card->client.list);
		client_unregister(&card->client);
	}
	mutex_unlock(&dev->clientlist_mutex);
}

static struct hdrmeta_card *create(struct drm_device *dev)
{
	struct hdrmeta_card *card = hdrmeta_card_alloc(dev);
	int ret;

	if (!card)
		return ERR_PTR(-ENOMEM);
	hdrmeta_worker_create(card);
	ret = drm_client_init(dev, &card->client, KBUILD_MODNAME, &client_funcs);
	if (ret)
		goto err_put;
	ret = hdrmeta_card_publish(card);
	if (ret)
		goto err_release;

	register_client(card, dev);
	return card;

err_release:
	drm_client_release(&card->client);
err_put:
	hdrmeta_card_put(card);
	return ERR_PTR(ret);
}

/* Returns a reference to the card of @dev, which the caller's DRM file pins. */
struct hdrmeta_card *hdrmeta_card_attach(struct drm_device *dev)
{
	struct hdrmeta_card *card;

	if (mutex_lock_interruptible(&attach_lock))
		return ERR_PTR(-ERESTARTSYS);
	card = hdrmeta_card_find(dev->primary->index);
	if (!card)
		card = create(dev);
	mutex_unlock(&attach_lock);
	return card;
}

/*
 * DRM has no call that takes a client off a live device. Only the card's lock
 * keeps the device alive here, and that nests inside clientlist_mutex: hence the
 * trylock. Whoever has that mutex will soon drop it, or is unregistering us.
 */
static void try_detach(struct hdrmeta_card *card)
{
	struct drm_device *dev = card->client.dev;
	bool awake, detached;

	/* Closing the client's file wakes the GPU, and waking it takes clientlist_mutex. */
	awake = !hdrmeta_power_get(card->parent);
	mutex_lock(&card->lock);
	detached = !card->gone && mutex_trylock(&dev->clientlist_mutex);
	if (detached) {
		list_del(&card->client.list);
		tear_down(card);
		mutex_unlock(&dev->clientlist_mutex);
	}
	mutex_unlock(&card->lock);
	if (awake)
		hdrmeta_power_put(card->parent);
	if (detached)
		hdrmeta_card_forget(card);
}

/* For the module's exit, when no file is open. The connectors keep their signals. */
void hdrmeta_card_detach_all(void)
{
	struct hdrmeta_card *card = NULL;

	for (;;) {
		while ((card = hdrmeta_card_next(card)))
			try_detach(card);
		if (!hdrmeta_card_any())
			break;
		msleep(20);
	}
	/* Let a client_unregister() that has just forgotten the last card leave our text. */
	synchronize_rcu_tasks();
}
