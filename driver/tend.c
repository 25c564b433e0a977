// SPDX-License-Identifier: GPL-2.0
/* What the module does by itself: it ends holds, and follows displays. */
#include "commit.h"
#include "port.h"
#include "watch.h"

/* A driver can refuse for a moment, while a link trains or memory is short. */
#define MAX_FAILURES 8

struct tending {
	struct hdrmeta_change change;
	struct hdrmeta_port *port;
	struct hdrmeta_sink sink;
	struct hdrmeta_request request;
};

/* Returns 0, -ESTALE if the signal is no longer ours, or the commit's error. */
static int commit(struct tending *tending)
{
	int ret = hdrmeta_commit(tending->port->connector, &tending->change);

	if (!ret)
		hdrmeta_claims_record(&tending->port->claims, &tending->change.live);
	hdrmeta_live_fini(&tending->change.live);
	return ret;
}

static bool give_up(struct hdrmeta_port *port, int error)
{
	if (error == -ENOMEM || ++port->claims.failures < MAX_FAILURES) {
		atomic_set(&port->card->urgent, 1);
		return false;
	}
	port->claims.failures = 0;
	hdrmeta_port_emit(port, HDRMETA_EVENT_FAILED, -error);
	return true;
}

static int decide_restore(struct hdrmeta_change *change)
{
	struct hdrmeta_port *port = container_of(change, struct tending, change)->port;

	if (!hdrmeta_claims_verify(port, &change->live))
		return -ESTALE;
	hdrmeta_plan_restore(&change->plan, &port->claims.earlier, &change->live.output);
	return 0;
}

static void settle_for_sdr(struct hdrmeta_claims *claims)
{
	claims->earlier = (struct hdrmeta_signal){ .max_bpc = claims->earlier.max_bpc };
	claims->kept.stale = claims->kept.active;
}

static bool may_act(struct hdrmeta_port *port)
{
	const struct hdrmeta_claim *top = hdrmeta_claims_top(&port->claims);

	return top->active && hdrmeta_authority_holds(&top->authority, port->connector);
}

/* Taking back our own signal needs no authority, but turning HDR on again does. */
static bool may_go_back(struct hdrmeta_port *port)
{
	const struct hdrmeta_claims *claims = &port->claims;
	struct hdrmeta_sink sink;

	if (claims->earlier.eotf == HDRMETA_EOTF_SDR)
		return true;
	if (claims->ours.output.signal.eotf == HDRMETA_EOTF_SDR && !may_act(port))
		return false;
	hdrmeta_plug_describe(&port->plug, NULL, &sink);
	return !claims->earlier_listed || sink.error ||
	       sink.display.eotfs & BIT(claims->earlier.eotf);
}

static void restore(struct hdrmeta_port *port)
{
	struct tending tending = { .change.decide = decide_restore, .port = port };
	struct hdrmeta_claims *claims = &port->claims;
	int ret;

	if (!may_go_back(port))
		settle_for_sdr(claims);
	ret = commit(&tending);
	if (ret == -EREMOTEIO) {
		settle_for_sdr(claims);
		ret = commit(&tending);
	}
	if (ret == -ESTALE || (ret && !give_up(port, ret)))
		return;

	hdrmeta_claim_drop(&claims->held);
	if (!ret)
		hdrmeta_port_emit(port, HDRMETA_EVENT_RESTORED, tending.change.plan.signal.eotf);
}

static int decide_follow(struct hdrmeta_change *change)
{
	struct tending *tending = container_of(change, struct tending, change);

	if (!hdrmeta_claims_verify(tending->port, &change->live))
		return -ESTALE;
	tending->request.max_bpc = hdrmeta_claims_top(&tending->port->claims)->request.max_bpc;
	return hdrmeta_plan_request(&change->plan, &tending->request, &tending->sink,
				    &change->live.output);
}

/* What the caller knew better about one display says nothing about another. */
static void adapt_request(struct tending *tending, struct hdrmeta_claim *claim)
{
	const struct hdrmeta_display *display = &tending->sink.display;
	struct hdrmeta_request *request = &tending->request;

	*request = claim->request;
	request->flags = HDRMETA_SET_FALL_BACK | (request->flags & HDRMETA_SET_FORCE_EOTF);

	hdrmeta_plug_describe(&tending->port->plug, NULL, &tending->sink);
	hdrmeta_claim_see_display(claim, &tending->sink);
	if (claim->product != display->product ||
	    memcmp(claim->vendor, display->vendor, sizeof(claim->vendor))) {
		request->flags = HDRMETA_SET_FALL_BACK;
		request->overrides = (struct hdrmeta_overrides){
			.flags = request->overrides.flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
		};
	}
	hdrmeta_plug_describe(&tending->port->plug, &request->overrides, &tending->sink);
}

static void follow(struct hdrmeta_port *port, struct hdrmeta_claim *claim)
{
	struct tending tending = { .change.decide = decide_follow, .port = port };
	int ret;

	adapt_request(&tending, claim);
	ret = commit(&tending);
	if (ret == -ESTALE || (ret && !give_up(port, ret)))
		return;

	claim->stale = false;
	if (ret)
		return;
	claim->fallen_back = tending.change.plan.result & HDRMETA_RESULT_FELL_BACK;
	hdrmeta_claims_announce(port, &tending.change.plan);
}

static void verify(struct hdrmeta_port *port)
{
	struct hdrmeta_live live = {};

	if (hdrmeta_claims_any(&port->claims) && !hdrmeta_live_read(&live, port->connector))
		hdrmeta_claims_verify(port, &live);
	hdrmeta_live_fini(&live);
}

/* For the worker. Returns whether the port's claims need another look soon. */
bool hdrmeta_tend(struct hdrmeta_port *port)
{
	struct hdrmeta_claims *claims = &port->claims;
	struct hdrmeta_claim *top;
	bool probe;

	verify(port);

	/* A poll can come between a driver's detecting a display and its hotplug event. */
	if (!port->plug.connected &&
	    READ_ONCE(port->connector->status) == connector_status_connected)
		port->unprobed = true;
	probe = port->unprobed &&
		(may_act(port) || hdrmeta_watch_may_probe(port->card, port->connector));
	hdrmeta_port_look(port, probe);

	if (claims->held.active && !claims->holder)
		restore(port);
	if (claims->held.active && !claims->holder)
		return true;

	/* With no display there the signal stays, so that the same one finds it again. */
	top = hdrmeta_claims_top(claims);
	if (top->stale && port->plug.connected && !port->unprobed && may_act(port))
		follow(port, top);

	return top->request.flags & HDRMETA_SET_FOLLOW &&
	       (port->unprobed || (top->stale && port->plug.connected));
}
