// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include "watch.h"

/**
 * struct hdrmeta_watch - a file's interest in a connector
 * @node: in &hdrmeta_card.watches, where the watches of one file are neighbours
 * @file: referenced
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
	watch->file = hdrmeta_file_get(file);
	watch->connector_id = connector_id;
	list_add(&watch->node, neighbour);
	return watch;
}

/* @prober is the caller's authority if it wants probes, and else NULL. */
int hdrmeta_watch_add(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id,
		      bool lazy, const struct hdrmeta_authority *prober)
{
	struct hdrmeta_watch *watch;

	lockdep_assert_held(&card->lock);

	watch = find_or_create(card, file, connector_id);
	if (IS_ERR(watch))
		return PTR_ERR(watch);
	watch->lazy = lazy;
	watch->probe = prober;
	if (prober)
		watch->authority = *prober;
	return 0;
}

static void free_watch(struct hdrmeta_watch *watch)
{
	list_del(&watch->node);
	atomic_dec(&watch->file->watches);
	hdrmeta_file_put(watch->file);
	kfree(watch);
}

/* A @file of NULL means every file. */
void hdrmeta_watch_remove(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id)
{
	struct hdrmeta_watch *watch, *next;

	lockdep_assert_held(&card->lock);

	list_for_each_entry_safe(watch, next, &card->watches, node) {
		if ((!file || watch->file == file) && watch->connector_id == connector_id)
			free_watch(watch);
	}
}

void hdrmeta_watch_remove_all(struct hdrmeta_card *card)
{
	struct hdrmeta_watch *watch, *next;

	list_for_each_entry_safe(watch, next, &card->watches, node)
		free_watch(watch);
}

void hdrmeta_watch_remove_closed(struct hdrmeta_card *card)
{
	struct hdrmeta_watch *watch, *next;

	list_for_each_entry_safe(watch, next, &card->watches, node) {
		if (READ_ONCE(watch->file->closed))
			free_watch(watch);
	}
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

bool hdrmeta_watch_may_probe(struct hdrmeta_card *card, u32 connector_id,
			     const struct hdrmeta_master *master)
{
	const struct hdrmeta_watch *watch;

	list_for_each_entry(watch, &card->watches, node) {
		if (watch->probe && covers(watch, connector_id) &&
		    hdrmeta_authority_holds(&watch->authority, master))
			return true;
	}
	return false;
}

bool hdrmeta_watch_needs_polls(struct hdrmeta_card *card)
{
	const struct hdrmeta_watch *watch;

	list_for_each_entry(watch, &card->watches, node) {
		if (!watch->lazy)
			return true;
	}
	return false;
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
