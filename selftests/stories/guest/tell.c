// SPDX-License-Identifier: MIT
/*
 * Tells random stories, and checks each step against a model:
 *
 *   selftests/vm/run --initramfs --skip-idle build/tests/stories/tell FIRST_SEED STORIES
 *
 * The seed decides the steps and, on the simulator, the habit. A failure prints both.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "rig.h"
#include "story.h"

static const char *const habits[] = {
	"",	"modeset-always",  "modeset-on-toggle late-flip", "hdmi-helper", "amdgpu", "nvidia",
	"i915", "rockchip-vendor",
};

static void tell(uint64_t seed, const char *habit)
{
	static struct story story;

	on_exit(story_print, &story);
	story_tell(&story, habit, seed, false);
	exit(0);
}

int main(int argc, char **argv)
{
	int first, count, failed = 0;

	if (argc != 3)
		errx(2, "give the first seed, and the number of stories");
	first = atoi(argv[1]);
	count = atoi(argv[2]);
	/* This clock takes no notice of a busy host. */
	setenv("TEST_PATIENCE", "10", 1);
	dup2(STDOUT_FILENO, STDERR_FILENO);
	printf("TAP version 13\n1..%d\n", count);
	for (int i = 0; i < count; i++) {
		int seed = first + i, status;
		const char *habit = habits[seed % (sizeof(habits) / sizeof(*habits))];

		if (on_board())
			habit = "a board";
		fflush(stdout);
		if (!fork())
			tell(seed, habit);
		must(wait(&status) > 0);
		failed += status != 0;
		printf("%sok %d seed %d, %d steps on %s\n", status ? "not " : "", i + 1, seed,
		       STORY_STEPS, *habit ? habit : "the plain simulator");
	}
	return failed != 0;
}
