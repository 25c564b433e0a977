// SPDX-License-Identifier: GPL-2.0
#include <linux/capability.h>
#include <linux/hdrmeta.h>

#include <drm/drm_auth.h>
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
