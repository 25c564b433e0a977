// SPDX-License-Identifier: MIT
#include <poll.h>
#include <stdlib.h>

#include "live/connector.h"
#include "live/hold-waiter.h"
#include "util/base.h"

int hold_waiter_watch(struct hold_waiter *waiter, const struct hdrmeta_connector_info *connector,
		      struct hdrmeta_error *error)
{
	int ret = waiter->handle ? 0 : hdrmeta_open(HDRMETA_BACKEND_MODULE, &waiter->handle, error);
	bool can_rest;

	if (ret)
		return ret;
	/* Lazy watches came with resting signals. */
	can_rest = hdrmeta_get_request_flags(waiter->handle) & HDRMETA_SET_REST;
	return hdrmeta_connector_watch(waiter->handle, connector->card.drm_fd, connector->id,
				       can_rest ? HDRMETA_WATCH_LAZY : 0, error);
}

void hold_waiter_add(struct hold_waiter *waiter, const struct hdrmeta_connector_info *connector)
{
	waiter->connectors =
		allocated(reallocarray(waiter->connectors, waiter->count + 1, sizeof(*connector)));
	waiter->connectors[waiter->count++] = *connector;
}

static struct hdrmeta_connector_info take(struct hold_waiter *waiter, size_t index)
{
	struct hdrmeta_connector_info connector = waiter->connectors[index];

	waiter->connectors[index] = waiter->connectors[--waiter->count];
	return connector;
}

static bool concerns(const struct hdrmeta_event *event,
		     const struct hdrmeta_connector_info *connector)
{
	return event->card == connector->card.index &&
	       (!event->connector_id || event->connector_id == connector->id);
}

enum fate {
	HOLD_GOES_ON,
	HOLD_ENDED,
	HOLD_LOST
};

/* A resting hold outlasts a player's own signal, and may have ended under that since. */
static enum fate fate_when_replaced(const struct hold_waiter *waiter, const char *name)
{
	struct hdrmeta_output output = { 0 };
	struct hdrmeta_error error;
	struct connector connector;

	if (!connector_open(&connector, waiter->handle, name, &error))
		connector_get(&connector, &output, &error);
	connector_close(&connector);
	if (output.flags & HDRMETA_OUTPUT_HELD)
		return HOLD_GOES_ON;
	return output.flags & HDRMETA_OUTPUT_DISPLACED ? HOLD_ENDED : HOLD_LOST;
}

static enum fate fate_of(const struct hold_waiter *waiter, const struct hdrmeta_event *event,
			 const struct hdrmeta_connector_info *connector)
{
	if (!concerns(event, connector))
		return HOLD_GOES_ON;
	switch (event->type) {
	case HDRMETA_EVENT_RESTORED:
	case HDRMETA_EVENT_FAILED:
		return HOLD_ENDED;
	case HDRMETA_EVENT_REPLACED:
		return fate_when_replaced(waiter, connector->full_name);
	case HDRMETA_EVENT_CONNECTOR_GONE:
	case HDRMETA_EVENT_DEVICE_GONE:
		return HOLD_LOST;
	default:
		return HOLD_GOES_ON;
	}
}

/* Takes off the list what @event ends. Returns whether that is a hold, now in @ended. */
static bool take_event(struct hold_waiter *waiter, const struct hdrmeta_event *event,
		       struct hdrmeta_connector_info *ended)
{
	for (size_t i = waiter->count; i--;) {
		enum fate fate = fate_of(waiter, event, &waiter->connectors[i]);

		if (fate != HOLD_GOES_ON)
			*ended = take(waiter, i);
		if (fate == HOLD_ENDED)
			return true;
	}
	return false;
}

int hold_waiter_next(struct hold_waiter *waiter, struct hdrmeta_connector_info *connector,
		     struct hdrmeta_error *error)
{
	while (waiter->count && !waiter->unsure) {
		struct pollfd events = { .fd = hdrmeta_get_fd(waiter->handle), .events = POLLIN };
		struct hdrmeta_event event;
		int ret = hdrmeta_event_read(waiter->handle, &event, error);

		if (ret < 0)
			return ret;
		if (!ret) {
			poll(&events, 1, -1);
			continue;
		}
		if (event.type == HDRMETA_EVENT_OVERFLOW)
			waiter->unsure = waiter->count;
		else if (take_event(waiter, &event, connector))
			return 1;
	}
	if (!waiter->unsure)
		return 0;
	*connector = take(waiter, --waiter->unsure);
	return 1;
}

void hold_waiter_free(struct hold_waiter *waiter)
{
	hdrmeta_close(waiter->handle);
	free(waiter->connectors);
}
