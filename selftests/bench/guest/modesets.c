// SPDX-License-Identifier: MIT
/* On a board: the modesets that each back end costs, and how soon an owed SDR arrives. */
#include <hdrmeta.h>

#include "../measure.h"
#include "client.h"
#include "rig.h"

static unsigned int cost(struct hdrmeta *handle, const struct rig *rig, int eotf, int max_cll)
{
	struct hdrmeta_request request = { .eotf = eotf,
					   .light_origin = HDRMETA_ORIGIN_GIVEN,
					   .light.max_cll_nits = max_cll };
	unsigned int before = sim_wire(HDMI).modesets;

	must(hdrmeta_connector_set(handle, rig->drm, rig->connector, &request, NULL) > 0);
	must(sim_wire(HDMI).eotf == eotf && sim_wire(HDMI).fields[CLL] == max_cll);
	return sim_wire(HDMI).modesets - before;
}

static void print_costs(const char *board, const char *name, enum hdrmeta_backend backend)
{
	unsigned int enter, change, leave;
	struct hdrmeta *handle;
	struct rig rig;

	rig_start(&rig, "", TV);
	must(!hdrmeta_open(backend, &handle, NULL));
	enter = cost(handle, &rig, PQ, 1000);
	change = cost(handle, &rig, PQ, 2000);
	leave = cost(handle, &rig, SDR, 0);
	printf("  %-10s %-6s  modesets to enter HDR %u, change metadata %u, leave HDR %u\n", board,
	       name, enter, change, leave);
	hdrmeta_close(handle);
	rig_stop(&rig);
}

/* The master waits for longer in each round, so that it meets each phase of the polling. */
static double seconds_to_owed_sdr(int round)
{
	struct client *client;
	struct rig rig;
	double start;

	rig_start(&rig, "", TV);
	must(rig_set(&rig, PQ, HDRMETA_SET_FOLLOW | HDRMETA_SET_OVERRIDE_MASTER) > 0);
	rig_stop(&rig);
	client = client_start(CLIENT_LEGACY, 3840, 0);
	client_tell(client, CLIENT_IDLE);
	sim_plug(HDMI, SDR_TV);
	usleep(4000000 + round * 150000);
	client->width = 640;
	start = now_ns();
	client_tell(client, CLIENT_SET_MODE);
	eventually(sim_eotf(HDMI) == SDR);
	start = now_ns() - start;
	client_kill(client);
	return start / 1e9;
}

int main(int argc, char **argv)
{
	double rounds[ROUNDS];

	print_costs(argv[1], "module", HDRMETA_BACKEND_MODULE);
	print_costs(argv[1], "libdrm", HDRMETA_BACKEND_DRM);
	fflush(stdout);
	for (int round = 0; round < ROUNDS; round++)
		rounds[round] = seconds_to_owed_sdr(round);
	report("from leaving 4K to SDR on a slow display", rounds, "s");
	return 0;
}
