// SPDX-License-Identifier: MIT
/* The check after each step, and what a failure prints. */
#include <err.h>

#include "story.h"

#define PROMISE_MS 3000
#define LOOK_MS 50

static struct signal signal_in(const struct status *status)
{
	const struct hdrmeta_signal *signal = &status->output.signal;

	return (struct signal){ signal->eotf, signal->light.max_cll_nits };
}

/* Each reason that the status gives for SDR must be the true one. */
static const char *false_reason(const struct model *model, const struct hdrmeta_output *output)
{
	const struct wish *wish = model->held.active ? &model->held : &model->kept;

	if (output->flags & HDRMETA_OUTPUT_DISPLACED && model->managed == NO)
		return "the status blames a master that has set no signal";
	if (output->flags & HDRMETA_OUTPUT_FALLEN_BACK && !wish->lost && wish->signal.eotf != SDR &&
	    model_lists(model, wish->signal.eotf) && wish->flags & HDRMETA_SET_OVERRIDE_MASTER)
		return "the status blames a display that lists the EOTF";
	if (output->flags & HDRMETA_OUTPUT_WAITING && !model->front)
		return "the status blames a master, and there is none";
	return NULL;
}

/* Returns what is wrong, or NULL. The status makes the module look, so that comes last. */
static const char *fault(const struct story *story, struct status *status)
{
	const struct model *model = &story->model;
	struct signal sent, said;
	bool is_on = world_wire(&sent), is_owed;

	if (!is_on && !story->may_be_dark)
		return "the output is off";
	if (is_on && model->display->is_hdmi && !story->is_stuck && !model_allows(model, sent))
		return "the display gets what the model does not allow";

	*status = world_status();
	said = signal_in(status);
	is_owed = status->output.flags & HDRMETA_OUTPUT_OWED;
	if (is_on && (said.eotf != sent.eotf || said.cll != sent.cll) &&
	    !(sent.eotf == SDR && (status->output.shortfalls & HDRMETA_RESULT_DVI || is_owed)))
		return "the status is not what the display gets";
	/* A driver that refuses the mode refuses the master's flips too, so that seems idle. */
	if (story->is_stuck && (is_owed || status->output.flags & HDRMETA_OUTPUT_WAITING))
		return NULL;
	if (is_owed)
		return "something is owed, though the mode allows it";
	if (!model_allows(model, said))
		return "the model does not allow the status";
	if (!model_allows_link(model, status->link))
		return "the model does not allow the link";
	return false_reason(model, &status->output);
}

/* A master that nothing is known of is watched for three frames, and one more is its trial. */
static int patience_ms(const struct model *model)
{
	return PROMISE_MS + world_modeset_ms() +
	       (model->programs[model->front].is_slow ? 4 * CLIENT_SLOW_FRAME_MS : 0);
}

static void fail(const char *wrong)
{
	struct status status;
	struct signal sent;

	world_wire(&sent);
	status = world_status();
	errx(1, "%s: EOTF %d with MaxCLL %d; the status has %d with %d, flags %#x, link %u/%u/%u",
	     wrong, sent.eotf, sent.cll, signal_in(&status).eotf, signal_in(&status).cll,
	     status.output.flags, status.link.range, status.link.pixels, status.link.max_bpc);
}

/* Where two outcomes are allowed, the status's own look may bring the other. So it asks twice. */
void story_check(struct story *story)
{
	struct model *model = &story->model;
	int end_ms = world_now_ms() + patience_ms(model), passes = 0;
	struct status status;

	while (model->display) {
		const char *wrong = fault(story, &status);

		passes = wrong ? 0 : passes + 1;
		if (passes == 2)
			break;
		if (wrong && world_now_ms() >= end_ms)
			fail(wrong);
		world_sleep(LOOK_MS);
	}
	if (!model->display)
		status = world_status();
	model_settle(model, signal_in(&status), status.link);
	if (model->display && model->front && !model->programs[model->front].is_idle &&
	    !story->is_stuck)
		world_await_frames(model->front);
}

static void print_step(const struct step *step, int result)
{
	static const char *const kinds[STEP_KINDS] = {
		"request", "kill the holder", "swap",	  "unplug", "start",   "replace", "lease",
		"kill",	   "switch",	      "set mode", "pause",  "suspend", "wait",
	};
	static const char *const callers[CALLERS] = { "root", "blind root", "user", "master" };

	printf("%s", kinds[step->kind]);
	if (step->kind == STEP_REQUEST)
		printf(" by %s: EOTF %d, flags %#x, link %u/%u/%u: %d", callers[step->caller],
		       step->eotf, step->flags, step->link.range, step->link.pixels,
		       step->link.max_bpc, result);
	if (step->kind == STEP_SWAP)
		printf(" to display %d%s", step->display, step->is_deaf ? " deaf" : "");
	if (step->kind >= STEP_START && step->kind <= STEP_LEASE)
		printf(" a client of kind %d", step->client);
	if (step->kind >= STEP_SWAP)
		printf("%s%s%s", step->is_slow ? " slow" : "", step->is_4k ? " 4K" : "",
		       step->is_hdr ? " HDR" : "");
	putchar('\n');
}

void story_print(int status, void *argument)
{
	const struct story *story = argument;

	for (int i = 0; status && i < story->count; i++) {
		printf("# %d. ", i + 1);
		print_step(&story->steps[i], story->results[i]);
	}
}
