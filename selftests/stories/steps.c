// SPDX-License-Identifier: MIT
/* What can happen in a story. Each step is done in the world, and told to the model. */
#include <err.h>
#include <string.h>

#include "story.h"

#define WIDTH_4K 3840
#define CTA_FORMATS (EDID_BLOCK + 3)
#define TAKES_YCBCR 0x30
/* What is due comes within 3 seconds. */
#define LONG_AFTER_MS 4000

static const struct display displays[DISPLAYS] = {
	[HDR_TV] = { "hdr-tv", 1 << PQ | 1 << HLG, true, true, true },
	[PQ_MONITOR] = { "hdr-monitor-plain", 1 << PQ, true },
	[PLAIN_TV] = { "sdr-tv-of-225-mhz", 0, true },
	[DVI_DISPLAY] = { "sdr-monitor-no-luminance" },
};

static const struct edid *edid_of(const struct display *display)
{
	static struct edid edids[DISPLAYS];
	struct edid *edid = &edids[display - displays];

	if (!edid->size && edid_build(edid, display->name) && display->takes_ycbcr) {
		edid->bytes[CTA_FORMATS] |= TAKES_YCBCR;
		edid_seal(edid);
	}
	return edid;
}

/* With a blob, this driver lights no display without HDR. So there none is forced, or left. */
static bool is_nvidia(const struct story *story)
{
	return !strcmp(story->gpu, "nvidia");
}

static struct program *front(struct story *story)
{
	return &story->model.programs[story->model.front];
}

static bool can_ask(struct story *story, const struct step *step)
{
	const struct display *display = story->model.display;
	const struct link *link = &step->link;

	if (step->caller == BY_MASTER && (!front(story)->number || knows_hdr(front(story))))
		return false;
	if (step->flags & HDRMETA_SET_FORCE_EOTF && (!display || is_nvidia(story)))
		return false;
	if (link->pixels > HDRMETA_PIXELS_RGB && !(display && display->takes_ycbcr))
		return false;
	return !(is_nvidia(story) && step->caller == BY_MASTER) &&
	       (!link->range || story->offers.offered_ranges & 1 << link->range) &&
	       (!link->pixels || story->offers.offered_pixels & 1 << link->pixels) &&
	       link->max_bpc <= story->offers.output.support.max_bpc;
}

static uint32_t flags_of(struct story *story, const struct step *step)
{
	uint32_t flags = step->flags | HDRMETA_PROBE | HDRMETA_SET_ENCODING;

	if (is_nvidia(story))
		flags |= HDRMETA_SET_REST;
	if (step->caller == BY_BLIND_ROOT)
		return flags | HDRMETA_SET_OVERRIDE_MASTER | HDRMETA_SET_MASTER_UNKNOWN;
	if (step->caller != BY_ROOT)
		return flags;
	/* A test gets the wrong answer from the search too, which must not stick. */
	if (knows_hdr(front(story)) || flags & HDRMETA_SET_TEST_ONLY)
		flags |= HDRMETA_SET_MASTER_KNOWS_HDR;
	return flags | HDRMETA_SET_OVERRIDE_MASTER;
}

static bool request(struct story *story, const struct step *step)
{
	struct wish wish = { .signal = { step->eotf, step->eotf == SDR ? 0 : story->count },
			     .link = step->link,
			     .flags = flags_of(story, step) };
	int result;

	if (!can_ask(story, step))
		return false;
	result = world_request(step->caller, story->model.front,
			       &(struct hdrmeta_request){
				       .flags = wish.flags,
				       .eotf = wish.signal.eotf,
				       .max_bpc = wish.link.max_bpc,
				       .light_origin = HDRMETA_ORIGIN_GIVEN,
				       .light.max_cll_nits = wish.signal.cll,
				       .encoding = { wish.link.range, wish.link.pixels },
			       });
	story->results[story->count - 1] = result;
	if (!model_allows_result(&story->model, step->caller, &wish, result))
		errx(1, "the model does not allow that result");
	if (result < 0 || wish.flags & HDRMETA_SET_TEST_ONLY)
		return true;
	story->has_holder |= !!(wish.flags & HDRMETA_SET_HOLD);
	model_take(&story->model, step->caller, wish, result);
	return true;
}

static bool kill_holder(struct story *story, const struct step *step)
{
	if (!story->has_holder)
		return false;
	world_kill_holder();
	story->has_holder = false;
	if (story->model.held.flags & HDRMETA_SET_HOLD)
		model_end_hold(&story->model);
	return true;
}

/* A master that sends HDR also sets the range. */
static void choose_mode(struct story *story, struct program *program, const struct step *step)
{
	bool is_hdr = step->is_hdr && program->kind >= CLIENT_WRITES_HDR &&
		      model_lists(&story->model, PQ);

	program->display = story->model.display;
	program->width = step->is_4k && program->display->takes_4k ? WIDTH_4K : 640;
	program->signal = is_hdr ? (struct signal){ PQ, FIRST_MASTERS_CLL + story->count } :
				   (struct signal){ SDR };
	program->range = is_hdr && story->offers.offered_ranges ? HDRMETA_RGB_RANGE_LIMITED : 0;
	program->is_idle = false;
	story->is_stuck = false;
	story->may_be_dark = false;
}

static bool set_mode(struct story *story, const struct step *step)
{
	if (!front(story)->number || !story->model.display)
		return false;
	choose_mode(story, front(story), step);
	world_tell(story->model.front, CLIENT_SET_MODE, front(story));
	model_modeset(&story->model);
	return true;
}

static void start_in(struct story *story, enum seat seat, const struct step *step)
{
	struct model *model = &story->model;
	struct program *program = &model->programs[seat];

	*program = (struct program){ story->count, step->client, step->is_slow };
	program->saw_hdr = model->sent.eotf != SDR;
	choose_mode(story, program, step);
	world_start(seat, model->front, program);
	model->front = seat;
	model_modeset(model);
}

static void switch_away(struct story *story)
{
	if (!front(story)->number)
		return;
	world_tell(story->model.front, CLIENT_SWITCH_AWAY, front(story));
	model_leave(&story->model);
}

static bool start(struct story *story, const struct step *step)
{
	const struct program *programs = story->model.programs;
	enum seat seat = programs[FIRST_TERMINAL].number ? SECOND_TERMINAL : FIRST_TERMINAL;

	if (programs[seat].number || story->model.front == LESSEE || !story->model.display)
		return false;
	switch_away(story);
	start_in(story, seat, step);
	return true;
}

static bool lease(struct story *story, const struct step *step)
{
	struct program *lessor = front(story);

	if (!lessor->number || knows_hdr(lessor) || story->model.front == LESSEE ||
	    !story->model.display)
		return false;
	world_tell(story->model.front, CLIENT_IDLE, lessor);
	lessor->is_idle = true;
	story->model.lessor = story->model.front;
	start_in(story, LESSEE, step);
	return true;
}

/* The console comes back only at the card's last close, and a lessor sets no mode by itself. */
static bool kill_master(struct story *story, const struct step *step)
{
	struct model *model = &story->model;
	enum seat seat = model->front;

	if (!front(story)->number)
		return false;
	world_kill(seat);
	model_leave(model);
	model->programs[seat] = (struct program){ 0 };
	if (seat == LESSEE)
		model_end_lease(model);
	story->may_be_dark = model->programs[FIRST_TERMINAL].number ||
			     model->programs[SECOND_TERMINAL].number;
	story->is_stuck = false;
	return true;
}

static bool replace(struct story *story, const struct step *step)
{
	return story->model.display && story->model.front != LESSEE && kill_master(story, step) &&
	       start(story, step);
}

static bool switch_terminals(struct story *story, const struct step *step)
{
	struct model *model = &story->model;
	enum seat to = model->front != FIRST_TERMINAL && model->programs[FIRST_TERMINAL].number ?
			       FIRST_TERMINAL :
			       SECOND_TERMINAL;
	bool is_there = to != model->front && model->programs[to].number;

	if (model->front == LESSEE || !model->display || !(is_there || front(story)->number))
		return false;
	switch_away(story);
	if (!is_there)
		return true;
	model->front = to;
	front(story)->saw_hdr |= model->sent.eotf != SDR;
	if (front(story)->display != model->display)
		return set_mode(story, step);
	world_tell(to, CLIENT_SWITCH_BACK, front(story));
	story->may_be_dark = false;
	model_return(model);
	return true;
}

static bool pause_or_draw(struct story *story, const struct step *step)
{
	struct program *program = front(story);

	if (!program->number || story->may_be_dark || !story->model.display)
		return false;
	program->is_idle = !program->is_idle;
	world_tell(story->model.front, program->is_idle ? CLIENT_IDLE : CLIENT_DRAW, program);
	return true;
}

/* A compositor sets a mode for the new display. Some players take no notice. */
static bool swap(struct story *story, const struct step *step)
{
	const struct display *display = &displays[step->display];
	struct program *program = front(story);

	world_plug(edid_of(display));
	story->model.display = display;
	if (step->is_slow)
		world_sleep(100);
	if (knows_hdr(program) || !display->is_hdmi || !step->is_deaf || story->may_be_dark)
		set_mode(story, step);
	else if (program->number)
		story->is_stuck = program->width == WIDTH_4K && !display->takes_4k;
	return true;
}

static bool unplug(struct story *story, const struct step *step)
{
	if (!story->model.display)
		return false;
	world_plug(NULL);
	story->model.display = NULL;
	return true;
}

/* A compositor sets its mode again when the system wakes. */
static bool suspend(struct story *story, const struct step *step)
{
	if (!story->model.display)
		return false;
	world_suspend();
	set_mode(story, step);
	return true;
}

static bool let_time_pass(struct story *story, const struct step *step)
{
	world_sleep(LONG_AFTER_MS);
	return true;
}

bool story_take(struct story *story, struct step step)
{
	static bool (*const takers[STEP_KINDS])(struct story *, const struct step *) = {
		[STEP_REQUEST] = request,
		[STEP_KILL_HOLDER] = kill_holder,
		[STEP_SWAP] = swap,
		[STEP_UNPLUG] = unplug,
		[STEP_START] = start,
		[STEP_REPLACE] = replace,
		[STEP_LEASE] = lease,
		[STEP_KILL] = kill_master,
		[STEP_SWITCH] = switch_terminals,
		[STEP_SET_MODE] = set_mode,
		[STEP_PAUSE] = pause_or_draw,
		[STEP_SUSPEND] = suspend,
		[STEP_WAIT] = let_time_pass,
	};

	/* Some drivers refuse every commit in such a mode, so only its end can follow. */
	if (story->is_stuck && step.kind != STEP_SET_MODE && step.kind != STEP_WAIT &&
	    (step.kind != STEP_KILL || story->model.front == LESSEE ||
	     story->model.programs[FIRST_TERMINAL + SECOND_TERMINAL - story->model.front].number))
		return false;
	story->results[story->count] = 0;
	story->steps[story->count++] = step;
	if (!takers[step.kind](story, &step)) {
		story->count--;
		return false;
	}
	story_check(story);
	return true;
}

void story_begin(struct story *story, const char *gpu)
{
	*story = (struct story){ gpu, { &displays[HDR_TV], .kept.active = true } };
	world_begin(gpu, edid_of(story->model.display));
	story->offers = world_status();
	story->model.link = story->offers.link;
	if (is_nvidia(story))
		story_take(story, (struct step){ STEP_REQUEST });
}

void story_end(struct story *story)
{
	for (enum seat seat = LESSEE; seat > CONSOLE; seat--) {
		if (story->model.programs[seat].number)
			world_kill(seat);
	}
	kill_holder(story, NULL);
}
