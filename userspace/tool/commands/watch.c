// SPDX-License-Identifier: MIT
/* hdrmeta watch: printing events. No card stays open meanwhile. */
#include <errno.h>
#include <glob.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "cli/operands.h"
#include "commands/commands.h"
#include "live/sysfs.h"
#include "output/failure.h"
#include "output/json.h"
#include "util/termination.h"
#include "util/text.h"

/* More events than the module queues for a file. */
#define BATCH 128

struct known {
	struct hdrmeta_connector_info connector;
	struct sysfs_sink sink;
};

struct watching {
	struct hdrmeta *handle;
	bool json;
	struct known *known;
	size_t count;
	uint64_t fingerprint;
};

/* Changes when a card or a connector comes or goes. */
static uint64_t fingerprint(void)
{
	struct stat status;
	uint64_t sum = 0;
	glob_t found;

	if (glob("/sys/class/drm/card*", 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++)
		sum = 31 * sum + (lstat(found.gl_pathv[i], &status) ? 0 : status.st_ino);
	globfree(&found);
	return sum;
}

static struct known *find(const struct watching *watching, uint32_t card, uint32_t id)
{
	for (size_t i = 0; i < watching->count; i++) {
		if (watching->known[i].connector.card.index == card &&
		    watching->known[i].connector.id == id)
			return &watching->known[i];
	}
	return NULL;
}

/* Watches every GPU, and learns the connectors' names. Those that have gone stay known. */
static int survey(struct watching *watching, bool first, struct hdrmeta_error *error)
{
	bool module = hdrmeta_get_fd(watching->handle) >= 0;
	struct hdrmeta_list *list;
	int ret = 0;

	watching->fingerprint = fingerprint();
	list = connectors_open(watching->handle, error);
	if (!list)
		return -error->code;
	for (size_t i = 0; !ret && module && i < list->card_count; i++) {
		int fd = list->cards[i].drm_fd;

		ret = hdrmeta_connector_watch(watching->handle, fd, 0, HDRMETA_PROBE, error);
		if (ret == -EACCES)
			ret = hdrmeta_connector_watch(watching->handle, fd, 0, 0, error);
	}
	for (size_t i = 0; i < list->connector_count; i++) {
		const struct hdrmeta_connector_info *connector = &list->connectors[i];
		struct known *known = find(watching, connector->card.index, connector->id);

		if (!known) {
			watching->known = allocated(
				reallocarray(watching->known, watching->count + 1, sizeof(*known)));
			known = &watching->known[watching->count++];
			known->sink = (struct sysfs_sink){ .exists = true };
		}
		known->connector = *connector;
		if (first)
			sysfs_sink_update(&known->sink, connector->full_name);
	}
	connectors_close(list);
	return ret;
}

static bool has_eotf(const struct hdrmeta_event *event)
{
	return event->type >= HDRMETA_EVENT_APPLIED && event->type <= HDRMETA_EVENT_REPLACED;
}

static void print_json(const struct hdrmeta_event *event, const struct known *known,
		       const struct model *model)
{
	json_object *object = allocated(json_object_new_object());

	json_add_text(object, "event", hdrmeta_event_name(event->type));
	json_add_int(object, "time_ms", (int64_t)(event->timestamp_ns / 1000000));
	json_add_text(object, "connector", known ? known->connector.name : NULL);
	if (event->type != HDRMETA_EVENT_OVERFLOW)
		json_add_int(object, "card", event->card);
	if (event->type == HDRMETA_EVENT_DISPLAY_CHANGED) {
		json_add_bool(object, "connected", event->value);
		json_add_display_bytes(object, "name", model->display.name);
		json_add_text(object, "id", model->id);
	}
	if (has_eotf(event))
		json_add_text(object, "eotf", hdrmeta_eotf_name(event->value));
	if (event->type == HDRMETA_EVENT_FAILED)
		json_add_text(object, "error", strerror((int)event->value));
	json_print(object);
}

static void print_text(const struct hdrmeta_event *event, const struct known *known,
		       const struct model *model)
{
	if (known)
		printf("%s: ", known->connector.name);
	else if (event->type != HDRMETA_EVENT_OVERFLOW)
		printf("card%u: ", event->card);
	printf("%s", hdrmeta_event_name(event->type));

	if (has_eotf(event)) {
		printf(", now %s", text_eotf(event->value));
	} else if (event->type == HDRMETA_EVENT_FAILED) {
		printf(": %s", strerror((int)event->value));
	} else if (event->type == HDRMETA_EVENT_DISPLAY_CHANGED && !event->value) {
		printf(", now none");
	} else if (model->id[0]) {
		printf(", now %s (accepts %s), id %s", text_display_name(&model->display).s,
		       text_bits(model->display.eotfs, text_eotf).s, model->id);
	}
	putchar('\n');
}

/* An event does not say which display came. With @latest, it is the one that was read last. */
static void print_event(const struct watching *watching, const struct hdrmeta_event *event,
			bool latest)
{
	const struct known *known = find(watching, event->card, event->connector_id);
	struct model model = { 0 };

	if (!hdrmeta_event_name(event->type))
		return;
	if (event->type == HDRMETA_EVENT_DISPLAY_CHANGED && event->value && latest && known)
		model = hdrmeta_subject_model(&known->sink.edid);
	(watching->json ? print_json : print_text)(event, known, &model);
	fflush(stdout);
}

static bool supersedes(const struct hdrmeta_event *later, const struct hdrmeta_event *event)
{
	return later->type == HDRMETA_EVENT_OVERFLOW ||
	       (later->type == HDRMETA_EVENT_DISPLAY_CHANGED && later->card == event->card &&
		later->connector_id == event->connector_id);
}

/* Printing can block, so all the events that wait, and their displays, are read first. */
static void print_events(const struct watching *watching)
{
	struct hdrmeta_event events[BATCH];
	size_t count = 0;

	while (count < BATCH && hdrmeta_event_read(watching->handle, &events[count], NULL) > 0) {
		const struct hdrmeta_event *event = &events[count++];
		struct known *known = find(watching, event->card, event->connector_id);

		if (known && event->type == HDRMETA_EVENT_DISPLAY_CHANGED)
			sysfs_sink_update(&known->sink, known->connector.full_name);
	}
	for (size_t i = 0; i < count; i++) {
		bool latest = count < BATCH;

		for (size_t k = i + 1; k < count; k++)
			latest &= !supersedes(&events[k], &events[i]);
		print_event(watching, &events[i], latest);
	}
}

static void poll_sysfs(const struct watching *watching)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	for (size_t i = 0; i < watching->count; i++) {
		struct known *known = &watching->known[i];
		struct hdrmeta_event event = {
			.timestamp_ns = (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec,
			.card = known->connector.card.index,
			.connector_id = known->connector.id,
		};

		if (!sysfs_sink_update(&known->sink, known->connector.full_name))
			continue;
		event.type = known->sink.exists ? HDRMETA_EVENT_DISPLAY_CHANGED :
						  HDRMETA_EVENT_CONNECTOR_GONE;
		event.value = known->sink.connected;
		print_event(watching, &event, true);
	}
}

/* Returns only if the output fails. */
static void watch(struct watching *watching)
{
	struct pollfd events = { hdrmeta_get_fd(watching->handle), POLLIN, 0 };
	struct hdrmeta_error error;

	while (!ferror(stdout)) {
		poll(&events, 1, SYSFS_POLL_MS);
		if (fingerprint() != watching->fingerprint && survey(watching, false, &error) &&
		    error.code != ENODEV)
			note("%s", error.message);
		if (events.fd < 0)
			poll_sysfs(watching);
		else
			print_events(watching);
	}
}

static int run(const struct options *options)
{
	struct watching watching = { .json = options->json };
	struct hdrmeta_error error;

	if (options->count)
		return usage_error(options, "watch takes no operands");
	termination_exit_at_once();
	watching.handle = backend_open(options);

	if (watching.handle && survey(&watching, true, &error)) {
		operand_failure(options->json, NULL, &error);
	} else if (watching.handle) {
		note("watching %zu connectors%s", watching.count,
		     hdrmeta_get_fd(watching.handle) >= 0 ?
			     "" :
			     "; without the kernel module, only changes of display are seen, "
			     "and none of the signal");
		watch(&watching);
	}
	for (size_t i = 0; i < watching.count; i++)
		free(watching.known[i].sink.edid.bytes);
	free(watching.known);
	hdrmeta_close(watching.handle);
	return EXIT_FAILURE;
}

const struct command command_watch = {
	.name = "watch",
	.usage = "[OPTION...]",
	.summary = "print a line whenever a display or its signal changes",
	.examples = { "--json" },
	.options = { json_options },
	.run = run,
};
