// SPDX-License-Identifier: MIT
/* The user's corrections for the display on a connector. */
#include <errno.h>
#include <stdlib.h>

#include "conf/lookup.h"
#include "drm-backend.h"
#include "fail.h"

int hdrmeta_connector_correct(int drm_fd, uint32_t connector_id, const char *path,
			      struct hdrmeta_overrides *overrides, struct hdrmeta_error *error)
{
	struct hdrmeta_connector_info names = { 0 };
	struct hdrmeta_overrides corrected;
	struct config config;
	struct model model;
	struct input edid;
	struct rule rule;
	int ret;

	if (!overrides)
		return hdrmeta_fail(error, EINVAL, "there is no place to put the corrections");
	ret = hdrmeta_drm_edid((struct hdrmeta_target){ drm_fd, connector_id }, &edid, &names);
	if (ret && ret != -ENOTCONN && ret != -ENODATA)
		return hdrmeta_fail_backend(error, ret);
	model = hdrmeta_subject_model(&edid);
	free(edid.bytes);

	hdrmeta_config_load(&config, path, NULL);
	rule = hdrmeta_config_rule(&config, &names, ret == -ENOTCONN ? NULL : &model);
	corrected = *overrides;
	ret = hdrmeta_config_correct(&config, &rule, &corrected, error);
	hdrmeta_config_free(&config);
	if (!ret)
		*overrides = corrected;
	return ret;
}
