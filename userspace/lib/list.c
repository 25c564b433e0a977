// SPDX-License-Identifier: MIT
/* Listing the machine's GPUs and their connectors, and finding a connector by its name. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "drm-connector.h"
#include "errno-text.h"
#include "fail.h"
#include "view.h"

/* DRM numbers its primary nodes from 0 to 63. */
#define MAX_CARDS 64

/* The caller's pointer to @list is also one to this. */
struct listing {
	struct hdrmeta_list list;
	struct hdrmeta_card_info cards[MAX_CARDS];
	struct hdrmeta_connector_info *connectors;
	struct hdrmeta *module; /* while views are being opened; else NULL */
};

static void skip(struct listing *listing, const char *verb, const char *path, int code)
{
	hdrmeta_fail(&listing->list.skipped, code, "cannot %s %s: %s%s", verb, path,
		     hdrmeta_errno_text(code).text,
		     code == EACCES ? "; join the group video, or be root" : "");
}

/* Opens the node itself, as the DRM master only if @flags asks for that. */
static void open_node(struct listing *listing, struct hdrmeta_card_info *card, const char *path,
		      uint32_t flags)
{
	card->drm_fd = open(path, O_RDWR | O_CLOEXEC);
	if (card->drm_fd < 0) {
		if (errno != ENOENT && errno != ENODEV && errno != ENXIO)
			skip(listing, "open", path, errno);
		return;
	}
	card->was_master = (uint32_t)drmIsMaster(card->drm_fd);
	if (flags & HDRMETA_CARD_MASTER) {
		card->flags = card->was_master ? HDRMETA_CARD_MASTER : 0;
	} else if (card->was_master && drmDropMaster(card->drm_fd)) {
		skip(listing, "stop being the DRM master of", path, errno);
		hdrmeta_card_close(card->drm_fd, NULL);
		card->drm_fd = -1;
	}
}

static int view_by_path(const struct hdrmeta *module, const char *path)
{
	int node = open(path, O_PATH | O_CLOEXEC), view;

	if (node < 0)
		return -errno;
	view = hdrmeta_view_open(module, node);
	close(node);
	return view;
}

/* Its drm_fd is negative if the card is to be left out. */
static struct hdrmeta_card_info open_card(struct listing *listing, uint32_t index, uint32_t flags)
{
	struct hdrmeta_card_info card = { .drm_fd = -1, .index = index };
	char path[32];
	int view;

	snprintf(path, sizeof(path), "/dev/dri/card%u", index);
	view = listing->module ? view_by_path(listing->module, path) : -ENOPKG;
	if (view < 0)
		open_node(listing, &card, path, flags);
	/* The module learns of a GPU from the first card that it is shown open. */
	if (view == -ENOENT && card.drm_fd >= 0)
		view = hdrmeta_view_open(listing->module, card.drm_fd);
	if (view < 0)
		return card;
	if (card.drm_fd >= 0)
		hdrmeta_card_close(card.drm_fd, NULL);
	return (struct hdrmeta_card_info){ .drm_fd = view,
					   .index = index,
					   .flags = HDRMETA_CARD_VIEW };
}

static void add_connector(struct listing *listing, const struct hdrmeta_card_info *card,
			  uint32_t id)
{
	drmModeConnector *state = drmModeGetConnectorCurrent(card->drm_fd, id);
	struct hdrmeta_connector_info found = { .card = *card, .id = id };

	if (!state)
		return; /* It has just been removed. */
	hdrmeta_drm_connector_name(state, found.name, sizeof(found.name));
	snprintf(found.full_name, sizeof(found.full_name), "card%u-%s", card->index, found.name);
	listing->connectors[listing->list.connector_count++] = found;
	drmModeFreeConnector(state);
}

static int add_connectors(struct listing *listing, const struct hdrmeta_card_info *card,
			  const drmModeRes *resources)
{
	size_t count = listing->list.connector_count;
	struct hdrmeta_connector_info *grown;

	if (!resources->count_connectors)
		return 0;
	grown = calloc(count + (size_t)resources->count_connectors, sizeof(*grown));
	if (!grown)
		return -ENOMEM;
	if (count)
		memcpy(grown, listing->connectors, count * sizeof(*grown));
	free(listing->connectors);
	listing->connectors = grown;
	listing->list.connectors = grown;

	for (int i = 0; i < resources->count_connectors; i++)
		add_connector(listing, card, resources->connectors[i]);
	return 0;
}

static int add_card(struct listing *listing, const struct hdrmeta_card_info *opened)
{
	drmModeRes *resources = drmModeGetResources(opened->drm_fd);
	struct hdrmeta_card_info *card;
	drmVersion *version;
	int ret;

	if (!resources) {
		hdrmeta_card_close(opened->drm_fd, NULL); /* It renders, and drives no display. */
		return 0;
	}
	card = &listing->cards[listing->list.card_count++];
	*card = *opened;
	version = drmGetVersion(card->drm_fd);
	snprintf(card->driver, sizeof(card->driver), "%s", version ? version->name : "unknown");
	drmFreeVersion(version);

	ret = add_connectors(listing, card, resources);
	drmModeFreeResources(resources);
	return ret;
}

static int fill(struct listing *listing, uint32_t flags, struct hdrmeta_error *error)
{
	const struct hdrmeta_error *skipped = &listing->list.skipped;
	int ret = 0;

	listing->list.cards = listing->cards;
	if (flags & HDRMETA_CARD_VIEW)
		hdrmeta_open(HDRMETA_BACKEND_MODULE, &listing->module, NULL);
	for (uint32_t index = 0; index < MAX_CARDS && !ret; index++) {
		struct hdrmeta_card_info card = open_card(listing, index, flags);

		if (card.drm_fd >= 0)
			ret = add_card(listing, &card);
	}
	hdrmeta_close(listing->module);
	listing->module = NULL;

	if (ret)
		return hdrmeta_fail_backend(error, ret);
	if (listing->list.card_count)
		return 0;
	if (skipped->code)
		return hdrmeta_fail(error, skipped->code, "%s", skipped->message);
	return hdrmeta_fail(error, ENODEV, "no GPU with a display output is in /dev/dri");
}

/* Returns NULL after filling in @error, which must be there. */
static struct hdrmeta_list *make_list(uint32_t flags, struct hdrmeta_error *error)
{
	struct listing *listing;

	if (flags && flags != HDRMETA_CARD_MASTER && flags != HDRMETA_CARD_VIEW) {
		hdrmeta_fail(error, EINVAL, "flags has an unknown bit, or two bits");
		return NULL;
	}
	listing = calloc(1, sizeof(*listing));
	if (!listing) {
		hdrmeta_fail_backend(error, -ENOMEM);
		return NULL;
	}
	if (!fill(listing, flags, error))
		return &listing->list;
	hdrmeta_list_close(&listing->list, NULL);
	return NULL;
}

int hdrmeta_list_open(uint32_t flags, struct hdrmeta_list **list, struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;
	struct hdrmeta_list *made = make_list(flags, &cause);

	if (!made)
		return hdrmeta_fail(error, cause.code, "%s", cause.message);
	*list = made;
	return 0;
}

/* Frees @list, and closes all of its cards but the one with the descriptor @kept. */
static int close_except(struct hdrmeta_list *list, int kept, struct hdrmeta_error *error)
{
	struct listing *listing = (struct listing *)list;
	struct hdrmeta_error cause;
	int ret = 0;

	for (size_t i = 0; i < list->card_count; i++) {
		const struct hdrmeta_card_info *card = &list->cards[i];

		if (card->drm_fd != kept && hdrmeta_card_close(card->drm_fd, &cause))
			ret = hdrmeta_fail(error, cause.code, "card%u: %s", card->index,
					   cause.message);
	}
	free(listing->connectors);
	free(listing);
	return ret;
}

int hdrmeta_list_close(struct hdrmeta_list *list, struct hdrmeta_error *error)
{
	return list ? close_except(list, -1, error) : 0;
}

static void fail_absent(const struct hdrmeta_list *list, struct hdrmeta_error *error)
{
	char names[256] = "";

	for (size_t i = 0; i < list->connector_count; i++) {
		size_t used = strlen(names);

		snprintf(names + used, sizeof(names) - used, "%s%s", i ? ", " : "",
			 list->connectors[i].name);
	}
	hdrmeta_fail(error, ENOENT, "there is no such connector; there are: %s%s%s",
		     list->connector_count ? names : "none", list->skipped.code ? ". Also, " : "",
		     list->skipped.message);
}

const struct hdrmeta_connector_info *hdrmeta_list_find(const struct hdrmeta_list *list,
						       const char *name,
						       struct hdrmeta_error *error)
{
	const struct hdrmeta_connector_info *found = NULL;

	if (!list || !name) {
		hdrmeta_fail(error, EINVAL, "the %s is NULL", list ? "name" : "list");
		return NULL;
	}
	for (size_t i = 0; i < list->connector_count; i++) {
		const struct hdrmeta_connector_info *connector = &list->connectors[i];

		if (strcasecmp(name, connector->name) != 0 &&
		    strcasecmp(name, connector->full_name) != 0)
			continue;
		if (found) {
			hdrmeta_fail(error, ENOTUNIQ,
				     "two GPUs have such a connector: say %s or %s",
				     found->full_name, connector->full_name);
			return NULL;
		}
		found = connector;
	}
	if (!found)
		fail_absent(list, error);
	return found;
}

int hdrmeta_connector_find(const char *name, uint32_t flags,
			   struct hdrmeta_connector_info *connector, struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;
	struct hdrmeta_list *list = make_list(flags, &cause);
	const struct hdrmeta_connector_info *found = list ? hdrmeta_list_find(list, name, &cause) :
							    NULL;

	if (!found) {
		hdrmeta_list_close(list, NULL);
		return hdrmeta_fail(error, cause.code, "%s", cause.message);
	}
	*connector = *found;
	close_except(list, connector->card.drm_fd, NULL);
	return 0;
}
