// SPDX-License-Identifier: MIT
#include <errno.h>
#include <xf86drm.h>

#include "core/negotiate.h"
#include "drm-commit.h"

struct committer {
	const struct hdrmeta_drm_connector *connector;
	struct hdrmeta_plan *plan;
};

int hdrmeta_drm_add_properties(const struct hdrmeta_drm_connector *connector,
			       const struct hdrmeta_plan *plan, u32 properties,
			       drmModeAtomicReq *atomic, u32 *blob_id)
{
	const struct hdrmeta_choices *choices = &connector->transmitter.choices;
	const struct hdrmeta_signal *signal = &plan->signal;
	int fd = connector->target.drm_fd, cursor = drmModeAtomicGetCursor(atomic), ret = 0;
	u32 id = connector->target.connector_id;

	*blob_id = 0;
	if (properties & HDRMETA_PROPERTY_METADATA && signal->flags) {
		struct hdr_output_metadata blob;

		hdrmeta_property_to_blob(signal, &blob);
		ret = drmModeCreatePropertyBlob(fd, &blob, sizeof(blob), blob_id);
	}
	if (!ret && properties & HDRMETA_PROPERTY_METADATA)
		ret = drmModeAtomicAddProperty(atomic, id, connector->metadata_property, *blob_id);
	if (ret >= 0 && properties & HDRMETA_PROPERTY_COLORSPACE)
		ret = drmModeAtomicAddProperty(atomic, id, connector->colorspace_property,
					       connector->colorspace_values[signal->colorspace]);
	if (ret >= 0 && properties & HDRMETA_PROPERTY_MAX_BPC)
		ret = drmModeAtomicAddProperty(atomic, id, connector->max_bpc_property,
					       signal->max_bpc);
	if (ret >= 0 && properties & HDRMETA_PROPERTY_RANGE)
		ret = drmModeAtomicAddProperty(atomic, id, choices->range.id,
					       choices->range.values[plan->encoding.range]);
	if (ret >= 0 && properties & HDRMETA_PROPERTY_PIXELS)
		ret = drmModeAtomicAddProperty(atomic, id, choices->pixels.id,
					       choices->pixels.values[plan->encoding.pixels]);
	if (ret >= 0)
		return 0;

	drmModeAtomicSetCursor(atomic, cursor);
	if (*blob_id)
		drmModeDestroyPropertyBlob(fd, *blob_id);
	*blob_id = 0;
	return ret;
}

static int commit(const struct hdrmeta_drm_connector *connector, const struct hdrmeta_plan *plan,
		  u32 properties, u32 flags)
{
	drmModeAtomicReq *atomic = drmModeAtomicAlloc();
	u32 blob_id = 0;
	int ret;

	if (!atomic)
		return -ENOMEM;
	ret = hdrmeta_drm_add_properties(connector, plan, properties, atomic, &blob_id);
	/* Only a property brings the connector into a commit. */
	if (!properties && connector->metadata_property)
		ret = drmModeAtomicAddProperty(atomic, connector->target.connector_id,
					       connector->metadata_property,
					       connector->metadata_blob);
	if (ret >= 0)
		ret = drmModeAtomicCommit(connector->target.drm_fd, atomic, flags, NULL);
	/* The connector's state has its own reference. */
	if (blob_id)
		drmModeDestroyPropertyBlob(connector->target.drm_fd, blob_id);
	drmModeAtomicFree(atomic);
	return ret;
}

/* The nearest other even depth: DRM's HDMI helper counts down from it in twos. */
static u32 other_depth(u32 max_bpc, const struct hdrmeta_support *support)
{
	u32 deeper = max_bpc < support->min_bpc ? support->min_bpc : (max_bpc + 2) & ~1U;

	return deeper <= support->max_bpc ? deeper : (max_bpc - 1) & ~1U;
}

/*
 * Userspace cannot ask for a modeset, but DRM makes one for any change of "max bpc".
 * So the signal goes out with another depth, and a second commit steps back. If only
 * that one fails, the display has the signal, and the plan says at which depth.
 */
static int commit_with_step(const struct committer *committer, u32 properties, u32 flags)
{
	const struct hdrmeta_drm_connector *connector = committer->connector;
	const struct hdrmeta_support *support = &connector->output.support;
	struct hdrmeta_plan *plan = committer->plan;
	struct hdrmeta_plan stepped = *plan;
	int ret;

	if (!(support->properties & HDRMETA_PROPERTY_MAX_BPC))
		return -EINVAL;
	stepped.signal.max_bpc = other_depth(plan->signal.max_bpc, support);
	ret = commit(connector, &stepped, properties | HDRMETA_PROPERTY_MAX_BPC, flags);
	if (ret || flags & DRM_MODE_ATOMIC_TEST_ONLY ||
	    !commit(connector, plan, HDRMETA_PROPERTY_MAX_BPC, flags))
		return ret;
	if (plan->signal.eotf != HDRMETA_EOTF_SDR && stepped.signal.max_bpc < plan->signal.max_bpc)
		plan->result |= HDRMETA_RESULT_LOW_BPC;
	plan->signal.max_bpc = stepped.signal.max_bpc;
	return 0;
}

static bool is_off(const struct hdrmeta_drm_connector *connector)
{
	return connector->transmitter.has_crtc &&
	       !(connector->output.flags & HDRMETA_OUTPUT_ACTIVE);
}

bool hdrmeta_drm_would_crash(const struct hdrmeta_drm_connector *connector,
			     const struct hdrmeta_plan *plan, u32 properties)
{
	return plan->quirks & HDRMETA_QUIRK_NO_UPDATE_WHILE_OFF && is_off(connector) &&
	       properties && !(properties & HDRMETA_PROPERTY_MAX_BPC) &&
	       connector->output.support.properties & HDRMETA_PROPERTY_MAX_BPC;
}

/* A modeset blanks nothing on a connector that is off, so it is always allowed. */
static int try_commit(void *context, const struct hdrmeta_plan *plan, u32 properties, u32 how)
{
	const struct committer *committer = context;
	const struct hdrmeta_drm_connector *connector = committer->connector;
	bool modeset = how & HDRMETA_TRY_MODESET || is_off(connector);
	u32 flags = (modeset ? DRM_MODE_ATOMIC_ALLOW_MODESET : 0) |
		    (how & HDRMETA_TRY_TEST_ONLY ? DRM_MODE_ATOMIC_TEST_ONLY : 0);

	if (how & HDRMETA_TRY_FORCE_MODESET || hdrmeta_drm_would_crash(connector, plan, properties))
		return commit_with_step(committer, properties, flags);
	return commit(connector, plan, properties, flags);
}

int hdrmeta_drm_commit(const struct hdrmeta_drm_connector *connector, struct hdrmeta_plan *plan)
{
	struct committer committer = { connector, plan };

	return hdrmeta_negotiate(plan, &connector->output.signal, try_commit, &committer);
}
