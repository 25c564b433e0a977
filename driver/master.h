/* SPDX-License-Identifier: GPL-2.0 */
/* What DRM shows of a GPU's current master. */
#ifndef HDRMETA_MASTER_H
#define HDRMETA_MASTER_H

#include "connector.h"

struct drm_master;

/* Who made a blob, and has not destroyed it. Some masters destroy theirs once it is set. */
enum hdrmeta_owner {
	HDRMETA_OWNER_UNKNOWN,
	HDRMETA_OWNER_MASTER,
	HDRMETA_OWNER_OTHER,
};

/**
 * struct hdrmeta_master - the current master, as it bears on one connector
 * @master: referenced; NULL if there is none
 * @atomic: it has enabled atomic commits, and so can set a property in a flip
 * @drawing: the connector is on, and a framebuffer of the master's is in use
 * @has_forerunner: an atomic program that was master before it still has the card open
 * @blob: the blob that @owner is about; only ever compared
 * @owner: whose that blob is
 */
struct hdrmeta_master {
	struct drm_master *master;
	bool atomic;
	bool drawing;
	bool has_forerunner;
	const struct drm_property_blob *blob;
	enum hdrmeta_owner owner;
};

/* This replaces what @master had, which must have been zeroed at first. */
void hdrmeta_master_read(struct hdrmeta_master *master, struct drm_device *dev,
			 const struct hdrmeta_live *live);
void hdrmeta_master_replace(struct drm_master **master, struct drm_master *with);

static inline enum hdrmeta_owner hdrmeta_master_owner(const struct hdrmeta_master *master,
						      const struct drm_property_blob *blob)
{
	return blob == master->blob ? master->owner : HDRMETA_OWNER_UNKNOWN;
}

#endif
