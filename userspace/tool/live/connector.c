// SPDX-License-Identifier: MIT
#include <errno.h>
#include <xf86drm.h>

#include "live/connector.h"
#include "live/privileges.h"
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

struct hdrmeta_list *connectors_open(struct hdrmeta_error *error)
{
	struct hdrmeta_list *list = NULL;
	struct hdrmeta_error cause;

	if (hdrmeta_list_open(HDRMETA_CARD_MASTER, &list, &cause))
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
	if (hdrmeta_connector_find(name, HDRMETA_CARD_MASTER, &connector->info, &cause))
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

bool connector_may_probe(const struct hdrmeta *handle, const struct hdrmeta_card_info *card)
{
	return card->flags & HDRMETA_CARD_MASTER ||
	       (hdrmeta_get_backend(handle) == HDRMETA_BACKEND_MODULE && privileges_is_admin());
}

uint32_t connector_probe_flag(struct connector *connector)
{
	if (connector->probed || !connector_may_probe(connector->handle, &connector->info.card))
		return 0;
	connector->probed = true;
	return HDRMETA_PROBE;
}

int connector_get(const struct connector *connector, uint32_t flags, struct hdrmeta_output *output,
		  struct hdrmeta_error *error)
{
	return hdrmeta_connector_get(connector->handle, connector->info.card.drm_fd,
				     connector->info.id, flags, output, error);
}

int connector_get_link(const struct connector *connector, uint32_t max_bpc,
		       const struct hdrmeta_encoding *encoding, struct hdrmeta_link *link,
		       struct hdrmeta_error *error)
{
	return hdrmeta_connector_get_link(connector->handle, connector->info.card.drm_fd,
					  connector->info.id, max_bpc, encoding, link, error);
}

int connector_describe(struct connector *connector, const struct hdrmeta_overrides *overrides,
		       struct hdrmeta_display *display, struct hdrmeta_error *error)
{
	return hdrmeta_connector_describe(connector->handle, connector->info.card.drm_fd,
					  connector->info.id, connector_probe_flag(connector),
					  overrides, display, error);
}

struct rule connector_rule(struct connector *connector, const struct config *config)
{
	struct hdrmeta_display display;
	bool described = config->count && !connector_describe(connector, NULL, &display, NULL);

	return config_rule(config, &connector->info, described ? &display : NULL);
}
