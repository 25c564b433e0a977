/* SPDX-License-Identifier: GPL-2.0 */
/* What the module remembers of a connector. All of this needs the card's lock. */
#ifndef HDRMETA_PORT_H
#define HDRMETA_PORT_H

#include "card.h"
#include "claim.h"

/**
 * struct hdrmeta_port - a connector that is claimed or watched
 * @node: in &hdrmeta_card.ports
 * @card: its card
 * @connector: referenced
 * @plug: what was plugged in at the last look
 * @unprobed: there has been a hotplug since we probed, so DRM's EDID may be stale
 * @claims: what the module has to do about its signal
 */
struct hdrmeta_port {
	struct list_head node;
	struct hdrmeta_card *card;
	struct drm_connector *connector;
	struct hdrmeta_plug plug;
	bool unprobed;
	struct hdrmeta_claims claims;
};

struct hdrmeta_port *hdrmeta_port_find(struct hdrmeta_card *card, struct drm_connector *connector);
struct hdrmeta_port *hdrmeta_port_get(struct hdrmeta_card *card, struct drm_connector *connector);
int hdrmeta_port_get_all(struct hdrmeta_card *card);
void hdrmeta_port_prune(struct hdrmeta_card *card);
void hdrmeta_port_free_all(struct hdrmeta_card *card);

int hdrmeta_port_look(struct hdrmeta_port *port, bool probe);
void hdrmeta_port_emit(struct hdrmeta_port *port, u32 type, u32 value);

#endif
