// SPDX-License-Identifier: MIT
#include <errno.h>
#include <poll.h>
#include <string.h>

#include "live/hold.h"
#include "util/log.h"

static bool in_module(const struct hold *hold)
{
	return hdrmeta_get_backend(hold->handle) == HDRMETA_BACKEND_MODULE;
}

/* The hold rests where the module can do that, so that it outlasts a player's own signal. */
static int begin_in_module(struct hold *hold, struct connector *connector,
			   struct hdrmeta_error *error)
{
	uint32_t rest = hdrmeta_get_request_flags(hold->handle) & HDRMETA_SET_REST;
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &hold->watcher, error);

	if (!ret)
		ret = hdrmeta_connector_watch(hold->watcher, connector->info.card.drm_fd,
					      connector->info.id, rest ? HDRMETA_WATCH_LAZY : 0,
					      error);
	hold->request.flags |= HDRMETA_SET_HOLD | rest;
	return ret ? ret : send_request(connector, &hold->request, &hold->sending, error);
}

static int begin_in_process(struct hold *hold, struct connector *connector,
			    struct hdrmeta_error *error)
{
	struct hdrmeta_request once = hold->request;
	int ret = send_read(connector, &hold->earlier, error);

	if (ret)
		return ret;
	once.flags &= ~HDRMETA_SET_FOLLOW;
	ret = send_request(connector, &once, &hold->sending, error);
	if (ret < 0)
		return ret;

	/* Even without following, a new display must not be sent an EOTF that it lacks. */
	if (!(hold->request.flags & HDRMETA_SET_FOLLOW)) {
		hdrmeta_request_for_signal(&hold->request, &hold->sending.signal);
		hold->request.max_bpc = 0;
	}
	sysfs_sink_read(&hold->sink, connector->info.full_name);
	hold->first_sink = hold->sink;
	return ret;
}

int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, uint32_t for_ms, struct hdrmeta_error *error)
{
	*hold = (struct hold){ .handle = connector->handle,
			       .connector = connector->info,
			       .request = *request };
	hold->result = for_ms ? deadline_prepare(&hold->deadline, for_ms, error) : 0;
	if (!hold->result)
		hold->result = in_module(hold) ? begin_in_module(hold, connector, error) :
						 begin_in_process(hold, connector, error);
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

/* Whether two signals are the same but for their depth, which is not part of owning one. */
static bool same_signal(struct hdrmeta_signal a, struct hdrmeta_signal b)
{
	a.max_bpc = b.max_bpc;
	return !memcmp(&a, &b, sizeof(a));
}

static void let_go(struct hold *hold)
{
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

/* A depth or an encoding that someone else has set since ours stays as it is. */
static void leave_theirs(struct hold *hold, struct hdrmeta_request *request,
			 const struct hdrmeta_link *now)
{
	const struct hdrmeta_link *ours = &hold->sending.link;

	if (now->max_bpc != ours->max_bpc)
		request->max_bpc = now->max_bpc;
	if (now->asked.range != ours->asked.range) {
		request->encoding.range = HDRMETA_RGB_RANGE_UNSET;
		hold->request.encoding.range = HDRMETA_RGB_RANGE_UNSET;
	}
	if (now->asked.pixels != ours->asked.pixels) {
		request->encoding.pixels = HDRMETA_PIXELS_UNSET;
		hold->request.encoding.pixels = HDRMETA_PIXELS_UNSET;
	}
}

/* Sends @request if the signal on the connector is still ours. */
static int replace_own(struct hold *hold, struct hdrmeta_request request,
		       struct hdrmeta_error *error)
{
	struct connector connector;
	struct sending now;
	int ret = connector_open(&connector, hold->handle, hold->connector.full_name, error);

	if (!ret)
		ret = send_read(&connector, &now, error);
	if (!ret && !same_signal(now.signal, hold->sending.signal)) {
		let_go(hold);
	} else if (!ret) {
		leave_theirs(hold, &request, &now.link);
		ret = send_request(&connector, &request, &hold->sending, error);
	}
	connector_close(&connector);
	return ret;
}

static struct hdrmeta_request adapt(const struct hold *hold, struct hdrmeta_request request)
{
	hdrmeta_request_for_display(&request, &hold->first_sink.display, &hold->sink.display);
	return request;
}

static void follow_in_process(struct hold *hold)
{
	struct hdrmeta_error error;
	int ret;

	hold->stale |= sysfs_sink_update(&hold->sink, hold->connector.full_name);
	if (!hold->sink.exists)
		lose_connector(hold);
	if (!hold->stale || !hold->sink.connected)
		return;
	ret = replace_own(hold, adapt(hold, hold->request), &error);
	hold->stale = ret == -EACCES ||
		      ret == -EUSERS; /* Try again until the other master has gone. */
	if (ret >= 0)
		result_warn(hold->connector.name, ret, &hold->sending.link);
	else if (!hold->stale)
		warning("%s: cannot follow the display: %s", hold->connector.name, error.message);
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
		bool follow = hold->handle && events < 0 && !hold->lost;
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
			follow_in_process(hold);
	}
}

static bool changed_anything(const struct hold *hold)
{
	const struct sending *before = &hold->earlier, *now = &hold->sending;

	return memcmp(&before->signal, &now->signal, sizeof(now->signal)) != 0 ||
	       before->link.asked.range != now->link.asked.range ||
	       before->link.asked.pixels != now->link.asked.pixels;
}

static int restore_in_process(struct hold *hold)
{
	const struct hdrmeta_signal *earlier = &hold->earlier.signal;
	struct hdrmeta_request request = { .flags = HDRMETA_SET_FORCE_EOTF };
	struct hdrmeta_error error;

	if (hold->lost || !changed_anything(hold))
		return 0;
	hdrmeta_request_for_signal(&request, earlier);
	request.max_bpc = earlier->max_bpc;
	if (hold->request.encoding.range)
		request.encoding.range = hold->earlier.link.asked.range;
	if (hold->request.encoding.pixels)
		request.encoding.pixels = hold->earlier.link.asked.pixels;
	sysfs_sink_update(&hold->sink, hold->connector.full_name);
	/* Plain SDR is better than staying in HDR, if what was there cannot be sent again. */
	if (replace_own(hold, adapt(hold, request), &error) >= 0 ||
	    replace_own(hold, (struct hdrmeta_request){ 0 }, &error) >= 0)
		return 0;
	return failure("%s: cannot put the earlier state back: %s. 'hdrmeta reset' returns to SDR",
		       hold->connector.name, error.message);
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
	status = hold->handle && !in_module(hold) ? restore_in_process(hold) : 0;
	hdrmeta_close(hold->handle);
	hold->handle = NULL;
	deadline_end(&hold->deadline);
	if (hold->watcher)
		report_end(hold);
	return status;
}
