/* SPDX-License-Identifier: GPL-2.0 */
/* Which files hear of which connectors. All of this needs the card's lock. */
#ifndef HDRMETA_WATCH_H
#define HDRMETA_WATCH_H

#include "card.h"
#include "file.h"

/* A connector id of 0 means the whole device. */
int hdrmeta_watch_add(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id,
		      bool lazy, const struct hdrmeta_authority *prober);
void hdrmeta_watch_remove(struct hdrmeta_card *card, struct hdrmeta_file *file, u32 connector_id);
void hdrmeta_watch_remove_all(struct hdrmeta_card *card);
void hdrmeta_watch_remove_closed(struct hdrmeta_card *card);

bool hdrmeta_watch_covers(struct hdrmeta_card *card, u32 connector_id);
bool hdrmeta_watch_may_probe(struct hdrmeta_card *card, u32 connector_id,
			     const struct hdrmeta_master *master);
bool hdrmeta_watch_needs_polls(struct hdrmeta_card *card);

void hdrmeta_watch_emit(struct hdrmeta_card *card, u32 connector_id, u32 type, u32 value);

#endif
