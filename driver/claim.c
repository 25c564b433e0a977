// SPDX-License-Identifier: GPL-2.0
/* The bookkeeping of claims, which set.c makes and tend.c acts on. */
#include "claim.h"
#include "port.h"

void hdrmeta_claim_drop(struct hdrmeta_claim *claim)
{
	hdrmeta_authority_fini(&claim->authority);
	memset(claim, 0, sizeof(*claim));
}

void hdrmeta_claims_drop(struct hdrmeta_claims *claims)
{
	hdrmeta_claim_drop(&claims->kept);
	hdrmeta_claim_drop(&claims->held);
	hdrmeta_live_fini(&claims->ours);
	memset(claims, 0, sizeof(*claims));
}

void hdrmeta_claim_see_display(struct hdrmeta_claim *claim, const struct hdrmeta_sink *sink)
{
	if (claim->has_model || sink->error == -ENOTCONN)
		return;
	claim->has_model = true;
	memcpy(claim->vendor, sink->display.vendor, sizeof(claim->vendor));
	claim->product = sink->display.product;
}

/* Notes that the connector is now as we want it. */
void hdrmeta_claims_record(struct hdrmeta_claims *claims, const struct hdrmeta_live *live)
{
	claims->failures = 0;
	claims->ours.output = live->output;
	drm_property_replace_blob(&claims->ours.blob, live->blob);
}

/*
 * Lets go if someone else has set the signal, even to the same values. Returns
 * whether a claim is left. A new "max bpc" alone ends nothing, as compositors
 * that know nothing of HDR set it too; but from then on the depth is theirs.
 */
bool hdrmeta_claims_verify(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	const struct hdrmeta_signal *now = &live->output.signal;
	struct hdrmeta_claims *claims = &port->claims;
	struct hdrmeta_signal *ours = &claims->ours.output.signal;

	if (!hdrmeta_claims_any(claims))
		return false;

	if (live->blob != claims->ours.blob || now->colorspace != ours->colorspace) {
		hdrmeta_claims_drop(claims);
		hdrmeta_port_emit(port, HDRMETA_EVENT_REPLACED, now->eotf);
		return false;
	}
	if (now->max_bpc != ours->max_bpc) {
		ours->max_bpc = now->max_bpc;
		claims->earlier.max_bpc = now->max_bpc;
		claims->kept.request.max_bpc = 0;
		claims->held.request.max_bpc = 0;
	}
	return true;
}

/* Returns HDRMETA_OUTPUT_* bits. */
u32 hdrmeta_claims_flags(struct hdrmeta_claims *claims)
{
	const struct hdrmeta_claim *top = hdrmeta_claims_top(claims);

	return (claims->holder ? HDRMETA_OUTPUT_HELD : 0) |
	       (top->request.flags & HDRMETA_SET_FOLLOW ? HDRMETA_OUTPUT_FOLLOWING : 0) |
	       (top->fallen_back ? HDRMETA_OUTPUT_FALLEN_BACK : 0);
}

/* Tells the watchers of a request that has been carried out. */
void hdrmeta_claims_announce(struct hdrmeta_port *port, const struct hdrmeta_plan *plan)
{
	bool fell_back = plan->result & HDRMETA_RESULT_FELL_BACK;

	if (plan->result & HDRMETA_RESULT_COMMITTED)
		hdrmeta_port_emit(port, fell_back ? HDRMETA_EVENT_FELL_BACK : HDRMETA_EVENT_APPLIED,
				  plan->signal.eotf);
}
