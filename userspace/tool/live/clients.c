// SPDX-License-Identifier: MIT
/*
 * /proc cannot prove that nobody has a card open: it lacks the processes of other namespaces,
 * and a descriptor that is on its way through a socket. DRM's own list has every open file.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "live/clients.h"

/* A name can have spaces, but is padded on the left to this width. */
#define NAME_WIDTH 20

struct client {
	const char *name;
	long pid, minor;
	bool authenticated;
};

/* After the name come the pid, the minor, and y or n for master and for authenticated. */
static bool parse(char *line, struct client *client)
{
	char master, authenticated, *rest;

	if (strlen(line) <= NAME_WIDTH || line[NAME_WIDTH] != ' ')
		return false;
	line[NAME_WIDTH] = '\0';
	client->name = line + strspn(line, " ");
	client->pid = strtol(line + NAME_WIDTH + 1, &rest, 10);
	client->minor = strtol(rest, &rest, 10);
	if (sscanf(rest, " %c %c", &master, &authenticated) != 2)
		return false;
	client->authenticated = authenticated == 'y';
	return strchr("yn", master) && strchr("yn", authenticated);
}

/*
 * A list that lacks this process is of another card, or in a layout that is not known here.
 * A view is in no list, so only an open node proves that enough to act on it.
 */
static int search(FILE *list, const struct hdrmeta_card_info *card,
		  struct hdrmeta_master_info *found)
{
	struct client client;
	bool has_self = card->flags & HDRMETA_CARD_VIEW;
	char line[512];

	if (!fgets(line, sizeof(line), list))
		return -EBADMSG;
	while (fgets(line, sizeof(line), list)) {
		if (!parse(line, &client))
			return -EBADMSG;
		if (client.minor != (long)card->index)
			continue;
		if (client.pid == getpid()) {
			has_self = true;
		} else if (client.authenticated) { /* as each master and lessee is, for good */
			found->pid = strcmp(client.name, "<unknown>") ? (int32_t)client.pid : 0;
			snprintf(found->name, sizeof(found->name), "%.15s", client.name);
			return 1;
		}
	}
	return has_self && !ferror(list) ? 0 : -EBADMSG;
}

int clients_find_other(const struct hdrmeta_card_info *card, struct hdrmeta_master_info *found)
{
	char path[64];
	FILE *list;
	int ret;

	*found = (struct hdrmeta_master_info){ 0 };
	snprintf(path, sizeof(path), "/sys/kernel/debug/dri/%u/clients", card->index);
	list = fopen(path, "re");
	if (!list)
		return -errno;
	ret = search(list, card, found);
	fclose(list);
	return ret;
}
