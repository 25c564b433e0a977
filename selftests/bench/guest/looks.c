// SPDX-License-Identifier: MIT
/* How long a look is the DRM master without a view, and how many players that keeps out. */
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>

#include <hdrmeta.h>

#include "../measure.h"
#include "rig.h"

#define CARD "/dev/dri/card0"
#define PLAYERS 1000

static void look(uint32_t flags)
{
	struct hdrmeta_list *list;

	must(!hdrmeta_list_open(flags, &list, NULL));
	hdrmeta_list_close(list, NULL);
}

static int players_refused(uint32_t flags)
{
	pid_t looker = fork();
	int refused = 0;

	if (!looker)
		for (prctl(PR_SET_PDEATHSIG, SIGKILL);;)
			look(flags);
	for (int i = 0; i < PLAYERS; i++, usleep(2000)) {
		int fd = open(CARD, O_RDWR);

		refused += !drmIsMaster(fd);
		close(fd);
	}
	kill_and_wait(looker);
	return refused;
}

int main(void)
{
	double window[ROUNDS], whole[ROUNDS], share;
	struct rig rig;

	rig_start(&rig, "", TV);
	rig_step_aside(&rig);
	for (int round = 0; round < ROUNDS; round++) {
		double start = now_ns();
		int fd = open(CARD, O_RDWR);

		must(drmIsMaster(fd) && !drmDropMaster(fd));
		window[round] = (now_ns() - start) / 1e3;
		close(fd);
		start = now_ns();
		look(0);
		whole[round] = (now_ns() - start) / 1e3;
	}
	printf("A look without a view\n");
	share = report("from before open() until the master is gone", window, "us");
	share /= report("hdrmeta_list_open() and its close", whole, "us");
	printf("master_share_of_a_look: %.2f\n", share);
	fflush(stdout);
	printf("players_refused_without_views: %d\n", players_refused(0));
	fflush(stdout);
	printf("players_refused_with_views: %d\n", players_refused(HDRMETA_CARD_VIEW));
	return 0;
}
