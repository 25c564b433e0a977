// SPDX-License-Identifier: GPL-2.0
#include "loan.h"
#include "commit.h"

struct returning {
	struct hdrmeta_change change;
	struct hdrmeta_request request;
	struct hdrmeta_sink sink;
	const struct drm_property_blob *ours;
};

void hdrmeta_loan_take(struct hdrmeta_loan *loan, struct drm_master *master,
		       const struct hdrmeta_signal *signal)
{
	hdrmeta_master_replace(&loan->master, master);
	loan->signal = *signal;
}

void hdrmeta_loan_end(struct hdrmeta_loan *loan)
{
	hdrmeta_master_replace(&loan->master, NULL);
}

/* The depth stays, and SDR has no blob: a master's flips may depend on both. */
static int decide(struct hdrmeta_change *change)
{
	struct returning *returning = container_of(change, struct returning, change);
	struct hdrmeta_transmitter transmitter = change->live.transmitter;
	const struct hdrmeta_output *output = &change->live.output;
	int ret;

	if (change->live.blob != returning->ours)
		return -ESTALE;
	transmitter.quirks |= HDRMETA_QUIRK_NO_SDR_BLOB;
	ret = hdrmeta_plan_request(&change->plan, &returning->request, &returning->sink, output,
				   &transmitter);
	if (!ret)
		hdrmeta_plan_depth_back(&change->plan, output->signal.max_bpc, output);
	return ret;
}

/* Tries once, and only while the connector has the blob @ours and the display lists the EOTF. */
void hdrmeta_loan_give_back(struct hdrmeta_loan *loan, struct drm_connector *connector,
			    const struct hdrmeta_plug *plug, const struct drm_property_blob *ours)
{
	struct returning returning = { .change.decide = decide, .ours = ours };

	hdrmeta_request_pin(&returning.request, &loan->signal);
	hdrmeta_plug_describe(plug, NULL, &returning.sink);
	hdrmeta_commit(connector, &returning.change);
	hdrmeta_live_fini(&returning.change.live);
	hdrmeta_loan_end(loan);
}
