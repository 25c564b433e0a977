// SPDX-License-Identifier: MIT
/* How often the module's worker runs, and how soon a resting signal is back. */
#include <sys/mount.h>

#include "../measure.h"
#include "client.h"
#include "rig.h"

#define TRACING "/sys/kernel/tracing/"
#define REST (HDRMETA_SET_REST | HDRMETA_SET_FOLLOW | HDRMETA_SET_OVERRIDE_MASTER)

/* The first seconds are left out: they belong to the change that came before. */
static void count_wakeups(const char *state)
{
	char line[256];
	int count = 0;
	FILE *trace;

	sleep(5);
	write_file(TRACING "trace", "");
	write_file(TRACING "events/workqueue/workqueue_execute_start/enable", "1");
	sleep(60);
	write_file(TRACING "events/workqueue/workqueue_execute_start/enable", "0");
	trace = fopen(TRACING "trace", "r");
	must(trace);
	while (fgets(line, sizeof(line), trace))
		count += !!strstr(line, "[hdrmeta]");
	fclose(trace);
	printf("wakeups_a_minute_%s: %d\n", state, count);
	fflush(stdout);
}

/* The master lives for longer in each round, so that it meets each phase of the polling. */
static double seconds_to_rest(int round)
{
	struct client *client = client_start(CLIENT_WRITES_HDR, 0, CLIENT_CLL);
	double start;

	usleep(3000000 + round * 150000);
	start = now_ns();
	client_kill(client);
	eventually(!sim_wire(HDMI).fields[CLL] && sim_wire(HDMI).eotf == HLG);
	return (now_ns() - start) / 1e9;
}

int main(void)
{
	double rounds[ROUNDS];
	struct client *client;
	struct rig rig;
	pid_t holder;

	must(!mount("tracefs", TRACING, "tracefs", 0, NULL));
	rig_start(&rig, "", TV);
	must(rig_set(&rig, PQ, HDRMETA_SET_FOLLOW) > 0);
	count_wakeups("idle");
	holder = rig_start_holder(&rig, HLG, 0);
	count_wakeups("holding");
	kill_and_wait(holder);
	must(rig_set(&rig, HLG, REST) > 0);
	rig_stop(&rig);
	count_wakeups("resting");

	client = client_start(CLIENT_WRITES_HDR, 0, CLIENT_CLL);
	client_tell(client, CLIENT_IDLE);
	count_wakeups("waiting");
	client_kill(client);

	printf("From a master's SIGKILL to the resting signal\n");
	fflush(stdout);
	for (int round = 0; round < ROUNDS; round++)
		rounds[round] = seconds_to_rest(round);
	report("when that is the card's last close", rounds, "s");
	rig = rig_new_drm(&rig);
	rig_step_aside(&rig);
	for (int round = 0; round < ROUNDS; round++)
		rounds[round] = seconds_to_rest(round);
	report("when another process has the card open", rounds, "s");
	return 0;
}
