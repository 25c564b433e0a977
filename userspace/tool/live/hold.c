// SPDX-License-Identifier: MIT
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "live/hold.h"
#include "live/sysfs.h"
#include "util/log.h"

static bool in_module(const struct hold *hold)
{
	return hdrmeta_get_backend(hold->handle) == HDRMETA_BACKEND_MODULE;
}

/* The hold rests where the module can do that, so that it outlasts a player's own signal. */
static uint32_t rest_flag(const struct hold *hold)
{
	return hdrmeta_get_request_flags(hold->handle) & HDRMETA_SET_REST;
}

static int watch(struct hold *hold, const struct connector *connector, struct hdrmeta_error *error)
{
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &hold->watcher, error);

	return ret ? ret :
		     hdrmeta_connector_watch(hold->watcher, connector->info.card.drm_fd,
					     connector->info.id,
					     rest_flag(hold) ? HDRMETA_WATCH_LAZY : 0, error);
}

/* What was known better about one display says nothing about another. */
static struct hdrmeta_request for_display(struct hdrmeta_request request, const char *made_for,
					  const char *id)
{
	if (*made_for && strcmp(made_for, id) != 0) {
		request.flags &= ~HDRMETA_SET_FORCE_EOTF;
		request.overrides = (struct hdrmeta_overrides){
			.flags = request.overrides.flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
		};
	}
	return request;
}

/* Like send_request(), for a @request that has been corrected. */
static int send_held(struct hold *hold, struct connector *connector, struct hdrmeta_request request,
		     struct sending *sending, struct hdrmeta_error *error)
{
	bool test = request.flags & HDRMETA_SET_TEST_ONLY;
	int result;

	if (in_module(hold)) {
		request.flags |= HDRMETA_SET_HOLD | rest_flag(hold);
		result = send_request(connector, &request, sending, error);
	} else {
		result = keeper_send(&hold->keeper, connector, &request, sending, error);
	}
	if (result >= 0 && !test) {
		hold->corrected = request.overrides.flags;
		hold->lost = false;
	}
	return result;
}

static int send_new(struct hold *hold, struct connector *connector,
		    const struct hdrmeta_request *request, struct sending *sending,
		    struct hdrmeta_error *error)
{
	struct hdrmeta_request corrected = *request;
	struct model model;
	int result = connector_correct(connector, hold->config, &corrected, error);

	if (!result)
		result = send_held(hold, connector, corrected, sending, error);
	if (result < 0 || request->flags & HDRMETA_SET_TEST_ONLY)
		return result;
	connector_model(connector, &model);
	hold->last = *request;
	hold->last.flags &= ~(HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_NO_MODESET);
	memcpy(hold->last_id, model.id, sizeof(model.id));
	return result;
}

int hold_begin(struct hold *hold, struct connector *connector,
	       const struct hdrmeta_request *request, const struct config *config, uint32_t for_ms,
	       struct hdrmeta_error *error)
{
	*hold = (struct hold){ .handle = connector->handle,
			       .connector = connector->info,
			       .server.fd = -1,
			       .config = config };
	hold->result = for_ms ? deadline_prepare(&hold->deadline, for_ms, error) : 0;
	if (!hold->result && in_module(hold))
		hold->result = watch(hold, connector, error);
	if (!hold->result)
		hold->result = send_new(hold, connector, request, &hold->sending, error);
	if (hold->result < 0) {
		deadline_end(&hold->deadline);
		hdrmeta_close(hold->watcher);
		return hold->result;
	}
	connector->handle = NULL;
	hold->first = hold->last;
	memcpy(hold->first_id, hold->last_id, sizeof(hold->last_id));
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

	if (setenv("HDRMETA_CONNECTOR", hold->connector.name, 1) ||
	    setenv("HDRMETA_EOTF", eotf ? eotf : "", 1))
		allocated(NULL);
	return hold_socket_open(&hold->server, &hold->connector, error);
}

/* What the caller leaves out is as the hold began. It gains no right to override that it lacks. */
static struct hdrmeta_request complete(const struct hold *hold, const struct hold_call *call,
				       const char *id)
{
	struct hdrmeta_request first = for_display(hold->first, hold->first_id, id);
	struct hdrmeta_request request = call->request;

	request.flags &= HDRMETA_SET_TEST_ONLY | HDRMETA_SET_NO_MODESET | HDRMETA_SET_FORCE_COMMIT |
			 HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK |
			 (call->is_as_privileged ? HDRMETA_SET_OVERRIDE_MASTER : 0);
	request.flags |= first.flags;
	if (!request.overrides.flags)
		request.overrides = first.overrides;
	if (!request.max_bpc)
		request.max_bpc = first.max_bpc;
	return request;
}

static int change(struct hold *hold, const struct hold_call *call, struct hold_answer *answer)
{
	struct hdrmeta_request request;
	struct connector connector;
	struct model model;
	int ret;

	if (!hold->handle)
		return set_error(&answer->error, ESRCH, "the hold has ended, as its time was up");
	ret = connector_open(&connector, hold->handle, hold->connector.full_name, &answer->error);
	if (!ret) {
		connector_model(&connector, &model);
		request = complete(hold, call, model.id);
		ret = send_new(hold, &connector, &request, &answer->sending, &answer->error);
	}
	connector_close(&connector);
	return ret;
}

static void answer_call(struct hold *hold)
{
	struct hold_answer answer = { 0 };
	struct hold_call call;

	if (!hold_socket_take(&hold->server, &call))
		return;
	memcpy(answer.connector, hold->connector.name, sizeof(answer.connector));
	answer.result = change(hold, &call, &answer);
	hold_socket_answer(&hold->server, &call, &answer);
}

/* The policy has followed a new display, but it cannot read hdrmeta.conf. */
static void correct_again(struct hold *hold)
{
	struct hdrmeta_request request;
	struct hdrmeta_error error;
	struct connector connector;
	struct sending sending;
	struct model model;
	int ret;

	if (!hold->handle || hold->lost || !(hold->last.flags & HDRMETA_SET_FOLLOW) ||
	    !hold->config || !hold->config->count)
		return;
	ret = connector_open(&connector, hold->handle, hold->connector.full_name, &error);
	if (!ret && connector_model(&connector, &model)) {
		request = for_display(hold->last, hold->last_id, model.id);
		ret = connector_correct(&connector, hold->config, &request, &error);
		if (!ret && (request.overrides.flags || hold->corrected))
			ret = send_held(hold, &connector, request, &sending, &error);
	}
	connector_close(&connector);
	if (ret < 0)
		warning("%s: the new display has not got its corrections: %s", hold->connector.name,
			error.message);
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
	else if (state == KEEPER_NEW_DISPLAY)
		correct_again(hold);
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
		else if (event.type == HDRMETA_EVENT_DISPLAY_CHANGED)
			correct_again(hold);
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
