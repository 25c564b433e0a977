// SPDX-License-Identifier: MIT
/* The module's ioctls, done with libdrm. */
#include <errno.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "backend.h"
#include "drm-connector.h"

/* Reading takes several ioctls, and a probe or a commit can come between them. */
#define READ_TRIES 8

/* Reads the connector and, if @overrides is not NULL, its display. */
static int snapshot(struct hdrmeta_drm_connector *connector, u32 flags,
		    const struct hdrmeta_overrides *overrides, struct hdrmeta_sink *sink)
{
	const struct hdrmeta_drm_connector found = *connector;
	int ret = -ESTALE;

	for (int i = 0; i < READ_TRIES && ret == -ESTALE; i++) {
		*connector = found;
		ret = hdrmeta_drm_connector_read(connector, flags);
		if (!ret && overrides)
			ret = hdrmeta_drm_connector_sink(connector, overrides, sink);
	}
	return ret;
}

int hdrmeta_drm_describe(struct hdrmeta_describe_args *args)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_sink sink;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = snapshot(&connector, args->flags, &args->overrides, &sink);
	if (ret)
		return ret;
	args->display = sink.display;
	return sink.error;
}

int hdrmeta_drm_get(struct hdrmeta_get_args *args)
{
	struct hdrmeta_drm_connector connector;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = snapshot(&connector, args->flags, NULL, NULL);
	if (!ret)
		args->output = connector.output;
	return ret;
}

/* On error, @atomic is as it was and no blob is left. */
static int add_properties(const struct hdrmeta_drm_connector *connector,
			  const struct hdrmeta_signal *signal, u32 properties,
			  drmModeAtomicReq *atomic, u32 *blob_id)
{
	int fd = connector->target.drm_fd, cursor = drmModeAtomicGetCursor(atomic), ret = 0;
	u32 id = connector->target.connector_id;

	*blob_id = 0;
	if (properties & HDRMETA_PROPERTY_METADATA) {
		struct hdr_output_metadata blob;

		hdrmeta_property_to_blob(signal, &blob);
		ret = drmModeCreatePropertyBlob(fd, &blob, sizeof(blob), blob_id);
		if (!ret)
			ret = drmModeAtomicAddProperty(atomic, id, connector->metadata_property,
						       *blob_id);
	}
	if (ret >= 0 && properties & HDRMETA_PROPERTY_COLORSPACE)
		ret = drmModeAtomicAddProperty(atomic, id, connector->colorspace_property,
					       connector->colorspace_values[signal->colorspace]);
	if (ret >= 0 && properties & HDRMETA_PROPERTY_MAX_BPC)
		ret = drmModeAtomicAddProperty(atomic, id, connector->max_bpc_property,
					       signal->max_bpc);
	if (ret >= 0)
		return 0;

	drmModeAtomicSetCursor(atomic, cursor);
	if (*blob_id)
		drmModeDestroyPropertyBlob(fd, *blob_id);
	*blob_id = 0;
	return ret;
}

/* With no @signal, it takes the blob away. */
static int commit(const struct hdrmeta_drm_connector *connector,
		  const struct hdrmeta_signal *signal, u32 properties, u32 flags)
{
	drmModeAtomicReq *atomic = drmModeAtomicAlloc();
	u32 blob_id = 0;
	int ret;

	if (!atomic)
		return -ENOMEM;
	if (signal)
		ret = add_properties(connector, signal, properties, atomic, &blob_id);
	else
		ret = drmModeAtomicAddProperty(atomic, connector->target.connector_id,
					       connector->metadata_property, 0);
	if (ret >= 0)
		ret = drmModeAtomicCommit(connector->target.drm_fd, atomic, flags, NULL);
	/* The connector's state has its own reference. */
	if (blob_id)
		drmModeDestroyPropertyBlob(connector->target.drm_fd, blob_id);
	drmModeAtomicFree(atomic);
	return ret;
}

static bool is_amdgpu(int fd)
{
	drmVersion *version = drmGetVersion(fd);
	bool found = version && !strcmp(version->name, "amdgpu");

	drmFreeVersion(version);
	return found;
}

/*
 * A modeset blanks nothing on a connector that is off, so it is always allowed.
 * amdgpu must have one there, or it updates a stream that does not exist. The only
 * way to make it take one is to go by way of no blob, which nobody sees.
 */
static int try_commit(void *context, const struct hdrmeta_signal *signal, u32 properties, u32 how)
{
	const struct hdrmeta_drm_connector *connector = context;
	bool off = connector->has_crtc && !(connector->output.flags & HDRMETA_OUTPUT_ACTIVE);
	u32 flags = how & HDRMETA_TRY_MODESET || off ? DRM_MODE_ATOMIC_ALLOW_MODESET : 0;

	if (how & HDRMETA_TRY_TEST_ONLY)
		return commit(connector, signal, properties, flags | DRM_MODE_ATOMIC_TEST_ONLY);
	if (off && properties & HDRMETA_PROPERTY_METADATA && is_amdgpu(connector->target.drm_fd)) {
		int ret = commit(connector, NULL, properties, flags);

		if (ret)
			return ret;
	}
	return commit(connector, signal, properties, flags);
}

static int make_plan(struct hdrmeta_drm_connector *connector, struct hdrmeta_set_args *args,
		     struct hdrmeta_plan *plan)
{
	const struct hdrmeta_request *request = &args->request;
	const struct hdrmeta_drm_connector found = *connector;
	struct hdrmeta_sink sink;
	int ret = snapshot(connector, request->flags & HDRMETA_PROBE, &request->overrides, &sink);

	/* A connector that was never probed has no EDID yet. */
	if (!ret && !connector->edid_blob && !(request->flags & HDRMETA_PROBE) &&
	    request->eotf != HDRMETA_EOTF_SDR && found.output.flags & HDRMETA_OUTPUT_MASTER) {
		*connector = found;
		ret = snapshot(connector, HDRMETA_PROBE, &request->overrides, &sink);
	}
	if (ret)
		return ret;
	ret = hdrmeta_plan_request(plan, request, &sink, &connector->output);
	args->outcome.properties = plan->blamed;
	return ret;
}

int hdrmeta_drm_set(struct hdrmeta_set_args *args)
{
	u32 flags = args->request.flags;
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_plan plan;
	int ret;

	if (flags & (HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW))
		return -ENOPKG;
	ret = hdrmeta_drm_connector_find(&connector, args->target);
	if (ret)
		return ret;
	if (!(connector.output.flags & HDRMETA_OUTPUT_MASTER))
		return flags & HDRMETA_SET_OVERRIDE_MASTER ? -ENOPKG : -EACCES;
	ret = make_plan(&connector, args, &plan);
	if (ret)
		return ret;

	/* A driver that is not atomic refuses this, and then every commit too. */
	if (plan.change)
		drmSetClientCap(args->target.drm_fd, DRM_CLIENT_CAP_ATOMIC, 1);
	ret = hdrmeta_negotiate(&plan, &connector.output.signal, try_commit, &connector);
	args->outcome.properties = plan.blamed;
	args->outcome.signal = plan.signal;
	return ret ? ret : (int)plan.result;
}

int hdrmeta_drm_add(struct hdrmeta_set_args *args, drmModeAtomicReq *atomic, uint32_t *blob_id)
{
	struct hdrmeta_drm_connector connector;
	struct hdrmeta_plan plan;
	int ret = hdrmeta_drm_connector_find(&connector, args->target);

	if (!ret)
		ret = make_plan(&connector, args, &plan);
	if (!ret)
		ret = add_properties(&connector, &plan.signal, plan.change, atomic, blob_id);
	if (ret)
		return ret;
	return (int)(plan.result | (plan.change ? HDRMETA_RESULT_COMMITTED : 0));
}
