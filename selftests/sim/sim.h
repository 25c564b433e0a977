/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated GPU with HDR sinks. docs/testing.md describes its files and its habits. */
#ifndef SIM_H
#define SIM_H

#include <linux/hdmi.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>

#include "compat.h"

enum {
	SIM_HDMI,
	SIM_DP,
	SIM_MST,
	SIM_SLOTS
};

enum sim_habit {
	SIM_MODESET_ALWAYS,
	SIM_MODESET_ON_TOGGLE,
	SIM_REFUSE_BPC,
	SIM_REFUSE_METADATA,
	SIM_LATE_FLIP,
	SIM_EDID_IN_INTERRUPT,
	SIM_FAIL_RESUME,
	SIM_BUSY_BUFFER,
	SIM_LISTED_EOTFS,
	SIM_STALL_PROBE,
	/* These take effect when the driver is next bound. */
	/* Writes infoframes only at a modeset, and refuses a mode too fast for the display. */
	SIM_HDMI_HELPER,
	SIM_SHORT_COLORSPACE,
	SIM_NO_COLORSPACE,
	SIM_ONLY_8_BPC,
	SIM_NO_BPC,
	SIM_NO_HDR,
	SIM_RUNTIME_PM,
	SIM_MANY_CONNECTORS,
	SIM_ZERO_BPC,
	SIM_PANEL,
	SIM_DISPLAYPORT,
	/*
	 * Has Linux 6.1's order of properties, and warns where amdgpu would crash. Keeps its
	 * infoframe in a modeset of the same mode and Colorspace. Refuses 4K60 for DVI with ENOMEM.
	 */
	SIM_AMDGPU,
	/*
	 * Has "Broadcast RGB" in a private state, which warns if it is read while the GPU sleeps.
	 * Sends BT2020_RGB as constant luminance on a 4:2:0 link. Leaves DVI mode, and tells a
	 * panel, only at a modeset.
	 */
	SIM_I915,
	/*
	 * Refuses any blob for a display without HDR or metadata type 1, and BT.2020 as 4:2:0.
	 * Makes modesets of its own, keeps no record of a commit, and loses its state in a suspend.
	 */
	SIM_NVIDIA,
	/* Has only 8 bits. */
	SIM_MESON,
	/* Acts on test commits, and has "color_depth" in place of "max bpc". */
	SIM_ROCKCHIP_VENDOR,
	SIM_HABITS
};

#define SIM_VIC_4K30 95
#define SIM_VIC_4K60 97

/* What the driver has read in an EDID. @only_420 is about 3840x2160 at 60 Hz. */
struct sim_display {
	bool is_hdmi, lists_4k30, lists_4k60, only_420, has_type_1;
	u8 eotfs;
	int max_khz;
};

/* What the sink receives. */
struct sim_wire {
	u8 infoframe[HDMI_INFOFRAME_SIZE(DRM)];
	size_t infoframe_size;
	char colorspace[DRM_PROP_NAME_LEN];
	unsigned int max_bpc;
	unsigned int range;
};

/* A socket and what is plugged into it. It outlasts the driver's binding. */
struct sim_slot {
	const char *name;
	unsigned long habits;
	struct mutex lock; /* covers all below, and is taken last */
	u8 *edid;
	size_t edid_size;
	struct sim_display display;
	struct sim_wire wire;
	bool muted;
	bool dvi_mode; /* the last modeset was for a display with no HDMI block */
	bool swapped; /* there has been none since a display was plugged in */
	unsigned int commits;
	unsigned int modesets;
	unsigned int flips;
	unsigned int probes;
};

/* Each slot has a plane, a CRTC and an encoder to itself. */
struct sim_pipe {
	struct sim_slot *slot;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector *connector; /* under sim_lock; NULL while the MST one is away */
	struct delayed_work flip;
	struct drm_pending_vblank_event *event; /* under the device's event_lock */
};

struct sim_gpu {
	struct drm_device drm;
	unsigned long habits; /* HDMI-A-1's when the driver was bound */
	bool suspended;
	struct sim_pipe pipes[SIM_SLOTS];
};

/* @habits are its slot's at its creation. The last three are Rockchip's, outside DRM's state. */
struct sim_connector {
	struct drm_connector base;
	struct sim_slot *slot;
	unsigned long habits;
	u64 color_depth;
	u32 checked_colorspace;
	bool avi_changed;
};

/* Like i915, the driver keeps "Broadcast RGB" in a state of its own. */
struct sim_connector_state {
	struct drm_connector_state base;
	u64 range;
};

extern struct sim_slot sim_slots[SIM_SLOTS];
extern struct mutex sim_lock; /* covers sim_bound, and is taken first */
extern struct sim_gpu *sim_bound;

static inline struct sim_connector *to_sim_connector(struct drm_connector *connector)
{
	return container_of(connector, struct sim_connector, base);
}

#define sim_range(state) (container_of(state, struct sim_connector_state, base)->range)

static inline bool sim_has(const struct sim_slot *slot, enum sim_habit habit)
{
	return READ_ONCE(slot->habits) & BIT(habit);
}

static inline struct sim_gpu *to_sim_gpu(struct drm_device *dev)
{
	return container_of(dev, struct sim_gpu, drm);
}

/* For the habits that take effect when the driver is bound: the connector's, or its GPU's. */
static inline bool sim_is(struct drm_connector *connector, enum sim_habit habit)
{
	const unsigned long of_gpu = BIT(SIM_AMDGPU) | BIT(SIM_I915) | BIT(SIM_NVIDIA);

	return (to_sim_connector(connector)->habits |
		(to_sim_gpu(connector->dev)->habits & of_gpu)) &
	       BIT(habit);
}

/* main.c */
int sim_set_suspended(struct sim_gpu *gpu, bool suspended);

/* display.c */
struct sim_display sim_display_read(const u8 *edid, size_t size);

/* pipe.c */
int sim_pipe_init(struct sim_gpu *gpu, unsigned int index);
int sim_pipe_scanout(struct sim_pipe *pipe, char **image, size_t *size);

/* connector.c */
int sim_connector_add(struct sim_gpu *gpu, unsigned int index);
void sim_connector_remove(struct sim_gpu *gpu, unsigned int index);
void sim_connector_hotplug(struct drm_connector *connector);

/* state.c */
void sim_state_reset(struct drm_connector *connector);
struct drm_connector_state *sim_state_duplicate(struct drm_connector *connector);
int sim_state_get(struct drm_connector *connector, const struct drm_connector_state *state,
		  struct drm_property *property, u64 *value);
int sim_state_set(struct drm_connector *connector, struct drm_connector_state *state,
		  struct drm_property *property, u64 value);
int sim_state_add_range(struct drm_connector *connector);

/* wire.c */
void sim_wire_commit_tail(struct sim_atomic *atomic);

/* debugfs.c */
void sim_debugfs_init(void);
void sim_debugfs_exit(void);

#endif
