// SPDX-License-Identifier: MIT
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "live/hold.h"
#include "live/sysfs.h"
#include "util/log.h"

static bool in_module(const struct hold *hold)
{
	return hdrmeta_get_backend(hold->holder.handle) == HDRMETA_BACKEND_MODULE;
}

static int watch(struct hold *hold, const struct connector *connector, struct hdrmeta_error *error)
{
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &hold->watcher, error);

	return ret ? ret :
		     hdrmeta_connector_watch(
			     hold->watcher, connector->info.card.drm_fd, connector->info.id,
			     holder_rest_flag(&hold->holder) ? HDRMETA_WATCH_LAZY : 0, error);
}

int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, const struct config *config, uint32_t for_ms,
	       struct hdrmeta_error *error)
{
	*hold = (struct hold){ .holder = { .handle = connector->handle,
					   .connector = connector->info,
					   .config = config },
			       .server.fd = -1 };
	hold->result = for_ms ? deadline_prepare(&hold->deadline, for_ms, error) : 0;
	if (!hold->result && in_module(hold))
		hold->result = watch(hold, connector, error);
	if (!hold->result)
		hold->result = holder_begin(&hold->holder, connector, request, &hold->sending,
					    error);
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

int hold_serve(struct hold *hold, struct hdrmeta_error *error)
{
	const char *eotf = hdrmeta_eotf_name(hold->sending.signal.eotf);

	if (setenv("HDRMETA_CONNECTOR", hold->holder.connector.name, 1) ||
	    setenv("HDRMETA_EOTF", eotf ? eotf : "", 1))
		allocated(NULL);
	return hold_socket_open(&hold->server, &hold->holder.connector, error);
}

static void answer_call(struct hold *hold)
{
	struct hold_answer answer = { 0 };
	struct hold_call call;

	if (!hold_socket_take(&hold->server, &call))
		return;
	memcpy(answer.connector, hold->holder.connector.name, sizeof(answer.connector));
	answer.result = holder_change(&hold->holder, &call, &answer);
	if (answer.result >= 0 && !(call.request.flags & HDRMETA_SET_TEST_ONLY))
		hold->lost = false;
	hold_socket_answer(&hold->server, &call, &answer);
}

static void let_go(struct hold *hold)
{
	if (!hold->lost)
		note("%s: another program has replaced the signal, so hdrmeta leaves it alone",
		     hold->holder.connector.name);
	hold->lost = true;
}

static void lose_connector(struct hold *hold)
{
	warning("%s: the connector has been removed, and its signal with it. "
		"If it comes back, it is in SDR",
		hold->holder.connector.name);
	hold->lost = true;
}

static void report_keeper(struct hold *hold, enum keeper_state state)
{
	if (state == KEEPER_REPLACED)
		let_go(hold);
	else if (state == KEEPER_CONNECTOR_GONE)
		lose_connector(hold);
	else if (state == KEEPER_NEW_DISPLAY)
		holder_correct_again(&hold->holder);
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
		else if (event.type == HDRMETA_EVENT_DISPLAY_CHANGED && !hold->lost)
			holder_correct_again(&hold->holder);
		else if (event.type == HDRMETA_EVENT_RESTORED)
			hold->restored = true;
		else if (event.type == HDRMETA_EVENT_APPLIED)
			hold->lost = false;
		else if (event.type == HDRMETA_EVENT_FELL_BACK)
			result_warn(hold->holder.connector.name, HDRMETA_RESULT_FELL_BACK, NULL);
		else if (event.type == HDRMETA_EVENT_FAILED)
			warning("%s: the driver refuses the signal for the new display; "
				"'hdrmeta status' says which change is still due",
				hold->holder.connector.name);
	}
}

bool hold_wait(struct hold *hold, int fd)
{
	for (;;) {
		int events = hold->watcher ? hdrmeta_get_fd(hold->watcher) : -1;
		bool follow = hold->holder.keeper && !hold->lost;
		struct pollfd fds[] = { { fd, POLLIN, 0 },
					{ events, POLLIN, 0 },
					{ hold->server.fd, POLLIN, 0 } };
		int wait = deadline_wait_ms(hold->deadline.at_ms);

		if (!wait)
			return false;
		if (follow && (wait < 0 || wait > SYSFS_POLL_MS))
			wait = SYSFS_POLL_MS;
		poll(fds, ARRAY_SIZE(fds), wait);
		if (fds[1].revents)
			report_events(hold);
		if (fds[2].revents)
			answer_call(hold);
		if (fds[0].revents)
			return true;
		if (follow)
			report_keeper(hold, keeper_tend(hold->holder.keeper));
	}
}

static int end_in_process(struct hold *hold)
{
	struct hdrmeta_error error;
	int ret = keeper_end(hold->holder.keeper, !hold->lost, &error);

	hold->holder.keeper = NULL;
	if (ret < 0)
		return failure("%s: cannot put the earlier state back: %s. "
			       "'hdrmeta reset' returns to SDR",
			       hold->holder.connector.name, error.message);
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
			hold->holder.connector.name);
	hdrmeta_close(hold->watcher);
	hold->watcher = NULL;
}

int hold_end(struct hold *hold)
{
	int status;

	deadline_meet(&hold->deadline);
	status = hold->holder.keeper ? end_in_process(hold) : 0;
	hdrmeta_close(hold->holder.handle);
	hold->holder.handle = NULL;
	deadline_end(&hold->deadline);
	if (hold->watcher)
		report_end(hold);
	return status;
}
