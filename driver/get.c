// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include <drm/drm_auth.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "get.h"
#include "port.h"
#include "power.h"
#include "worker.h"

static int read_unclaimed(struct drm_connector *connector, struct hdrmeta_live *live,
			  u32 *master_flags)
{
	struct hdrmeta_rival rival = {};
	int ret = hdrmeta_live_read(live, connector);

	if (ret)
		return ret;
	hdrmeta_rival_read(&rival, connector->dev, live);
	*master_flags = hdrmeta_rival_flags(&rival, live, false);
	hdrmeta_rival_fini(&rival);
	return 0;
}

/* Reads under the card's lock, so that the signal and its claims are of one moment. */
static int read_claimed(struct hdrmeta_card *card, struct drm_connector *connector,
			struct hdrmeta_live *live, u32 *master_flags)
{
	struct hdrmeta_port *port;
	int ret = hdrmeta_card_lock(card);

	if (ret)
		return ret;
	port = hdrmeta_port_find(card, connector);
	ret = port ? hdrmeta_port_check(port, live) : read_unclaimed(connector, live, master_flags);
	if (port && !ret) {
		hdrmeta_claims_describe(&port->claims, &live->output);
		*master_flags = hdrmeta_rival_flags(&port->rival, live,
						    live->blob == port->claims.ours.blob);
	}
	hdrmeta_port_prune(card);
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
		ret = read_claimed(card, access->connector, live, master_flags);
		hdrmeta_card_put(card);
	} else {
		ret = read_unclaimed(access->connector, live, master_flags);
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
