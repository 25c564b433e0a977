// SPDX-License-Identifier: MIT
/* Describing and identifying a display, from its EDID or from its connector. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/check.h"
#include "core/derive.h"
#include "core/edid.h"
#include "core/identity.h"
#include "drm-backend.h"
#include "fail.h"
#include "handle.h"

static const struct hdrmeta_overrides no_overrides;

int hdrmeta_overrides_check(const struct hdrmeta_overrides *overrides, struct hdrmeta_error *error)
{
	struct hdrmeta_fault fault;
	int ret = overrides ? hdrmeta_check_overrides(overrides, &fault) : 0;

	return ret ? hdrmeta_fail_check(error, ret, &fault) : 0;
}

static int describe_in_module(const struct hdrmeta *handle, const void *edid, size_t size,
			      const struct hdrmeta_overrides *overrides,
			      struct hdrmeta_display *display)
{
	struct hdrmeta_describe_edid_args args = {
		.edid_ptr = (uintptr_t)edid,
		.edid_size = size > UINT32_MAX ? UINT32_MAX : (uint32_t)size,
		.overrides = *overrides,
	};
	int ret = hdrmeta_module_call(handle, HDRMETA_IOC_DESCRIBE_EDID, &args);

	if (!ret)
		*display = args.display;
	return ret;
}

int hdrmeta_edid_describe(const struct hdrmeta *handle, const void *edid, size_t size,
			  const struct hdrmeta_overrides *overrides,
			  struct hdrmeta_display *display, struct hdrmeta_error *error)
{
	int ret = hdrmeta_overrides_check(overrides, error);

	if (ret)
		return ret;
	if (!overrides)
		overrides = &no_overrides;

	if (hdrmeta_has_module(handle))
		ret = describe_in_module(handle, edid, size, overrides, display);
	else
		ret = hdrmeta_derive(edid, size, overrides, display);
	if (ret == -EBADMSG && size < HDRMETA_EDID_BLOCK_SIZE)
		return hdrmeta_fail(error, EBADMSG,
				    "the EDID is truncated: its base block has %zu of 128 bytes",
				    size);
	return ret ? hdrmeta_fail_backend(error, ret) : 0;
}

int hdrmeta_connector_describe(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			       uint32_t flags, const struct hdrmeta_overrides *overrides,
			       struct hdrmeta_display *display, struct hdrmeta_error *error)
{
	struct hdrmeta_describe_args args = {
		.target = { drm_fd, connector_id },
		.flags = flags,
		.overrides = overrides ? *overrides : no_overrides,
	};
	int ret = hdrmeta_overrides_check(overrides, error);

	if (ret)
		return ret;
	ret = !hdrmeta_has_module(handle) ?
		      hdrmeta_drm_describe(&args) :
		      hdrmeta_module_call(handle, HDRMETA_IOC_DESCRIBE, &args);
	if (ret)
		return hdrmeta_fail_backend(error, ret);
	*display = args.display;
	return 0;
}

int hdrmeta_edid_identify(const void *edid, size_t size, char id[HDRMETA_ID_SIZE],
			  struct hdrmeta_error *error)
{
	u64 number = hdrmeta_identity_of(edid, size);

	if (!number)
		return hdrmeta_fail_backend(error,
					    size > HDRMETA_EDID_MAX_SIZE ? -E2BIG : -EBADMSG);
	snprintf(id, HDRMETA_ID_SIZE, "%012llx", (unsigned long long)number & 0xffffffffffff);
	return 0;
}

int hdrmeta_connector_identify(int drm_fd, uint32_t connector_id, char id[HDRMETA_ID_SIZE],
			       struct hdrmeta_error *error)
{
	struct input edid;
	int ret = hdrmeta_drm_edid((struct hdrmeta_target){ drm_fd, connector_id }, &edid, NULL);

	if (ret)
		return hdrmeta_fail_backend(error, ret);
	ret = hdrmeta_edid_identify(edid.bytes, edid.size, id, error);
	free(edid.bytes);
	return ret;
}
