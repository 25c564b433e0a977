// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "live/master.h"
#include "util/base.h"

/* An hdrmeta is the master for a modeset or two. One that has no name here may just have ended. */
#define TRY_US 50000
#define TRIES_FOR_HDRMETA 100
#define TRIES_FOR_NAMELESS 10

/* This only chooses the advice. Whether a master manages HDR is never told by its name. */
static const struct {
	const char *name, *where;
} settings[] = {
	{ "weston", "in weston.ini, with color-management=true and eotf-mode=st2084" },
	{ "mpv", "with its options --target-trc=pq and --target-prim=bt.2020" },
	{ "kwin_wayland", "in Plasma's display settings" },
	{ "gnome-shell", "in GNOME's display settings" },
	{ "mutter", "in GNOME's display settings" },
};

struct hdrmeta_master_info master_find(const struct connector *connector)
{
	struct hdrmeta_master_info master = { 0 };

	if (!connector->info.card.was_master)
		hdrmeta_connector_get_master(connector->handle, connector->info.card.drm_fd,
					     connector->info.id, &master, NULL);
	return master;
}

struct text master_name(const struct hdrmeta_master_info *master)
{
	struct text who = { "another process" };

	if (master->pid)
		snprintf(who.s, sizeof(who.s), "%s (process %d)", master->name, master->pid);
	return who;
}

const char *master_settings(const struct hdrmeta_master_info *master)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strcmp(master->name, settings[i].name))
			return settings[i].where;
	}
	return NULL;
}

int master_manages_error(const struct hdrmeta_master_info *master, const char *more,
			 struct hdrmeta_error *error)
{
	const char *where = master_settings(master);

	if (master->flags & HDRMETA_MASTER_UNKNOWN)
		return set_error(
			error, EUSERS,
			"%s may manage HDR itself, and its code cannot be read to tell, so "
			"an override could freeze it. Run this as root, outside any "
			"container, or set the signal before that program starts%s",
			master_name(master).s, more);
	return set_error(error, EUSERS,
			 "%s manages HDR itself, so hdrmeta leaves the signal to it: "
			 "turn HDR on or off %s%s",
			 master_name(master).s, where ? where : "in that program's own settings",
			 more);
}

bool master_may_pass(const struct connector *connector, struct master_tries *tries)
{
	struct hdrmeta_master_info master = master_find(connector);
	bool waits;

	if (!strcmp(master.name, "hdrmeta"))
		waits = ++tries->hdrmeta <= TRIES_FOR_HDRMETA;
	else
		waits = !master.pid && ++tries->nameless <= TRIES_FOR_NAMELESS;
	if (!waits)
		return false;
	usleep(TRY_US);
	return true;
}

int master_take(const struct connector *connector, struct connector *taken,
		struct hdrmeta_error *error)
{
	for (struct master_tries tries = { 0 };; connector_close(taken)) {
		int ret = connector_reopen(connector, taken, error);

		if (ret || taken->info.card.was_master || !master_may_pass(taken, &tries))
			return ret;
	}
}
