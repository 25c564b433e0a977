/* SPDX-License-Identifier: GPL-2.0 */
/* What the module remembers of a connector. All of this needs the card's lock. */
#ifndef HDRMETA_PORT_H
#define HDRMETA_PORT_H

#include "card.h"
#include "claim.h"
#include "loan.h"
#include "residue.h"
#include "rival.h"

/**
 * struct hdrmeta_port - a connector that is claimed or watched, or of which something is known
 * @node: in &hdrmeta_card.ports
 * @card: its card
 * @connector: referenced
 * @plug: what was plugged in at the last look
 * @unprobed: there has been a hotplug since we probed, so DRM's EDID may be stale
 * @news_at: when the worker last had news for it, in jiffies
 * @rival: what is known of the DRM master
 * @loan: the signal of an earlier one, which may return
 * @residue: what its hardware may still hold
 * @claims: what the module has to do about its signal
 */
struct hdrmeta_port {
	struct list_head node;
	struct hdrmeta_card *card;
	struct drm_connector *connector;
	struct hdrmeta_plug plug;
	bool unprobed;
	unsigned long news_at;
	struct hdrmeta_rival rival;
	struct hdrmeta_loan loan;
	struct hdrmeta_residue residue;
	struct hdrmeta_claims claims;
};

struct hdrmeta_port *hdrmeta_port_find(struct hdrmeta_card *card, struct drm_connector *connector);
struct hdrmeta_port *hdrmeta_port_get(struct hdrmeta_card *card, struct drm_connector *connector);
int hdrmeta_port_get_all(struct hdrmeta_card *card);
void hdrmeta_port_prune(struct hdrmeta_card *card);
void hdrmeta_port_free_all(struct hdrmeta_card *card);

int hdrmeta_port_look(struct hdrmeta_port *port, bool probe);
int hdrmeta_port_check(struct hdrmeta_port *port, struct hdrmeta_live *live);
void hdrmeta_port_verify(struct hdrmeta_port *port, const struct hdrmeta_live *live);
void hdrmeta_port_applied(struct hdrmeta_port *port, const struct hdrmeta_change *change,
			  bool beside);
void hdrmeta_port_announce(struct hdrmeta_port *port, const struct hdrmeta_plan *plan);
void hdrmeta_port_emit(struct hdrmeta_port *port, u32 type, u32 value);

#endif
