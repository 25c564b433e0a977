// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_auth.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>

#include "compat.h"
#include "master.h"

/* Takes over the reference to @master, which may be NULL. */
static u32 take_id(struct hdrmeta_masters *masters, struct drm_master *master)
{
	struct hdrmeta_master_id *slot;

	if (!master)
		return 0;
	if (!masters) {
		drm_master_put(&master);
		return 1;
	}
	slot = masters->known;
	for (size_t i = 0; i < ARRAY_SIZE(masters->known); i++) {
		if (masters->known[i].master == master) {
			drm_master_put(&master);
			return masters->known[i].id;
		}
		if (masters->known[i].id < slot->id)
			slot = &masters->known[i];
	}
	if (slot->master)
		drm_master_put(&slot->master);
	masters->last_id = masters->last_id % (HDRMETA_STRANGER - 1) + 1;
	*slot = (struct hdrmeta_master_id){ master, masters->last_id };
	return slot->id;
}

u32 hdrmeta_masters_id_of(struct hdrmeta_masters *masters, struct drm_file *file)
{
	return drm_is_current_master(file) ? take_id(masters, hdrmeta_file_get_master(file)) : 0;
}

/* Any other file's master is whichever was current when it was opened. */
static bool is_file_of(const struct drm_file *file, const struct drm_master *master)
{
	return READ_ONCE(file->is_master) && READ_ONCE(file->master) == master;
}

static bool has_ended(struct drm_master *master)
{
	struct drm_device *dev = master->dev;
	struct drm_file *file;
	bool alive = false;

	if (master->lessor) {
		mutex_lock(&dev->mode_config.idr_mutex);
		alive = !idr_is_empty(&master->leases);
		mutex_unlock(&dev->mode_config.idr_mutex);
		return !alive;
	}
	mutex_lock(&dev->filelist_mutex);
	list_for_each_entry(file, &dev->filelist, lhead)
		alive |= is_file_of(file, master);
	mutex_unlock(&dev->filelist_mutex);
	/* A file is master from before it is on that list, until after. */
	return !alive && READ_ONCE(dev->master) != master;
}

u32 hdrmeta_masters_drop(struct hdrmeta_masters *masters, bool any)
{
	for (size_t i = 0; i < ARRAY_SIZE(masters->known); i++) {
		struct hdrmeta_master_id *slot = &masters->known[i];
		u32 id = slot->id;

		if (slot->master && (any || has_ended(slot->master))) {
			drm_master_put(&slot->master);
			slot->id = 0;
			return id;
		}
	}
	return 0;
}

bool hdrmeta_masters_have_lessee(const struct hdrmeta_masters *masters)
{
	for (size_t i = 0; i < ARRAY_SIZE(masters->known); i++) {
		if (masters->known[i].master && masters->known[i].master->lessor)
			return true;
	}
	return false;
}

/* Returns a reference to the lessee of @lessor that has @connector, or NULL. */
static struct drm_master *get_lessee(struct drm_master *lessor, struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;
	struct drm_master *lessee, *found = NULL;

	mutex_lock(&config->idr_mutex);
	list_for_each_entry(lessee, &lessor->lessees, lessee_list) {
		if (!found && idr_find(&lessee->leases, connector->base.id) &&
		    kref_get_unless_zero(&lessee->refcount))
			found = lessee;
	}
	mutex_unlock(&config->idr_mutex);
	return found;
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

/* Returns a reference to the master that made the blob, if that is another than @driving. */
static struct drm_master *read_files(struct hdrmeta_master *master, struct drm_device *dev,
				     const struct drm_master *driving,
				     const struct hdrmeta_live *live)
{
	bool shown = live->output.flags & HDRMETA_OUTPUT_ACTIVE && live->has_planes;
	struct drm_master *maker = NULL;
	struct drm_file *file;

	mutex_lock(&dev->filelist_mutex);
	list_for_each_entry(file, &dev->filelist, lhead) {
		bool drives = driving && is_file_of(file, driving);

		if (!drm_is_primary_client(file))
			continue;
		master->atomic |= drives && file->atomic;
		master->drawing |= drives && shown && shows_a_framebuffer(file);
		master->follows_another |= file->atomic && READ_ONCE(file->was_master) &&
					   !drm_is_current_master(file);
		if (!live->blob || master->blob_owner || !owns(file, live->blob))
			continue;
		master->blob_owner = drives ? master->id : HDRMETA_STRANGER;
		if (!drives && READ_ONCE(file->is_master))
			maker = hdrmeta_file_get_master(file);
	}
	mutex_unlock(&dev->filelist_mutex);
	return maker;
}

void hdrmeta_master_read(struct hdrmeta_master *master, struct hdrmeta_masters *masters,
			 struct drm_connector *connector, const struct hdrmeta_live *live)
{
	struct drm_master *current_master, *lessee, *driving, *maker;
	struct drm_device *dev = connector->dev;

	mutex_lock(&dev->master_mutex);
	current_master = dev->master ? drm_master_get(dev->master) : NULL;
	mutex_unlock(&dev->master_mutex);
	lessee = current_master ? get_lessee(current_master, connector) : NULL;
	driving = lessee ? lessee : current_master;

	*master = (struct hdrmeta_master){
		.id = take_id(masters, driving ? drm_master_get(driving) : NULL),
		.lessor = lessee ? take_id(masters, current_master) : 0,
	};
	maker = read_files(master, dev, driving, live);
	if (maker && masters && !has_ended(maker))
		master->blob_owner = take_id(masters, maker);
	else if (maker)
		drm_master_put(&maker);
	if (driving)
		drm_master_put(&driving);
}
