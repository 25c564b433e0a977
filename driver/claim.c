// SPDX-License-Identifier: GPL-2.0
#include <linux/jiffies.h>

#include "claim.h"

/*
 * A resting signal is back within 3 seconds of a master's going. Most of that is
 * left to the next master, so that a hand-over costs no modeset.
 */
#define GRACE (2 * HZ)
#define DEADLINE (11 * HZ / 4)

/* How long a sink is told of SDR before the blob goes. */
#define STRIP_DELAY (3 * HZ / 2)

static void set_mark(struct hdrmeta_mark *mark, const struct hdrmeta_live *live)
{
	drm_property_replace_blob(&mark->blob, live ? live->blob : NULL);
	mark->colorspace = live ? live->output.signal.colorspace : U32_MAX;
}

void hdrmeta_claim_drop(struct hdrmeta_claim *claim)
{
	hdrmeta_authority_fini(&claim->authority);
	memset(claim, 0, sizeof(*claim));
}

void hdrmeta_claim_see_display(struct hdrmeta_claim *claim, const struct hdrmeta_sink *sink)
{
	if (claim->has_model || sink->error == -ENOTCONN)
		return;
	claim->has_model = true;
	memcpy(claim->vendor, sink->display.vendor, sizeof(claim->vendor));
	claim->product = sink->display.product;
}

/* Afterwards no signal is ours. */
void hdrmeta_claims_drop(struct hdrmeta_claims *claims)
{
	hdrmeta_claim_drop(&claims->kept);
	hdrmeta_claim_drop(&claims->held);
	drm_property_blob_put(claims->ours.blob);
	drm_property_blob_put(claims->theirs.blob);
	hdrmeta_master_replace(&claims->wait.master, NULL);
	memset(claims, 0, sizeof(*claims));
	set_mark(&claims->ours, NULL);
}

/* Plain SDR in RGB with no blob suits every display, and needs no care. */
void hdrmeta_claims_prune(struct hdrmeta_claims *claims)
{
	const struct hdrmeta_request *request = &claims->kept.request;

	if (!claims->held.active && !claims->ours.blob && !claims->debt.error &&
	    request->eotf == HDRMETA_EOTF_SDR && request->encoding.pixels <= HDRMETA_PIXELS_RGB &&
	    !(request->flags & (HDRMETA_SET_FOLLOW | HDRMETA_SET_REST)))
		hdrmeta_claims_drop(claims);
}

/* Takes the connector's signal for ours, with nothing left to do about it. */
void hdrmeta_claims_record(struct hdrmeta_claims *claims, const struct hdrmeta_live *live)
{
	set_mark(&claims->ours, live);
	set_mark(&claims->theirs, NULL);
	claims->max_bpc = live->output.signal.max_bpc;
	claims->encoding = live->transmitter.choices.now;
	claims->mode = live->transmitter.mode;
	claims->stale = false;
	claims->wiped = false;
	claims->displaced = false;
	claims->strip = false;
	claims->debt = (struct hdrmeta_debt){};
	hdrmeta_claims_wait_for(claims, NULL);
}

static void see_encoding(struct hdrmeta_claims *claims, struct hdrmeta_encoding now)
{
	struct hdrmeta_encoding *wishes[] = { &claims->earlier_encoding,
					      &claims->kept.request.encoding,
					      &claims->held.request.encoding };

	for (size_t i = 0; i < ARRAY_SIZE(wishes); i++) {
		if (now.range != claims->encoding.range)
			wishes[i]->range = HDRMETA_RGB_RANGE_UNSET;
		if (now.pixels != claims->encoding.pixels)
			wishes[i]->pixels = HDRMETA_PIXELS_UNSET;
	}
	claims->encoding = now;
}

/*
 * Compositors that know nothing of HDR set the depth and the encoding too. From then on
 * each is theirs. An encoding that came with a master's own signal goes when that does.
 */
void hdrmeta_claims_see_link(struct hdrmeta_claims *claims, const struct hdrmeta_live *live)
{
	u32 max_bpc = live->output.signal.max_bpc;

	if (!claims->displaced)
		see_encoding(claims, live->transmitter.choices.now);
	if (max_bpc == claims->max_bpc)
		return;
	claims->max_bpc = max_bpc;
	claims->earlier_bpc = max_bpc;
	claims->kept.request.max_bpc = 0;
	claims->held.request.max_bpc = 0;
}

/* Someone else's signal stands. Of a hold that is not resting, nothing is left. */
void hdrmeta_claims_displace(struct hdrmeta_claims *claims, const struct hdrmeta_live *live)
{
	if (!(claims->held.request.flags & HDRMETA_SET_REST)) {
		hdrmeta_claim_drop(&claims->held);
		claims->holder = NULL;
	}
	set_mark(&claims->theirs, live);
	claims->displaced = true;
	claims->wiped = false;
	claims->stale = true;
	claims->strip = false;
	claims->debt = (struct hdrmeta_debt){};
}

void hdrmeta_claims_wait_for(struct hdrmeta_claims *claims, struct drm_master *master)
{
	hdrmeta_master_replace(&claims->wait.master, master);
	claims->wait.seen = jiffies;
	claims->wait.grace = false;
}

/* It went at the card's @last_close if that is news, and else some time since we saw it. */
void hdrmeta_claims_master_gone(struct hdrmeta_claims *claims, unsigned long last_close)
{
	struct hdrmeta_wait *wait = &claims->wait;
	unsigned long now = jiffies;

	hdrmeta_master_replace(&wait->master, NULL);
	wait->grace = true;
	if (time_in_range(last_close, wait->seen, now))
		wait->due = last_close + GRACE;
	else if (time_before(wait->seen + DEADLINE, now + GRACE))
		wait->due = wait->seen + DEADLINE;
	else
		wait->due = now + GRACE;
}

/* Notes a try that failed, and what it would take a change of to be worth another. */
void hdrmeta_claims_owe(struct hdrmeta_claims *claims, int error, u32 eotf,
			const struct hdrmeta_live *live, const struct drm_master *master)
{
	struct hdrmeta_debt *debt = &claims->debt;

	claims->stale = true;
	debt->error = error;
	debt->eotf = eotf;
	debt->tries += error != -ENOMEM;
	debt->mode = live->transmitter.mode;
	debt->active = live->output.flags & HDRMETA_OUTPUT_ACTIVE;
	debt->master = master;
}

void hdrmeta_claims_strip_soon(struct hdrmeta_claims *claims, const struct hdrmeta_live *live)
{
	claims->strip = live->blob && live->output.signal.eotf == HDRMETA_EOTF_SDR;
	claims->strip_at = jiffies + STRIP_DELAY;
}

/* Adds to @output what the claims have to say. */
void hdrmeta_claims_describe(struct hdrmeta_claims *claims, struct hdrmeta_output *output)
{
	const struct hdrmeta_claim *top = hdrmeta_claims_top(claims);
	bool waits = claims->displaced || claims->wait.master || claims->wait.grace;
	bool rests = top->request.flags & HDRMETA_SET_REST ||
		     (claims->displaced && hdrmeta_claims_hold_has_ended(claims));

	output->flags |= (claims->holder ? HDRMETA_OUTPUT_HELD : 0) |
			 (top->request.flags & HDRMETA_SET_FOLLOW ? HDRMETA_OUTPUT_FOLLOWING : 0) |
			 (top->fallen_back && !claims->displaced ? HDRMETA_OUTPUT_FALLEN_BACK : 0) |
			 (rests ? HDRMETA_OUTPUT_RESTING : 0) |
			 (rests && waits ? HDRMETA_OUTPUT_DISPLACED : 0) |
			 (claims->debt.error ? HDRMETA_OUTPUT_OWED : 0);
	if (claims->debt.error)
		output->wanted_eotf = claims->debt.eotf;
	else if (rests)
		output->wanted_eotf = top->request.eotf;
	output->owed_errno = -claims->debt.error;
}
