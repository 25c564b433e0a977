/* SPDX-License-Identifier: GPL-2.0 */
/* What the module keeps for each open /dev/hdrmeta. */
#ifndef HDRMETA_FILE_H
#define HDRMETA_FILE_H

#include <linux/atomic.h>

#include "queue.h"

#define HDRMETA_MAX_WATCHES 32

/**
 * struct hdrmeta_file - an open /dev/hdrmeta
 * @queue: its events
 * @watches: how many watches it has, on all cards
 * @known_to_cards: it has held or watched, so a card may point to it
 */
struct hdrmeta_file {
	struct hdrmeta_queue queue;
	atomic_t watches;
	bool known_to_cards;
};

#endif
