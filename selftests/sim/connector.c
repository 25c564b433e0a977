// SPDX-License-Identifier: GPL-2.0
/* The connectors: their displays, their properties, and what they refuse. */
#include <linux/pm_runtime.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "sim.h"

static enum drm_connector_status detect(struct drm_connector *connector, bool force)
{
	struct sim_slot *slot = to_sim_connector(connector)->slot;

	if (drm_connector_is_unregistered(connector) || !READ_ONCE(slot->edid))
		return connector_status_disconnected;
	return connector_status_connected;
}

/* Byte for byte: DRM's own reader would drop the flawed blocks that the tests are about. */
static void read_edid(struct drm_connector *connector)
{
	struct sim_slot *slot = to_sim_connector(connector)->slot;
	struct drm_device *dev = connector->dev;

	mutex_lock(&slot->lock);
	drm_property_replace_global_blob(dev, &connector->edid_blob_ptr, slot->edid_size,
					 slot->edid, &connector->base,
					 dev->mode_config.edid_property);
	mutex_unlock(&slot->lock);
}

/* The modes are fixed, and the preferred one is small, as a guest without KVM draws slowly. */
static int get_modes(struct drm_connector *connector)
{
	static const int sizes[][2] = {
		{ 640, 480 }, { 1024, 768 }, { 1280, 720 }, { 1920, 1080 }
	};
	struct drm_device *dev = connector->dev;
	int count = 0;

	read_edid(connector);
	for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct drm_display_mode *mode = drm_mode_find_dmt(dev, sizes[i][0], sizes[i][1], 60,
								  false);

		if (!mode)
			continue;
		if (!count++)
			mode->type |= DRM_MODE_TYPE_PREFERRED;
		drm_mode_probed_add(connector, mode);
	}
	return count;
}

static bool needs_modeset(const struct sim_slot *slot, struct drm_connector_state *old,
			  struct drm_connector_state *new)
{
	if (sim_has(slot, SIM_MODESET_ALWAYS) && !drm_connector_atomic_hdr_metadata_equal(old, new))
		return true;
	return (sim_has(slot, SIM_MODESET_ON_TOGGLE) || sim_has(slot, SIM_AMDGPU)) &&
	       (!old->hdr_output_metadata != !new->hdr_output_metadata ||
		old->colorspace != new->colorspace);
}

static int check(struct drm_connector *connector, struct sim_atomic *atomic)
{
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(atomic, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(atomic, connector);
	bool new_metadata = old->hdr_output_metadata != new->hdr_output_metadata;
	struct sim_slot *slot = to_sim_connector(connector)->slot;
	struct drm_crtc_state *crtc;

	if (sim_has(slot, SIM_REFUSE_BPC) && old->max_requested_bpc != new->max_requested_bpc)
		return -EINVAL;
	if (sim_has(slot, SIM_REFUSE_METADATA) && new_metadata)
		return -EINVAL;
	if (new_metadata && pm_runtime_suspended(connector->dev->dev))
		return -EIO;
	if (!new->crtc || !needs_modeset(slot, old, new))
		return 0;

	crtc = drm_atomic_get_crtc_state(atomic, new->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);
	crtc->mode_changed = true;
	return 0;
}

static void destroy(struct drm_connector *connector)
{
	drm_connector_cleanup(connector);
	kfree(to_sim_connector(connector));
}

static const struct drm_connector_helper_funcs connector_helpers = {
	.get_modes = get_modes,
	.atomic_check = check,
};

static const struct drm_connector_funcs connector_funcs = {
	.detect = detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = destroy,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int create_colorspace(struct drm_connector *connector, const struct sim_slot *slot)
{
	static const struct drm_prop_enum_list few[] = {
		{ DRM_MODE_COLORIMETRY_DEFAULT, "Default" },
		{ DRM_MODE_COLORIMETRY_BT709_YCC, "BT709_YCC" },
		{ DRM_MODE_COLORIMETRY_BT2020_RGB, "BT2020_RGB" },
	};

	if (sim_has(slot, SIM_SHORT_COLORSPACE)) {
		connector->colorspace_property = drm_property_create_enum(
			connector->dev, DRM_MODE_PROP_ENUM, "Colorspace", few, ARRAY_SIZE(few));
		return connector->colorspace_property ? 0 : -ENOMEM;
	}
	if (connector->connector_type == DRM_MODE_CONNECTOR_HDMIA)
		return sim_create_hdmi_colorspace(connector);
	return sim_create_dp_colorspace(connector);
}

static int add_properties(struct sim_connector *sim)
{
	struct drm_connector *connector = &sim->base;
	const struct sim_slot *slot = sim->slot;

	if (sim_has(slot, SIM_NO_HDR))
		return 0;
	sim->writes_only_at_enable = sim_has(slot, SIM_HDMI_HELPER) &&
				     sim_pose_as_hdmi_helper(connector);
	drm_connector_attach_hdr_output_metadata_property(connector);

	if (!sim_has(slot, SIM_NO_COLORSPACE)) {
		int ret = create_colorspace(connector, slot);

		if (ret)
			return ret;
		drm_connector_attach_colorspace_property(connector);
	}
	if (sim_has(slot, SIM_NO_BPC))
		return 0;
	return drm_connector_attach_max_bpc_property(connector, 8,
						     sim_has(slot, SIM_ONLY_8_BPC) ? 8 : 12);
}

/* A registered device can make no properties, so an MST connector shares its port's. */
static int share_properties(struct drm_connector *connector, const struct drm_connector *port)
{
	drm_connector_attach_hdr_output_metadata_property(connector);
	connector->colorspace_property = port->colorspace_property;
	if (connector->colorspace_property)
		drm_connector_attach_colorspace_property(connector);
	connector->max_bpc_property = port->max_bpc_property;
	if (!connector->max_bpc_property)
		return 0;
	return drm_connector_attach_max_bpc_property(connector, 8,
						     port->max_bpc_property->values[1]);
}

static int finish(struct sim_gpu *gpu, unsigned int index, struct sim_connector *sim)
{
	struct drm_connector *connector = &sim->base;
	int ret;

	drm_connector_helper_add(connector, &connector_helpers);
	connector->polled = DRM_CONNECTOR_POLL_HPD;
	connector->status = detect(connector, false);
	connector_funcs.reset(connector);
	if (!connector->state)
		return -ENOMEM;
	ret = drm_connector_attach_encoder(connector, &gpu->pipes[index].encoder);
	if (ret)
		return ret;
	if (index != SIM_MST)
		return add_properties(sim);
	ret = share_properties(connector, gpu->pipes[SIM_DP].connector);
	return ret ? ret : sim_dynamic_register(connector);
}

int sim_connector_add(struct sim_gpu *gpu, unsigned int index)
{
	int type = index == SIM_HDMI ? DRM_MODE_CONNECTOR_HDMIA : DRM_MODE_CONNECTOR_DisplayPort;
	struct sim_connector *sim = kzalloc(sizeof(*sim), GFP_KERNEL);
	int ret;

	if (!sim)
		return -ENOMEM;
	sim->slot = &sim_slots[index];
	if (index == SIM_MST)
		ret = sim_dynamic_init(&gpu->drm, &sim->base, &connector_funcs, type);
	else
		ret = drm_connector_init(&gpu->drm, &sim->base, &connector_funcs, type);
	if (ret) {
		kfree(sim);
		return ret;
	}

	ret = finish(gpu, index, sim);
	if (ret)
		drm_connector_put(&sim->base);
	else
		gpu->pipes[index].connector = &sim->base;
	return ret;
}

void sim_connector_remove(struct sim_gpu *gpu, unsigned int index)
{
	struct sim_pipe *pipe = &gpu->pipes[index];

	drm_connector_unregister(pipe->connector);
	drm_connector_put(pipe->connector);
	pipe->connector = NULL;
}

/* Like a real interrupt handler, this learns whether a display is there, but not which. */
void sim_connector_hotplug(struct drm_connector *connector)
{
	struct drm_device *dev = connector->dev;

	/* amdgpu does learn which, and replaces the blob without mode_config.mutex. */
	if (sim_has(to_sim_connector(connector)->slot, SIM_EDID_IN_INTERRUPT)) {
		for (int i = 0; i < 1000; i++)
			read_edid(connector);
	}

	mutex_lock(&dev->mode_config.mutex);
	connector->status = detect(connector, false);
	mutex_unlock(&dev->mode_config.mutex);
	drm_kms_helper_hotplug_event(dev);
}
