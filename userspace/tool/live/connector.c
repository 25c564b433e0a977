// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "drm-backend.h"
#include "live/connector.h"
#include "live/sysfs.h"
#include "util/log.h"

/* A card that cannot be opened must not get the advice that goes with its errno. */
static int explain(const struct hdrmeta_error *cause, struct hdrmeta_error *error)
{
	if (cause->code == ENODEV)
		return set_error(error, ENODEV,
				 "%s; 'hdrmeta show --edid FILE' works without a GPU",
				 cause->message);
	return set_error(error, EIO, "%s", cause->message);
}

/* Two of CTA-861's modes may differ in shape alone, and a display may take one only as 4:2:0. */
static void ask_for_shapes(const struct hdrmeta_card_info *card)
{
	drmSetClientCap(card->drm_fd, DRM_CLIENT_CAP_ASPECT_RATIO, 1);
}

static uint32_t flags_for(const struct hdrmeta *handle)
{
	return hdrmeta_get_backend(handle) == HDRMETA_BACKEND_MODULE ? HDRMETA_CARD_VIEW : 0;
}

struct hdrmeta_list *connectors_open(const struct hdrmeta *handle, struct hdrmeta_error *error)
{
	struct hdrmeta_list *list = NULL;
	struct hdrmeta_error cause;

	if (hdrmeta_list_open(flags_for(handle), &list, &cause))
		explain(&cause, error);
	for (size_t i = 0; list && i < list->card_count; i++)
		ask_for_shapes(&list->cards[i]);
	return list;
}

void connectors_close(struct hdrmeta_list *list)
{
	struct hdrmeta_error error;

	if (hdrmeta_list_close(list, &error))
		note("%s", error.message);
}

int connector_open(struct connector *connector, struct hdrmeta *handle, const char *name,
		   struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;

	*connector = (struct connector){ .handle = handle, .info.card.drm_fd = -1 };
	if (hdrmeta_connector_find(name, flags_for(handle), &connector->info, &cause))
		return explain(&cause, error);
	ask_for_shapes(&connector->info.card);
	return 0;
}

void connector_close(const struct connector *connector)
{
	const struct hdrmeta_card_info *card = &connector->info.card;
	struct hdrmeta_error error;

	if (card->drm_fd >= 0 && hdrmeta_card_close(card->drm_fd, &error))
		note("card%u: %s", card->index, error.message);
}

int connector_reopen(const struct connector *connector, struct connector *again,
		     struct hdrmeta_error *error)
{
	struct hdrmeta_card_info *card = &again->info.card;
	char path[32];

	*again = *connector;
	snprintf(path, sizeof(path), "/dev/dri/card%u", card->index);
	card->drm_fd = open(path, O_RDWR | O_CLOEXEC);
	if (card->drm_fd < 0)
		return set_error(error, EIO, "cannot open %s: %s", path, strerror(errno));
	card->was_master = (uint32_t)drmIsMaster(card->drm_fd);
	card->flags = card->was_master ? HDRMETA_CARD_MASTER : 0;
	ask_for_shapes(card);
	return 0;
}

static int probe(const struct connector *connector)
{
	struct hdrmeta_output output;

	return hdrmeta_connector_get(connector->handle, connector->info.card.drm_fd,
				     connector->info.id, HDRMETA_PROBE, &output, NULL);
}

/* Without the module only a master can probe. That is left to the console, if there is one. */
void connector_probe(struct connector *connector)
{
	const struct hdrmeta_card_info *card = &connector->info.card;
	struct hdrmeta_error error;
	struct connector master;

	connector->probed = connector->probed || !probe(connector);
	if (connector->probed || !card->was_master || sysfs_has_console(card->index) ||
	    connector_reopen(connector, &master, &error))
		return;
	connector->probed = !probe(&master);
	connector_close(&master);
}

int connector_get(const struct connector *connector, struct hdrmeta_output *output,
		  struct hdrmeta_error *error)
{
	return hdrmeta_connector_get(connector->handle, connector->info.card.drm_fd,
				     connector->info.id, 0, output, error);
}

int connector_get_link(const struct connector *connector, uint32_t max_bpc,
		       const struct hdrmeta_encoding *encoding, struct hdrmeta_link *link,
		       struct hdrmeta_error *error)
{
	return hdrmeta_connector_get_link(connector->handle, connector->info.card.drm_fd,
					  connector->info.id, max_bpc, encoding, link, error);
}

uint32_t connector_crtc(const struct hdrmeta_connector_info *info)
{
	int fd = info->card.drm_fd;
	drmModeConnector *state = drmModeGetConnectorCurrent(fd, info->id);
	drmModeEncoder *encoder = state && state->encoder_id ?
					  drmModeGetEncoder(fd, state->encoder_id) :
					  NULL;
	uint32_t crtc_id = encoder ? encoder->crtc_id : 0;

	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(state);
	return crtc_id;
}

int connector_describe(struct connector *connector, const struct hdrmeta_overrides *overrides,
		       struct hdrmeta_display *display, struct hdrmeta_error *error)
{
	connector_probe(connector);
	return hdrmeta_connector_describe(connector->handle, connector->info.card.drm_fd,
					  connector->info.id, 0, overrides, display, error);
}

int connector_edid(struct connector *connector, struct input *edid)
{
	connector_probe(connector);
	return hdrmeta_drm_edid((struct hdrmeta_target){ connector->info.card.drm_fd,
							 connector->info.id },
				edid, NULL);
}

bool connector_model(struct connector *connector, struct model *model)
{
	struct input edid;
	int ret = connector_edid(connector, &edid);

	*model = hdrmeta_subject_model(&edid);
	free(edid.bytes);
	return !ret || ret == -ENODATA;
}

struct rule connector_rule(struct connector *connector, const struct config *config)
{
	struct model model;
	bool is_there = config->count && connector_model(connector, &model);

	return hdrmeta_config_rule(config, &connector->info, is_there ? &model : NULL);
}

int connector_correct(struct connector *connector, const struct config *config,
		      struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct rule rule;

	if (!config || request->eotf == HDRMETA_EOTF_SDR)
		return 0;
	rule = connector_rule(connector, config);
	return config_correct_request(config, &rule, request, error);
}
