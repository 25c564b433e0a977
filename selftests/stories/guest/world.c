// SPDX-License-Identifier: MIT
/* A story's world in a guest. A caller that is no master has the card open only for its call. */
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <time.h>

#include "rig.h"
#include "world.h"

/* A board's modeset waits for PLLs and vblanks, and its hotplugs come slowly. */
#define BOARD_MODESET_MS 2000

static struct client *clients[SEATS];
static pid_t holder;

void world_begin(const char *gpu, const struct edid *edid)
{
	struct rig rig;

	rig_start(&rig, gpu, TV);
	rig_stop(&rig);
	world_plug(edid);
}

void world_plug(const struct edid *edid)
{
	if (edid)
		sim_plug_bytes(HDMI, edid->bytes, edid->size);
	else
		sim_unplug(HDMI);
}

void world_suspend(void)
{
	sim_suspend("devices");
}

void world_sleep(int ms)
{
	usleep(ms * 1000);
}

int world_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int world_modeset_ms(void)
{
	return on_board() ? BOARD_MODESET_MS : 0;
}

static struct rig open_rig(int drm)
{
	return (struct rig){ drm, open("/dev/hdrmeta", O_RDWR), kms_connector(drm, 0) };
}

void world_kill_holder(void)
{
	if (holder)
		kill_and_wait(holder);
	holder = 0;
}

/* A new process takes over the file, and with it the hold. */
static void leave_to_holder(void)
{
	pid_t child = fork();

	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		pause();
	}
	world_kill_holder();
	holder = child;
}

int world_request(enum caller caller, enum seat front, const struct hdrmeta_request *request)
{
	struct rig rig = open_rig(caller == BY_MASTER ? client_share(clients[front]) :
							sim_open("card"));
	int result;

	must(!seteuid(caller >= BY_USER ? NOBODY : 0));
	result = rig_request(&rig, *request);
	must(!seteuid(0));
	close(rig.drm);
	if (result >= 0 &&
	    (request->flags & (HDRMETA_SET_HOLD | HDRMETA_SET_TEST_ONLY)) == HDRMETA_SET_HOLD)
		leave_to_holder();
	close(rig.device);
	return result;
}

static struct client_habits habits_of(const struct program *program)
{
	return (struct client_habits){ program->is_slow, program->range };
}

void world_start(enum seat seat, enum seat front, const struct program *program)
{
	clients[seat] = client_start_as(program->kind, program->width, program->signal.cll,
					habits_of(program), seat == LESSEE ? clients[front] : NULL);
}

void world_tell(enum seat seat, enum client_order order, const struct program *program)
{
	clients[seat]->width = program->width;
	clients[seat]->cll = program->signal.cll;
	clients[seat]->habits = habits_of(program);
	client_tell(clients[seat], order);
}

void world_kill(enum seat seat)
{
	client_kill(clients[seat]);
}

void world_await_frames(enum seat seat)
{
	client_await_frames(clients[seat]);
}

bool world_wire(struct signal *sent)
{
	struct wire wire = sim_wire(HDMI);

	*sent = (struct signal){ wire.eotf == NO_INFOFRAME ? SDR : wire.eotf, wire.fields[CLL] };
	return wire.is_on;
}

struct status world_status(void)
{
	struct rig rig = open_rig(sim_open("card"));
	struct hdrmeta_link_args args = { { rig.drm, rig.connector } };
	struct hdrmeta_output output = rig_get(&rig);
	const struct hdrmeta_link *link = &args.link;

	must(!call(rig.device, HDRMETA_IOC_GET_LINK, &args));
	rig_stop(&rig);
	return (struct status){ output,
				{ link->asked.range, link->asked.pixels, link->max_bpc },
				link->offered_ranges,
				link->offered_pixels };
}
