// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_auth.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "get.h"
#include "power.h"
#include "turn.h"
#include "worker.h"

/* The module has nothing to do with this connector, and a look does not change that. */
static int read_alone(struct drm_connector *connector, struct hdrmeta_live *live, u32 *master_flags)
{
	int ret = hdrmeta_live_read(live, connector);
	struct hdrmeta_master master;

	if (ret)
		return ret;
	hdrmeta_master_read(&master, NULL, connector, live);
	*master_flags = hdrmeta_master_flags(&master, HDRMETA_VERDICT_UNKNOWN, live->frame_spared,
					     live->blob);
	return 0;
}

static int look_at_port(struct hdrmeta_port *port, struct hdrmeta_live *live, u32 *master_flags)
{
	const struct hdrmeta_policy *policy = &port->policy;
	const struct hdrmeta_seen *seen = &port->seen;
	int ret = hdrmeta_turn_look(port);

	if (ret)
		return ret;
	live->output = seen->output;
	live->transmitter = seen->transmitter;
	hdrmeta_policy_describe(policy, &live->output);
	*master_flags = hdrmeta_master_flags(&seen->master, policy->masters[0].verdict,
					     seen->frame_spared,
					     seen->blob && seen->blob != policy->wanted.ours.blob);
	return 0;
}

/* Reads under the card's lock, so that the signal and the wishes are of one moment. */
static int read_on_card(struct hdrmeta_card *card, struct drm_connector *connector,
			struct hdrmeta_live *live, u32 *master_flags)
{
	struct hdrmeta_port *port;
	int ret = hdrmeta_card_lock(card);

	if (ret)
		return ret;
	hdrmeta_port_tidy(card);
	port = hdrmeta_port_find(card, connector);
	ret = port ? look_at_port(port, live, master_flags) :
		     read_alone(connector, live, master_flags);
	hdrmeta_worker_plan(card);
	mutex_unlock(&card->lock);
	return ret;
}

static int read_output(const struct hdrmeta_access *access, struct hdrmeta_live *live,
		       u32 *master_flags)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_power_get(access->dev->dev);

	if (ret)
		return ret;
	card = hdrmeta_card_find(access->dev->primary->index);
	if (card) {
		ret = read_on_card(card, access->connector, live, master_flags);
		hdrmeta_card_put(card);
	} else {
		ret = read_alone(access->connector, live, master_flags);
	}
	hdrmeta_power_put(access->dev->dev);
	return ret;
}

int hdrmeta_get_output(const struct hdrmeta_access *access, struct hdrmeta_get_args *args)
{
	struct hdrmeta_live live = {};
	struct hdrmeta_sink sink;
	u32 master_flags = 0;
	int ret = read_output(access, &live, &master_flags);

	hdrmeta_connector_describe(access->connector, &sink);
	if (!ret)
		hdrmeta_output_assess(&live.output, &sink, &live.transmitter);
	if (drm_is_current_master(access->file))
		live.output.flags |= HDRMETA_OUTPUT_MASTER;
	else if (args->flags & HDRMETA_GET_MASTER)
		live.output.flags |= master_flags;
	args->output = live.output;
	hdrmeta_live_fini(&live);
	return ret;
}

static int assess_link(struct drm_connector *connector, const struct hdrmeta_live *live,
		       struct hdrmeta_link_args *args)
{
	struct hdrmeta_signal signal = live->output.signal;
	struct hdrmeta_assessment assessment;
	struct hdrmeta_mode *modes;
	struct hdrmeta_sink sink;

	signal.max_bpc = args->max_bpc;
	hdrmeta_connector_describe(connector, &sink);
	hdrmeta_link_assess(&assessment, &signal, args->encoding, &sink, &live->output,
			    &live->transmitter);
	if (assessment.link.limits) {
		int count = hdrmeta_connector_modes(connector, &modes);

		if (count < 0)
			return count;
		hdrmeta_link_find_cures(&assessment, modes, count);
		kfree(modes);
	}
	args->link = assessment.link;
	return 0;
}

int hdrmeta_get_link(const struct hdrmeta_access *access, struct hdrmeta_link_args *args)
{
	struct hdrmeta_live live = {};
	int ret = hdrmeta_power_get(access->dev->dev);

	if (ret)
		return ret;
	ret = hdrmeta_live_read(&live, access->connector);
	if (!ret)
		ret = assess_link(access->connector, &live, args);
	hdrmeta_live_fini(&live);
	hdrmeta_power_put(access->dev->dev);
	return ret;
}

static void copy_history(struct hdrmeta_history *to, const struct hdrmeta_history_ring *ring)
{
	to->count = min_t(u32, ring->count, HDRMETA_MAX_DECISIONS);
	to->dropped = ring->count - to->count;
	for (u32 i = 0; i < to->count; i++) {
		const struct hdrmeta_entry *entry = hdrmeta_history_at(ring, to->dropped + i);
		struct hdrmeta_decision *decision = &to->decisions[i];

		decision->timestamp_ns = entry->at_ms * NSEC_PER_MSEC;
		decision->seen = entry->seen;
		decision->listed_eotfs = entry->listed_eotfs;
		decision->seen_eotf = entry->seen_eotf;
		decision->eotf = entry->eotf;
		decision->error = entry->error == -ERESTARTSYS ? EINTR : -entry->error;
		strscpy(decision->action, hdrmeta_action_name(entry->action),
			sizeof(decision->action));
		strscpy(decision->reason, entry->why, sizeof(decision->reason));
	}
}

/* @history is zeroed, and stays so for a connector that the module has had nothing to do with. */
int hdrmeta_get_history(const struct hdrmeta_access *access, struct hdrmeta_history *history)
{
	struct hdrmeta_card *card = hdrmeta_card_find(access->dev->primary->index);
	struct hdrmeta_port *port;
	int ret;

	if (!card)
		return 0;
	ret = hdrmeta_card_lock(card);
	if (!ret) {
		port = hdrmeta_port_find(card, access->connector);
		if (port)
			copy_history(history, &port->policy.history);
		mutex_unlock(&card->lock);
	}
	hdrmeta_card_put(card);
	return ret;
}
