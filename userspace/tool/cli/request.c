// SPDX-License-Identifier: MIT
#include <errno.h>
#include <strings.h>

#include "cli/content-options.h"
#include "cli/request.h"
#include "config/config.h"
#include "display/overrides.h"
#include "live/master.h"
#include "live/privileges.h"
#include "output/json.h"
#include "output/result.h"
#include "util/log.h"

const struct option_spec commit_options[] = {
	{ "test", NULL, "only ask the driver whether it would accept this" },
	{ "force", NULL, "send an EOTF that the display does not list, and always commit" },
	{ "no-modeset", NULL, "fail sooner than let the screen go dark for a moment" },
	{ "override-master", NULL, "act beside a running compositor (needs root and the module)" },
	{ 0 },
};

const struct option_spec signal_options[] = {
	{ "follow", NULL, "apply it again when the display changes; SDR on one without the EOTF" },
	{ "rest", NULL,
	  "let a compositor or player replace it, and put it back when that has gone" },
	{ "for", "SECONDS", "go back to the earlier state after this time" },
	{ "colorspace", "NAME", "the Colorspace property, such as BT2020_YCC" },
	{ "max-bpc", "BITS", "the max bpc property; by default, raised to 10 on entering HDR" },
	{ 0 },
};

uint32_t request_flags(const struct args *args)
{
	return (args_has(args, "test") ? HDRMETA_SET_TEST_ONLY : 0) |
	       (args_has(args, "force") ? HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FORCE_COMMIT : 0) |
	       (args_has(args, "no-modeset") ? HDRMETA_SET_NO_MODESET : 0) |
	       (args_has(args, "override-master") ? HDRMETA_SET_OVERRIDE_MASTER : 0) |
	       (args_has(args, "rest") ? HDRMETA_SET_REST : 0) |
	       (args_has(args, "follow") ? HDRMETA_SET_FOLLOW : 0);
}

int request_duration(const struct args *args, uint32_t *for_ms)
{
	const char *seconds = args_value(args, "for");
	struct hdrmeta_error error;

	*for_ms = 0;
	if (seconds && text_to_number(seconds, 1000, "--for", for_ms, &error))
		return usage_error(args, "%s", error.message);
	if (seconds && !*for_ms)
		return usage_error(args, "--for needs a time above 0");
	return 0;
}

int request_parse_colorspace(const char *name, uint32_t *colorspace, struct hdrmeta_error *error)
{
	for (uint32_t i = HDRMETA_COLORSPACE_DEFAULT; hdrmeta_colorspace_name(i); i++) {
		if (!strcasecmp(name, hdrmeta_colorspace_name(i))) {
			*colorspace = i;
			return 0;
		}
	}
	return set_error(error, EINVAL, "colorspace is one of %s; not '%s'",
			 text_bits(UINT64_MAX, hdrmeta_colorspace_name).s, name);
}

int request_from_args(const struct args *args, struct hdrmeta_request *request, uint32_t *for_ms)
{
	const char *colorspace = args_value(args, "colorspace");
	const char *max_bpc = args_value(args, "max-bpc");
	struct hdrmeta_error error;
	int status;

	*request = (struct hdrmeta_request){ .flags = request_flags(args) };
	if (!args->count)
		return usage_error(args, "give a connector; 'hdrmeta list' shows them");

	status = request_duration(args, for_ms);
	if (!status)
		status = overrides_from_args(args, &request->overrides);
	if (!status)
		status = description_to_request(args, 1, request);
	if (status)
		return status;
	if ((colorspace && request_parse_colorspace(colorspace, &request->colorspace, &error)) ||
	    (max_bpc && text_to_number(max_bpc, 1, "--max-bpc", &request->max_bpc, &error)) ||
	    hdrmeta_request_check(request, &error))
		return value_error(args, &error);
	return 0;
}

static int explain_master(int ret, const struct gpus *gpus, const struct connector *connector,
			  struct hdrmeta_error *error)
{
	struct hdrmeta_master_info master = master_find(gpus, connector);

	if (ret == -EUSERS || master.flags & HDRMETA_MASTER_MANAGES_HDR)
		return master_manages_error(&master, "", error);
	return set_error(error, EACCES,
			 "%s is the DRM master of card%u. Set HDR in that program, or stop "
			 "it, or use --override-master (as root, with the module loaded)",
			 master_name(&master).s, connector->gpu.card);
}

/* Adds who is in the way, or why the module was not used. */
static int explain(int ret, const struct gpus *gpus, const struct connector *connector,
		   struct hdrmeta_error *error)
{
	struct hdrmeta_error module;

	if (ret == -EACCES || ret == -EUSERS)
		return explain_master(ret, gpus, connector, error);
	if (ret == -ENOPKG && authority_module(&module) == -EACCES)
		return set_error(error, EACCES,
				 "this needs the hdrmeta kernel module, but %.200s; join the group "
				 "video, or be root",
				 module.message);
	return ret;
}

int request_send(const struct gpus *gpus, const struct connector *connector,
		 const struct hdrmeta_request *request, struct hdrmeta_signal *signal,
		 struct hdrmeta_error *error)
{
	struct hdrmeta_request probing = *request;
	int fd = connector->gpu.fd, result, ret;
	struct hdrmeta_output output;

	probing.flags |= gpus_probe_flag(gpus, &connector->gpu);
	if (request->flags & HDRMETA_SET_TEST_ONLY) {
		result = hdrmeta_connector_test(gpus->handle, fd, connector->id, &probing, signal,
						error);
		return explain(result, gpus, connector, error);
	}

	probing.flags |= hdrmeta_get_request_flags(gpus->handle) & HDRMETA_SET_OWE;
	result = hdrmeta_connector_set(gpus->handle, fd, connector->id, &probing, error);
	if (result < 0)
		return explain(result, gpus, connector, error);
	ret = hdrmeta_connector_get(gpus->handle, fd, connector->id, 0, &output, error);
	if (ret)
		return ret;
	*signal = output.signal;
	return result;
}

struct sending {
	const struct args *args;
	const struct hdrmeta_request *request;
};

static int send_and_print(const struct gpus *gpus, const struct connector *connector,
			  const char *input, void *context, struct hdrmeta_error *error)
{
	const struct sending *sending = context;
	struct hdrmeta_signal signal = { 0 };
	struct hdrmeta_request request = *sending->request;
	int result = config_correct_request(sending->args, gpus, connector, &request, error);

	if (!result)
		result = request_send(gpus, connector, &request, &signal, error);
	result = result_check(gpus, connector, result, error);
	if (result < 0)
		return result;
	result_print(sending->args, input, result, &signal);
	return 0;
}

int request_once(const struct args *args, const struct hdrmeta_request *request)
{
	struct sending sending = { args, request };
	struct args first_operand = args_with_operand(args, args->operands);

	return gpus_visit_operands(&first_operand, send_and_print, &sending);
}
