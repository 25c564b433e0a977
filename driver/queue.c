// SPDX-License-Identifier: GPL-2.0
#include "queue.h"

void hdrmeta_queue_init(struct hdrmeta_queue *queue)
{
	init_waitqueue_head(&queue->wait);
	spin_lock_init(&queue->write_lock);
	mutex_init(&queue->read_lock);
	INIT_KFIFO(queue->events);
}

/* The last slot is kept for the notice that events were lost. */
void hdrmeta_queue_put(struct hdrmeta_queue *queue, const struct hdrmeta_event *event)
{
	const struct hdrmeta_event overflow = {
		.timestamp_ns = event->timestamp_ns,
		.type = HDRMETA_EVENT_OVERFLOW,
	};
	bool full;

	spin_lock(&queue->write_lock);
	full = kfifo_avail(&queue->events) <= 1;
	if (!full || !queue->overflowed)
		kfifo_in(&queue->events, full ? &overflow : event, 1);
	queue->overflowed = full;
	spin_unlock(&queue->write_lock);

	wake_up_interruptible_poll(&queue->wait, EPOLLIN | EPOLLRDNORM);
}

/* Gives whole events. One that cannot be copied out stays in the queue. */
ssize_t hdrmeta_queue_read(struct hdrmeta_queue *queue, char __user *buffer, size_t size,
			   bool block)
{
	unsigned int copied = 0;
	int ret = 0;

	if (size < sizeof(struct hdrmeta_event))
		return -EINVAL;

	while (!copied && !ret) {
		if (!block && kfifo_is_empty(&queue->events))
			return -EAGAIN;
		if (block && wait_event_interruptible(queue->wait, !kfifo_is_empty(&queue->events)))
			return -ERESTARTSYS;
		if (mutex_lock_interruptible(&queue->read_lock))
			return -ERESTARTSYS;
		ret = kfifo_to_user(&queue->events, buffer, size, &copied);
		mutex_unlock(&queue->read_lock);
	}
	return copied ? (ssize_t)copied : ret;
}

__poll_t hdrmeta_queue_poll(struct hdrmeta_queue *queue, struct file *file, poll_table *table)
{
	poll_wait(file, &queue->wait, table);
	return kfifo_is_empty(&queue->events) ? 0 : EPOLLIN | EPOLLRDNORM;
}
