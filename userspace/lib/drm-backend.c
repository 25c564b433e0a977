// SPDX-License-Identifier: MIT
#include <errno.h>
#include <xf86drm.h>

#include "drm-backend.h"
#include "drm-commit.h"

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

int hdrmeta_drm_get_link(struct hdrmeta_link_args *args)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = snapshot(&connector, args->flags, &none, &sink);
	if (ret)
		return ret;
	args->link = (struct hdrmeta_link){ .max_bpc = args->max_bpc, .asked = args->encoding };
	hdrmeta_link_assess(&args->link, &sink, &connector.output, &connector.transmitter);
	return 0;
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

int hdrmeta_drm_add(struct hdrmeta_set_args *args, drmModeAtomicReq *atomic, uint32_t *blob_id)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_plan plan;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = make_plan(&connector, args, &plan);
	if (!ret)
		ret = hdrmeta_drm_add_properties(&connector, &plan, plan.change, atomic, blob_id);
	if (ret)
		return ret;
	if (plan.quirks & HDRMETA_QUIRK_SENDS_AT_MODESET && plan.change &&
	    !(plan.change & (HDRMETA_PROPERTY_MAX_BPC | HDRMETA_PROPERTY_ENCODING)))
		plan.result |= HDRMETA_RESULT_NEEDS_MODESET;
	return (int)(plan.result | (plan.change ? HDRMETA_RESULT_COMMITTED : 0));
}
