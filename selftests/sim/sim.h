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
	/* These take effect when the driver is next bound. */
	SIM_HDMI_HELPER,
	SIM_SHORT_COLORSPACE,
	SIM_NO_COLORSPACE,
	SIM_ONLY_8_BPC,
	SIM_NO_BPC,
	SIM_NO_HDR,
	SIM_RUNTIME_PM,
	SIM_MANY_CONNECTORS,
	SIM_AMDGPU,
	SIM_HABITS
};

/* What the sink receives. */
struct sim_wire {
	u8 infoframe[HDMI_INFOFRAME_SIZE(DRM)];
	size_t infoframe_size;
	char colorspace[DRM_PROP_NAME_LEN];
	unsigned int max_bpc;
};

/* A socket and what is plugged into it. It outlasts the driver's binding. */
struct sim_slot {
	const char *name;
	unsigned long habits;
	struct mutex lock; /* covers all below, and is taken last */
	u8 *edid;
	size_t edid_size;
	struct sim_wire wire;
	unsigned int commits;
	unsigned int modesets;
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
	struct sim_pipe pipes[SIM_SLOTS];
};

struct sim_connector {
	struct drm_connector base;
	struct sim_slot *slot;
	bool writes_only_at_enable;
};

extern struct sim_slot sim_slots[SIM_SLOTS];
extern struct mutex sim_lock; /* covers sim_bound, and is taken first */
extern struct sim_gpu *sim_bound;

static inline struct sim_connector *to_sim_connector(struct drm_connector *connector)
{
	return container_of(connector, struct sim_connector, base);
}

static inline bool sim_has(const struct sim_slot *slot, enum sim_habit habit)
{
	return READ_ONCE(slot->habits) & BIT(habit);
}

/* pipe.c */
int sim_pipe_init(struct sim_gpu *gpu, unsigned int index);
int sim_pipe_scanout(struct sim_pipe *pipe, char **image, size_t *size);

/* connector.c */
int sim_connector_add(struct sim_gpu *gpu, unsigned int index);
void sim_connector_remove(struct sim_gpu *gpu, unsigned int index);
void sim_connector_hotplug(struct drm_connector *connector);

/* wire.c */
void sim_wire_commit_tail(struct sim_atomic *atomic);

/* debugfs.c */
void sim_debugfs_init(void);
void sim_debugfs_exit(void);

#endif
