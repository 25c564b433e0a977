/* SPDX-License-Identifier: GPL-2.0 */
/* What the module keeps for a connector. All of this needs the card's lock. */
#ifndef HDRMETA_PORT_H
#define HDRMETA_PORT_H

#include "card.h"
#include "core/policy.h"
#include "file.h"

/**
 * struct hdrmeta_port - a connector of a card that is tended, until that connector is removed
 * @node: in &hdrmeta_card.ports
 * @card: its card
 * @connector: referenced
 * @holder: the file that holds its signal, referenced; or NULL
 * @plug: what was plugged in at the last reading
 * @live: its properties then
 * @frame: the frame that @seen names, referenced
 * @our_blob: the blob that @policy calls ours, referenced so that its id is not reused
 * @seen: the last reading, in the policy's terms
 * @policy: what is wanted, and what is known
 * @turn: the one under way
 * @step: its present one
 * @reported: how many of the policy's decisions have been logged and told
 * @wake_ms: when the worker has to come
 * @wakes_gpu: even if the GPU sleeps then
 */
struct hdrmeta_port {
	struct list_head node;
	struct hdrmeta_card *card;
	struct drm_connector *connector;
	struct hdrmeta_file *holder;
	struct hdrmeta_plug plug;
	struct hdrmeta_live live;
	struct hdrmeta_frame frame;
	struct drm_property_blob *our_blob;
	struct hdrmeta_seen seen;
	struct hdrmeta_policy policy;
	struct hdrmeta_turn turn;
	struct hdrmeta_step step;
	u32 reported;
	u64 wake_ms;
	bool wakes_gpu;
};

struct hdrmeta_port *hdrmeta_port_find(struct hdrmeta_card *card, struct drm_connector *connector);
struct hdrmeta_port *hdrmeta_port_get(struct hdrmeta_card *card, struct drm_connector *connector);
int hdrmeta_port_get_all(struct hdrmeta_card *card);
void hdrmeta_port_set_holder(struct hdrmeta_port *port, struct hdrmeta_file *file);
void hdrmeta_port_release(struct hdrmeta_port *port);
bool hdrmeta_port_all_idle(struct hdrmeta_card *card);
void hdrmeta_port_tidy(struct hdrmeta_card *card);
void hdrmeta_port_free_all(struct hdrmeta_card *card);

#endif
