// SPDX-License-Identifier: GPL-2.0
/*
 * DRM does not export drm_atomic_set_property(), so this does as that does: DRM's own
 * properties are members of the state, and any other is the driver's business.
 */
#include <drm/drm_property.h>

#include "compat.h"
#include "encoding.h"

static bool get_value(struct drm_connector *connector, struct drm_property *property, u64 *value)
{
	const struct drm_connector_funcs *funcs = connector->funcs;

	if (hdrmeta_get_drm_choice(connector->state, property, value))
		return true;
	return funcs->atomic_get_property && funcs->atomic_set_property &&
	       !funcs->atomic_get_property(connector, connector->state, property, value);
}

void hdrmeta_encoding_read(struct hdrmeta_transmitter *transmitter, struct drm_connector *connector)
{
	const struct drm_object_properties *properties = connector->base.properties;
	const char *pixels = NULL;
	bool limited = false;

	for (int i = 0; i < properties->count; i++) {
		struct drm_property *property = properties->properties[i];
		u32 which = hdrmeta_choice_property(property->name);
		const struct drm_property_enum *entry;
		u64 now;

		if (!which || !get_value(connector, property, &now))
			continue;
		list_for_each_entry(entry, &property->enum_list, head)
			hdrmeta_choices_see(&transmitter->choices, which, property->base.id, now,
					    entry->name, entry->value);
	}

	transmitter->sent_bpc = hdrmeta_hdmi_helper_sends(connector->state, &pixels, &limited);
	transmitter->sent.pixels = hdrmeta_choice_entry(HDRMETA_PROPERTY_PIXELS, pixels);
	transmitter->sent.range = limited ? HDRMETA_RGB_RANGE_LIMITED : HDRMETA_RGB_RANGE_FULL;
}

/* @choice was read from this connector, and offers @number. */
int hdrmeta_encoding_set(struct drm_connector_state *state, const struct hdrmeta_choice *choice,
			 u32 number)
{
	struct drm_connector *connector = state->connector;
	const struct drm_object_properties *properties = connector->base.properties;
	u64 value = choice->values[number];

	for (int i = 0; i < properties->count; i++) {
		struct drm_property *property = properties->properties[i];

		if (property->base.id != choice->id)
			continue;
		if (hdrmeta_set_drm_choice(state, property, value))
			return 0;
		return connector->funcs->atomic_set_property(connector, state, property, value);
	}
	return -EINVAL;
}
