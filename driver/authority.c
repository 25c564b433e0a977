// SPDX-License-Identifier: GPL-2.0
#include <linux/capability.h>
#include <linux/hdrmeta.h>

#include <drm/drm_auth.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "authority.h"
#include "compat.h"
#include "view.h"

static bool acts_as_master(struct drm_file *file)
{
	return drm_is_current_master(file) || hdrmeta_view_could_be_master(file);
}

/* capable() asks in the initial user namespace, so a container's root does not pass. */
int hdrmeta_may_set(struct drm_file *file, u32 flags)
{
	if (flags & HDRMETA_SET_OVERRIDE_MASTER)
		return capable(CAP_SYS_ADMIN) ? 0 : -EPERM;
	return acts_as_master(file) ? 0 : -EACCES;
}

int hdrmeta_may_probe(struct drm_file *file)
{
	return acts_as_master(file) || capable(CAP_SYS_ADMIN) ? 0 : -EACCES;
}

/* Whoever opened the card on a bare console was its master, and may have given that up. */
int hdrmeta_may_keep_blank(struct drm_file *file)
{
	return READ_ONCE(file->was_master) ? 0 : hdrmeta_may_probe(file);
}

bool hdrmeta_is_lessee(struct drm_file *file)
{
	struct drm_master *master = hdrmeta_file_get_master(file);
	bool lessee = master && master->lessor;

	if (master)
		drm_master_put(&master);
	return lessee;
}

void hdrmeta_authority_init(struct hdrmeta_authority *authority, struct drm_file *file,
			    bool override)
{
	/* Any other file's master is whichever was current when it was opened. */
	authority->master = !override || drm_is_current_master(file) ?
				    hdrmeta_file_get_master(file) :
				    NULL;
	authority->override = override;
}

void hdrmeta_authority_fini(struct hdrmeta_authority *authority)
{
	if (authority->master)
		drm_master_put(&authority->master);
	authority->override = false;
}

/*
 * A lessor hears that a lease has ended only when the last reference to the
 * lessee goes, so ours must not linger. Returns whether to call this again.
 */
bool hdrmeta_authority_expire(struct hdrmeta_authority *authority)
{
	struct drm_master *master = authority->master;
	bool ended;

	if (!master || !master->lessor)
		return false;

	mutex_lock(&master->dev->mode_config.idr_mutex);
	ended = idr_is_empty(&master->leases);
	mutex_unlock(&master->dev->mode_config.idr_mutex);
	if (ended)
		drm_master_put(&authority->master);
	return !ended;
}

/* Whether it was @master that asked, or a lessee of it. */
bool hdrmeta_authority_is_of(const struct hdrmeta_authority *authority,
			     const struct drm_master *master)
{
	return master && authority->master &&
	       (authority->master == master || authority->master->lessor == master);
}

static bool leases(struct drm_master *lessee, struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;
	bool found;

	mutex_lock(&config->idr_mutex);
	found = idr_find(&lessee->leases, connector->base.id);
	mutex_unlock(&config->idr_mutex);
	return found;
}

/* As with DRM's own ioctls, the master can change just after the check. */
bool hdrmeta_authority_holds(const struct hdrmeta_authority *authority,
			     struct drm_connector *connector)
{
	struct drm_master *asker = authority->master;
	struct drm_device *dev = connector->dev;
	bool holds;

	if (authority->override)
		return true;

	mutex_lock(&dev->master_mutex);
	holds = !dev->master || asker == dev->master ||
		(asker && asker->lessor == dev->master && leases(asker, connector));
	mutex_unlock(&dev->master_mutex);
	return holds;
}
