// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_auth.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>

#include "master.h"

void hdrmeta_master_replace(struct drm_master **master, struct drm_master *with)
{
	if (with)
		drm_master_get(with);
	if (*master)
		drm_master_put(master);
	*master = with;
}

/* The file has one reference to each of its framebuffers, and a plane that shows it another. */
static bool shows_a_framebuffer(struct drm_file *file)
{
	struct drm_framebuffer *fb;
	bool shown = false;

	mutex_lock(&file->fbs_lock);
	list_for_each_entry(fb, &file->fbs, filp_head)
		shown |= drm_framebuffer_read_refcount(fb) > 1;
	mutex_unlock(&file->fbs_lock);
	return shown;
}

static bool owns(struct drm_file *file, const struct drm_property_blob *wanted)
{
	struct drm_mode_config *config = &file->minor->dev->mode_config;
	const struct drm_property_blob *blob;
	bool found = false;

	mutex_lock(&config->blob_lock);
	list_for_each_entry(blob, &file->blobs, head_file)
		found |= blob == wanted;
	mutex_unlock(&config->blob_lock);
	return found;
}

/* A lessee counts as a part of its lessor. No modeset lock may be held. */
void hdrmeta_master_read(struct hdrmeta_master *master, struct drm_device *dev,
			 const struct hdrmeta_live *live)
{
	bool active = live->output.flags & HDRMETA_OUTPUT_ACTIVE;
	struct drm_master *earlier = master->master;
	struct drm_file *file;

	*master = (struct hdrmeta_master){ .blob = live->blob };
	mutex_lock(&dev->master_mutex);
	hdrmeta_master_replace(&master->master, dev->master);
	mutex_unlock(&dev->master_mutex);
	hdrmeta_master_replace(&earlier, NULL);
	if (!master->master)
		return;

	mutex_lock(&dev->filelist_mutex);
	list_for_each_entry(file, &dev->filelist, lhead) {
		bool is_master;

		if (!drm_is_primary_client(file))
			continue;
		is_master = drm_is_current_master(file);
		master->atomic |= is_master && file->atomic;
		master->drawing |= is_master && active && shows_a_framebuffer(file);
		master->has_forerunner |= !is_master && file->atomic && READ_ONCE(file->was_master);
		if (live->blob && owns(file, live->blob))
			master->owner = is_master ? HDRMETA_OWNER_MASTER : HDRMETA_OWNER_OTHER;
	}
	mutex_unlock(&dev->filelist_mutex);
}
