// SPDX-License-Identifier: GPL-2.0
#include <linux/capability.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include <drm/drm_connector.h>

#include "authority.h"
#include "watch.h"

/**
 * struct hdrmeta_watch - a file's interest in a connector
 * @node: in &hdrmeta_card.watches, where the watches of one file are neighbours
 * @file: it removes its watches before it is freed
 * @connector_id: 0 for all
 * @lazy: whether the worker need not poll for it
 * @probe: whether to probe after a hotplug, while @authority holds
 * @authority: of the caller that asked for @probe
 */
struct hdrmeta_watch {
	struct list_head node;
	struct hdrmeta_file *file;
	u32 connector_id;
	bool lazy;
	bool probe;
	struct hdrmeta_authority authority;
};

static bool covers(const struct hdrmeta_watch *watch, u32 connector_id)
{
	return !watch->connector_id || watch->connector_id == connector_id;
}

static struct hdrmeta_watch *find_or_create(struct hdrmeta_card *card, struct hdrmeta_file *file,
					    u32 connector_id)
{
	struct list_head *neighbour = &card->watches;
	struct hdrmeta_watch *watch;

	list_for_each_entry(watch, &card->watches, node) {
		if (watch->file != file)
			continue;
		if (watch->connector_id == connector_id)
			return watch;
		neighbour = &watch->node;
	}

	if (!atomic_add_unless(&file->watches, 1, HDRMETA_MAX_WATCHES))
		return ERR_PTR(-ENOSPC);
	watch = kzalloc(sizeof(*watch), GFP_KERNEL_ACCOUNT);
	if (!watch) {
		atomic_dec(&file->watches);
		return ERR_PTR(-ENOMEM);
	}
	watch->file = file;
	watch->connector_id = connector_id;
	WRITE_ONCE(file->known_to_cards, true);
	list_add(&watch->node, neighbour);
	return watch;
}

/* @prober is the caller's DRM file if it wants probes, and else NULL. */
int hdrmeta_watch_add(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id,
		      bool lazy, struct drm_file *prober)
{
	struct hdrmeta_watch *watch;

	lockdep_assert_held(&card->lock);

	watch = find_or_create(card, file, connector_id);
	if (IS_ERR(watch))
		return PTR_ERR(watch);
	hdrmeta_authority_fini(&watch->authority);
	watch->lazy = lazy;
	watch->probe = prober;
	if (prober)
		hdrmeta_authority_init(&watch->authority, prober,
				       ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN));
	return 0;
}

static void remove_matching(struct hdrmeta_card *card, const struct hdrmeta_file *file,
			    const u32 *connector_id)
{
	struct hdrmeta_watch *watch, *next;

	lockdep_assert_held(&card->lock);

	list_for_each_entry_safe(watch, next, &card->watches, node) {
		if ((file && watch->file != file) ||
		    (connector_id && watch->connector_id != *connector_id))
			continue;
		list_del(&watch->node);
		atomic_dec(&watch->file->watches);
		hdrmeta_authority_fini(&watch->authority);
		kfree(watch);
	}
}

/* In these two, a @file of NULL means every file. */
void hdrmeta_watch_remove(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id)
{
	remove_matching(card, file, &connector_id);
}

void hdrmeta_watch_remove_all(struct hdrmeta_card *card, struct hdrmeta_file *file)
{
	remove_matching(card, file, NULL);
}

bool hdrmeta_watch_covers(struct hdrmeta_card *card, u32 connector_id)
{
	const struct hdrmeta_watch *watch;

	list_for_each_entry(watch, &card->watches, node) {
		if (covers(watch, connector_id))
			return true;
	}
	return false;
}

bool hdrmeta_watch_may_probe(struct hdrmeta_card *card, struct drm_connector *connector)
{
	const struct hdrmeta_watch *watch;

	list_for_each_entry(watch, &card->watches, node) {
		if (watch->probe && covers(watch, connector->base.id) &&
		    hdrmeta_authority_holds(&watch->authority, connector))
			return true;
	}
	return false;
}

/* Returns whether a watch needs the worker to poll. */
bool hdrmeta_watch_expire(struct hdrmeta_card *card)
{
	struct hdrmeta_watch *watch;
	bool poll = false;

	list_for_each_entry(watch, &card->watches, node)
		poll |= hdrmeta_authority_expire(&watch->authority) || !watch->lazy;
	return poll;
}

/* A file gets an event once, however many of its watches cover it. */
void hdrmeta_watch_emit(struct hdrmeta_card *card, u32 connector_id, u32 type, u32 value)
{
	const struct hdrmeta_event event = {
		.timestamp_ns = ktime_get_ns(),
		.type = type,
		.card = card->index,
		.connector_id = connector_id,
		.value = value,
	};
	const struct hdrmeta_file *told = NULL;
	const struct hdrmeta_watch *watch;

	lockdep_assert_held(&card->lock);

	list_for_each_entry(watch, &card->watches, node) {
		if (watch->file == told || (connector_id && !covers(watch, connector_id)))
			continue;
		hdrmeta_queue_put(&watch->file->queue, &event);
		told = watch->file;
	}
}
