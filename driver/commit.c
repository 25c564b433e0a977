// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_modeset_lock.h>

#include "commit.h"
#include "compat.h"
#include "core/negotiate.h"
#include "core/property.h"
#include "encoding.h"

struct committer {
	struct drm_connector *connector;
	struct hdrmeta_live *live;
	struct drm_modeset_acquire_ctx ctx;
};

static int set_metadata(struct drm_connector_state *state, const struct hdrmeta_signal *signal)
{
	struct hdr_output_metadata metadata;
	struct drm_property_blob *blob;

	if (!signal->flags) {
		drm_property_replace_blob(&state->hdr_output_metadata, NULL);
		return 0;
	}
	hdrmeta_property_to_blob(signal, &metadata);
	blob = drm_property_create_blob(state->connector->dev, sizeof(metadata), &metadata);
	if (IS_ERR(blob))
		return PTR_ERR(blob);
	drm_property_replace_blob(&state->hdr_output_metadata, blob);
	drm_property_blob_put(blob);
	return signal->eotf != HDRMETA_EOTF_SDR && hdrmeta_drm_drops_infoframe(state) ? -EINVAL : 0;
}

/*
 * A commit on a CRTC that is off is always made a modeset, as amdgpu would otherwise
 * update a stream that does not exist. No screen can blank there, so that modeset
 * needs no permission.
 */
static int add_modeset(struct hdrmeta_atomic *atomic, struct drm_crtc *crtc, bool force)
{
	struct drm_crtc_state *state = drm_atomic_get_crtc_state(atomic, crtc);

	if (IS_ERR(state))
		return PTR_ERR(state);
	if (!state->active)
		atomic->allow_modeset = true;
	if (!state->active || force)
		state->connectors_changed = true;
	return 0;
}

static int set_properties(struct hdrmeta_atomic *atomic, const struct committer *committer,
			  const struct hdrmeta_plan *plan, u32 properties, u32 how)
{
	struct drm_connector *connector = committer->connector;
	struct drm_connector_state *state = drm_atomic_get_connector_state(atomic, connector);
	const struct hdrmeta_choices *choices = &committer->live->transmitter.choices;
	const struct hdrmeta_signal *signal = &plan->signal;
	int ret = PTR_ERR_OR_ZERO(state);

	if (!ret && how & HDRMETA_TRY_UNDO)
		drm_property_replace_blob(&state->hdr_output_metadata, committer->live->blob);
	else if (!ret && properties & HDRMETA_PROPERTY_METADATA)
		ret = set_metadata(state, signal);
	if (!ret && properties & HDRMETA_PROPERTY_RANGE)
		ret = hdrmeta_encoding_set(state, &choices->range, plan->encoding.range);
	if (!ret && properties & HDRMETA_PROPERTY_PIXELS)
		ret = hdrmeta_encoding_set(state, &choices->pixels, plan->encoding.pixels);
	if (ret)
		return ret;

	if (properties & HDRMETA_PROPERTY_COLORSPACE)
		state->colorspace = hdrmeta_connector_colorspace_value(connector,
								       signal->colorspace);
	if (properties & HDRMETA_PROPERTY_MAX_BPC)
		state->max_requested_bpc = signal->max_bpc;

	return state->crtc ? add_modeset(atomic, state->crtc, how & HDRMETA_TRY_FORCE_MODESET) : 0;
}

static int try_commit(void *context, const struct hdrmeta_plan *plan, u32 properties, u32 how)
{
	struct committer *committer = context;
	struct drm_connector *connector = committer->connector;
	struct hdrmeta_atomic *atomic = hdrmeta_atomic_alloc(connector->dev);
	int ret;

	if (!atomic)
		return -ENOMEM;
	atomic->acquire_ctx = &committer->ctx;
	atomic->allow_modeset = how & HDRMETA_TRY_MODESET;

	ret = set_properties(atomic, committer, plan, properties, how);
	if (ret)
		goto out;
	if (how & HDRMETA_TRY_TEST_ONLY) {
		ret = drm_atomic_check_only(atomic);
		goto out;
	}

	/*
	 * A compositor that flips while our flip is pending gets EBUSY, which it
	 * does not expect. So keep it waiting for the CRTC's lock until then.
	 */
	ret = drm_atomic_commit(atomic);
	if (!ret && connector->state->crtc)
		hdrmeta_commit_wait(connector->state->crtc->state->commit);
out:
	hdrmeta_atomic_put(atomic);
	return ret;
}

/* For a plan that has been carried out: what the driver says beats what was worked out. */
static void confirm(struct hdrmeta_plan *plan, const struct hdrmeta_output *output,
		    const struct hdrmeta_transmitter *transmitter)
{
	if (!transmitter->sent_bpc || !hdrmeta_output_is_sending(output) ||
	    plan->signal.eotf == HDRMETA_EOTF_SDR || plan->result & HDRMETA_RESULT_DVI ||
	    plan->flags & HDRMETA_SET_TEST_ONLY)
		return;
	plan->result &= ~HDRMETA_RESULT_LOW_BPC;
	if (transmitter->sent_bpc < HDRMETA_HDR_BPC)
		plan->result |= HDRMETA_RESULT_LOW_BPC;
}

static int commit_locked(struct committer *committer, hdrmeta_decide_fn decide, void *context)
{
	struct drm_connector *connector = committer->connector;
	struct hdrmeta_live *live = committer->live;
	struct hdrmeta_plan *plan;
	int ret;

	ret = hdrmeta_live_read_locked(live, connector, &committer->ctx);
	if (ret)
		return ret;
	plan = decide(context);
	if (!plan)
		return 0;
	ret = hdrmeta_negotiate(plan, &live->output.signal, try_commit, committer);
	if (ret)
		return ret;

	/* With its locks held already, this cannot fail. */
	hdrmeta_live_read_locked(live, connector, &committer->ctx);
	confirm(plan, &live->output, &live->transmitter);
	return 0;
}

/*
 * Blocks until the commit is done, and leaves in @live what the connector has then, and in the plan
 * what was done. After an error the connector is as it was.
 */
int hdrmeta_commit(struct drm_connector *connector, struct hdrmeta_live *live,
		   hdrmeta_decide_fn decide, void *context)
{
	struct committer committer = { .connector = connector, .live = live };
	int ret;

	drm_modeset_acquire_init(&committer.ctx, DRM_MODESET_ACQUIRE_INTERRUPTIBLE);
	while ((ret = commit_locked(&committer, decide, context)) == -EDEADLK) {
		ret = drm_modeset_backoff(&committer.ctx);
		if (ret)
			break;
	}
	drm_modeset_drop_locks(&committer.ctx);
	drm_modeset_acquire_fini(&committer.ctx);

	/* DRM refuses a modeset on a connector that has just been removed. */
	if (ret == -EREMOTEIO && drm_connector_is_unregistered(connector))
		return -ENOENT;
	return ret == -EINTR ? -ERESTARTSYS : ret;
}
