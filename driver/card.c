// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "card.h"

/* The attached cards by their index, which DRM reuses only once a device is freed. */
static DEFINE_XARRAY(cards);

static void free_card(struct kref *ref)
{
	struct hdrmeta_card *card = container_of(ref, struct hdrmeta_card, ref);

	put_device(card->parent);
	kfree(card);
}

void hdrmeta_card_put(struct hdrmeta_card *card)
{
	kref_put(&card->ref, free_card);
}

static struct hdrmeta_card *get_first(unsigned long from, unsigned long to)
{
	struct hdrmeta_card *card;

	xa_lock(&cards);
	card = xa_find(&cards, &from, to, XA_PRESENT);
	if (card)
		kref_get(&card->ref);
	xa_unlock(&cards);
	return card;
}

/* Returns a reference, or NULL if the module has not been shown /dev/dri/card@index. */
struct hdrmeta_card *hdrmeta_card_find(unsigned int index)
{
	return get_first(index, index);
}

/* Walks the cards from NULL to NULL, trading each reference for the next. */
struct hdrmeta_card *hdrmeta_card_next(struct hdrmeta_card *previous)
{
	struct hdrmeta_card *card = get_first(previous ? previous->index + 1 : 0, ULONG_MAX);

	if (previous)
		hdrmeta_card_put(previous);
	return card;
}

int hdrmeta_card_lock(struct hdrmeta_card *card)
{
	if (mutex_lock_interruptible(&card->lock))
		return -ERESTARTSYS;
	if (!card->gone)
		return 0;
	mutex_unlock(&card->lock);
	return -ENODEV;
}

/* Returns the one reference to a card that cannot be found yet, or NULL. */
struct hdrmeta_card *hdrmeta_card_alloc(struct drm_device *dev)
{
	struct hdrmeta_card *card = kzalloc(sizeof(*card), GFP_KERNEL);

	if (!card)
		return NULL;
	kref_init(&card->ref);
	card->index = dev->primary->index;
	card->parent = get_device(dev->dev);
	init_waitqueue_head(&card->served_wait);
	spin_lock_init(&card->news_lock);
	card->wake_ms = HDRMETA_NEVER;
	mutex_init(&card->lock);
	INIT_LIST_HEAD(&card->ports);
	INIT_LIST_HEAD(&card->watches);
	return card;
}

/* Lets @card be found, with a reference of its own, until hdrmeta_card_forget(). */
int hdrmeta_card_publish(struct hdrmeta_card *card)
{
	int ret = xa_insert(&cards, card->index, card, GFP_KERNEL);

	if (!ret)
		kref_get(&card->ref);
	return ret;
}

void hdrmeta_card_forget(struct hdrmeta_card *card)
{
	xa_erase(&cards, card->index);
	hdrmeta_card_put(card);
}

bool hdrmeta_card_any(void)
{
	return !xa_empty(&cards);
}
