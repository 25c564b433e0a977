// SPDX-License-Identifier: GPL-2.0
/* What a commit sends to the sinks, packed by the helpers that real drivers use. */
#include <drm/display/drm_hdmi_helper.h>
#include <drm/drm_atomic_helper.h>

#include "sim.h"

static void fill_wire(struct sim_wire *wire, const struct drm_connector_state *state)
{
	const struct drm_property *property = state->connector->colorspace_property;
	const struct drm_property_enum *entry;
	struct hdmi_drm_infoframe frame;

	wire->max_bpc = state->max_requested_bpc;
	if (!drm_hdmi_infoframe_set_hdr_metadata(&frame, state) &&
	    hdmi_drm_infoframe_pack(&frame, wire->infoframe, sizeof(wire->infoframe)) > 0)
		wire->infoframe_size = sizeof(wire->infoframe);

	if (!property)
		return;
	list_for_each_entry(entry, &property->enum_list, head) {
		if (entry->value == state->colorspace)
			strscpy(wire->colorspace, entry->name, sizeof(wire->colorspace));
	}
}

static void send(struct sim_atomic *atomic, const struct drm_connector_state *old,
		 const struct drm_connector_state *new)
{
	struct sim_connector *connector = to_sim_connector(new->connector);
	struct drm_crtc *crtc = new->crtc ? new->crtc : old->crtc;
	const struct drm_crtc_state *crtc_state =
		crtc ? drm_atomic_get_new_crtc_state(atomic, crtc) : NULL;
	bool modeset = crtc_state && drm_atomic_crtc_needs_modeset(crtc_state);
	struct sim_slot *slot = connector->slot;
	struct sim_wire wire = {};

	if (new->crtc && crtc_state->active)
		fill_wire(&wire, new);
	else if (new->crtc && !modeset && sim_has(slot, SIM_AMDGPU))
		WARN(old->hdr_output_metadata != new->hdr_output_metadata,
		     "amdgpu would update the stream of a CRTC that has none\n");

	mutex_lock(&slot->lock);
	slot->commits += old->hdr_output_metadata != new->hdr_output_metadata ||
			 old->colorspace != new->colorspace ||
			 old->max_requested_bpc != new->max_requested_bpc;
	slot->modesets += modeset;
	if (modeset || !connector->writes_only_at_enable)
		slot->wire = wire;
	mutex_unlock(&slot->lock);
}

/* This does not wait for a late flip, which is the worst that a real driver does. */
void sim_wire_commit_tail(struct sim_atomic *atomic)
{
	struct drm_connector_state *old, *new;
	struct drm_device *dev = atomic->dev;
	struct drm_connector *connector;
	int i;

	drm_atomic_helper_commit_modeset_disables(dev, atomic);
	drm_atomic_helper_commit_modeset_enables(dev, atomic);
	for_each_oldnew_connector_in_state(atomic, connector, old, new, i)
		send(atomic, old, new);
	drm_atomic_helper_commit_planes(dev, atomic, 0);
	drm_atomic_helper_fake_vblank(atomic);
	drm_atomic_helper_commit_hw_done(atomic);
	drm_atomic_helper_cleanup_planes(dev, atomic);
}
