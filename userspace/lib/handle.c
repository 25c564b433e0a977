// SPDX-License-Identifier: MIT
/* The handle: the choice of back end, and the module's descriptor. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "errno-text.h"
#include "fail.h"
#include "handle.h"

#define DEVICE "/dev/hdrmeta"

const char *hdrmeta_version(void)
{
	return HDRMETA_VERSION;
}

static int fail_open(struct hdrmeta_error *error, int code)
{
	if (code == ENOENT || code == ENODEV || code == ENXIO)
		return hdrmeta_fail(error, ENOPKG, "the hdrmeta kernel module is not loaded");
	return hdrmeta_fail(error, code, "cannot open " DEVICE ": %s",
			    hdrmeta_errno_text(code).text);
}

/* Not ioctl(), whose @request is an unsigned long in glibc and an int in musl. */
static int call(int fd, unsigned long request, void *args)
{
	int ret;

	do {
		ret = (int)syscall(SYS_ioctl, fd, request, args);
	} while (ret < 0 && errno == EINTR);
	return ret < 0 ? -errno : ret;
}

/* The module that is loaded can be older than the library. */
static uint32_t request_flags_of(int fd)
{
	struct hdrmeta_features_args features = { 0 };

	if (fd < 0)
		return HDRMETA_PROBE | HDRMETA_SET_TEST_ONLY | HDRMETA_SET_NO_MODESET |
		       HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FALL_BACK |
		       HDRMETA_SET_ENCODING;
	call(fd, HDRMETA_IOC_FEATURES, &features);
	return features.request_flags;
}

int hdrmeta_open(enum hdrmeta_backend backend, struct hdrmeta **handle, struct hdrmeta_error *error)
{
	struct hdrmeta *opened;
	int fd = -1;

	if (!handle)
		return hdrmeta_fail(error, EINVAL, "there is no place to put the handle");
	if ((unsigned int)backend > HDRMETA_BACKEND_DRM)
		return hdrmeta_fail(error, EINVAL, "back end %d is unknown", backend);
	if (backend != HDRMETA_BACKEND_DRM)
		fd = open(DEVICE, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	if (fd < 0 && backend == HDRMETA_BACKEND_MODULE)
		return fail_open(error, errno);

	opened = malloc(sizeof(*opened));
	if (!opened) {
		if (fd >= 0)
			close(fd);
		return hdrmeta_fail_backend(error, -ENOMEM);
	}
	*opened = (struct hdrmeta){ .fd = fd, .request_flags = request_flags_of(fd) };
	*handle = opened;
	return 0;
}

void hdrmeta_close(struct hdrmeta *handle)
{
	if (hdrmeta_has_module(handle))
		close(handle->fd);
	free(handle);
}

enum hdrmeta_backend hdrmeta_get_backend(const struct hdrmeta *handle)
{
	return hdrmeta_has_module(handle) ? HDRMETA_BACKEND_MODULE : HDRMETA_BACKEND_DRM;
}

uint32_t hdrmeta_get_request_flags(const struct hdrmeta *handle)
{
	return handle ? handle->request_flags : request_flags_of(-1);
}

int hdrmeta_get_fd(const struct hdrmeta *handle)
{
	return handle ? handle->fd : -1;
}

int hdrmeta_module_call(const struct hdrmeta *handle, unsigned long request, void *args)
{
	return call(hdrmeta_get_fd(handle), request, args);
}
