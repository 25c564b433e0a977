// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modeset_lock.h>

#include "compat.h"
#include "connector.h"
#include "core/property.h"
#include "encoding.h"
#include "power.h"

/* A lookup fails only if the EDID is replaced just then. */
#define EDID_TRIES 100

/* A property can exist, and yet not be on this connector: then this is NULL. */
static const u64 *attached(const struct drm_connector *connector,
			   const struct drm_property *property)
{
	const struct drm_object_properties *properties = connector->base.properties;

	for (int i = 0; i < properties->count; i++) {
		if (properties->properties[i] == property)
			return &properties->values[i];
	}
	return NULL;
}

static void read_metadata(struct hdrmeta_live *live, struct drm_property_blob *blob)
{
	live->output.support.properties |= HDRMETA_PROPERTY_METADATA;
	drm_property_replace_blob(&live->blob, blob);
	if (blob && blob->length >= sizeof(struct hdr_output_metadata))
		hdrmeta_property_from_blob(&live->output.signal, blob->data);
}

static void read_colorspace(struct hdrmeta_output *output, const struct drm_connector *connector)
{
	const struct drm_property_enum *entry;

	output->support.properties |= HDRMETA_PROPERTY_COLORSPACE;
	list_for_each_entry(entry, &connector->colorspace_property->enum_list, head) {
		u32 colorspace = hdrmeta_property_colorspace(entry->name);

		if (entry->value == connector->state->colorspace)
			output->signal.colorspace = colorspace;
		if (colorspace != HDRMETA_COLORSPACE_AUTO)
			output->support.colorspaces |= BIT(colorspace);
	}
}

static void read_max_bpc(struct hdrmeta_output *output, const struct drm_connector *connector)
{
	output->support.properties |= HDRMETA_PROPERTY_MAX_BPC;
	output->support.min_bpc = connector->max_bpc_property->values[0];
	output->support.max_bpc = connector->max_bpc_property->values[1];
	output->signal.max_bpc = connector->state->max_requested_bpc;
}

static void read_properties(struct hdrmeta_live *live, struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;
	const struct drm_connector_state *state = connector->state;
	struct hdrmeta_output *output = &live->output;

	*output = (struct hdrmeta_output){ .signal.colorspace = HDRMETA_COLORSPACE_DEFAULT };
	if (connector->status == connector_status_connected)
		output->flags |= HDRMETA_OUTPUT_CONNECTED;
	if ((state ? state->best_encoder : connector->encoder) &&
	    connector->dpms == DRM_MODE_DPMS_ON)
		output->flags |= HDRMETA_OUTPUT_ACTIVE;

	if (!state || !drm_core_check_feature(connector->dev, DRIVER_ATOMIC))
		return;
	if (attached(connector, config->hdr_output_metadata_property))
		read_metadata(live, state->hdr_output_metadata);
	if (attached(connector, connector->colorspace_property))
		read_colorspace(output, connector);
	if (attached(connector, connector->max_bpc_property))
		read_max_bpc(output, connector);
}

static void read_transmitter(struct hdrmeta_transmitter *transmitter,
			     struct drm_connector *connector)
{
	const struct drm_object_properties *properties = connector->base.properties;
	const struct drm_connector_funcs *funcs = connector->funcs;
	struct drm_encoder *encoder;

	*transmitter = (struct hdrmeta_transmitter){};
	drm_connector_for_each_possible_encoder(connector, encoder)
		transmitter->is_virtual = encoder->encoder_type == DRM_MODE_ENCODER_VIRTUAL;
	for (int i = 0; i < properties->count; i++) {
		struct drm_property *property = properties->properties[i];
		u64 value = property->num_values == 2 ? property->values[1] : 0;

		if (hdrmeta_transmitter_see(transmitter, property->name, value) &&
		    connector->state && funcs->atomic_get_property &&
		    !funcs->atomic_get_property(connector, connector->state, property, &value))
			transmitter->private_bpc = value;
	}
	if (connector->state && drm_core_check_feature(connector->dev, DRIVER_ATOMIC))
		hdrmeta_encoding_read(transmitter, connector);
	if (hdrmeta_uses_hdmi_helper(connector))
		transmitter->bridge = HDRMETA_BRIDGE_HDMI_HELPER;
	hdrmeta_transmitter_identify(transmitter, connector->dev->driver->name,
				     connector->connector_type);
}

void hdrmeta_frame_replace(struct hdrmeta_frame *frame, const struct hdrmeta_frame *with)
{
	if (with && with->commit)
		drm_crtc_commit_get(with->commit);
	if (frame->commit)
		drm_crtc_commit_put(frame->commit);
	*frame = with ? *with : (struct hdrmeta_frame){};
}

/* Locks @crtc, and fills in @frame without a reference. */
static int peek_frame(struct hdrmeta_frame *frame, struct drm_crtc *crtc,
		      struct drm_modeset_acquire_ctx *ctx)
{
	int ret = drm_modeset_lock(&crtc->mutex, ctx);

	if (ret)
		return ret;
	frame->commit = crtc->state->commit;
	if (frame->commit)
		return 0;
	ret = drm_modeset_lock(&crtc->primary->mutex, ctx);
	if (!ret && crtc->primary->state->fb)
		frame->fb_id = crtc->primary->state->fb->base.id;
	return ret;
}

static struct hdrmeta_mode mode_of(const struct drm_display_mode *mode)
{
	return (struct hdrmeta_mode){
		.width = mode->hdisplay,
		.height = mode->vdisplay,
		.hz = drm_mode_vrefresh(mode),
		.khz = mode->clock,
		.vic = drm_match_cea_mode(mode),
		.interlaced = !!(mode->flags & DRM_MODE_FLAG_INTERLACE),
	};
}

/* Takes the locks that it needs into @ctx, and so can return -EDEADLK. */
int hdrmeta_live_read_locked(struct hdrmeta_live *live, struct drm_connector *connector,
			     struct drm_modeset_acquire_ctx *ctx)
{
	int ret = drm_modeset_lock(&connector->dev->mode_config.connection_mutex, ctx);
	struct hdrmeta_frame frame = {};
	struct drm_crtc *crtc;

	if (ret)
		return ret;
	hdrmeta_power_assert(connector->dev);
	crtc = connector->state ? connector->state->crtc : NULL;
	ret = crtc ? peek_frame(&frame, crtc, ctx) : 0;
	if (ret)
		return ret;

	read_properties(live, connector);
	read_transmitter(&live->transmitter, connector);
	hdrmeta_frame_replace(&live->frame, &frame);
	live->frame_spared = frame.commit && frame.commit != connector->state->commit;
	live->has_planes = crtc && crtc->state->plane_mask;
	if (!crtc)
		return 0;
	live->transmitter.has_crtc = true;
	live->transmitter.mode = mode_of(&crtc->state->mode);
	return 0;
}

int hdrmeta_live_read(struct hdrmeta_live *live, struct drm_connector *connector)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	drm_modeset_acquire_init(&ctx, DRM_MODESET_ACQUIRE_INTERRUPTIBLE);
	while ((ret = hdrmeta_live_read_locked(live, connector, &ctx)) == -EDEADLK) {
		ret = drm_modeset_backoff(&ctx);
		if (ret)
			break;
	}
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);
	return ret ? -ERESTARTSYS : 0;
}

void hdrmeta_live_fini(struct hdrmeta_live *live)
{
	drm_property_replace_blob(&live->blob, NULL);
	hdrmeta_frame_replace(&live->frame, NULL);
}

/* DRM's number for @colorspace, which the connector must offer. */
u64 hdrmeta_connector_colorspace_value(struct drm_connector *connector, u32 colorspace)
{
	const struct drm_property_enum *entry;

	list_for_each_entry(entry, &connector->colorspace_property->enum_list, head) {
		if (hdrmeta_property_colorspace(entry->name) == colorspace)
			return entry->value;
	}
	return DRM_MODE_COLORIMETRY_DEFAULT;
}

/* Returns how many modes the connector lists, or an error. The caller frees @modes. */
int hdrmeta_connector_modes(struct drm_connector *connector, struct hdrmeta_mode **modes)
{
	struct drm_mode_config *config = &connector->dev->mode_config;
	const struct drm_display_mode *mode;
	int count = 0;

	if (mutex_lock_interruptible(&config->mutex))
		return -ERESTARTSYS;
	list_for_each_entry(mode, &connector->modes, head)
		count++;
	*modes = kcalloc(count, sizeof(**modes), GFP_KERNEL);
	count = 0;
	list_for_each_entry(mode, &connector->modes, head) {
		if (*modes)
			(*modes)[count++] = mode_of(mode);
	}
	mutex_unlock(&config->mutex);
	return *modes ? count : -ENOMEM;
}

/* Most drivers refresh the EDID blob here and nowhere else. The GPU must be awake. */
int hdrmeta_connector_probe(struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;

	if (mutex_lock_interruptible(&config->mutex))
		return -ERESTARTSYS;
	connector->funcs->fill_modes(connector, config->max_width, config->max_height);
	mutex_unlock(&config->mutex);
	return 0;
}

/*
 * amdgpu replaces edid_blob_ptr without mode_config.mutex, so the blob is looked up
 * by its id, as userspace does. An id can be reused, but not while we have its blob.
 */
static struct drm_property_blob *get_edid(struct drm_connector *connector)
{
	const u64 *value = attached(connector, connector->dev->mode_config.edid_property);

	for (int tries = 0; value && tries < EDID_TRIES; tries++) {
		u32 id = READ_ONCE(*value);
		struct drm_property_blob *blob;

		if (!id)
			break;
		blob = drm_property_lookup_blob(connector->dev, id);
		if (blob && id == READ_ONCE(*value))
			return blob;
		drm_property_blob_put(blob);
	}
	return NULL;
}

/* This does not wait for a probe that is under way. The caller puts @plug's blob. */
void hdrmeta_plug_read(struct hdrmeta_plug *plug, struct drm_connector *connector)
{
	plug->connected = READ_ONCE(connector->status) == connector_status_connected;
	plug->edid = plug->connected ? get_edid(connector) : NULL;
}

/* With no overrides. */
void hdrmeta_plug_describe(const struct hdrmeta_plug *plug, struct hdrmeta_sink *sink)
{
	static const struct hdrmeta_overrides none;
	const struct drm_property_blob *edid = plug->edid;

	hdrmeta_sink_init(sink, plug->connected, edid ? edid->data : NULL, edid ? edid->length : 0,
			  &none);
}

/* What is plugged in now, with no overrides. */
void hdrmeta_connector_describe(struct drm_connector *connector, struct hdrmeta_sink *sink)
{
	struct hdrmeta_plug plug;

	hdrmeta_plug_read(&plug, connector);
	hdrmeta_plug_describe(&plug, sink);
	drm_property_blob_put(plug.edid);
}
