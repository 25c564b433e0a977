// SPDX-License-Identifier: MIT
/* The longest that a master goes without a frame, while it is overridden and displays change. */
#include <math.h>
#include <pthread.h>

#include "../measure.h"
#include "client.h"
#include "rig.h"

#define OVERRIDE HDRMETA_SET_OVERRIDE_MASTER
#define REST (HDRMETA_SET_REST | HDRMETA_SET_FOLLOW | OVERRIDE)

static const char *const habits[] = {
	"",	"modeset-always", "modeset-on-toggle late-flip", "hdmi-helper", "amdgpu",
	"i915", "nvidia"
};

static struct client *client;
static atomic_bool watching;
static double longest_ms;

static void *watch_frames(void *unused)
{
	double last = now_ns();

	for (int flips = client->flips; watching; usleep(2000)) {
		longest_ms = fmax(longest_ms, (now_ns() - last) / 1e6);
		if (client->flips != flips) {
			flips = client->flips;
			last = now_ns();
		}
	}
	return NULL;
}

/* A refusal is a right answer too. Each sleep outlasts whatever the module does later. */
static void disturb(const struct rig *rig)
{
	pid_t holder = 0;

	if (rig_set(rig, PQ, OVERRIDE) > 0)
		holder = rig_start_holder(rig, HLG, OVERRIDE);
	sleep(3);
	if (holder)
		kill_and_wait(holder);
	sleep(3);
	rig_set(rig, PQ, REST);
	sleep(3);
	sim_plug(HDMI, MONITOR);
	sleep(3);
	sim_plug(HDMI, TV);
	sleep(3);
	rig_set(rig, SDR, OVERRIDE);
	sleep(3);
}

static void measure(const char *habit, enum client_kind kind)
{
	pthread_t watcher;
	struct rig rig;

	rig_start(&rig, habit, TV);
	rig_step_aside(&rig);
	client = client_start(kind, 0, CLIENT_CLL);
	watching = true;
	must(!pthread_create(&watcher, NULL, watch_frames, NULL));
	disturb(&rig);
	watching = false;
	pthread_join(watcher, NULL);
	client_kill(client);
	rig_stop(&rig);
}

/* The argument is the name of the GPU, for the figure's own. */
int main(int argc, char **argv)
{
	size_t count = on_board() ? 1 : sizeof(habits) / sizeof(*habits);

	must(argc == 2);
	for (size_t i = 0; i < count; i++) {
		for (enum client_kind kind = 0; kind < CLIENT_KINDS; kind++)
			measure(habits[i], kind);
	}
	printf("  a master's longest pause, on %s: %.0f ms\n", argv[1], longest_ms);
	return 0;
}
