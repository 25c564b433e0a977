// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>
#include <drm/drm_print.h>

#include "commit.h"
#include "console.h"
#include "core/policy-observe.h"
#include "core/policy-record.h"
#include "turn.h"
#include "watch.h"

/* Every probe makes a new blob, so only the bytes tell. */
static bool same_edid(const struct drm_property_blob *a, const struct drm_property_blob *b)
{
	return a == b || (a && b && a->length == b->length && !memcmp(a->data, b->data, a->length));
}

static int read_display(struct hdrmeta_port *port)
{
	struct drm_mode_config *config = &port->connector->dev->mode_config;
	struct hdrmeta_seen *seen = &port->seen;
	struct hdrmeta_plug now;

	/* Halfway through a probe, a display is there with the EDID of the one before. */
	if (mutex_lock_interruptible(&config->mutex))
		return -ERESTARTSYS;
	hdrmeta_plug_read(&now, port->connector);
	mutex_unlock(&config->mutex);

	if (now.connected != port->plug.connected || !same_edid(now.edid, port->plug.edid)) {
		seen->display++;
		hdrmeta_plug_describe(&now, &seen->sink);
	}
	drm_property_blob_put(port->plug.edid);
	port->plug = now;
	seen->edid = now.edid ? now.edid->data : NULL;
	seen->edid_size = now.edid ? now.edid->length : 0;
	return 0;
}

/* Puts the port's live state in the policy's terms. This takes no lock of DRM's. */
static void see_live(struct hdrmeta_port *port)
{
	const struct hdrmeta_live *live = &port->live;
	u32 blob = live->blob ? live->blob->base.id : 0;
	struct hdrmeta_seen *seen = &port->seen;

	if (blob != seen->blob)
		seen->master.blob_owner = 0;
	seen->frame += !hdrmeta_frame_is(&live->frame, &port->frame);
	hdrmeta_frame_replace(&port->frame, &live->frame);
	seen->blob = blob;
	seen->output = live->output;
	seen->transmitter = live->transmitter;
	seen->frame_spared = live->frame_spared;
	seen->has_planes = live->has_planes;
	seen->suspending = READ_ONCE(port->card->sleep) != HDRMETA_AWAKE;
	seen->news = hdrmeta_card_news(port->card);
	seen->now_ms = hdrmeta_now_ms();
}

static int read_port(struct hdrmeta_port *port)
{
	struct drm_connector *connector = port->connector;
	struct hdrmeta_seen *seen = &port->seen;
	int ret;

	lockdep_assert_held(&port->card->lock);

	ret = read_display(port);
	if (!ret)
		ret = hdrmeta_live_read(&port->live, connector);
	if (ret)
		return ret;
	see_live(port);
	hdrmeta_master_read(&seen->master, &port->card->masters, connector, &port->live);
	seen->watched = hdrmeta_watch_covers(port->card, connector->base.id);
	seen->watcher_may_probe = hdrmeta_watch_may_probe(port->card, connector->base.id,
							  &seen->master);
	return 0;
}

static void decide(struct hdrmeta_port *port)
{
	hdrmeta_policy_observe(&port->policy, &port->seen, &port->turn);
	hdrmeta_policy_decide(&port->policy, &port->seen, &port->turn, &port->step);
}

/* Nothing can come between this second decision and its commit. */
static struct hdrmeta_plan *decide_under_lock(void *context)
{
	struct hdrmeta_port *port = context;

	see_live(port);
	decide(port);
	return hdrmeta_step_commits(&port->step) ? &port->step.plan : NULL;
}

static int commit(struct hdrmeta_port *port)
{
	int ret = hdrmeta_commit(port->connector, &port->live, decide_under_lock, port);

	if (!ret)
		see_live(port);
	return ret;
}

struct undoing {
	struct work_struct work;
	struct hdrmeta_port *port;
	int error;
};

static void undo_work(struct work_struct *work)
{
	struct undoing *undoing = container_of(work, struct undoing, work);

	undoing->error = commit(undoing->port);
	if (undoing->error)
		msleep(HDRMETA_WATCH_MS);
}

/* A commit waits interruptibly, and the caller may have a signal pending, so a worker makes it. */
static int undo(struct hdrmeta_port *port)
{
	struct undoing undoing = { .port = port };

	INIT_WORK_ONSTACK(&undoing.work, undo_work);
	queue_work(system_long_wq, &undoing.work);
	flush_work(&undoing.work);
	destroy_work_on_stack(&undoing.work);
	return undoing.error;
}

static int carry_out(struct hdrmeta_port *port)
{
	const struct hdrmeta_step *step = &port->step;
	int ret = 0;

	if (hdrmeta_step_commits(step))
		ret = step->action == HDRMETA_ACTION_UNDO ? undo(port) : commit(port);
	if (ret || step->error)
		return ret ? ret : step->error;

	if (step->action == HDRMETA_ACTION_PROBE)
		return hdrmeta_connector_probe(port->connector);
	if (step->action == HDRMETA_ACTION_WATCH)
		usleep_range(HDRMETA_WATCH_MS * 1000, HDRMETA_WATCH_MS * 1100);
	if (hdrmeta_step_frees_console(step, &port->seen))
		hdrmeta_console_restore(port->card);
	return 0;
}

static void report(struct hdrmeta_port *port, const struct hdrmeta_entry *entry)
{
	struct drm_connector *connector = port->connector;

	drm_dbg_kms(connector->dev,
		    "[CONNECTOR:%d:%s] hdrmeta: %s: %s (EOTF %u to %u, seen %#x, error %d)\n",
		    connector->base.id, connector->name, hdrmeta_action_name(entry->action),
		    entry->why, entry->seen_eotf, entry->eotf, entry->seen, entry->error);
	if (entry->event == HDRMETA_EVENT_FAILED)
		dev_warn_ratelimited(port->card->parent, "hdrmeta: %s: EOTF %u, error %d: %s\n",
				     connector->name, entry->eotf, entry->error, entry->why);
	if (entry->event)
		hdrmeta_watch_emit(port->card, connector->base.id, entry->event,
				   hdrmeta_entry_event_value(entry));
}

/* Does what the policy's new state asks of the port. */
static void follow_policy(struct hdrmeta_port *port)
{
	const struct hdrmeta_policy *policy = &port->policy;
	const char *broken = hdrmeta_policy_check(policy);
	u32 ours = policy->wanted.ours.blob;

	drm_WARN_ONCE(port->connector->dev, broken, "hdrmeta: %s\n", broken);
	while (port->reported != policy->history.count)
		report(port, hdrmeta_history_at(&policy->history, port->reported++));
	if (!ours || ours == port->seen.blob)
		drm_property_replace_blob(&port->our_blob, ours ? port->live.blob : NULL);
	if (policy->wanted.hold != HDRMETA_HOLD_FILE)
		hdrmeta_port_set_holder(port, NULL);
}

static void record(struct hdrmeta_port *port, int error)
{
	hdrmeta_policy_record(&port->policy, &port->seen, &port->turn, &port->step, error);
	follow_policy(port);
	port->wake_ms = port->step.wake_ms;
	port->wakes_gpu = port->step.wakes_gpu;
}

/* A trial has to be seen through, whatever signal is pending. */
static int run(struct hdrmeta_port *port)
{
	while (!port->turn.ended) {
		int ret = read_port(port);

		if (ret && !port->turn.on_trial)
			return ret;
		decide(port);
		record(port, carry_out(port));
	}
	return port->turn.result;
}

void hdrmeta_turn_for_module(struct hdrmeta_port *port)
{
	port->turn = (struct hdrmeta_turn){};
	run(port);
}

/* Leaves to the worker whatever the last reading gives it to do. */
static void hand_over(struct hdrmeta_port *port)
{
	port->turn = (struct hdrmeta_turn){};
	decide(port);
	if (port->step.action == HDRMETA_ACTION_WAIT) {
		record(port, 0);
	} else {
		follow_policy(port);
		port->wake_ms = 0;
	}
}

/* Brings the policy up to date, and commits nothing. */
int hdrmeta_turn_look(struct hdrmeta_port *port)
{
	int ret = read_port(port);

	if (!ret)
		hand_over(port);
	return ret;
}

/* The request is valid, and the caller had the authority. Returns HDRMETA_RESULT_* bits. */
int hdrmeta_turn_for_caller(struct hdrmeta_port *port, struct hdrmeta_file *file,
			    struct drm_file *drm_file, const struct hdrmeta_request *request,
			    struct hdrmeta_outcome *outcome)
{
	bool test = request->flags & HDRMETA_SET_TEST_ONLY, ended;
	const struct hdrmeta_plan *plan = &port->step.plan;
	int ret;

	port->turn = (struct hdrmeta_turn){
		.request = request,
		.caller.master = hdrmeta_masters_id_of(&port->card->masters, drm_file),
		.caller.override = request->flags & HDRMETA_SET_OVERRIDE_MASTER,
		.is_holder = port->holder == file,
	};
	ret = run(port);
	ended = port->turn.ended;
	if (ret < 0) {
		outcome->properties = plan->blamed;
		outcome->flags = plan->mode_refused ? HDRMETA_OUTCOME_MODE_REFUSED : 0;
	} else if (test) {
		outcome->signal = plan->signal;
	} else if (request->flags & HDRMETA_SET_HOLD) {
		hdrmeta_port_set_holder(port, file);
	}

	if (ended)
		hand_over(port);
	else
		port->wake_ms = 0;
	return ret;
}
