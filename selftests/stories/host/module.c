// SPDX-License-Identifier: MIT
/* Runs the policy on the made-up GPU, and checks what must hold after every step. */
#include <err.h>
#include <string.h>

#include "core/policy-observe.h"
#include "core/policy-record.h"
#include "machine.h"

/* Two watches of the slowest master, and an undo that fails each time. */
#define MAX_STEPS 200
/* By then a resting signal is back, a blob has gone, and a refusal has been given up on. */
#define SETTLED_MS 7000

static void read_display(struct hdrmeta_seen *seen)
{
	const struct gpu *gpu = &machine.gpu;
	const struct edid *edid = gpu->plugged ? gpu->probed : NULL;

	if (seen->now_ms && edid == machine.seen_edid &&
	    !!gpu->plugged == hdrmeta_has_display(seen))
		return;
	machine.seen_edid = edid;
	seen->display++;
	seen->edid = edid ? edid->bytes : NULL;
	seen->edid_size = edid ? edid->size : 0;
	hdrmeta_sink_init(&seen->sink, gpu->plugged, seen->edid, seen->edid_size,
			  &(struct hdrmeta_overrides){ 0 });
}

static void read_master(struct hdrmeta_master *master)
{
	const struct program *front = &machine_front()->program;
	const struct kms *kms = &machine.gpu.kms;

	*master = (struct hdrmeta_master){
		.id = front->number,
		.atomic = front->number && front->kind != CLIENT_LEGACY,
		.drawing = front->number && kms->is_on && kms->painter == front->number,
	};
	if (machine.processes[LESSEE].program.number)
		master->lessor = machine.processes[machine.master].program.number;
	for (enum seat seat = FIRST_TERMINAL; seat < SEATS; seat++) {
		const struct program *other = &machine.processes[seat].program;

		if (kms->blob && other->number && other->number == kms->blob_maker)
			master->blob_owner = other->number;
		master->follows_another |= other->number && other->kind != CLIENT_LEGACY &&
					   seat != LESSEE && seat != machine.master;
	}
}

static void read_connector(void)
{
	struct hdrmeta_seen *seen = &machine.seen;

	read_display(seen);
	read_master(&seen->master);
	gpu_read(&machine.gpu, &seen->output, &seen->transmitter);
	seen->blob = machine.gpu.kms.blob;
	seen->frame = machine.gpu.frame;
	seen->frame_spared = machine.gpu.frame_spared;
	seen->has_planes = machine.gpu.kms.has_planes;
	seen->suspending = machine.is_suspending;
	seen->news = machine.news;
	seen->now_ms = machine.now_ms;
}

static int try_commit(void *before, const struct hdrmeta_plan *plan, u32 properties, u32 how)
{
	struct kms kms = machine.gpu.kms;

	if (properties & HDRMETA_PROPERTY_METADATA) {
		kms.signal = plan->signal;
		kms.signal.colorspace = machine.gpu.kms.signal.colorspace;
		kms.signal.max_bpc = machine.gpu.kms.signal.max_bpc;
		kms.blob = plan->signal.flags ? ++machine.gpu.blobs : 0;
		kms.blob_maker = 0;
	}
	if (how & HDRMETA_TRY_UNDO)
		kms.blob = ((const struct kms *)before)->blob;
	if (properties & HDRMETA_PROPERTY_COLORSPACE)
		kms.signal.colorspace = plan->signal.colorspace;
	if (properties & HDRMETA_PROPERTY_MAX_BPC)
		kms.signal.max_bpc = plan->signal.max_bpc;
	if (properties & HDRMETA_PROPERTY_RANGE)
		kms.encoding.range = plan->encoding.range;
	if (properties & HDRMETA_PROPERTY_PIXELS)
		kms.encoding.pixels = plan->encoding.pixels;
	return gpu_commit(&machine.gpu, kms, how);
}

static int carry_out(struct hdrmeta_step *step)
{
	struct kms before = machine.gpu.kms;
	int error = step->error;

	if (step->action == HDRMETA_ACTION_PROBE)
		machine.gpu.probed = machine.gpu.plugged;
	if (step->action == HDRMETA_ACTION_WATCH)
		machine_pass(HDRMETA_WATCH_MS);
	if (!hdrmeta_step_commits(step))
		return error;
	if (machine.is_suspending ||
	    (step->plan.change && machine.now_ms > machine.changed_ms + SETTLED_MS))
		errx(1, "a commit in a suspend, or long after anything has changed: %s", step->why);
	error = hdrmeta_negotiate(&step->plan, &before.signal, try_commit, &before);
	read_connector();
	if (!error && hdrmeta_step_frees_console(step, &machine.seen))
		machine_light_console();
	return error;
}

static void record(struct hdrmeta_turn *turn, const struct hdrmeta_step *step, int error)
{
	const char *broken;

	hdrmeta_policy_record(&machine.policy, &machine.seen, turn, step, error);
	broken = hdrmeta_policy_check(&machine.policy);
	if (broken)
		errx(1, "%s", broken);
	if (step->why && strlen(step->why) >= sizeof(((struct hdrmeta_decision *)0)->reason))
		errx(1, "this reason is too long for the history: %s", step->why);
	if (step->wake_ms <= machine.now_ms)
		errx(1, "the module would spin: %s", step->why);
	machine.wake_ms = step->wake_ms;
}

static void decide(struct hdrmeta_turn *turn, struct hdrmeta_step *step)
{
	read_connector();
	hdrmeta_policy_observe(&machine.policy, &machine.seen, turn);
	hdrmeta_policy_decide(&machine.policy, &machine.seen, turn, step);
}

void module_look(void)
{
	struct hdrmeta_turn turn = { 0 };
	struct hdrmeta_step step;

	decide(&turn, &step);
	if (step.action == HDRMETA_ACTION_WAIT)
		record(&turn, &step, 0);
	else
		machine.wake_ms = 0;
}

/* With no @request, the turn is the module's own. */
int module_take_turn(const struct hdrmeta_request *request, u32 master)
{
	struct hdrmeta_turn turn = { request, { master } };
	struct hdrmeta_step step;

	turn.caller.override = request && request->flags & HDRMETA_SET_OVERRIDE_MASTER;
	for (int steps = 0; !turn.ended; steps++) {
		decide(&turn, &step);
		if (steps > MAX_STEPS)
			errx(1, "a turn does not end: %s", step.why);
		record(&turn, &step, carry_out(&step));
	}
	if (request)
		module_look();
	return turn.result;
}
