// SPDX-License-Identifier: GPL-2.0
/* Carries out a caller's request, and takes on the claim that it makes. */
#include "commit.h"
#include "file.h"
#include "port.h"

struct setting {
	struct hdrmeta_change change;
	struct hdrmeta_port *port;
	struct hdrmeta_file *file;
	const struct hdrmeta_request *request;
	struct hdrmeta_sink sink;
	struct hdrmeta_signal before;
};

static int decide(struct hdrmeta_change *change)
{
	struct setting *setting = container_of(change, struct setting, change);
	const struct hdrmeta_claims *claims = &setting->port->claims;

	hdrmeta_claims_verify(setting->port, &change->live);
	if (setting->request->flags & HDRMETA_SET_HOLD && claims->holder &&
	    claims->holder != setting->file)
		return -EBUSY;

	setting->before = change->live.output.signal;
	return hdrmeta_plan_request(&change->plan, setting->request, &setting->sink,
				    &change->live.output);
}

static void make_claim(struct hdrmeta_claim *claim, const struct setting *setting,
		       struct drm_file *drm_file)
{
	hdrmeta_claim_drop(claim);
	claim->active = true;
	claim->request = *setting->request;
	claim->fallen_back = setting->change.plan.result & HDRMETA_RESULT_FELL_BACK;
	hdrmeta_authority_init(&claim->authority, drm_file,
			       setting->request->flags & HDRMETA_SET_OVERRIDE_MASTER);
	hdrmeta_claim_see_display(claim, &setting->sink);
	hdrmeta_claims_record(&setting->port->claims, &setting->change.live);
}

/* A hold that follows on another, without a restore between them, inherits its way back. */
static void hold(const struct setting *setting, struct drm_file *drm_file)
{
	struct hdrmeta_claims *claims = &setting->port->claims;
	u32 eotf = setting->before.eotf;

	if (!claims->held.active) {
		struct hdrmeta_sink sink;

		hdrmeta_plug_describe(&setting->port->plug, NULL, &sink);
		claims->earlier = setting->before;
		claims->earlier_listed = eotf <= HDRMETA_EOTF_HLG && sink.display.eotfs & BIT(eotf);
	}
	claims->holder = setting->file;
	WRITE_ONCE(setting->file->known_to_cards, true);
	make_claim(&claims->held, setting, drm_file);
}

static void keep(const struct setting *setting, struct drm_file *drm_file)
{
	struct hdrmeta_claims *claims = &setting->port->claims;

	if (claims->holder && claims->holder != setting->file)
		hdrmeta_port_emit(setting->port, HDRMETA_EVENT_REPLACED,
				  setting->change.plan.signal.eotf);
	hdrmeta_claims_drop(claims);
	if (setting->request->flags & HDRMETA_SET_FOLLOW)
		make_claim(&claims->kept, setting, drm_file);
}

static int read_sink(struct setting *setting)
{
	const struct hdrmeta_request *request = setting->request;
	struct hdrmeta_port *port = setting->port;
	bool probe = request->flags & (HDRMETA_PROBE | HDRMETA_SET_FOLLOW);
	int ret = hdrmeta_port_look(port, probe);

	/* A connector that was never probed has no EDID yet. */
	if (!ret && !probe && !port->plug.edid && request->eotf != HDRMETA_EOTF_SDR)
		ret = hdrmeta_port_look(port, true);
	if (!ret)
		hdrmeta_plug_describe(&port->plug, &request->overrides, &setting->sink);
	return ret;
}

/* The request is valid, and the caller has the authority. Returns HDRMETA_RESULT_* bits. */
int hdrmeta_set(struct hdrmeta_port *port, struct hdrmeta_file *file, struct drm_file *drm_file,
		const struct hdrmeta_request *request, struct hdrmeta_outcome *outcome)
{
	struct setting setting = {
		.change.decide = decide,
		.port = port,
		.file = file,
		.request = request,
	};
	const struct hdrmeta_plan *plan = &setting.change.plan;
	int ret;

	ret = read_sink(&setting);
	if (!ret)
		ret = hdrmeta_commit(port->connector, &setting.change);

	if (ret) {
		outcome->properties = plan->blamed;
	} else if (request->flags & HDRMETA_SET_TEST_ONLY) {
		outcome->signal = plan->signal;
	} else {
		if (request->flags & HDRMETA_SET_HOLD)
			hold(&setting, drm_file);
		else
			keep(&setting, drm_file);
		hdrmeta_claims_announce(port, plan);
	}
	hdrmeta_live_fini(&setting.change.live);
	return ret ? ret : plan->result;
}
