/* SPDX-License-Identifier: MIT */
/* A fixture whose tests run once on each of the library's back ends. */
#ifndef BACKENDS_H
#define BACKENDS_H

#include <hdrmeta.h>

#include "kselftest_harness.h"
#include "rig.h"

/* The includer writes its setup, which opens the handle with variant->backend. */
FIXTURE(backend)
{
	struct rig rig;
	struct hdrmeta *handle;
	struct hdrmeta_error error;
};

FIXTURE_TEARDOWN(backend)
{
	hdrmeta_close(self->handle);
	rig_stop(&self->rig);
}

FIXTURE_VARIANT(backend)
{
	enum hdrmeta_backend backend;
};

#define BACKEND(name, which)               \
	FIXTURE_VARIANT_ADD(backend, name) \
	{                                  \
		which                      \
	}

BACKEND(module, HDRMETA_BACKEND_MODULE);
BACKEND(drm, HDRMETA_BACKEND_DRM);

#define SET(...)                                                                \
	hdrmeta_connector_set(self->handle, self->rig.drm, self->rig.connector, \
			      &(struct hdrmeta_request){ __VA_ARGS__ }, &self->error)

#endif
