// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "live/master.h"
#include "util/base.h"

/* This only chooses the advice. Whether a master manages HDR is never told by its name. */
static const struct {
	const char *name, *where;
} settings[] = {
	{ "weston", "in weston.ini, with color-management=true and eotf-mode=st2084" },
	{ "mpv", "with its options --target-trc=pq and --target-prim=bt.2020" },
	{ "kwin_wayland", "in Plasma's display settings" },
	{ "gnome-shell", "in GNOME's display settings" },
};

struct hdrmeta_master_info master_find(const struct connector *connector)
{
	struct hdrmeta_master_info master = { 0 };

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

int master_manages_error(const struct hdrmeta_master_info *master, const char *more,
			 struct hdrmeta_error *error)
{
	const char *where = "in that program's own settings";

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strcmp(master->name, settings[i].name))
			where = settings[i].where;
	}
	return set_error(error, EUSERS,
			 "%s manages HDR itself, so hdrmeta leaves the signal to it: "
			 "turn HDR on or off %s%s",
			 master_name(master).s, where, more);
}
