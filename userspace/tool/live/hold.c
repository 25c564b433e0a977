// SPDX-License-Identifier: MIT
#include <poll.h>

#include "live/hold.h"
#include "live/sysfs.h"
#include "util/log.h"

static bool in_module(const struct hold *hold)
{
	return hdrmeta_get_backend(hold->handle) == HDRMETA_BACKEND_MODULE;
}

/* The hold rests where the module can do that, so that it outlasts a player's own signal. */
static int begin_in_module(struct hold *hold, struct connector *connector,
			   struct hdrmeta_request request, struct hdrmeta_error *error)
{
	uint32_t rest = hdrmeta_get_request_flags(hold->handle) & HDRMETA_SET_REST;
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &hold->watcher, error);

	if (!ret)
		ret = hdrmeta_connector_watch(hold->watcher, connector->info.card.drm_fd,
					      connector->info.id, rest ? HDRMETA_WATCH_LAZY : 0,
					      error);
	request.flags |= HDRMETA_SET_HOLD | rest;
	return ret ? ret : send_request(connector, &request, &hold->sending, error);
}

int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, uint32_t for_ms, struct hdrmeta_error *error)
{
	*hold = (struct hold){ .handle = connector->handle, .connector = connector->info };
	hold->result = for_ms ? deadline_prepare(&hold->deadline, for_ms, error) : 0;
	if (!hold->result)
		hold->result = in_module(hold) ? begin_in_module(hold, connector, *request, error) :
						 keeper_begin(&hold->keeper, connector, request,
							      &hold->sending, error);
	if (hold->result < 0) {
		deadline_end(&hold->deadline);
		hdrmeta_close(hold->watcher);
		return hold->result;
	}
	connector->handle = NULL;
	if (for_ms)
		deadline_start(&hold->deadline, for_ms);
	if (!in_module(hold))
		note("without the kernel module, the earlier state does not come back if hdrmeta "
		     "is killed, and nothing can be changed while another program is DRM master");
	return 0;
}

static void let_go(struct hold *hold)
{
	if (!hold->lost)
		note("%s: another program has replaced the signal, so hdrmeta leaves it alone",
		     hold->connector.name);
	hold->lost = true;
}

static void lose_connector(struct hold *hold)
{
	warning("%s: the connector has been removed, and its signal with it. "
		"If it comes back, it is in SDR",
		hold->connector.name);
	hold->lost = true;
}

static void report_keeper(struct hold *hold, enum keeper_state state)
{
	if (state == KEEPER_REPLACED)
		let_go(hold);
	else if (state == KEEPER_CONNECTOR_GONE)
		lose_connector(hold);
}

static void report_events(struct hold *hold)
{
	struct hdrmeta_event event;

	while (hdrmeta_event_read(hold->watcher, &event, NULL) > 0) {
		if (event.type == HDRMETA_EVENT_REPLACED)
			let_go(hold);
		else if (event.type == HDRMETA_EVENT_CONNECTOR_GONE ||
			 event.type == HDRMETA_EVENT_DEVICE_GONE)
			lose_connector(hold);
		else if (event.type == HDRMETA_EVENT_RESTORED)
			hold->restored = true;
		else if (event.type == HDRMETA_EVENT_APPLIED)
			hold->lost = false;
		else if (event.type == HDRMETA_EVENT_FELL_BACK)
			result_warn(hold->connector.name, HDRMETA_RESULT_FELL_BACK, NULL);
		else if (event.type == HDRMETA_EVENT_FAILED)
			warning("%s: the driver refuses the signal for the new display; "
				"'hdrmeta status' says which change is still due",
				hold->connector.name);
	}
}

bool hold_wait(struct hold *hold, int fd)
{
	for (;;) {
		int events = hold->watcher ? hdrmeta_get_fd(hold->watcher) : -1;
		bool follow = hold->keeper && !hold->lost;
		struct pollfd fds[] = { { fd, POLLIN, 0 }, { events, POLLIN, 0 } };
		int wait = deadline_wait_ms(hold->deadline.at_ms);

		if (!wait)
			return false;
		if (follow && (wait < 0 || wait > SYSFS_POLL_MS))
			wait = SYSFS_POLL_MS;
		poll(fds, ARRAY_SIZE(fds), wait);
		if (fds[1].revents)
			report_events(hold);
		if (fds[0].revents)
			return true;
		if (follow)
			report_keeper(hold, keeper_tend(hold->keeper));
	}
}

static int end_in_process(struct hold *hold)
{
	struct hdrmeta_error error;
	int ret = keeper_end(hold->keeper, !hold->lost, &error);

	hold->keeper = NULL;
	if (ret < 0)
		return failure("%s: cannot put the earlier state back: %s. "
			       "'hdrmeta reset' returns to SDR",
			       hold->connector.name, error.message);
	report_keeper(hold, (enum keeper_state)ret);
	return 0;
}

/* Closing the handle has made the module put the earlier state back, if it can yet. */
static void report_end(struct hold *hold)
{
	hold->restored = false;
	report_events(hold);
	if (!hold->restored && !hold->lost)
		warning("%s: the earlier state is not back yet; "
			"'hdrmeta status' says which change is still due",
			hold->connector.name);
	hdrmeta_close(hold->watcher);
	hold->watcher = NULL;
}

int hold_end(struct hold *hold)
{
	int status;

	deadline_meet(&hold->deadline);
	status = hold->keeper ? end_in_process(hold) : 0;
	hdrmeta_close(hold->handle);
	hold->handle = NULL;
	deadline_end(&hold->deadline);
	if (hold->watcher)
		report_end(hold);
	return status;
}
