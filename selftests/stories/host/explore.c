// SPDX-License-Identifier: MIT
/*
 * Runs the policy against the stories' model, on each made-up GPU, with no kernel:
 *
 *   explore every DEPTH		every sequence of the steps below, up to that length
 *   explore random FIRST_SEED STORIES	stories of random steps
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "machine.h"
#include "story.h"

#define REST HDRMETA_SET_REST
#define FOLLOW (HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK)
#define HOLD HDRMETA_SET_HOLD

static const struct step alphabet[] = {
	{ STEP_REQUEST, BY_ROOT, PQ, REST | FOLLOW },
	{ STEP_REQUEST, BY_ROOT, SDR },
	{ STEP_REQUEST, BY_ROOT, HLG, HOLD | REST },
	{ STEP_REQUEST, BY_ROOT, PQ, HDRMETA_SET_TEST_ONLY },
	{ STEP_REQUEST, BY_BLIND_ROOT, PQ },
	{ STEP_REQUEST, BY_USER, SDR, REST, { HDRMETA_RGB_RANGE_FULL } },
	{ STEP_REQUEST, BY_USER, HLG, FOLLOW },
	{ STEP_REQUEST, BY_MASTER, HLG, FOLLOW },
	{ STEP_KILL_HOLDER },
	{ STEP_SWAP, .display = HDR_TV, .is_deaf = true },
	{ STEP_SWAP, .display = PLAIN_TV, .is_deaf = true },
	{ STEP_SWAP, .display = DVI_DISPLAY },
	{ STEP_UNPLUG },
	{ STEP_START, .client = CLIENT_BLIND, .is_slow = true, .is_4k = true },
	{ STEP_START, .client = CLIENT_WRITES_SDR },
	{ STEP_START, .client = CLIENT_SETS_ONCE, .is_hdr = true },
	{ STEP_REPLACE, .client = CLIENT_LEGACY },
	{ STEP_LEASE, .client = CLIENT_LEGACY },
	{ STEP_LEASE, .client = CLIENT_SETS_ONCE, .is_hdr = true },
	{ STEP_KILL },
	{ STEP_SWITCH },
	{ STEP_SET_MODE, .is_hdr = true },
	{ STEP_PAUSE },
	{ STEP_SUSPEND, .is_hdr = true },
};

static struct story story;
static long seed;

/* Returns how many sequences there were. */
static long take_every_step(int depth)
{
	const struct machine machine_before = machine;
	const struct story story_before = story;
	long count = 0;

	for (size_t i = 0; i < COUNT(alphabet); i++) {
		if (!story_take(&story, alphabet[i]))
			continue;
		count += 1 + (depth > 1 ? take_every_step(depth - 1) : 0);
		machine = machine_before;
		story = story_before;
	}
	return count;
}

static void print_history(int status, void *unused)
{
	const struct hdrmeta_history_ring *ring = &machine.policy.history;

	for (u32 i = ring->count > 12 ? ring->count - 12 : 0; status && i < ring->count; i++) {
		const struct hdrmeta_entry *entry = hdrmeta_history_at(ring, i);

		printf("# at %llu ms, %s EOTF %u: %s (%d)\n", entry->at_ms,
		       hdrmeta_action_name(entry->action), entry->eotf, entry->why, entry->error);
	}
	if (status)
		printf("# the time is %llu ms, and the seed %ld\n", machine.now_ms, seed);
}

static void explore(int number, const char *gpu, int argc, char **argv)
{
	on_exit(print_history, NULL);
	on_exit(story_print, &story);
	if (argc == 3) {
		story_begin(&story, gpu);
		printf("ok %d all %ld sequences of up to %s steps on %s\n", number,
		       take_every_step(atoi(argv[2])), argv[2], gpu);
	} else {
		for (seed = atol(argv[2]); seed < atol(argv[2]) + atol(argv[3]); seed++)
			story_tell(&story, gpu, seed * 16 + number, true);
		printf("ok %d %ld random steps on %s\n", number, atol(argv[3]) * STORY_STEPS, gpu);
	}
	exit(0);
}

int main(int argc, char **argv)
{
	int count = 0, failed = 0;

	if (!(argc == 3 && !strcmp(argv[1], "every")) && !(argc == 4 && !strcmp(argv[1], "random")))
		errx(2, "give 'every DEPTH', or 'random FIRST_SEED STORIES'");
	dup2(STDOUT_FILENO, STDERR_FILENO);
	while (gpu_name(count))
		count++;
	printf("TAP version 13\n1..%d\n", count);
	for (int i = 0; i < count; i++) {
		int status;

		fflush(stdout);
		if (!fork())
			explore(i + 1, gpu_name(i), argc, argv);
		if (wait(&status) < 0 || status) {
			printf("not ok %d the policy keeps to the model on %s\n", i + 1,
			       gpu_name(i));
			failed++;
		}
	}
	return failed != 0;
}
