// SPDX-License-Identifier: MIT
#include <poll.h>
#include <stdlib.h>

#include "live/hold-waiter.h"
#include "util/log.h"

int waiting_watch(struct waiting *waiting, const struct connector *connector,
		  struct hdrmeta_error *error)
{
	int ret = waiting->handle ? 0 :
				    hdrmeta_open(HDRMETA_BACKEND_MODULE, &waiting->handle, error);
	bool can_rest;

	if (ret)
		return ret;
	/* Lazy watches came with resting signals. */
	can_rest = hdrmeta_get_request_flags(waiting->handle) & HDRMETA_SET_REST;
	return hdrmeta_connector_watch(waiting->handle, connector->gpu.fd, connector->id,
				       can_rest ? HDRMETA_WATCH_LAZY : 0, error);
}

void waiting_add(struct waiting *waiting, const struct connector *connector)
{
	waiting->connectors = allocated(
		reallocarray(waiting->connectors, waiting->count + 1, sizeof(*connector)));
	waiting->connectors[waiting->count++] = *connector;
}

static struct connector take(struct waiting *waiting, size_t index)
{
	struct connector connector = waiting->connectors[index];

	waiting->connectors[index] = waiting->connectors[--waiting->count];
	return connector;
}

static bool concerns(const struct hdrmeta_event *event, const struct connector *connector)
{
	return event->card == connector->gpu.card &&
	       (!event->connector_id || event->connector_id == connector->id);
}

/* Takes off the list what @event ends. Returns whether that is a hold, now in @ended. */
static bool take_event(struct waiting *waiting, const struct hdrmeta_event *event,
		       struct connector *ended)
{
	bool restored = event->type == HDRMETA_EVENT_RESTORED ||
			event->type == HDRMETA_EVENT_FAILED;
	bool lost = event->type == HDRMETA_EVENT_REPLACED ||
		    event->type == HDRMETA_EVENT_CONNECTOR_GONE ||
		    event->type == HDRMETA_EVENT_DEVICE_GONE;

	for (size_t i = waiting->count; (restored || lost) && i--;) {
		if (!concerns(event, &waiting->connectors[i]))
			continue;
		*ended = take(waiting, i);
		if (restored)
			return true;
	}
	return false;
}

int waiting_next(struct waiting *waiting, struct connector *connector, struct hdrmeta_error *error)
{
	while (waiting->count && !waiting->unsure) {
		struct pollfd events = { .fd = hdrmeta_get_fd(waiting->handle), .events = POLLIN };
		struct hdrmeta_event event;
		int ret = hdrmeta_event_read(waiting->handle, &event, error);

		if (ret < 0)
			return ret;
		if (!ret) {
			poll(&events, 1, -1);
			continue;
		}
		if (event.type == HDRMETA_EVENT_OVERFLOW)
			waiting->unsure = waiting->count;
		else if (take_event(waiting, &event, connector))
			return 1;
	}
	if (!waiting->unsure)
		return 0;
	*connector = take(waiting, --waiting->unsure);
	return 1;
}

void waiting_free(struct waiting *waiting)
{
	hdrmeta_close(waiting->handle);
	free(waiting->connectors);
}
