// SPDX-License-Identifier: MIT
/* Listing the machine's GPUs and their connectors, and finding a connector by its name. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "drm-connector.h"
#include "errno-text.h"
#include "fail.h"

/* DRM numbers its primary nodes from 0 to 63. */
#define MAX_CARDS 64

/* The caller's pointer to @list is also one to this. */
struct listing {
	struct hdrmeta_list list;
	struct hdrmeta_card_info cards[MAX_CARDS];
	struct hdrmeta_connector_info *connectors;
};

static void skip(struct listing *listing, const char *verb, const char *path, int code)
{
	hdrmeta_fail(&listing->list.skipped, code, "cannot %s %s: %s%s", verb, path,
		     hdrmeta_errno_text(code).text,
		     code == EACCES ? "; join the group video, or be root" : "");
}

/* Returns a descriptor, or -1 if the card is to be left out. */
static int open_card(struct listing *listing, uint32_t index, uint32_t flags)
{
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/dri/card%u", index);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0 && errno != ENOENT && errno != ENODEV && errno != ENXIO)
		skip(listing, "open", path, errno);
	if (fd < 0 || flags & HDRMETA_CARD_MASTER || !drmIsMaster(fd) || !drmDropMaster(fd))
		return fd;
	skip(listing, "stop being the DRM master of", path, errno);
	hdrmeta_card_close(fd, NULL);
	return -1;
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

static int add_card(struct listing *listing, uint32_t index, int fd)
{
	drmModeRes *resources = drmModeGetResources(fd);
	struct hdrmeta_card_info *card;
	drmVersion *version;
	int ret;

	if (!resources) {
		hdrmeta_card_close(fd, NULL); /* It renders, and drives no display. */
		return 0;
	}
	card = &listing->cards[listing->list.card_count++];
	card->drm_fd = fd;
	card->index = index;
	card->flags = drmIsMaster(fd) ? HDRMETA_CARD_MASTER : 0;
	version = drmGetVersion(fd);
	snprintf(card->driver, sizeof(card->driver), "%s", version ? version->name : "unknown");
	drmFreeVersion(version);

	ret = add_connectors(listing, card, resources);
	drmModeFreeResources(resources);
	return ret;
}

static int fill(struct listing *listing, uint32_t flags, struct hdrmeta_error *error)
{
	const struct hdrmeta_error *skipped = &listing->list.skipped;

	listing->list.cards = listing->cards;
	for (uint32_t index = 0; index < MAX_CARDS; index++) {
		int fd = open_card(listing, index, flags);

		if (fd >= 0 && add_card(listing, index, fd))
			return hdrmeta_fail_backend(error, -ENOMEM);
	}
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

	if (flags & ~HDRMETA_CARD_MASTER) {
		hdrmeta_fail(error, EINVAL, "flags has an unknown bit");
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
