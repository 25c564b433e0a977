// SPDX-License-Identifier: GPL-2.0
#include "upkeep.h"
#include "watch.h"

/* A driver can refuse for a moment, while a link trains or the console takes over. */
#define MAX_TRIES 8

/* After any news, what is still to do is looked at often for this long. */
#define ALERT_TIME (2 * HZ)

/* A master that we have no authority under gets this long to probe a new display itself. */
#define PROBE_PATIENCE HZ

/* @strip: leave no blob that says SDR. @retreat: send SDR, whatever the claim asks for. */
struct upkeep {
	struct hdrmeta_change change;
	struct hdrmeta_port *port;
	struct hdrmeta_claim *claim;
	struct hdrmeta_sink sink;
	struct hdrmeta_request request;
	bool authorised, beside, strip, retreat;
};

/* Whether the connector has someone else's signal, or that of a hold that has ended. */
static bool must_leave(const struct hdrmeta_claims *claims)
{
	return claims->displaced || hdrmeta_claims_hold_has_ended(claims);
}

/*
 * Going to plain SDR needs no authority, and nor does bringing back HDR that the module
 * or a suspend took from under this master. The end of a hold has the holder's.
 */
static bool is_authorised(struct hdrmeta_port *port)
{
	struct hdrmeta_claims *claims = &port->claims;
	const struct hdrmeta_claim *top = hdrmeta_claims_top(claims);

	if (!top->active)
		return false;
	if (claims->wiped || (top->fallen_back && port->rival.ran_with_hdr))
		return true;
	return hdrmeta_authority_holds(&top->authority, port->connector) ||
	       (hdrmeta_claims_hold_has_ended(claims) &&
		hdrmeta_authority_holds(&claims->held.authority, port->connector));
}

static bool is_plain_sdr(const struct hdrmeta_signal *signal)
{
	return signal->eotf == HDRMETA_EOTF_SDR && signal->colorspace == HDRMETA_COLORSPACE_DEFAULT;
}

/* Adds to @plan the way back to the members of @encoding that are set. */
static void plan_encoding_back(struct hdrmeta_plan *plan, struct hdrmeta_encoding encoding,
			       const struct hdrmeta_transmitter *transmitter)
{
	plan->encoding = hdrmeta_encoding_over(encoding, plan->encoding);
	plan->change &= ~HDRMETA_PROPERTY_ENCODING;
	plan->change |= hdrmeta_encoding_diff(plan->encoding, transmitter->choices.now);
}

static int plan(struct upkeep *upkeep)
{
	const struct hdrmeta_claims *claims = &upkeep->port->claims;
	struct hdrmeta_change *change = &upkeep->change;
	struct hdrmeta_transmitter transmitter = change->live.transmitter;
	struct hdrmeta_request request = upkeep->request;
	const struct hdrmeta_output *output = &change->live.output;
	int ret;

	request.max_bpc = upkeep->claim->request.max_bpc;
	request.encoding = upkeep->claim->request.encoding;
	if (upkeep->retreat)
		request = (struct hdrmeta_request){};
	transmitter.stale_packet = upkeep->port->residue.stale_packet;
	if (upkeep->beside && (upkeep->strip || hdrmeta_rival_is_touchy(&upkeep->port->rival)))
		transmitter.quirks |= HDRMETA_QUIRK_NO_SDR_BLOB;
	/* The driver would refuse the next master every mode that the display takes otherwise. */
	if (request.encoding.pixels == HDRMETA_PIXELS_YCBCR420 && claims->was_drawn &&
	    !claims->drawn && transmitter.choices.pixels.offered & BIT(HDRMETA_PIXELS_AUTO))
		request.encoding.pixels = HDRMETA_PIXELS_AUTO;
	/* With no display there, a hold ends in the signal that the same one will expect. */
	if (hdrmeta_claims_hold_has_ended(claims) && claims->earlier_hdr &&
	    upkeep->sink.error == -ENOTCONN && !(transmitter.quirks & HDRMETA_QUIRK_NO_SDR_BLOB))
		request.flags |= HDRMETA_SET_FORCE_EOTF;

	ret = hdrmeta_plan_request(&change->plan, &request, &upkeep->sink, output, &transmitter);
	if (ret)
		return ret;

	/* An encoding that the driver refuses must not keep a display from its signal. */
	change->plan.optional |= HDRMETA_PROPERTY_ENCODING;
	if (!hdrmeta_claims_hold_has_ended(claims))
		return 0;
	if (claims->earlier_hdr || change->plan.signal.eotf == HDRMETA_EOTF_SDR)
		hdrmeta_plan_depth_back(&change->plan, claims->earlier_bpc, output);
	plan_encoding_back(&change->plan, claims->earlier_encoding, &transmitter);
	return 0;
}

/* Whether the display is to be told the same as before, in the code for another pixel format. */
static bool only_respells(const struct hdrmeta_change *change)
{
	return change->plan.change == HDRMETA_PROPERTY_COLORSPACE &&
	       hdrmeta_is_bt2020(change->plan.signal.colorspace) &&
	       hdrmeta_is_bt2020(change->live.output.signal.colorspace);
}

/* Besides hdrmeta_rival_vet()'s: -ESTALE if the signal was just replaced, and -EACCES. */
static int decide(struct hdrmeta_change *change)
{
	struct upkeep *upkeep = container_of(change, struct upkeep, change);
	struct hdrmeta_port *port = upkeep->port;
	const struct hdrmeta_claims *claims = &port->claims;
	bool hdr_to_hdr;
	int ret;

	if (!hdrmeta_mark_is(claims->displaced ? &claims->theirs : &claims->ours, &change->live))
		return -ESTALE;
	hdrmeta_claims_see_link(&port->claims, &change->live);
	ret = plan(upkeep);
	if (ret || !change->plan.change || is_plain_sdr(&change->plan.signal))
		return ret;

	hdr_to_hdr = change->live.output.signal.eotf != HDRMETA_EOTF_SDR;
	if (!upkeep->authorised && !only_respells(change) &&
	    !(hdr_to_hdr && hdrmeta_claims_hold_has_ended(claims)))
		return -EACCES;
	return upkeep->beside ? hdrmeta_rival_vet(&port->rival, change, false) : 0;
}

static void adapt_request(struct upkeep *upkeep)
{
	struct hdrmeta_request *request = &upkeep->request;
	struct hdrmeta_claim *claim = upkeep->claim;

	*request = claim->request;
	hdrmeta_plug_describe(&upkeep->port->plug, NULL, &upkeep->sink);
	hdrmeta_claim_see_display(claim, &upkeep->sink);
	hdrmeta_request_adapt(request, claim->vendor, claim->product, &upkeep->sink.display);
	hdrmeta_plug_describe(&upkeep->port->plug, &request->overrides, &upkeep->sink);
}

static void succeeded(struct upkeep *upkeep)
{
	const struct hdrmeta_plan *plan = &upkeep->change.plan;
	struct hdrmeta_port *port = upkeep->port;
	struct hdrmeta_claims *claims = &port->claims;
	bool restored = hdrmeta_claims_hold_has_ended(claims);

	upkeep->claim->fallen_back = plan->result & HDRMETA_RESULT_FELL_BACK;
	hdrmeta_port_applied(port, &upkeep->change, upkeep->beside);
	if (!restored) {
		hdrmeta_port_announce(port, plan);
		return;
	}
	hdrmeta_claim_drop(&claims->held);
	hdrmeta_port_emit(port, HDRMETA_EVENT_RESTORED, plan->signal.eotf);
}

/* SDR stands in for a claim that cannot be applied now. A one-off claim stays at that. */
static void retreated(struct upkeep *upkeep)
{
	struct hdrmeta_claim *claim = upkeep->claim;

	if (claim->request.flags & (HDRMETA_SET_FOLLOW | HDRMETA_SET_REST | HDRMETA_SET_HOLD))
		upkeep->port->claims.stale = true;
	else
		hdrmeta_request_pin(&claim->request, &upkeep->change.plan.signal);
}

static void failed(struct upkeep *upkeep, int error)
{
	struct hdrmeta_port *port = upkeep->port;
	struct hdrmeta_debt *debt = &port->claims.debt;

	if (error == -EUSERS || error == -EAGAIN)
		hdrmeta_claims_wait_for(&port->claims, port->rival.now.master);
	/* It is then the master that is in the way, and no longer the driver. */
	if (error == -EUSERS || error == -EAGAIN || error == -EACCES) {
		*debt = (struct hdrmeta_debt){};
		return;
	}
	if (error == -ESTALE) {
		hdrmeta_port_check(port, &upkeep->change.live);
		return;
	}

	hdrmeta_claims_owe(&port->claims, error, upkeep->change.plan.signal.eotf,
			   &upkeep->change.live, port->rival.now.master);
	if (debt->tries < MAX_TRIES) {
		atomic_set(&port->card->urgent, 1);
	} else if (!debt->reported) {
		debt->reported = true;
		hdrmeta_port_emit(port, HDRMETA_EVENT_FAILED, -error);
	}
}

static void apply(struct hdrmeta_port *port, bool strip)
{
	struct hdrmeta_claims *claims = &port->claims;
	struct drm_master *master = port->rival.now.master;
	struct upkeep upkeep = {
		.change.decide = decide,
		.port = port,
		.claim = hdrmeta_claims_top(claims),
		.authorised = is_authorised(port),
		.beside = master && !hdrmeta_authority_is_of(&claims->held.authority, master) &&
			  !hdrmeta_authority_is_of(&claims->kept.authority, master),
		.strip = strip,
	};
	int ret;

	adapt_request(&upkeep);
	ret = hdrmeta_rival_commit(&port->rival, port->connector, &upkeep.change, false);
	if (ret && ret != -ESTALE && ret != -ENOMEM && (must_leave(claims) || strip) &&
	    !is_plain_sdr(&upkeep.change.plan.signal)) {
		upkeep.retreat = true;
		ret = hdrmeta_commit(port->connector, &upkeep.change);
	}

	if (ret)
		failed(&upkeep, ret);
	else
		succeeded(&upkeep);
	if (!ret && upkeep.retreat)
		retreated(&upkeep);
	hdrmeta_live_fini(&upkeep.change.live);
}

/* A debt is tried a few times, and then again whenever anything changes. */
static bool debt_is_due(struct hdrmeta_port *port, const struct hdrmeta_live *live, u32 news)
{
	struct hdrmeta_debt *debt = &port->claims.debt;

	if (news || debt->master != port->rival.now.master ||
	    debt->active != !!(live->output.flags & HDRMETA_OUTPUT_ACTIVE) ||
	    memcmp(&debt->mode, &live->transmitter.mode, sizeof(debt->mode)))
		debt->tries = 0;
	return debt->tries < MAX_TRIES;
}

static bool is_waiting(struct hdrmeta_port *port)
{
	struct hdrmeta_claims *claims = &port->claims;
	struct hdrmeta_wait *wait = &claims->wait;

	/* Whoever ends a hold waits for the earlier state, and hands over to nobody. */
	if (wait->grace && (time_after_eq(jiffies, wait->due) ||
			    (hdrmeta_claims_hold_has_ended(claims) && !port->rival.now.master)))
		wait->grace = false;
	return wait->grace || (claims->displaced && wait->master) ||
	       !hdrmeta_card_is_awake(port->card);
}

static bool can_apply(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	const struct hdrmeta_transmitter *transmitter = &live->transmitter;

	/* Such a GPU may be suspended though the kernel is not, until someone lights it again. */
	if (port->claims.wiped && transmitter->quirks & HDRMETA_QUIRK_RESETS_STATE &&
	    !transmitter->has_crtc)
		return false;
	if (must_leave(&port->claims))
		return true;
	/* With no display the signal stays, so that the same one finds it again. */
	if (!port->plug.connected)
		return port->claims.debt.error ||
		       (live->blob && transmitter->quirks & HDRMETA_QUIRK_NO_SDR_BLOB);
	return !port->unprobed || port->claims.debt.error;
}

/* Whether a new display could get an infoframe of ours. */
static bool has_packet(const struct hdrmeta_port *port)
{
	return port->claims.ours.blob || port->residue.stale_packet;
}

static bool may_probe(struct hdrmeta_port *port)
{
	const struct hdrmeta_claims *claims = &port->claims;

	if (is_authorised(port) || hdrmeta_watch_may_probe(port->card, port->connector))
		return true;
	/* Only the new EDID can tell whether our blob has to go. */
	return must_leave(claims) ?
		       !claims->wait.master :
		       has_packet(port) && time_after(jiffies, port->news_at + PROBE_PATIENCE);
}

/* Such a driver has yet to write the packet that says SDR, and would keep the one before. */
static bool is_too_soon_to_strip(const struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	return live->transmitter.quirks & HDRMETA_QUIRK_KEEPS_PACKET && port->plug.connected &&
	       !(live->output.flags & HDRMETA_OUTPUT_ACTIVE);
}

static void act(struct hdrmeta_port *port, const struct hdrmeta_live *live, u32 news)
{
	struct hdrmeta_claims *claims = &port->claims;
	bool strip;

	if (claims->strip && is_too_soon_to_strip(port, live))
		hdrmeta_claims_strip_soon(claims, live);
	strip = claims->strip && time_after_eq(jiffies, claims->strip_at);
	if (strip)
		claims->strip = false;
	if (!hdrmeta_claims_any(claims) || is_waiting(port) || !debt_is_due(port, live, news))
		return;
	if (strip || ((claims->stale || must_leave(claims)) && can_apply(port, live)))
		apply(port, strip);
}

/* For the worker. @news is the HDRMETA_NEWS_* since its last visit. */
void hdrmeta_upkeep_run(struct hdrmeta_port *port, u32 news)
{
	struct hdrmeta_live live = {};

	if (news)
		port->news_at = jiffies;
	/* An HDMI display may have come, and that is due an SDR blob before its output is on. */
	if (news && port->residue.stale_packet && hdrmeta_claims_any(&port->claims))
		port->claims.stale = true;
	/* A poll can come between a driver's detecting a display and its hotplug event. */
	if (news & HDRMETA_NEWS_HOTPLUG ||
	    (!port->plug.connected &&
	     READ_ONCE(port->connector->status) == connector_status_connected))
		port->unprobed = true;

	hdrmeta_port_check(port, &live);
	hdrmeta_port_look(port, port->unprobed && may_probe(port));
	if (hdrmeta_claims_rest(&port->claims) &&
	    hdrmeta_loan_is_due(&port->loan, port->rival.now.master)) {
		hdrmeta_loan_give_back(&port->loan, port->connector, &port->plug,
				       port->claims.ours.blob);
		hdrmeta_port_check(port, &live);
	}
	act(port, &live, news);
	if (hdrmeta_residue_is_due(&port->residue) && hdrmeta_card_is_awake(port->card))
		hdrmeta_residue_mend(&port->residue, port->connector);
	hdrmeta_live_fini(&live);
}

static unsigned long until(unsigned long when)
{
	unsigned long now = jiffies;

	return time_after(when, now) ? when - now : 0;
}

/* How long the port can do without the worker, if no news comes. */
unsigned long hdrmeta_upkeep_delay(struct hdrmeta_port *port)
{
	struct hdrmeta_claims *claims = &port->claims;
	bool follows = hdrmeta_claims_top(claims)->request.flags & HDRMETA_SET_FOLLOW;
	bool unsure = port->unprobed && (follows || has_packet(port));
	bool pending = must_leave(claims) || claims->debt.error ||
		       hdrmeta_residue_is_due(&port->residue) ||
		       (port->plug.connected && (claims->stale || unsure));
	bool alert = time_in_range(jiffies, port->news_at, port->news_at + ALERT_TIME);
	unsigned long delay = HDRMETA_POLL_NEVER;

	if (pending || hdrmeta_claims_rest(claims) || claims->by_mode || port->residue.keeps_hdr)
		delay = HDRMETA_POLL_SLOW;
	if ((claims->debt.error && claims->debt.tries < MAX_TRIES) ||
	    (pending && !claims->wait.master && !claims->wait.grace && alert))
		delay = HDRMETA_POLL_FAST;
	/* Someone else's probe will show whether the new display is a DVI one. */
	if (alert && port->unprobed && port->residue.has_blob)
		delay = HDRMETA_POLL_FAST;
	if (claims->wait.grace)
		delay = min(delay, until(claims->wait.due));
	if (claims->strip)
		delay = min(delay, until(claims->strip_at));
	return delay;
}
