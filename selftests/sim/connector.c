// SPDX-License-Identifier: GPL-2.0
/* The connectors: their displays, their properties, and what they refuse. */
#include <linux/delay.h>
#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "sim.h"

#define DVI_TOP_KHZ 330000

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
	slot->display = sim_display_read(slot->edid, slot->edid_size);
	sim_tell_drm_eotfs(connector,
			   sim_has(slot, SIM_LISTED_EOTFS) ? slot->display.eotfs : U8_MAX);
	slot->probes++;
	mutex_unlock(&slot->lock);
}

static bool add_cta_mode(struct drm_connector *connector, u8 vic)
{
	struct drm_display_mode *mode = drm_display_mode_from_cea_vic(connector->dev, vic);

	if (mode)
		drm_mode_probed_add(connector, mode);
	return mode;
}

/* The preferred mode is small, as a guest without KVM draws slowly. */
static int get_modes(struct drm_connector *connector)
{
	static const int sizes[][2] = {
		{ 640, 480 }, { 1024, 768 }, { 1280, 720 }, { 1920, 1080 }
	};
	const struct sim_display *display = &to_sim_connector(connector)->slot->display;
	struct drm_device *dev = connector->dev;
	struct drm_display_mode *mode;
	int count = 0;

	read_edid(connector);
	while (sim_has(to_sim_connector(connector)->slot, SIM_STALL_PROBE) &&
	       !signal_pending(current))
		msleep_interruptible(20);
	for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
		mode = drm_mode_find_dmt(dev, sizes[i][0], sizes[i][1], 60, false);
		if (!mode)
			continue;
		if (!count++)
			mode->type |= DRM_MODE_TYPE_PREFERRED;
		drm_mode_probed_add(connector, mode);
	}
	if (display->lists_4k60)
		count += add_cta_mode(connector, SIM_VIC_4K60);
	if (display->lists_4k30)
		count += add_cta_mode(connector, SIM_VIC_4K30);
	return count;
}

static bool needs_modeset(const struct sim_slot *slot, struct drm_connector_state *old,
			  struct drm_connector_state *new)
{
	struct drm_connector *connector = new->connector;
	bool on_toggle = sim_has(slot, SIM_MODESET_ON_TOGGLE) || sim_is(connector, SIM_AMDGPU) ||
			 sim_is(connector, SIM_I915);
	bool leaves_dvi = sim_is(connector, SIM_I915) && slot->dvi_mode && slot->display.is_hdmi;

	if ((sim_has(slot, SIM_MODESET_ALWAYS) || leaves_dvi) &&
	    !drm_connector_atomic_hdr_metadata_equal(old, new))
		return true;
	if (sim_range(old) != sim_range(new))
		return true;
	if (old->colorspace != new->colorspace)
		return on_toggle || sim_is(connector, SIM_HDMI_HELPER);
	return on_toggle && !old->hdr_output_metadata != !new->hdr_output_metadata;
}

static bool suits_display(const struct drm_connector_state *new, const struct drm_crtc_state *crtc)
{
	const struct sim_display *display = &to_sim_connector(new->connector)->slot->display;

	if (sim_is(new->connector, SIM_HDMI_HELPER) && display->max_khz)
		return crtc->mode.clock <= display->max_khz;
	if (sim_is(new->connector, SIM_AMDGPU) && !display->is_hdmi &&
	    new->connector->connector_type == DRM_MODE_CONNECTOR_HDMIA)
		return !drm_atomic_crtc_needs_modeset(crtc) || crtc->mode.clock <= DVI_TOP_KHZ;
	if (!sim_is(new->connector, SIM_NVIDIA) || !crtc->active)
		return true;
	if (display->only_420 && drm_match_cea_mode(&crtc->mode) == SIM_VIC_4K60 &&
	    new->colorspace == DRM_MODE_COLORIMETRY_BT2020_RGB)
		return false;
	return !new->hdr_output_metadata ||
	       (display->eotfs & ~BIT(HDMI_EOTF_TRADITIONAL_GAMMA_SDR) && display->has_type_1);
}

/* Rockchip's check mutes the link, and compares with the last check, be that only a test. */
static void act_on_check(struct drm_connector_state *old, struct drm_connector_state *new)
{
	struct sim_connector *sim = to_sim_connector(new->connector);

	sim->avi_changed = sim->checked_colorspace != new->colorspace;
	sim->checked_colorspace = new->colorspace;
	if (sim->avi_changed || !drm_connector_atomic_hdr_metadata_equal(old, new))
		WRITE_ONCE(sim->slot->muted, true);
}

static int check(struct drm_connector *connector, struct sim_atomic *atomic)
{
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(atomic, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(atomic, connector);
	bool new_metadata = old->hdr_output_metadata != new->hdr_output_metadata;
	struct sim_slot *slot = to_sim_connector(connector)->slot;
	struct drm_crtc_state *crtc;

	if (sim_has(slot, SIM_BUSY_BUFFER) && new->crtc && signal_pending(current))
		return -ERESTARTSYS;
	if (sim_has(slot, SIM_REFUSE_BPC) && old->max_requested_bpc != new->max_requested_bpc)
		return -EINVAL;
	if (sim_has(slot, SIM_REFUSE_METADATA) && new_metadata)
		return -EINVAL;
	if (new_metadata && pm_runtime_suspended(connector->dev->dev))
		return -EIO;
	WARN(new_metadata && READ_ONCE(to_sim_gpu(connector->dev)->suspended),
	     "a new signal for a GPU that is suspended\n");
	if (!new->crtc)
		return 0;

	crtc = drm_atomic_get_crtc_state(atomic, new->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);
	crtc->mode_changed |= needs_modeset(slot, old, new);
	if (!suits_display(new, crtc))
		return sim_is(connector, SIM_AMDGPU) ? -ENOMEM : -EINVAL;
	if (sim_is(connector, SIM_ROCKCHIP_VENDOR))
		act_on_check(old, new);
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
	.reset = sim_state_reset,
	.atomic_duplicate_state = sim_state_duplicate,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.atomic_get_property = sim_state_get,
	.atomic_set_property = sim_state_set,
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

static int add_color_depth(struct sim_connector *sim)
{
	static const struct drm_prop_enum_list depths[] = {
		{ 0, "Automatic" },
		{ 8, "24bit" },
		{ 10, "30bit" },
	};
	struct drm_property *property = drm_property_create_enum(sim->base.dev, 0, "color_depth",
								 depths, ARRAY_SIZE(depths));

	if (!property)
		return -ENOMEM;
	sim->color_depth = 8;
	drm_object_attach_property(&sim->base.base, property, 0);
	return 0;
}

static int add_depth(struct sim_connector *sim)
{
	struct drm_connector *connector = &sim->base;
	int ret, top = sim_is(connector, SIM_AMDGPU) ? 16 : 12;

	if (sim_is(connector, SIM_ROCKCHIP_VENDOR))
		return add_color_depth(sim);
	if (sim_is(connector, SIM_NO_BPC) || sim_is(connector, SIM_NVIDIA))
		return 0;
	if (sim_is(connector, SIM_ONLY_8_BPC) || sim_is(connector, SIM_MESON))
		top = 8;
	ret = drm_connector_attach_max_bpc_property(connector, 8, top);
	if (sim_is(connector, SIM_ZERO_BPC))
		connector->state->max_requested_bpc = 0;
	return ret;
}

/*
 * The HDMI helper attaches "max bpc" first, and that is all that userspace can know it by.
 * So does amdgpu in Linux 6.1.
 */
static int add_properties(struct sim_connector *sim)
{
	struct drm_connector *connector = &sim->base;
	bool helper = sim_is(connector, SIM_HDMI_HELPER);
	bool depth_first = helper || sim_is(connector, SIM_AMDGPU);
	int ret;

	if (sim_is(connector, SIM_NO_HDR))
		return 0;
	if (sim_is(connector, SIM_I915)) {
		ret = sim_state_add_range(connector);
		if (ret)
			return ret;
	}
	if (helper)
		sim_pose_as_hdmi_helper(connector);
	if (depth_first) {
		ret = add_depth(sim);
		if (ret)
			return ret;
	}
	drm_connector_attach_hdr_output_metadata_property(connector);

	if (!sim_is(connector, SIM_NO_COLORSPACE)) {
		ret = create_colorspace(connector, sim->slot);
		if (ret)
			return ret;
		drm_connector_attach_colorspace_property(connector);
	}
	return depth_first ? 0 : add_depth(sim);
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
	sim_tell_drm_eotfs(connector, U8_MAX);
	connector->polled = DRM_CONNECTOR_POLL_HPD;
	connector->status = detect(connector, false);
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
	sim->habits = READ_ONCE(sim->slot->habits);
	if (sim->habits & BIT(SIM_DISPLAYPORT))
		type = DRM_MODE_CONNECTOR_DisplayPort;
	if (sim->habits & BIT(SIM_PANEL))
		type = DRM_MODE_CONNECTOR_eDP;
	/* Older kernels list a connector at once, and a commit expects it to have a state. */
	drm_modeset_lock(&gpu->drm.mode_config.connection_mutex, NULL);
	if (index == SIM_MST)
		ret = sim_dynamic_init(&gpu->drm, &sim->base, &connector_funcs, type);
	else
		ret = drm_connector_init(&gpu->drm, &sim->base, &connector_funcs, type);
	if (!ret)
		connector_funcs.reset(&sim->base);
	drm_modeset_unlock(&gpu->drm.mode_config.connection_mutex);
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

	WRITE_ONCE(to_sim_connector(connector)->slot->swapped, true);
	/* amdgpu does learn which, and replaces the blob without mode_config.mutex. */
	if (sim_has(to_sim_connector(connector)->slot, SIM_EDID_IN_INTERRUPT)) {
		for (int i = 0; i < 1000; i++)
			read_edid(connector);
	}

	mutex_lock(&dev->mode_config.mutex);
	connector->status = detect(connector, false);
	/* vc4 learns which as it detects. */
	if (sim_is(connector, SIM_HDMI_HELPER) && connector->status == connector_status_connected)
		read_edid(connector);
	mutex_unlock(&dev->mode_config.mutex);
	drm_kms_helper_hotplug_event(dev);
}
