// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "drm-connector.h"
#include "modes.h"
#include "view.h"

/* The errno of a libdrm call that returned NULL. */
static int last_error(void)
{
	int code = errno;

	return code > 0 ? -code : -ENOMEM;
}

int hdrmeta_drm_connector_find(struct hdrmeta_drm_connector *connector,
			       struct hdrmeta_target target)
{
	struct drm_mode_modeinfo mode;
	struct drm_mode_get_connector query = {
		.connector_id = target.connector_id,
		.count_modes = 1, /* 0 would probe */
		.modes_ptr = (uintptr_t)&mode,
	};
	int card = hdrmeta_card_index(target.drm_fd);

	if (card < 0)
		return card;
	/* DRM refuses this on a render node, and on no other. */
	if (drmIoctl(target.drm_fd, DRM_IOCTL_MODE_GETCONNECTOR, &query))
		return errno == EACCES ? -EBADFD : errno == EOPNOTSUPP ? -ENOENT : -errno;

	*connector = (struct hdrmeta_drm_connector){ .target = target, .card = (u32)card };
	if (drmIsMaster(target.drm_fd))
		connector->output.flags = HDRMETA_OUTPUT_MASTER;
	return 0;
}

static int read_metadata(struct hdrmeta_drm_connector *connector, u32 blob_id)
{
	drmModePropertyBlobRes *blob;

	if (!blob_id)
		return 0;
	blob = drmModeGetPropertyBlob(connector->target.drm_fd, blob_id);
	if (!blob)
		return errno == ENOENT ? -ESTALE : last_error();
	if (blob->length >= sizeof(struct hdr_output_metadata))
		hdrmeta_property_from_blob(&connector->output.signal, blob->data);
	drmModeFreePropertyBlob(blob);
	return 0;
}

static void read_colorspace(struct hdrmeta_drm_connector *connector,
			    const drmModePropertyRes *property, u64 value)
{
	for (int i = 0; i < property->count_enums; i++) {
		u32 colorspace = hdrmeta_property_colorspace(property->enums[i].name);

		if (property->enums[i].value == value)
			connector->output.signal.colorspace = colorspace;
		if (colorspace != HDRMETA_COLORSPACE_AUTO) {
			connector->output.support.colorspaces |= BIT(colorspace);
			connector->colorspace_values[colorspace] = property->enums[i].value;
		}
	}
}

static void read_choice(struct hdrmeta_choices *choices, const drmModePropertyRes *property,
			u64 value)
{
	u32 which = hdrmeta_choice_property(property->name);

	for (int i = 0; which && i < property->count_enums; i++)
		hdrmeta_choices_see(choices, which, property->prop_id, value,
				    property->enums[i].name, property->enums[i].value);
}

static int read_property(struct hdrmeta_drm_connector *connector, u32 id, u64 value)
{
	drmModePropertyRes *property = drmModeGetProperty(connector->target.drm_fd, id);
	struct hdrmeta_output *output = &connector->output;
	int ret = 0;

	if (!property)
		return last_error();

	if (hdrmeta_transmitter_see(&connector->transmitter, property->name,
				    property->count_values == 2 ? property->values[1] : 0)) {
		connector->transmitter.private_bpc = (u32)value;
	} else if (!strcmp(property->name, "EDID")) {
		connector->edid_blob = (u32)value;
	} else if (!strcmp(property->name, "DPMS")) {
		if (value != DRM_MODE_DPMS_ON)
			output->flags &= ~HDRMETA_OUTPUT_ACTIVE;
	} else if (!strcmp(property->name, "HDR_OUTPUT_METADATA")) {
		connector->metadata_property = id;
		connector->metadata_blob = (u32)value;
		output->support.properties |= HDRMETA_PROPERTY_METADATA;
		ret = read_metadata(connector, (u32)value);
	} else if (!strcmp(property->name, "Colorspace")) {
		connector->colorspace_property = id;
		output->support.properties |= HDRMETA_PROPERTY_COLORSPACE;
		read_colorspace(connector, property, value);
	} else if (!strcmp(property->name, "max bpc") && property->count_values == 2) {
		connector->max_bpc_property = id;
		output->support.properties |= HDRMETA_PROPERTY_MAX_BPC;
		output->support.min_bpc = (u32)property->values[0];
		output->support.max_bpc = (u32)property->values[1];
		output->signal.max_bpc = (u32)value;
	} else {
		read_choice(&connector->transmitter.choices, property, value);
	}
	drmModeFreeProperty(property);
	return ret;
}

/* A lease can hide the CRTC, whose mode is then unknown. */
static int read_transmitter(struct hdrmeta_drm_connector *connector, const drmModeConnector *state)
{
	struct hdrmeta_transmitter *transmitter = &connector->transmitter;
	int fd = connector->target.drm_fd;
	drmModeEncoder *encoder = state->encoder_id ? drmModeGetEncoder(fd, state->encoder_id) :
						      NULL;
	drmModeCrtc *crtc = encoder ? drmModeGetCrtc(fd, encoder->crtc_id) : NULL;
	drmVersion *version;

	transmitter->has_crtc = state->encoder_id;
	if (crtc && crtc->mode_valid) {
		connector->crtc_id = crtc->crtc_id;
		transmitter->mode = hdrmeta_mode_from_drm(&crtc->mode);
	}
	drmModeFreeCrtc(crtc);
	if (!encoder && state->count_encoders)
		encoder = drmModeGetEncoder(fd, state->encoders[0]);
	transmitter->is_virtual = encoder && encoder->encoder_type == DRM_MODE_ENCODER_VIRTUAL;
	drmModeFreeEncoder(encoder);

	version = drmGetVersion(fd);
	if (!version)
		return last_error();
	hdrmeta_transmitter_identify(transmitter, version->name, state->connector_type);
	drmFreeVersion(version);
	return 0;
}

void hdrmeta_drm_connector_name(const drmModeConnector *state, char *name, size_t size)
{
	const char *type = drmModeGetConnectorTypeName(state->connector_type);

	snprintf(name, size, "%.24s-%u", type ? type : "Unknown", state->connector_type_id);
}

/* Returns -ESTALE if a blob was replaced between two of the ioctls. */
int hdrmeta_drm_connector_read(struct hdrmeta_drm_connector *connector, u32 flags)
{
	struct hdrmeta_target target = connector->target;
	struct hdrmeta_output *output = &connector->output;
	drmModeConnector *state;
	int ret = 0;

	if (flags & ~HDRMETA_PROBE)
		return -EINVAL;
	if (flags && !(output->flags & HDRMETA_OUTPUT_MASTER))
		return -EACCES;
	state = flags ? drmModeGetConnector(target.drm_fd, target.connector_id) :
			drmModeGetConnectorCurrent(target.drm_fd, target.connector_id);
	if (!state)
		return last_error();

	hdrmeta_drm_connector_name(state, connector->name, sizeof(connector->name));
	output->signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	if (state->connection == DRM_MODE_CONNECTED)
		output->flags |= HDRMETA_OUTPUT_CONNECTED;
	if (state->encoder_id)
		output->flags |= HDRMETA_OUTPUT_ACTIVE;
	for (int i = 0; i < state->count_props && !ret; i++)
		ret = read_property(connector, state->props[i], state->prop_values[i]);
	if (!ret)
		ret = read_transmitter(connector, state);
	drmModeFreeConnector(state);
	return ret;
}

/* Returns -ESTALE if the EDID was replaced since the connector was read. */
int hdrmeta_drm_connector_sink(const struct hdrmeta_drm_connector *connector,
			       const struct hdrmeta_overrides *overrides, struct hdrmeta_sink *sink)
{
	struct input edid;
	int ret = hdrmeta_drm_connector_edid(connector, &edid);

	if (ret && ret != -ENOTCONN && ret != -ENODATA)
		return ret;
	hdrmeta_sink_init(sink, ret != -ENOTCONN, edid.bytes, edid.size, overrides);
	free(edid.bytes);
	return 0;
}

/* Returns -ESTALE likewise. */
int hdrmeta_drm_connector_edid(const struct hdrmeta_drm_connector *connector, struct input *edid)
{
	drmModePropertyBlobRes *blob;

	*edid = (struct input){ 0 };
	if (!(connector->output.flags & HDRMETA_OUTPUT_CONNECTED))
		return -ENOTCONN;
	if (!connector->edid_blob)
		return -ENODATA;
	blob = drmModeGetPropertyBlob(connector->target.drm_fd, connector->edid_blob);
	if (!blob)
		return errno == ENOENT ? -ESTALE : last_error();
	edid->bytes = calloc(blob->length + 1, 1);
	if (edid->bytes) {
		memcpy(edid->bytes, blob->data, blob->length);
		edid->size = blob->length;
	}
	drmModeFreePropertyBlob(blob);
	return edid->bytes ? 0 : -ENOMEM;
}

int hdrmeta_drm_connector_modes(const struct hdrmeta_drm_connector *connector,
				struct hdrmeta_mode **modes)
{
	drmModeConnector *state = drmModeGetConnectorCurrent(connector->target.drm_fd,
							     connector->target.connector_id);
	int count;

	if (!state)
		return last_error();
	count = state->count_modes;
	*modes = calloc((size_t)count + 1, sizeof(**modes));
	for (int i = 0; *modes && i < count; i++)
		(*modes)[i] = hdrmeta_mode_from_drm(&state->modes[i]);
	drmModeFreeConnector(state);
	return *modes ? count : -ENOMEM;
}
