// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <string.h>

#include "kms.h"
#include "sim.h"

/* A board's driver lists its connectors in an order of its own. */
static uint32_t first_of_type(int fd, const drmModeRes *resources, uint32_t type)
{
	uint32_t id = 0;

	for (int i = 0; i < resources->count_connectors && !id; i++) {
		drmModeConnector *connector = drmModeGetConnectorCurrent(fd,
									 resources->connectors[i]);

		if (connector && connector->connector_type == type)
			id = connector->connector_id;
		drmModeFreeConnector(connector);
	}
	return id;
}

uint32_t kms_connector(int fd, int index)
{
	drmModeRes *resources = drmModeGetResources(fd);
	uint32_t id = 0;

	if (resources && index < 2 && on_board())
		id = first_of_type(fd, resources,
				   index ? DRM_MODE_CONNECTOR_DisplayPort :
					   DRM_MODE_CONNECTOR_HDMIA);
	/* One that has been removed can linger in the list, ahead of its successor. */
	else if (resources && index < resources->count_connectors)
		id = resources->connectors[index < 2 ? index : resources->count_connectors - 1];
	drmModeFreeResources(resources);
	return id;
}

void kms_probe(int fd, uint32_t connector)
{
	drmModeFreeConnector(drmModeGetConnector(fd, connector));
}

uint32_t kms_property(int fd, uint32_t object, const char *name, uint64_t *value)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	must(all);
	for (uint32_t i = 0; i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

		if (!strcmp(property->name, name)) {
			id = property->prop_id;
			*value = all->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return id;
}

void kms_set(int fd, uint32_t connector, const char *name, uint64_t value)
{
	uint64_t now;
	uint32_t property = kms_property(fd, connector, name, &now);
	drmModeAtomicReq *atomic;

	if (!property || now == value)
		return;
	if (!strcmp(name, "DPMS")) {
		must(!drmModeConnectorSetProperty(fd, connector, property, value));
		return;
	}
	must(!drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1));
	atomic = drmModeAtomicAlloc();
	drmModeAtomicAddProperty(atomic, connector, property, value);
	must(!drmModeAtomicCommit(fd, atomic, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	drmModeAtomicFree(atomic);
}

void kms_off_and_on(int fd, uint32_t connector)
{
	kms_set(fd, connector, "DPMS", DRM_MODE_DPMS_OFF);
	kms_set(fd, connector, "DPMS", DRM_MODE_DPMS_ON);
}

void kms_set_metadata(int fd, uint32_t connector, uint8_t eotf, uint16_t max_nits)
{
	struct hdr_output_metadata metadata;
	uint32_t blob;

	memset(&metadata, 0, sizeof(metadata));
	metadata.hdmi_metadata_type1.eotf = eotf;
	metadata.hdmi_metadata_type1.max_display_mastering_luminance = max_nits;
	must(!drmModeCreatePropertyBlob(fd, &metadata, sizeof(metadata), &blob));
	kms_set(fd, connector, "HDR_OUTPUT_METADATA", blob);
	drmModeDestroyPropertyBlob(fd, blob);
}

/*
 * DRM gives out the lowest free id, so leaked blobs would fill this range. Those of a commit that
 * is under way count too, and so only a surplus that stays is a leak.
 */
int kms_count_blobs(int fd)
{
	int count = 0;

	for (uint32_t id = 1; id < 256; id++) {
		struct drm_mode_get_blob blob = { .blob_id = id };

		count += !drmIoctl(fd, DRM_IOCTL_MODE_GETPROPBLOB, &blob);
	}
	return count;
}

int kms_lease(int fd, int index, uint32_t *lessee_id)
{
	drmModePlaneRes *planes;
	drmModeRes *resources;
	uint32_t objects[3];
	int lease;

	must(!drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1));
	resources = drmModeGetResources(fd);
	planes = drmModeGetPlaneResources(fd);
	must(resources && planes);
	objects[0] = resources->connectors[index];
	objects[1] = resources->crtcs[index];
	objects[2] = planes->planes[index];
	lease = drmModeCreateLease(fd, objects, 3, O_CLOEXEC, lessee_id);
	must(lease >= 0);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);
	return lease;
}
