// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_auth.h>

#include "set.h"

#define MAY_KNOW_HDR (HDRMETA_SET_MASTER_KNOWS_HDR | HDRMETA_SET_MASTER_UNKNOWN)

/* @beside: the caller overrides another master. @theirs: the signal is that master's own. */
struct setting {
	struct hdrmeta_change change;
	struct hdrmeta_port *port;
	struct hdrmeta_file *file;
	struct drm_file *drm_file;
	const struct hdrmeta_request *request;
	struct hdrmeta_sink sink;
	bool beside, theirs;
};

static bool has_flag(const struct setting *setting, u32 flag)
{
	return setting->request->flags & flag;
}

static bool is_resting(const struct setting *setting)
{
	return has_flag(setting, HDRMETA_SET_REST) && !has_flag(setting, HDRMETA_SET_HOLD);
}

/* A blob with no known owner can be the master's only if that knows of such blobs. */
static bool is_masters_own(const struct setting *setting, const struct hdrmeta_live *live)
{
	const struct hdrmeta_claims *claims = &setting->port->claims;
	const struct hdrmeta_rival *rival = &setting->port->rival;
	enum hdrmeta_owner owner = hdrmeta_master_owner(&rival->now, live->blob);

	if (claims->displaced)
		return claims->wait.master == rival->now.master && live->blob;
	if (!live->blob || live->blob == claims->ours.blob)
		return false;
	if (owner != HDRMETA_OWNER_UNKNOWN)
		return owner == HDRMETA_OWNER_MASTER;
	return rival->verdict == HDRMETA_VERDICT_MANAGES || has_flag(setting, MAY_KNOW_HDR);
}

static int vet(struct setting *setting)
{
	const struct hdrmeta_rival *rival = &setting->port->rival;
	const struct hdrmeta_change *change = &setting->change;
	bool knows = rival->now.atomic && has_flag(setting, MAY_KNOW_HDR);

	setting->theirs = is_masters_own(setting, &change->live);
	if (setting->theirs && (is_resting(setting) || knows || hdrmeta_rival_manages(rival)))
		return -EUSERS;
	if (knows && hdrmeta_rival_is_touchy(rival) && change->plan.change &&
	    change->plan.signal.flags)
		return -EUSERS;
	return hdrmeta_rival_vet(rival, change, true);
}

static int decide(struct hdrmeta_change *change)
{
	struct setting *setting = container_of(change, struct setting, change);
	struct hdrmeta_transmitter transmitter = change->live.transmitter;
	struct hdrmeta_port *port = setting->port;
	int ret;

	hdrmeta_port_verify(port, &change->live);
	if (has_flag(setting, HDRMETA_SET_HOLD | HDRMETA_SET_REST) && port->claims.holder &&
	    port->claims.holder != setting->file)
		return -EBUSY;

	transmitter.stale_packet = port->residue.stale_packet;
	if (setting->beside && hdrmeta_rival_is_touchy(&port->rival))
		transmitter.quirks |= HDRMETA_QUIRK_NO_SDR_BLOB;
	ret = hdrmeta_plan_request(&change->plan, setting->request, &setting->sink,
				   &change->live.output, &transmitter);
	return ret || !setting->beside ? ret : vet(setting);
}

/* A lessee's reference has to be polled away, which is not worth it for a one-off request. */
static void give_authority(struct hdrmeta_claim *claim, const struct setting *setting)
{
	bool override = has_flag(setting, HDRMETA_SET_OVERRIDE_MASTER);

	if (has_flag(setting, HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_REST) ||
	    !hdrmeta_is_lessee(setting->drm_file))
		hdrmeta_authority_init(&claim->authority, setting->drm_file, override);
}

static void make_claim(struct hdrmeta_claim *claim, const struct setting *setting)
{
	const struct hdrmeta_plan *plan = &setting->change.plan;

	hdrmeta_claim_drop(claim);
	claim->active = true;
	claim->request = *setting->request;
	if (!has_flag(setting, HDRMETA_SET_FOLLOW))
		hdrmeta_request_pin(&claim->request, &plan->signal);
	/* Which BT.2020 is right can depend on the mode. */
	if (setting->request->colorspace == HDRMETA_COLORSPACE_AUTO)
		claim->request.colorspace = HDRMETA_COLORSPACE_AUTO;
	claim->fallen_back = plan->result & HDRMETA_RESULT_FELL_BACK &&
			     has_flag(setting, HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW);
	give_authority(claim, setting);
	hdrmeta_claim_see_display(claim, &setting->sink);
}

/* Makes a claim of a signal that nobody claimed. If the display lacks it, it was forced. */
static void adopt(struct hdrmeta_port *port, const struct hdrmeta_signal *signal)
{
	struct hdrmeta_claim *claim = &port->claims.kept;
	struct hdrmeta_sink sink;

	hdrmeta_plug_describe(&port->plug, NULL, &sink);
	claim->active = true;
	hdrmeta_request_pin(&claim->request, signal);
	if (sink.error != -ENOTCONN && !hdrmeta_sink_lists(&sink, signal->eotf))
		claim->request.flags = HDRMETA_SET_FORCE_EOTF;
	hdrmeta_claim_see_display(claim, &sink);
}

/* A hold that follows on another, without a restore between them, inherits its way back. */
static void hold(const struct setting *setting)
{
	const struct hdrmeta_signal *before = &setting->change.before;
	const struct hdrmeta_encoding *asked = &setting->request->encoding;
	struct hdrmeta_claims *claims = &setting->port->claims;
	struct hdrmeta_encoding *earlier = &claims->earlier_encoding;

	if (!claims->kept.active)
		adopt(setting->port, before);
	if (!claims->held.active) {
		claims->earlier_bpc = before->max_bpc;
		claims->earlier_hdr = before->eotf != HDRMETA_EOTF_SDR;
		*earlier = (struct hdrmeta_encoding){};
	}
	if (asked->range && !earlier->range)
		earlier->range = setting->change.plan.encoding_before.range;
	if (asked->pixels && !earlier->pixels)
		earlier->pixels = setting->change.plan.encoding_before.pixels;
	claims->holder = setting->file;
	WRITE_ONCE(setting->file->known_to_cards, true);
	make_claim(&claims->held, setting);
}

static void keep(const struct setting *setting)
{
	struct hdrmeta_claims *claims = &setting->port->claims;

	if (claims->holder && claims->holder != setting->file)
		hdrmeta_port_emit(setting->port, HDRMETA_EVENT_REPLACED,
				  setting->change.live.output.signal.eotf);
	hdrmeta_claims_drop(claims);
	make_claim(&claims->kept, setting);
}

static void take_on(const struct setting *setting)
{
	const struct hdrmeta_change *change = &setting->change;
	struct hdrmeta_port *port = setting->port;
	struct hdrmeta_claims *claims = &port->claims;
	struct hdrmeta_encoding *encoding, earlier;

	earlier = hdrmeta_encoding_over(claims->held.request.encoding,
					claims->kept.request.encoding);
	if (has_flag(setting, HDRMETA_SET_HOLD))
		hold(setting);
	else
		keep(setting);

	claims->drawn = port->rival.now.drawing;
	claims->was_drawn = claims->drawn;

	/* A pixel format outlasts its request, and so must the care for displays that lack it. */
	encoding = &hdrmeta_claims_top(claims)->request.encoding;
	if (!encoding->pixels)
		encoding->pixels = earlier.pixels;

	if (setting->theirs && change->plan.result & HDRMETA_RESULT_DISPLACED)
		hdrmeta_claims_displace(claims, &change->live);
	else
		hdrmeta_port_applied(port, change, setting->beside);

	if (change->plan.result & HDRMETA_RESULT_DISPLACED) {
		claims->stale = true;
		hdrmeta_claims_wait_for(claims, port->rival.now.master);
	} else if (change->plan.result & HDRMETA_RESULT_OWED) {
		hdrmeta_claims_owe(claims, -EREMOTEIO, HDRMETA_EOTF_SDR, &change->live,
				   port->rival.now.master);
	}
	hdrmeta_port_announce(port, &change->plan);
}

/* Turns into a result the errors that the caller has asked to be waited out. */
static int defer(struct setting *setting, int error)
{
	struct hdrmeta_plan *plan = &setting->change.plan;

	if (error == -EUSERS && is_resting(setting))
		plan->result = HDRMETA_RESULT_DISPLACED;
	else if (error == -EREMOTEIO && has_flag(setting, HDRMETA_SET_OWE) &&
		 !has_flag(setting, HDRMETA_SET_HOLD) && plan->signal.eotf == HDRMETA_EOTF_SDR)
		plan->result = HDRMETA_RESULT_OWED | (plan->result & HDRMETA_RESULT_FELL_BACK);
	else
		return error;
	plan->stopgap = false;
	plan->stale_packet = setting->port->residue.stale_packet;
	return 0;
}

static int look(struct setting *setting)
{
	const struct hdrmeta_request *request = setting->request;
	struct hdrmeta_port *port = setting->port;
	struct hdrmeta_live *live = &setting->change.live;
	bool probe = has_flag(setting, HDRMETA_PROBE | HDRMETA_SET_FOLLOW);
	int ret = hdrmeta_port_look(port, probe);

	if (!ret)
		ret = hdrmeta_port_check(port, live);
	/* A connector that was never probed has no EDID yet. Leaving HDR depends on it too. */
	if (!ret && !probe && !port->plug.edid && (request->eotf != HDRMETA_EOTF_SDR || live->blob))
		ret = hdrmeta_port_look(port, true);
	if (ret)
		return ret;

	hdrmeta_plug_describe(&port->plug, &request->overrides, &setting->sink);
	setting->beside = port->rival.now.master && !drm_is_current_master(setting->drm_file);
	/* That master has come while the caller waited for the card's lock. */
	if (setting->beside && !has_flag(setting, HDRMETA_SET_OVERRIDE_MASTER))
		return -EACCES;
	if (setting->beside && has_flag(setting, HDRMETA_SET_MASTER_KNOWS_HDR))
		hdrmeta_rival_suspect(&port->rival, port->connector, live);
	return 0;
}

/* The request is valid, and the caller has the authority. Returns HDRMETA_RESULT_* bits. */
int hdrmeta_set(struct hdrmeta_port *port, struct hdrmeta_file *file, struct drm_file *drm_file,
		const struct hdrmeta_request *request, struct hdrmeta_outcome *outcome)
{
	struct setting setting = {
		.change.decide = decide,
		.port = port,
		.file = file,
		.drm_file = drm_file,
		.request = request,
	};
	const struct hdrmeta_plan *plan = &setting.change.plan;
	int ret;

	ret = look(&setting);
	if (!ret)
		ret = hdrmeta_rival_commit(&port->rival, port->connector, &setting.change, true);
	ret = defer(&setting, ret);

	if (ret) {
		outcome->properties = plan->blamed;
		outcome->flags = plan->mode_refused ? HDRMETA_OUTCOME_MODE_REFUSED : 0;
	} else if (request->flags & HDRMETA_SET_TEST_ONLY) {
		outcome->signal = plan->signal;
	} else {
		take_on(&setting);
	}
	hdrmeta_live_fini(&setting.change.live);
	return ret ? ret : plan->result;
}
