// SPDX-License-Identifier: GPL-2.0
#include "residue.h"

#define MAX_FAILURES 3

struct mending {
	struct hdrmeta_change change;
	struct hdrmeta_residue *residue;
	struct drm_connector *connector;
};

void hdrmeta_residue_see(struct hdrmeta_residue *residue, struct drm_connector *connector,
			 const struct hdrmeta_live *live)
{
	const struct hdrmeta_transmitter *transmitter = &live->transmitter;
	bool bt2020 = hdrmeta_is_bt2020(live->output.signal.colorspace);
	bool active = live->output.flags & HDRMETA_OUTPUT_ACTIVE;
	bool new_mode = memcmp(&residue->mode, &transmitter->mode, sizeof(residue->mode));
	struct hdrmeta_sink sink;

	if (residue->keeps_hdr && !live->blob)
		residue->stale_packet = true;
	/* On the other drivers, each of these sends the packets anew. */
	if (!(transmitter->quirks & HDRMETA_QUIRK_KEEPS_PACKET) &&
	    (!active || live->blob || new_mode || bt2020 != residue->bt2020))
		residue->stale_packet = false;
	residue->has_blob = live->blob;
	residue->keeps_hdr = hdrmeta_transmitter_may_keep_hdr(transmitter) &&
			     live->output.signal.eotf != HDRMETA_EOTF_SDR;
	residue->bt2020 = bt2020;
	residue->mode = transmitter->mode;

	hdrmeta_connector_describe(connector, &sink);
	residue->has_hdmi = !sink.error && !hdrmeta_link_is_dvi(&sink, transmitter);
	if (!sink.error && !residue->has_hdmi)
		residue->dvi_mode = true;
	/* Turning an output on is a modeset, and a first blob brings one about. */
	else if (residue->has_hdmi && (!active || !live->blob))
		residue->dvi_mode = false;
	if (new_mode || !hdrmeta_residue_is_due(residue))
		residue->failures = 0;
}

/* For a plan that has been carried out. */
void hdrmeta_residue_see_change(struct hdrmeta_residue *residue, struct drm_connector *connector,
				const struct hdrmeta_change *change)
{
	hdrmeta_residue_see(residue, connector, &change->live);
	residue->stale_packet = change->plan.stale_packet;
	if (residue->has_hdmi && change->plan.result & HDRMETA_RESULT_MODESET)
		residue->dvi_mode = false;
}

/* A blob that is there stays the same object, as that tells whose it is. */
static int decide(struct hdrmeta_change *change)
{
	struct mending *mending = container_of(change, struct mending, change);
	const struct hdrmeta_live *live = &change->live;

	hdrmeta_residue_see(mending->residue, mending->connector, live);
	if (!hdrmeta_residue_is_due(mending->residue) ||
	    !hdrmeta_output_is_sending(&live->output) || mending->residue->failures >= MAX_FAILURES)
		return -EAGAIN;

	change->plan = (struct hdrmeta_plan){
		.signal = live->output.signal,
		.change = live->blob ? HDRMETA_PROPERTY_MAX_BPC : HDRMETA_PROPERTY_METADATA,
		.quirks = live->transmitter.quirks | HDRMETA_QUIRK_SENDS_AT_MODESET,
	};
	return 0;
}

/*
 * A driver that refuses this has a mode that does not suit the display. The modeset that
 * has to follow ends DVI mode, but leaves a packet.
 */
void hdrmeta_residue_mend(struct hdrmeta_residue *residue, struct drm_connector *connector)
{
	struct mending mending = { .change.decide = decide,
				   .residue = residue,
				   .connector = connector };
	int ret = hdrmeta_commit(connector, &mending.change);

	if (!ret)
		hdrmeta_residue_see_change(residue, connector, &mending.change);
	else if (ret != -EAGAIN)
		residue->failures++;
	if (ret == -EREMOTEIO)
		residue->dvi_mode = false;
	hdrmeta_live_fini(&mending.change.live);
}
