// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>

#include "core/policy-observe.h"
#include "core/policy-record.h"
#include "core/property.h"
#include "live/keeper.h"
#include "live/sysfs.h"
#include "util/deadline.h"
#include "util/log.h"

/* @error is that of the last commit that failed. */
struct keeper {
	struct hdrmeta *handle;
	struct hdrmeta_connector_info info;
	struct sysfs_sink sink;
	struct hdrmeta_policy policy;
	struct hdrmeta_seen seen;
	struct hdrmeta_step step;
	struct hdrmeta_error error;
};

static void read_display(struct keeper *keeper)
{
	const struct input *edid = &keeper->sink.edid;
	struct hdrmeta_seen *seen = &keeper->seen;

	seen->display += sysfs_sink_update(&keeper->sink, keeper->info.full_name);
	seen->edid = edid->size ? edid->bytes : NULL;
	seen->edid_size = edid->size;
	hdrmeta_sink_init(&seen->sink, keeper->sink.connected, seen->edid, seen->edid_size,
			  &(struct hdrmeta_overrides){ 0 });
}

/* The driver's quirks are left to the back end. A blob is known only by its values. */
static int look(struct keeper *keeper, const struct connector *connector,
		struct hdrmeta_error *error)
{
	struct hdrmeta_seen *seen = &keeper->seen;
	struct hdrmeta_signal before = seen->output.signal;
	struct hdrmeta_link link;
	int ret = connector_get(connector, &seen->output, error);

	if (!ret)
		ret = connector_get_link(connector, 0, NULL, &link, error);
	if (ret)
		return ret;
	read_display(keeper);
	if (hdrmeta_property_diff(&before, &seen->output.signal) & HDRMETA_PROPERTY_METADATA)
		seen->blob = seen->output.signal.flags ? seen->blob + 1 : 0;
	seen->transmitter.choices.now = link.asked;
	seen->transmitter.choices.range.offered = link.offered_ranges;
	seen->transmitter.choices.pixels.offered = link.offered_pixels;
	hdrmeta_transmitter_identify(&seen->transmitter, "", 0);
	seen->master.id = !connector->info.card.was_master;
	seen->now_ms = deadline_now_ms();
	return 0;
}

static void free_keeper(struct keeper *keeper)
{
	free(keeper->sink.edid.bytes);
	free(keeper);
}

/* Only DRM can say whether another master is in the way, so the policy is to try each commit. */
int keeper_send(struct keeper **keeper, struct connector *connector,
		const struct hdrmeta_request *request, struct sending *sending,
		struct hdrmeta_error *error)
{
	struct keeper *new = *keeper ? *keeper : allocated(calloc(1, sizeof(*new)));
	struct hdrmeta_request once = *request, held = *request;
	struct hdrmeta_turn turn = { .request = &held, .caller.override = true, .is_holder = true };
	int result, ret;

	new->handle = connector->handle;
	new->info = connector->info;
	once.flags &= ~HDRMETA_SET_FOLLOW;
	held.flags |= HDRMETA_SET_HOLD;
	ret = look(new, connector, error);
	if (!ret)
		hdrmeta_policy_observe(&new->policy, &new->seen, &turn);
	result = ret ? ret : send_request(connector, &once, sending, error);
	ret = result < 0 ? result : look(new, connector, error);
	if (ret && !*keeper)
		free_keeper(new);
	if (ret)
		return ret;
	new->step = (struct hdrmeta_step){ .action = HDRMETA_ACTION_APPLY };
	new->step.plan.signal = sending->signal;
	new->step.plan.result = (uint32_t)result;
	hdrmeta_policy_record(&new->policy, &new->seen, &turn, &new->step, 0);
	*keeper = new;
	return result;
}

/* As in the module, a link that cannot be put back does not keep the signal from going back. */
static int commit(struct keeper *keeper, struct connector *connector)
{
	bool ending = keeper->policy.wanted.hold == HDRMETA_HOLD_ENDING;
	struct hdrmeta_request request = keeper->step.request;
	struct hdrmeta_plan *plan = &keeper->step.plan;
	struct sending sending;
	int ret;

	if (ending && !plan->change)
		return 0;
	if (ending) {
		request.max_bpc = plan->signal.max_bpc;
		request.encoding = plan->encoding;
	}
	ret = send_request(connector, &request, &sending, &keeper->error);
	if (ending && ret == -EREMOTEIO)
		ret = send_request(connector, &keeper->step.request, &sending, &keeper->error);
	if (ret < 0)
		return ret;
	if (!ending)
		result_warn(keeper->info.name, ret, &sending.link);
	plan->result = (uint32_t)ret;
	return look(keeper, connector, &keeper->error);
}

/* A commit probes by itself, so no other step has anything to carry out. */
static int take_turn(struct keeper *keeper)
{
	struct hdrmeta_step *step = &keeper->step;
	struct hdrmeta_turn turn = { 0 };
	struct connector connector;
	int ret = connector_open(&connector, keeper->handle, keeper->info.full_name,
				 &keeper->error);

	if (!ret)
		ret = look(keeper, &connector, &keeper->error);
	while (!ret && !turn.ended) {
		int error;

		hdrmeta_policy_observe(&keeper->policy, &keeper->seen, &turn);
		hdrmeta_policy_decide(&keeper->policy, &keeper->seen, &turn, step);
		error = hdrmeta_step_commits(step) ? commit(keeper, &connector) : step->error;
		hdrmeta_policy_record(&keeper->policy, &keeper->seen, &turn, step, error);
	}
	connector_close(&connector);
	return ret;
}

enum keeper_state keeper_tend(struct keeper *keeper)
{
	const struct hdrmeta_wanted *wanted = &keeper->policy.wanted;
	uint32_t display = keeper->policy.last.display;
	bool reported = wanted->retry.reported;

	read_display(keeper);
	if (!keeper->sink.exists)
		return KEEPER_CONNECTOR_GONE;
	if (keeper->seen.display != keeper->policy.last.display ||
	    (wanted->due && deadline_now_ms() >= keeper->step.wake_ms))
		take_turn(keeper);
	/* Another master is no fault: the next try is when that has gone. */
	if (wanted->retry.reported && !reported && wanted->retry.error != -EACCES &&
	    wanted->retry.error != -EUSERS)
		warning("%s: cannot follow the display: %s", keeper->info.name,
			keeper->error.message);
	if (!wanted->hold)
		return KEEPER_REPLACED;
	return display == keeper->policy.last.display ? KEEPER_HOLDS : KEEPER_NEW_DISPLAY;
}

static bool was_restored(const struct hdrmeta_history_ring *history, uint32_t since)
{
	for (; since != history->count; since++) {
		if (hdrmeta_history_at(history, since)->event == HDRMETA_EVENT_RESTORED)
			return true;
	}
	return false;
}

int keeper_end(struct keeper *keeper, bool restore, struct hdrmeta_error *error)
{
	uint32_t before = keeper->policy.history.count;
	int ret = KEEPER_HOLDS;

	if (restore) {
		hdrmeta_policy_release(&keeper->policy);
		ret = take_turn(keeper);
		if (!ret && !was_restored(&keeper->policy.history, before))
			ret = keeper->policy.wanted.hold ? -EAGAIN : KEEPER_REPLACED;
	}
	*error = keeper->error;
	free_keeper(keeper);
	return ret;
}
