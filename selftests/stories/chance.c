// SPDX-License-Identifier: MIT
/* Draws a story's steps at random. */
#include "random.h"
#include "story.h"

static bool one_in(uint64_t *random, uint32_t count)
{
	return !random_below(random, count);
}

static void draw_request(struct step *step, uint64_t *random, bool with_ycbcr)
{
	static const int eotfs[] = { SDR, PQ, PQ, HLG }, depths[] = { 8, 10, 12 };
	static const enum caller callers[] = { BY_ROOT, BY_ROOT,   BY_BLIND_ROOT, BY_USER,
					       BY_USER, BY_MASTER, BY_MASTER };

	step->caller = callers[random_below(random, COUNT(callers))];
	step->eotf = eotfs[random_below(random, COUNT(eotfs))];
	step->flags = random_next(random) &
		      (HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK | HDRMETA_SET_REST);
	if (one_in(random, 3))
		step->flags |= HDRMETA_SET_HOLD;
	if (one_in(random, 8))
		step->flags |= HDRMETA_SET_FORCE_EOTF;
	if (one_in(random, 10))
		step->flags |= HDRMETA_SET_TEST_ONLY;
	if (one_in(random, 4))
		step->link.range = HDRMETA_RGB_RANGE_AUTO + random_below(random, 3);
	if (one_in(random, 6))
		step->link.pixels = HDRMETA_PIXELS_AUTO + random_below(random, with_ycbcr ? 4 : 2);
	if (one_in(random, 6))
		step->link.max_bpc = depths[random_below(random, COUNT(depths))];
}

static struct step draw(uint64_t *random, bool with_ycbcr)
{
	static const enum step_kind kinds[] = {
		STEP_REQUEST,	  STEP_REQUEST,	    STEP_REQUEST, STEP_REQUEST,	 STEP_REQUEST,
		STEP_REQUEST,	  STEP_REQUEST,	    STEP_REQUEST, STEP_SWAP,	 STEP_SWAP,
		STEP_KILL_HOLDER, STEP_KILL_HOLDER, STEP_SWAP,	  STEP_UNPLUG,	 STEP_START,
		STEP_START,	  STEP_REPLACE,	    STEP_LEASE,	  STEP_LEASE,	 STEP_KILL,
		STEP_KILL,	  STEP_SWITCH,	    STEP_SWITCH,  STEP_SET_MODE, STEP_PAUSE,
		STEP_SUSPEND,	  STEP_WAIT,
	};
	struct step step = { kinds[random_below(random, COUNT(kinds))] };

	if (step.kind == STEP_REQUEST) {
		draw_request(&step, random, with_ycbcr);
		return step;
	}
	step.client = random_below(random, CLIENT_KINDS);
	step.is_slow = one_in(random, 3);
	step.is_4k = one_in(random, 3);
	step.is_hdr = !one_in(random, 4);
	step.is_deaf = one_in(random, 2);
	step.display = random_below(random, DISPLAYS);
	return step;
}

void story_tell(struct story *story, const char *gpu, uint64_t seed, bool with_ycbcr)
{
	story_begin(story, gpu);
	while (story->count < STORY_STEPS)
		story_take(story, draw(&seed, with_ycbcr));
	story_end(story);
}
