// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "live/connector.h"
#include "live/privileges.h"
#include "util/log.h"

/* DRM numbers its primary nodes from 0 to 63. */
#define MAX_CARDS 64

struct hdrmeta *backend_open(const struct args *args)
{
	const char *name = args_value(args, "backend");
	enum hdrmeta_backend backend = HDRMETA_BACKEND_AUTO;
	struct hdrmeta_error error;
	struct hdrmeta *handle;

	if (name)
		backend = strcmp(name, "drm") ? HDRMETA_BACKEND_MODULE : HDRMETA_BACKEND_DRM;
	if (!hdrmeta_open(backend, &handle, &error))
		return handle;
	operand_failure(args, NULL, &error);
	return NULL;
}

static void add_connector(struct gpus *gpus, const struct gpu *gpu, uint32_t id)
{
	drmModeConnector *state = drmModeGetConnectorCurrent(gpu->fd, id);
	struct connector *connector;
	const char *type;

	if (!state)
		return; /* It has just been removed. */
	gpus->connectors =
		allocated(reallocarray(gpus->connectors, gpus->count + 1, sizeof(*connector)));
	connector = &gpus->connectors[gpus->count++];
	*connector = (struct connector){ .gpu = *gpu, .id = id };

	type = drmModeGetConnectorTypeName(state->connector_type);
	snprintf(connector->name, sizeof(connector->name), "%.24s-%u", type ? type : "Unknown",
		 state->connector_type_id);
	snprintf(connector->full_name, sizeof(connector->full_name), "card%u-%.24s-%u", gpu->card,
		 type ? type : "Unknown", state->connector_type_id);
	drmModeFreeConnector(state);
}

static void add_card(struct gpus *gpus, unsigned int card, int fd)
{
	drmModeRes *resources = drmModeGetResources(fd);
	drmVersion *version;
	struct gpu *gpu;

	if (!resources) {
		close(fd); /* It renders, and drives no display. */
		return;
	}
	gpus->cards = allocated(reallocarray(gpus->cards, gpus->card_count + 1, sizeof(*gpu)));
	gpu = &gpus->cards[gpus->card_count++];
	*gpu = (struct gpu){ .card = card, .fd = fd, .master = drmIsMaster(fd) };

	version = drmGetVersion(fd);
	snprintf(gpu->driver, sizeof(gpu->driver), "%s", version ? version->name : "unknown");
	drmFreeVersion(version);
	for (int i = 0; i < resources->count_connectors; i++)
		add_connector(gpus, gpu, resources->connectors[i]);
	drmModeFreeResources(resources);
}

int gpus_open(struct gpus *gpus, const struct hdrmeta *handle, struct hdrmeta_error *error)
{
	*gpus = (struct gpus){ .handle = handle };
	for (unsigned int card = 0; card < MAX_CARDS; card++) {
		char path[32];
		int fd;

		snprintf(path, sizeof(path), "/dev/dri/card%u", card);
		fd = open(path, O_RDWR | O_CLOEXEC);
		if (fd >= 0)
			add_card(gpus, card, fd);
		else if (errno != ENOENT && errno != ENODEV && errno != ENXIO)
			set_error(&gpus->unopened, EIO, "cannot open %s: %s%s", path,
				  strerror(errno),
				  errno == EACCES ? "; join the group video, or be root" : "");
	}
	if (gpus->card_count)
		return 0;
	if (gpus->unopened.code)
		return set_error(error, EIO, "%s", gpus->unopened.message);
	return set_error(error, ENODEV,
			 "no GPU with a display output is in /dev/dri; "
			 "'hdrmeta show --edid FILE' needs none");
}

void gpus_close(struct gpus *gpus)
{
	struct hdrmeta_error error;

	for (size_t i = 0; i < gpus->card_count; i++) {
		if (hdrmeta_card_close(gpus->cards[i].fd, &error))
			note("card%u: %s", gpus->cards[i].card, error.message);
	}
	free(gpus->cards);
	free(gpus->connectors);
	*gpus = (struct gpus){ 0 };
}

const struct connector *gpus_find(const struct gpus *gpus, const char *name,
				  struct hdrmeta_error *error)
{
	const struct connector *found = NULL;
	char names[256] = "";

	for (size_t i = 0; i < gpus->count; i++) {
		const struct connector *connector = &gpus->connectors[i];
		size_t used = strlen(names);

		snprintf(names + used, sizeof(names) - used, "%s%s", i ? ", " : "",
			 connector->name);
		if (strcasecmp(name, connector->name) != 0 &&
		    strcasecmp(name, connector->full_name) != 0)
			continue;
		if (found) {
			set_error(error, EINVAL, "two GPUs have such a connector: say %s or %s",
				  found->full_name, connector->full_name);
			return NULL;
		}
		found = connector;
	}
	if (!found)
		set_error(error, ENOENT, "there is no such connector; there are: %s%s%s",
			  gpus->count ? names : "none", gpus->unopened.code ? ". Also, " : "",
			  gpus->unopened.message);
	return found;
}

uint32_t gpus_probe_flag(const struct gpus *gpus, const struct gpu *gpu)
{
	bool module = hdrmeta_get_backend(gpus->handle) == HDRMETA_BACKEND_MODULE;

	return gpu->master || (module && authority_is_admin()) ? HDRMETA_PROBE : 0;
}

int gpus_visit_operands(const struct args *args, connector_fn each, void *context)
{
	struct hdrmeta *handle = backend_open(args);
	struct hdrmeta_error error;
	int status = 0, unusable;
	struct gpus gpus;

	if (!handle)
		return EXIT_FAILURE;
	unusable = gpus_open(&gpus, handle, &error);
	if (unusable && !args->count)
		status = operand_failure(args, NULL, &error);
	else if (gpus.unopened.code && !args->count)
		note("%s", gpus.unopened.message);

	for (int i = 0; i < args->count; i++) {
		const char *input = args->operands[i];
		const struct connector *connector = unusable ? NULL :
							       gpus_find(&gpus, input, &error);

		if (!connector || each(&gpus, connector, input, context, &error))
			status = operand_failure(args, input, &error);
	}
	for (size_t i = 0; !args->count && i < gpus.count; i++) {
		if (each(&gpus, &gpus.connectors[i], NULL, context, &error))
			status = operand_failure(args, gpus.connectors[i].name, &error);
	}
	gpus_close(&gpus);
	hdrmeta_close(handle);
	return status;
}
