// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <xf86drm.h>

#include "core/negotiate.h"
#include "drm-backend.h"
#include "drm-commit.h"
#include "evidence.h"

/* Reading takes several ioctls, and a probe or a commit can come between them. */
#define READ_TRIES 8

static const struct hdrmeta_overrides none;

/* Reads the connector and its display. */
static int snapshot(struct hdrmeta_drm_connector *connector, u32 flags,
		    const struct hdrmeta_overrides *overrides, struct hdrmeta_sink *sink)
{
	const struct hdrmeta_drm_connector found = *connector;
	int ret = -ESTALE;

	for (int i = 0; i < READ_TRIES && ret == -ESTALE; i++) {
		*connector = found;
		ret = hdrmeta_drm_connector_read(connector, flags);
		if (!ret)
			ret = hdrmeta_drm_connector_sink(connector, overrides, sink);
	}
	return ret;
}

int hdrmeta_drm_describe(struct hdrmeta_describe_args *args)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = snapshot(&connector, args->flags, &args->overrides, &sink);
	if (ret)
		return ret;
	args->display = sink.display;
	return sink.error;
}

int hdrmeta_drm_edid(struct hdrmeta_target target, struct input *edid,
		     struct hdrmeta_connector_info *names)
{
	struct hdrmeta_drm_connector connector = { 0 };
	int ret = -ESTALE;

	*edid = (struct input){ 0 };
	for (int i = 0; i < READ_TRIES && ret == -ESTALE; i++) {
		ret = hdrmeta_drm_connector_find(&connector, target);
		if (!ret)
			ret = hdrmeta_drm_connector_read(&connector, 0);
		if (!ret)
			ret = hdrmeta_drm_connector_edid(&connector, edid);
	}
	if (names) {
		snprintf(names->name, sizeof(names->name), "%s", connector.name);
		snprintf(names->full_name, sizeof(names->full_name), "card%u-%s", connector.card,
			 connector.name);
	}
	return ret;
}

int hdrmeta_drm_get(struct hdrmeta_get_args *args)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = snapshot(&connector, args->flags & ~HDRMETA_GET_MASTER, &none, &sink);
	if (ret)
		return ret;
	hdrmeta_output_assess(&connector.output, &sink, &connector.transmitter);
	args->output = connector.output;
	return 0;
}

/* Reads the connector as it is. Returns 1 if there was evidence beside DRM's, and else 0. */
static int examine(struct hdrmeta_drm_connector *connector, struct hdrmeta_target target,
		   struct hdrmeta_sink *sink)
{
	int ret = hdrmeta_drm_connector_find(connector, target);

	if (ret >= 0)
		ret = snapshot(connector, 0, &none, sink);
	if (ret < 0)
		return ret;
	ret = hdrmeta_evidence_receiver(connector, sink);
	return hdrmeta_evidence_sent(connector) || ret;
}

int hdrmeta_drm_get_link(struct hdrmeta_link_args *args, bool from_module)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_assessment assessment;
	struct hdrmeta_signal signal;
	struct hdrmeta_mode *modes;
	struct hdrmeta_sink sink;
	int ret = examine(&connector, args->target, &sink);

	/* An older module names cures that are none. */
	if (ret < 0 || (from_module && !ret && !args->link.limits))
		return ret;
	if (args->link.flags & HDRMETA_LINK_CERTAIN) {
		connector.transmitter.sent_bpc = args->link.bpc;
		connector.transmitter.sent = args->link.sent;
	}
	signal = connector.output.signal;
	signal.max_bpc = args->max_bpc;
	hdrmeta_link_assess(&assessment, &signal, args->encoding, &sink, &connector.output,
			    &connector.transmitter);
	if (assessment.link.limits) {
		ret = hdrmeta_drm_connector_modes(&connector, &modes);
		if (ret < 0)
			return ret;
		hdrmeta_link_find_cures(&assessment, modes, (size_t)ret);
		free(modes);
	}
	args->link = assessment.link;
	return 0;
}

u32 hdrmeta_drm_reassess(struct hdrmeta_target target, u32 result,
			 const struct hdrmeta_signal *tested, struct hdrmeta_encoding encoding)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	u32 found;

	if (examine(&connector, target, &sink) <= 0)
		return result;
	found = hdrmeta_shortfalls(tested ? tested : &connector.output.signal, encoding, &sink,
				   &connector.output, &connector.transmitter);
	return (result & ~HDRMETA_LINK_SHORTFALLS) | (found & HDRMETA_LINK_SHORTFALLS);
}

static bool leaves_as_rgb(const struct hdrmeta_drm_connector *connector,
			  const struct hdrmeta_sink *sink)
{
	struct hdrmeta_assessment assessment;

	hdrmeta_link_assess(&assessment, &connector->output.signal, (struct hdrmeta_encoding){ 0 },
			    sink, &connector->output, &connector->transmitter);
	return assessment.link.sent.pixels == HDRMETA_PIXELS_RGB;
}

u32 hdrmeta_drm_bt2020(struct hdrmeta_target target)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	bool is_rgb;

	if (examine(&connector, target, &sink) <= 0 ||
	    !(connector.transmitter.quirks & HDRMETA_QUIRK_LITERAL_COLORSPACE))
		return HDRMETA_COLORSPACE_AUTO;
	if (sink.receiver.makes_420_from == HDRMETA_PIXELS_RGB)
		return HDRMETA_COLORSPACE_BT2020_RGB;

	is_rgb = leaves_as_rgb(&connector, &sink);
	sink.receiver = (struct hdrmeta_receiver){ 0 };
	connector.transmitter.sent_bpc = 0;
	if (is_rgb == leaves_as_rgb(&connector, &sink))
		return HDRMETA_COLORSPACE_AUTO;
	return is_rgb ? HDRMETA_COLORSPACE_BT2020_RGB : HDRMETA_COLORSPACE_BT2020_YCC;
}

static int make_plan(struct hdrmeta_drm_connector *connector, struct hdrmeta_set_args *args,
		     struct hdrmeta_plan *plan)
{
	const struct hdrmeta_request *request = &args->request;
	const struct hdrmeta_drm_connector found = *connector;
	struct hdrmeta_sink sink;
	int ret = snapshot(connector, request->flags & HDRMETA_PROBE, &request->overrides, &sink);

	/* A connector that was never probed has no EDID yet. Leaving HDR depends on it too. */
	if (!ret && !connector->edid_blob && !(request->flags & HDRMETA_PROBE) &&
	    (request->eotf != HDRMETA_EOTF_SDR || connector->metadata_blob) &&
	    found.output.flags & HDRMETA_OUTPUT_MASTER) {
		*connector = found;
		ret = snapshot(connector, HDRMETA_PROBE, &request->overrides, &sink);
	}
	if (ret)
		return ret;
	if (request->eotf != HDRMETA_EOTF_SDR) {
		hdrmeta_evidence_receiver(connector, &sink);
		hdrmeta_evidence_sent(connector);
	}
	ret = hdrmeta_plan_request(plan, request, &sink, &connector->output,
				   &connector->transmitter);
	args->outcome.properties = plan->blamed;
	return ret;
}

int hdrmeta_drm_set(struct hdrmeta_set_args *args)
{
	u32 flags = args->request.flags;
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_plan plan;
	int ret;

	if (flags & (HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_REST | HDRMETA_SET_OWE))
		return -ENOPKG;
	ret = hdrmeta_drm_connector_find(&connector, args->target);
	if (ret)
		return ret;
	if (!(connector.output.flags & HDRMETA_OUTPUT_MASTER))
		return flags & HDRMETA_SET_OVERRIDE_MASTER ? -ENOPKG : -EACCES;
	ret = make_plan(&connector, args, &plan);
	if (ret)
		return ret;

	/* DRM refuses the value 1 to any process whose name starts with X. */
	if (plan.change && drmSetClientCap(args->target.drm_fd, DRM_CLIENT_CAP_ATOMIC, 2)) {
		args->outcome.properties = HDRMETA_PROPERTY_METADATA;
		return -errno;
	}
	ret = hdrmeta_drm_commit(&connector, &plan);
	args->outcome.properties = plan.blamed;
	args->outcome.flags = plan.mode_refused ? HDRMETA_OUTCOME_MODE_REFUSED : 0;
	args->outcome.signal = plan.signal;
	return ret ? ret : (int)plan.result;
}

/* Whether the caller's commit can leave the display without the plan's signal. */
static bool needs_modeset(const struct hdrmeta_plan *plan, const struct hdrmeta_signal *live)
{
	if (hdrmeta_plan_needs_detour(plan, live))
		return true;
	return plan->quirks & HDRMETA_QUIRK_SENDS_AT_MODESET && plan->change &&
	       !(plan->change & (HDRMETA_PROPERTY_MAX_BPC | HDRMETA_PROPERTY_ENCODING));
}

int hdrmeta_drm_add(struct hdrmeta_set_args *args, drmModeAtomicReq *atomic, uint32_t *blob_id)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_plan plan;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = make_plan(&connector, args, &plan);
	if (ret)
		return ret;
	if (needs_modeset(&plan, &connector.output.signal))
		plan.result |= HDRMETA_RESULT_NEEDS_MODESET;
	/* DRM makes a modeset of any new "max bpc", and the driver rounds an odd one down. */
	if (hdrmeta_drm_would_crash(&connector, &plan, plan.change)) {
		plan.signal.max_bpc = plan.signal.max_bpc < connector.output.support.max_bpc ?
					      plan.signal.max_bpc ^ 1 :
					      plan.signal.max_bpc - 1;
		plan.change |= HDRMETA_PROPERTY_MAX_BPC;
	}
	ret = hdrmeta_drm_add_properties(&connector, &plan, plan.change, atomic, blob_id);
	return ret ? ret : (int)(plan.result | (plan.change ? HDRMETA_RESULT_COMMITTED : 0));
}
