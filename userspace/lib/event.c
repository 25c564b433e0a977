// SPDX-License-Identifier: MIT
/* Watching connectors, and reading the module's events. */
#include <errno.h>
#include <unistd.h>

#include "fail.h"
#include "handle.h"

static int fail_no_module(struct hdrmeta_error *error)
{
	return hdrmeta_fail(error, ENOPKG, "events need the hdrmeta kernel module");
}

int hdrmeta_connector_watch(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			    uint32_t flags, struct hdrmeta_error *error)
{
	struct hdrmeta_watch_args args = { .target = { drm_fd, connector_id }, .flags = flags };
	int ret;

	if (!hdrmeta_has_module(handle))
		return fail_no_module(error);
	ret = hdrmeta_module_call(handle, HDRMETA_IOC_WATCH, &args);
	return ret < 0 ? hdrmeta_fail_backend(error, ret) : 0;
}

int hdrmeta_event_read(const struct hdrmeta *handle, struct hdrmeta_event *event,
		       struct hdrmeta_error *error)
{
	if (!hdrmeta_has_module(handle))
		return fail_no_module(error);
	if (read(handle->fd, event, sizeof(*event)) > 0)
		return 1;
	return errno == EAGAIN ? 0 : hdrmeta_fail_backend(error, -errno);
}
