/* SPDX-License-Identifier: GPL-2.0 */
/* A file's events, on their way to read() and poll(). */
#ifndef HDRMETA_QUEUE_H
#define HDRMETA_QUEUE_H

#include <linux/hdrmeta.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/poll.h>

#define HDRMETA_MAX_EVENTS 64

/**
 * struct hdrmeta_queue - a bounded queue of events
 * @wait: where readers sleep
 * @write_lock: serialises the writers, and covers @overflowed
 * @read_lock: serialises the readers
 * @overflowed: the newest entry is HDRMETA_EVENT_OVERFLOW
 * @events: the queue
 */
struct hdrmeta_queue {
	wait_queue_head_t wait;
	spinlock_t write_lock; /* innermost */
	struct mutex read_lock; /* nests with no other lock of ours */
	bool overflowed;
	DECLARE_KFIFO(events, struct hdrmeta_event, HDRMETA_MAX_EVENTS);
};

void hdrmeta_queue_init(struct hdrmeta_queue *queue);
void hdrmeta_queue_put(struct hdrmeta_queue *queue, const struct hdrmeta_event *event);
ssize_t hdrmeta_queue_read(struct hdrmeta_queue *queue, char __user *buffer, size_t size,
			   bool block);
__poll_t hdrmeta_queue_poll(struct hdrmeta_queue *queue, struct file *file, poll_table *table);

#endif
