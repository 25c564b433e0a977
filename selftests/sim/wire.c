// SPDX-License-Identifier: GPL-2.0
/* What a commit sends to the sinks, packed by the helpers that real drivers use. */
#include <drm/drm_atomic_helper.h>
#include <drm/drm_edid.h>

#include "sim.h"

#define REAL_DRIVERS                                                                \
	(BIT(SIM_HDMI_HELPER) | BIT(SIM_AMDGPU) | BIT(SIM_I915) | BIT(SIM_NVIDIA) | \
	 BIT(SIM_ROCKCHIP_VENDOR))

static bool in_dvi_mode(struct drm_connector *connector)
{
	const struct sim_connector *sim = to_sim_connector(connector);

	return sim->habits & REAL_DRIVERS &&
	       connector->connector_type == DRM_MODE_CONNECTOR_HDMIA &&
	       (!sim->slot->display.is_hdmi ||
		(sim_is(connector, SIM_I915) && sim->slot->dvi_mode));
}

/* On DisplayPort one code means BT2020_RGB on an RGB link, and constant luminance on YCbCr. */
static u32 colorspace_sent(const struct drm_connector_state *state,
			   const struct drm_crtc_state *crtc)
{
	struct drm_connector *connector = state->connector;

	if (sim_is(connector, SIM_I915) &&
	    connector->connector_type == DRM_MODE_CONNECTOR_DisplayPort &&
	    to_sim_connector(connector)->slot->display.only_420 &&
	    drm_match_cea_mode(&crtc->mode) == SIM_VIC_4K60 &&
	    state->colorspace == DRM_MODE_COLORIMETRY_BT2020_RGB)
		return DRM_MODE_COLORIMETRY_BT2020_CYCC;
	return state->colorspace;
}

static void fill_wire(struct sim_wire *wire, const struct drm_connector_state *state,
		      const struct drm_crtc_state *crtc)
{
	const struct drm_property *property = state->connector->colorspace_property;
	const struct drm_property_enum *entry;
	struct hdmi_drm_infoframe frame;

	wire->max_bpc = state->max_requested_bpc;
	wire->range = sim_range(state);
	if (in_dvi_mode(state->connector))
		return;
	if (!drm_hdmi_infoframe_set_hdr_metadata(&frame, state) &&
	    hdmi_drm_infoframe_pack(&frame, wire->infoframe, sizeof(wire->infoframe)) > 0)
		wire->infoframe_size = sizeof(wire->infoframe);

	if (!property)
		return;
	list_for_each_entry(entry, &property->enum_list, head) {
		if (entry->value == colorspace_sent(state, crtc))
			strscpy(wire->colorspace, entry->name, sizeof(wire->colorspace));
	}
}

/* i915 tells a built-in panel how to decode only as it turns the backlight on. */
static bool sends_only_at_modeset(struct drm_connector *connector)
{
	return sim_is(connector, SIM_HDMI_HELPER) ||
	       (sim_is(connector, SIM_I915) && sim_is(connector, SIM_PANEL));
}

/* amdgpu leaves its encoder alone in a modeset that changes nothing else that it compares. */
static bool skips_packet(struct sim_atomic *atomic, const struct drm_connector_state *old,
			 const struct drm_connector_state *new)
{
	const struct drm_crtc_state *before = drm_atomic_get_old_crtc_state(atomic, new->crtc);
	const struct drm_crtc_state *after = drm_atomic_get_new_crtc_state(atomic, new->crtc);

	return sim_is(new->connector, SIM_AMDGPU) && old->crtc && before->active &&
	       drm_mode_equal(&before->mode, &after->mode) && old->colorspace == new->colorspace &&
	       !READ_ONCE(to_sim_connector(new->connector)->slot->swapped);
}

static void send(struct sim_atomic *atomic, const struct drm_connector_state *old,
		 const struct drm_connector_state *new)
{
	struct drm_connector *connector = new->connector;
	struct drm_crtc *crtc = new->crtc ? new->crtc : old->crtc;
	const struct drm_crtc_state *crtc_state =
		crtc ? drm_atomic_get_new_crtc_state(atomic, crtc) : NULL;
	bool modeset = crtc_state && drm_atomic_crtc_needs_modeset(crtc_state);
	bool changed = old->hdr_output_metadata != new->hdr_output_metadata ||
		       old->colorspace != new->colorspace ||
		       old->max_requested_bpc != new->max_requested_bpc ||
		       sim_range(old) != sim_range(new);
	bool on = new->crtc && crtc_state->active;
	struct sim_connector *sim = to_sim_connector(connector);
	struct sim_slot *slot = sim->slot;
	struct sim_wire wire = {};

	WARN(sim_is(connector, SIM_AMDGPU) && changed && !on && !modeset && new->crtc,
	     "amdgpu would update the stream of a CRTC that has none\n");

	mutex_lock(&slot->lock);
	if (modeset)
		slot->dvi_mode = !slot->display.is_hdmi;
	if (on)
		fill_wire(&wire, new, crtc_state);
	if (on && modeset && skips_packet(atomic, old, new)) {
		memcpy(wire.infoframe, slot->wire.infoframe, sizeof(wire.infoframe));
		wire.infoframe_size = slot->wire.infoframe_size;
	}
	if (on && modeset)
		WRITE_ONCE(slot->swapped, false);
	if (sim_is(connector, SIM_ROCKCHIP_VENDOR) && !modeset && !sim->avi_changed)
		memcpy(wire.colorspace, slot->wire.colorspace, sizeof(wire.colorspace));
	slot->commits += changed;
	/* NVIDIA's driver makes modesets of its own, and Rockchip's mutes the link. */
	slot->modesets += modeset ||
			  (changed && on && (sim_is(connector, SIM_NVIDIA) || slot->muted));
	slot->muted = false;
	if (modeset || !sends_only_at_modeset(connector))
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
