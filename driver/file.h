/* SPDX-License-Identifier: GPL-2.0 */
/* What the module keeps for each open /dev/hdrmeta. */
#ifndef HDRMETA_FILE_H
#define HDRMETA_FILE_H

#include <linux/atomic.h>
#include <linux/kref.h>
#include <linux/slab.h>

#include "queue.h"

#define HDRMETA_MAX_WATCHES 32

/**
 * struct hdrmeta_file - an open /dev/hdrmeta
 * @ref: one for being open, and one for each watch and hold, so that closing needs no card's lock
 * @queue: its events
 * @watches: how many watches it has, on all cards
 * @has_held: a bit for each card on which it has, by that card's index modulo the bits
 * @closed: its watches and holds are to end
 */
struct hdrmeta_file {
	struct kref ref;
	struct hdrmeta_queue queue;
	atomic_t watches;
	unsigned long has_held;
	bool closed;
};

static inline struct hdrmeta_file *hdrmeta_file_get(struct hdrmeta_file *file)
{
	kref_get(&file->ref);
	return file;
}

static inline void hdrmeta_file_free(struct kref *ref)
{
	kfree(container_of(ref, struct hdrmeta_file, ref));
}

static inline void hdrmeta_file_put(struct hdrmeta_file *file)
{
	kref_put(&file->ref, hdrmeta_file_free);
}

#endif
