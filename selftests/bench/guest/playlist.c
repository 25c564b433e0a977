// SPDX-License-Identifier: MIT
/* On a board: the blanks of a playlist under one hold, beside a master that acts as hdrmeta-mpv. */
#include "../measure.h"
#include "client.h"
#include "rig.h"

#define ITEMS 4
#define AS_RUN \
	(HDRMETA_SET_HOLD | HDRMETA_SET_REST | HDRMETA_SET_FOLLOW | HDRMETA_SET_OVERRIDE_MASTER)

struct item {
	int eotf, max_cll;
};

/* The sleep outlasts whatever the module does later, so that counts against the item too. */
static unsigned int play(const struct rig *rig, struct client *player, struct item item)
{
	struct hdrmeta_request request = { .flags = AS_RUN, .eotf = item.eotf };
	unsigned int before = sim_wire(HDMI).modesets;

	if (item.max_cll) {
		request.light_origin = HDRMETA_ORIGIN_GIVEN;
		request.light.max_cll_nits = item.max_cll;
	}
	client_tell(player, CLIENT_IDLE);
	must(rig_request(rig, request) >= 0);
	client_tell(player, CLIENT_DRAW);
	sleep(3);
	client_await_frames(player);
	must(sim_eotf(HDMI) == item.eotf);
	must(!item.max_cll || sim_wire(HDMI).fields[CLL] == item.max_cll);
	return sim_wire(HDMI).modesets - before;
}

static void count(const char *board, const char *name, const struct item *items)
{
	unsigned int blanks[ITEMS];
	struct client *player;
	struct rig rig;

	rig_start(&rig, "", TV);
	rig_step_aside(&rig);
	must(rig_set(&rig, SDR, AS_RUN) >= 0);
	player = client_start(CLIENT_BLIND, 0, 0);
	for (int i = 0; i < ITEMS; i++)
		blanks[i] = play(&rig, player, items[i]);
	printf("  %-10s %-29s  blanks before each item %u, %u, %u, %u\n", board, name, blanks[0],
	       blanks[1], blanks[2], blanks[3]);
	client_kill(player);
	rig_stop(&rig);
}

int main(int argc, char **argv)
{
	static const struct item differing[] = { { PQ, 1000 }, { PQ, 2000 }, { HLG }, { SDR } };
	static const struct item alike[] = { { PQ, 1000 }, { PQ, 1000 }, { HLG }, { SDR } };
	static const struct item in_pq[] = { { PQ }, { PQ }, { PQ }, { PQ } };

	must(argc == 2);
	count(argv[1], "HDR10, other HDR10, HLG, SDR", differing);
	count(argv[1], "HDR10, same HDR10, HLG, SDR", alike);
	count(argv[1], "staying in PQ", in_pq);
	return 0;
}
