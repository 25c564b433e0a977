// SPDX-License-Identifier: MIT
/* Reading and setting a connector's signal. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/check.h"
#include "drm-backend.h"
#include "fail.h"
#include "handle.h"
#include "master.h"

int hdrmeta_connector_get(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			  uint32_t flags, struct hdrmeta_output *output,
			  struct hdrmeta_error *error)
{
	struct hdrmeta_get_args args = { .target = { drm_fd, connector_id }, .flags = flags };
	int ret = !hdrmeta_has_module(handle) ?
			  hdrmeta_drm_get(&args) :
			  hdrmeta_module_call(handle, HDRMETA_IOC_GET_OUTPUT, &args);

	if (ret)
		return hdrmeta_fail_backend(error, ret);
	*output = args.output;
	if (output->signal.eotf != HDRMETA_EOTF_SDR)
		output->shortfalls = hdrmeta_drm_reassess(args.target, output->shortfalls, NULL,
							  (struct hdrmeta_encoding){ 0 });
	return 0;
}

int hdrmeta_connector_get_link(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			       uint32_t max_bpc, const struct hdrmeta_encoding *encoding,
			       struct hdrmeta_link *link, struct hdrmeta_error *error)
{
	struct hdrmeta_link_args args = { .target = { drm_fd, connector_id }, .max_bpc = max_bpc };
	struct hdrmeta_fault fault;
	bool in_module;
	int ret;

	if (encoding)
		args.encoding = *encoding;
	ret = hdrmeta_check_link(max_bpc, args.encoding, &fault);
	if (ret)
		return hdrmeta_fail_check(error, ret, &fault);
	/* The call came into the module with that flag. */
	in_module = hdrmeta_has_module(handle) &&
		    hdrmeta_get_request_flags(handle) & HDRMETA_SET_ENCODING;
	if (in_module)
		ret = hdrmeta_module_call(handle, HDRMETA_IOC_GET_LINK, &args);
	if (!ret)
		ret = hdrmeta_drm_get_link(&args, in_module);
	if (ret)
		return hdrmeta_fail_backend(error, ret);
	*link = args.link;
	return 0;
}

int hdrmeta_connector_get_history(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
				  struct hdrmeta_history *history, struct hdrmeta_error *error)
{
	struct hdrmeta_history_args args = { .target = { drm_fd, connector_id } };
	int ret;

	if (!hdrmeta_has_module(handle))
		return hdrmeta_fail(error, ENOPKG, "the history needs the hdrmeta kernel module");
	ret = hdrmeta_module_call(handle, HDRMETA_IOC_GET_HISTORY, &args);
	if (ret == -ENOTTY)
		return hdrmeta_fail(error, ENOPKG,
				    "the hdrmeta kernel module that is loaded keeps no history");
	if (ret)
		return hdrmeta_fail_backend(error, ret);
	*history = args.history;
	return 0;
}

int hdrmeta_request_check(const struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_fault fault;
	int ret = hdrmeta_check_request(request, &fault);

	return ret ? hdrmeta_fail_check(error, ret, &fault) : 0;
}

static int fail_lacking(struct hdrmeta_error *error, const struct hdrmeta_set_args *args)
{
	const struct hdrmeta_request *request = &args->request;
	uint32_t colorspace = request->colorspace ? request->colorspace :
						    HDRMETA_COLORSPACE_BT2020_RGB;

	switch (args->outcome.properties) {
	case HDRMETA_PROPERTY_COLORSPACE:
		return hdrmeta_fail(error, EOPNOTSUPP,
				    "the GPU's driver offers no Colorspace %s on this connector",
				    hdrmeta_colorspace_name(colorspace));
	case HDRMETA_PROPERTY_MAX_BPC:
		return hdrmeta_fail(error, EOPNOTSUPP,
				    "the GPU's driver offers no max bpc of %u on this connector",
				    request->max_bpc);
	case HDRMETA_PROPERTY_RANGE:
		return hdrmeta_fail(error, EOPNOTSUPP,
				    "the GPU's driver offers no Broadcast RGB on this connector, "
				    "so the range cannot be set to %s",
				    hdrmeta_rgb_range_name(request->encoding.range));
	case HDRMETA_PROPERTY_PIXELS:
		return hdrmeta_fail(
			error, EOPNOTSUPP,
			"the GPU's driver offers no color format %s on this connector%s",
			hdrmeta_pixels_name(request->encoding.pixels),
			request->encoding.pixels == HDRMETA_PIXELS_RGB ?
				"; an EDID from 'hdrmeta repair --no-ycbcr' forces RGB" :
				"");
	default:
		return hdrmeta_fail(error, EOPNOTSUPP, "the GPU's driver has no %s property here",
				    hdrmeta_property_name(HDRMETA_PROPERTY_METADATA));
	}
}

/* The HDRMETA_OUTPUT_* of the connector that has just refused a request. */
static uint32_t flags_of(struct hdrmeta_target target)
{
	struct hdrmeta_get_args args = { .target = target };

	return hdrmeta_drm_get(&args) ? 0 : args.output.flags;
}

static const char *cause_of_refusal(const struct hdrmeta_set_args *args)
{
	uint32_t properties = args->outcome.properties;

	if (properties & HDRMETA_PROPERTY_COLORSPACE &&
	    flags_of(args->target) & HDRMETA_OUTPUT_NEEDS_RGB_MODE)
		return ": it sends no BT.2020 in a mode that needs YCbCr 4:2:0";
	if (properties & HDRMETA_PROPERTY_PIXELS &&
	    args->request.encoding.pixels == HDRMETA_PIXELS_YCBCR420)
		return ": a display takes 4:2:0 only in the modes that it lists for that";
	return "";
}

static int fail_refused(struct hdrmeta_error *error, const struct hdrmeta_set_args *args)
{
	uint32_t properties = args->outcome.properties;
	char names[96] = "";

	for (uint32_t property = 1; hdrmeta_property_name(property); property <<= 1) {
		size_t used = strlen(names);

		if (properties & property)
			snprintf(names + used, sizeof(names) - used, "%s%s", used ? " with " : "",
				 hdrmeta_property_name(property));
	}
	return hdrmeta_fail(error, EREMOTEIO, "the GPU's driver refused the new %s%s", names,
			    cause_of_refusal(args));
}

static const char *module_job(uint32_t flags)
{
	if (flags & HDRMETA_SET_FOLLOW)
		return "following the display";
	if (flags & HDRMETA_SET_HOLD)
		return "holding a signal";
	if (flags & HDRMETA_SET_REST)
		return "a resting signal";
	return flags & HDRMETA_SET_OWE ? "retrying a refused signal" : "overriding the DRM master";
}

/* Passes a result on, and explains an error. */
static int finish_set(int ret, const struct hdrmeta_set_args *args, struct hdrmeta_error *error)
{
	if (ret == -EOPNOTSUPP)
		return fail_lacking(error, args);
	if (ret == -EREMOTEIO && args->outcome.flags & HDRMETA_OUTCOME_MODE_REFUSED)
		return hdrmeta_fail(
			error, EREMOTEIO,
			"the GPU's driver refuses every change while the video mode "
			"does not suit the display; choose a mode that the display lists");
	if (ret == -EREMOTEIO)
		return fail_refused(error, args);
	if (ret == -EMEDIUMTYPE && flags_of(args->target) & HDRMETA_OUTPUT_NEEDS_TYPE_1)
		return hdrmeta_fail(error, EMEDIUMTYPE,
				    "the display's EDID does not list static metadata type 1, "
				    "without which the GPU's driver refuses HDR");
	if (ret == -EMEDIUMTYPE)
		return hdrmeta_fail(error, EMEDIUMTYPE, "the display does not list the EOTF %s",
				    hdrmeta_eotf_name(args->request.eotf));
	if (ret == -ENOPKG)
		return hdrmeta_fail(error, ENOPKG, "%s needs the hdrmeta kernel module",
				    module_job(args->request.flags));
	return ret < 0 ? hdrmeta_fail_backend(error, ret) : ret;
}

static int set_in_module(const struct hdrmeta *handle, struct hdrmeta_set_args *args)
{
	if (args->request.eotf != HDRMETA_EOTF_SDR &&
	    args->request.colorspace == HDRMETA_COLORSPACE_AUTO)
		args->request.colorspace = hdrmeta_drm_bt2020(args->target);
	if (args->request.flags & HDRMETA_SET_OVERRIDE_MASTER)
		args->request.flags |= hdrmeta_master_request_flags(handle, args->target);
	/* An older module cannot weigh those against what it has seen. */
	if (args->request.flags & ~hdrmeta_get_request_flags(handle))
		return -EUSERS;
	return hdrmeta_module_call(handle, HDRMETA_IOC_SET_OUTPUT, args);
}

static bool is_refused_as_unknown(const struct hdrmeta *handle, const struct hdrmeta_set_args *args)
{
	struct hdrmeta_get_args get = { .target = args->target, .flags = HDRMETA_GET_MASTER };

	if (!(args->request.flags & HDRMETA_SET_MASTER_UNKNOWN))
		return false;
	hdrmeta_module_call(handle, HDRMETA_IOC_GET_OUTPUT, &get);
	return !(get.output.flags & HDRMETA_OUTPUT_MASTER_MANAGES);
}

static int reassess(uint32_t result, const struct hdrmeta_set_args *args)
{
	bool tested = args->request.flags & HDRMETA_SET_TEST_ONLY;
	struct hdrmeta_encoding encoding = { 0 };

	if (args->request.eotf == HDRMETA_EOTF_SDR ||
	    result & (HDRMETA_RESULT_DISPLACED | HDRMETA_RESULT_OWED))
		return (int)result;
	if (tested)
		encoding.pixels = result & HDRMETA_RESULT_PIXELS_FELL_BACK ?
					  HDRMETA_PIXELS_AUTO :
					  args->request.encoding.pixels;
	return (int)hdrmeta_drm_reassess(args->target, result,
					 tested ? &args->outcome.signal : NULL, encoding);
}

static int set(const struct hdrmeta *handle, struct hdrmeta_set_args *args,
	       struct hdrmeta_error *error)
{
	int ret = hdrmeta_request_check(&args->request, error);

	if (ret)
		return ret;
	if (hdrmeta_has_module(handle) && args->request.flags & ~hdrmeta_get_request_flags(handle))
		return hdrmeta_fail(error, ENOPKG,
				    "the hdrmeta kernel module that is loaded is too old for this");
	ret = !hdrmeta_has_module(handle) ? hdrmeta_drm_set(args) : set_in_module(handle, args);
	if (ret == -EUSERS && is_refused_as_unknown(handle, args))
		return hdrmeta_fail(
			error, EUSERS,
			"the DRM master is idle, and its code cannot be read to tell whether an "
			"override would freeze it. Run this as root in its pid namespace, or set "
			"the signal before that program starts or while it draws");
	return ret < 0 ? finish_set(ret, args, error) : reassess((uint32_t)ret, args);
}

int hdrmeta_connector_set(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			  const struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_set_args args = { .target = { drm_fd, connector_id }, .request = *request };

	return set(handle, &args, error);
}

int hdrmeta_connector_test(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			   const struct hdrmeta_request *request, struct hdrmeta_signal *signal,
			   struct hdrmeta_error *error)
{
	struct hdrmeta_set_args args = { .target = { drm_fd, connector_id }, .request = *request };
	int ret;

	args.request.flags |= HDRMETA_SET_TEST_ONLY;
	ret = set(handle, &args, error);
	if (ret >= 0 && signal)
		*signal = args.outcome.signal;
	return ret;
}

int hdrmeta_connector_release(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			      struct hdrmeta_error *error)
{
	struct hdrmeta_release_args args = { .target = { drm_fd, connector_id } };
	int ret;

	if (!hdrmeta_has_module(handle))
		return hdrmeta_fail(error, ENOPKG,
				    "holding a signal needs the hdrmeta kernel module");
	ret = hdrmeta_module_call(handle, HDRMETA_IOC_RELEASE, &args);
	if (ret == -ENOTTY)
		return hdrmeta_fail(error, ENOPKG,
				    "the hdrmeta kernel module that is loaded is too old for this");
	if (ret == -ENOLCK)
		return hdrmeta_fail(error, ENOLCK, "this handle holds no signal on the connector");
	return ret < 0 ? hdrmeta_fail_backend(error, ret) : ret;
}

int hdrmeta_connector_add_to_atomic(int drm_fd, uint32_t connector_id,
				    const struct hdrmeta_request *request,
				    struct _drmModeAtomicReq *atomic, uint32_t *blob_id,
				    struct hdrmeta_error *error)
{
	const uint32_t allowed = HDRMETA_PROBE | HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_FORCE_EOTF |
				 HDRMETA_SET_FALL_BACK | HDRMETA_SET_ENCODING;
	struct hdrmeta_set_args args = { .target = { drm_fd, connector_id }, .request = *request };
	int ret = hdrmeta_request_check(request, error);

	*blob_id = 0;
	if (ret)
		return ret;
	if (request->flags & ~allowed)
		return hdrmeta_fail(error, EINVAL,
				    "flags has a bit that means nothing when the caller commits");
	return finish_set(hdrmeta_drm_add(&args, atomic, blob_id), &args, error);
}
