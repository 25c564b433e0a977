// SPDX-License-Identifier: GPL-2.0
/* A connector's state, and the properties that are the driver's own. */
#include <linux/pm_runtime.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>

#include "sim.h"

#define RANGE "Broadcast RGB"

void sim_state_reset(struct drm_connector *connector)
{
	struct sim_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (connector->state)
		drm_atomic_helper_connector_destroy_state(connector, connector->state);
	__drm_atomic_helper_connector_reset(connector, state ? &state->base : NULL);
}

struct drm_connector_state *sim_state_duplicate(struct drm_connector *connector)
{
	struct sim_connector_state *state = kmalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->range = sim_range(connector->state);
	return &state->base;
}

/* The only other one is Rockchip's "color_depth". */
int sim_state_get(struct drm_connector *connector, const struct drm_connector_state *state,
		  struct drm_property *property, u64 *value)
{
	WARN(pm_runtime_suspended(connector->dev->dev), "amdgpu's resume would free this state\n");
	if (!strcmp(property->name, RANGE))
		*value = sim_range(state);
	else
		*value = to_sim_connector(connector)->color_depth;
	return 0;
}

int sim_state_set(struct drm_connector *connector, struct drm_connector_state *state,
		  struct drm_property *property, u64 value)
{
	if (!strcmp(property->name, RANGE))
		sim_range(state) = value;
	else
		to_sim_connector(connector)->color_depth = value;
	return 0;
}

int sim_state_add_range(struct drm_connector *connector)
{
	static const struct drm_prop_enum_list ranges[] = {
		{ 0, "Automatic" },
		{ 1, "Full" },
		{ 2, "Limited 16:235" },
	};
	struct drm_property *property = drm_property_create_enum(connector->dev, 0, RANGE, ranges,
								 ARRAY_SIZE(ranges));

	if (!property)
		return -ENOMEM;
	drm_object_attach_property(&connector->base, property, 0);
	return 0;
}
