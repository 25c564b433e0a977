// SPDX-License-Identifier: MIT
/* What can happen in a story. Like the tool, a request has the card open only for its call. */
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>

#include "random.h"
#include "rig.h"
#include "story.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define WIDTH_4K 3840

static const struct display displays[] = {
	{ TV, 1 << PQ | 1 << HLG, true, true },
	{ MONITOR, 1 << PQ, true },
	{ SDR_TV, 0, true },
	{ SDR_MONITOR },
};

static bool one_in(struct story *story, uint32_t count)
{
	return !random_below(&story->random, count);
}

/* With a blob, this driver lights no display without HDR. So there none is forced, or left. */
static bool is_nvidia(const struct story *story)
{
	return !strcmp(story->habits, "nvidia");
}

static bool manages(const struct client *client)
{
	return client && client->kind >= CLIENT_WRITES_SDR;
}

static int send_request(const struct story *story, int device, struct signal signal, uint32_t flags)
{
	struct rig rig = { sim_open("card"), device };
	int result;

	/* This is what the library would find in the client's code. */
	if (manages(story->client))
		flags |= HDRMETA_SET_MASTER_KNOWS_HDR;
	rig.connector = kms_connector(rig.drm, 0);
	result = rig_request(&rig,
			     (struct hdrmeta_request){
				     .flags = flags | HDRMETA_SET_OVERRIDE_MASTER | HDRMETA_PROBE,
				     .eotf = signal.eotf,
				     .light_origin = HDRMETA_ORIGIN_GIVEN,
				     .light.max_cll_nits = signal.cll,
			     });
	close(rig.drm);
	return result;
}

static void kill_holder(struct story *story)
{
	if (!story->holder)
		return;
	story_note("kill the holder");
	kill_and_wait(story->holder);
	story->holder = 0;
	story->model.held = (struct wish){ 0 };
}

/* A new process takes over the file, and with it the hold. */
static void leave_to_holder(struct story *story)
{
	pid_t child = fork();

	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		pause();
	}
	kill_holder(story);
	story->holder = child;
}

static void request(struct story *story, struct signal signal, uint32_t flags)
{
	int device = open("/dev/hdrmeta", O_RDWR), result;

	result = send_request(story, device, signal, flags);
	story_note("request EOTF %d, MaxCLL %d, flags %#x: %d", signal.eotf, signal.cll, flags,
		   result);
	if (!model_allows_result(&story->model, signal, flags, result))
		errx(1, "the model does not allow that result");
	if (result >= 0 && flags & HDRMETA_SET_HOLD)
		leave_to_holder(story);
	if (result >= 0)
		model_take(&story->model, signal, flags, result);
	close(device);
}

static void request_something(struct story *story)
{
	static const int eotfs[] = { SDR, PQ, PQ, HLG };
	struct signal signal = { eotfs[random_below(&story->random, COUNT(eotfs))] };
	uint32_t flags = random_next(&story->random) &
			 (HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK | HDRMETA_SET_REST);

	if (signal.eotf != SDR)
		signal.cll = ++story->last_cll;
	if (one_in(story, 3))
		flags |= HDRMETA_SET_HOLD;
	if (is_nvidia(story))
		flags |= HDRMETA_SET_REST;
	else if (story->model.display && one_in(story, 8))
		flags |= HDRMETA_SET_FORCE_EOTF;
	request(story, signal, flags);
}

static int some_width(struct story *story)
{
	return story->model.display->takes_4k && one_in(story, 3) ? WIDTH_4K : 640;
}

static int some_cll(struct story *story, enum client_kind kind)
{
	return kind >= CLIENT_WRITES_HDR && model_lists(&story->model, PQ) ? ++story->last_cll : 0;
}

static void note_client(struct story *story)
{
	const struct client *client = story->client;

	story->stuck = false;
	if (manages(client))
		model_manage(&story->model, (struct signal){ client->cll ? PQ : SDR, client->cll },
			     client->kind != CLIENT_SETS_ONCE);
}

static void set_mode(struct story *story)
{
	struct client *client = story->client;

	if (!client || !story->model.display)
		return;
	client->width = some_width(story);
	client->cll = some_cll(story, client->kind);
	story_note("the master sets a width of %d, with MaxCLL %d", client->width, client->cll);
	client_tell(client, CLIENT_SET_MODE);
	note_client(story);
}

static void kill_master(struct story *story)
{
	story_note("kill the master");
	client_kill(story->client);
	story->client = NULL;
	story->stuck = false;
	story->model.managed = false;
}

static void master_comes_or_goes(struct story *story)
{
	enum client_kind kind = random_below(&story->random, CLIENT_KINDS);
	int width, cll;

	if (story->client) {
		kill_master(story);
	} else if (story->model.display) {
		width = some_width(story);
		cll = some_cll(story, kind);
		story_note("start a master of kind %d, %d wide, with MaxCLL %d", kind, width, cll);
		story->client = client_start(kind, width, cll);
		note_client(story);
	}
}

/* A compositor sets a mode for the new display. Some players take no notice. */
static void swap(struct story *story)
{
	const struct display *display = &displays[random_below(&story->random, COUNT(displays))];

	story_note("plug %s", display->name);
	sim_plug(HDMI, display->name);
	story->model.display = display;
	if (manages(story->client) || !display->is_hdmi || one_in(story, 2))
		set_mode(story);
	else if (story->client)
		story->stuck = story->client->width == WIDTH_4K && !display->takes_4k;
}

static void unplug(struct story *story)
{
	story_note("unplug");
	sim_unplug(HDMI);
	story->model.display = NULL;
}

/* A compositor sets its mode again when the system wakes. */
static void suspend(struct story *story)
{
	if (!story->model.display)
		return;
	story_note("suspend");
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	write_file("/sys/power/pm_test", "devices");
	write_file("/sys/power/state", "freeze");
	set_mode(story);
}

void story_step(struct story *story)
{
	static void (*const steps[])(struct story *) = {
		request_something,
		request_something,
		request_something,
		request_something,
		request_something,
		kill_holder,
		kill_holder,
		swap,
		swap,
		swap,
		unplug,
		set_mode,
		master_comes_or_goes,
		master_comes_or_goes,
		suspend,
	};

	if (!story->stuck)
		steps[random_below(&story->random, COUNT(steps))](story);
	else if (one_in(story, 2))
		set_mode(story);
	else
		kill_master(story);
}

void story_begin(struct story *story, uint64_t seed, const char *habits)
{
	struct rig rig;

	*story = (struct story){ seed, habits, { displays, .kept.active = true } };
	rig_start(&rig, habits, TV);
	rig_stop(&rig);
	if (is_nvidia(story))
		request(story, (struct signal){ SDR }, HDRMETA_SET_REST);
}

void story_end(struct story *story)
{
	if (story->client)
		kill_master(story);
	kill_holder(story);
}
