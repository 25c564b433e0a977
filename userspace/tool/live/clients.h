/* SPDX-License-Identifier: MIT */
/* Who else has a card open, from DRM's list in debugfs, which only root may read. */
#ifndef TOOL_LIVE_CLIENTS_H
#define TOOL_LIVE_CLIENTS_H

#include <hdrmeta.h>

/*
 * Looks for another program that may have been the master or a lessee of @card, which this
 * process has open. Returns 1 with its name and pid in @found, 0 if there is none, or -errno
 * if that cannot be told. The pid is 0 for one that has no name here.
 */
int clients_find_other(const struct hdrmeta_card_info *card, struct hdrmeta_master_info *found);

#endif
