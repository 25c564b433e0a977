// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "cli/content-options.h"
#include "cli/operands.h"
#include "cli/request.h"
#include "cli/target.h"
#include "live/send.h"
#include "output/failure.h"
#include "output/result.h"

int request_from_options(struct options *options, struct hdrmeta_request *request)
{
	struct hdrmeta_error error;
	struct content content;
	int status;

	*request = (struct hdrmeta_request){ .flags = options->flags,
					     .max_bpc = options->max_bpc,
					     .overrides = options->overrides };
	if (!options->count && !options->from.format)
		return usage_error(options, "give a connector and a signal, such as 'HDMI-A-1 pq'; "
					    "with one display, the signal is enough");
	if (request->flags & HDRMETA_SET_FOLLOW)
		request->flags |= HDRMETA_SET_FALL_BACK;
	target_take(options);
	status = content_from_options(options, 0, &content);
	if (status)
		return status;
	if (content_to_request(&content, request, &error))
		return operand_failure(options->json, NULL, &error);
	if (options->colorspace)
		request->colorspace = options->colorspace;
	if (hdrmeta_request_check(request, &error))
		return value_error(options, &error);
	request->encoding = options->encoding;
	return request->flags & HDRMETA_SET_HOLD ? 0 : target_complete(options);
}

static int use_connector(const struct options *options, const char *name,
			 const struct config *config, struct hdrmeta_request request,
			 request_fn *use, void *context)
{
	struct hdrmeta *handle = backend_open(options);
	struct connector connector;
	struct hdrmeta_error error;
	int status = 0;

	if (!handle)
		return EXIT_FAILURE;
	if (connector_open(&connector, handle, name, &error) ||
	    connector_correct(&connector, config, &request, &error) ||
	    use(&connector, &request, context, &error))
		status = operand_failure(options->json, name, &error);
	connector_close(&connector);
	hdrmeta_close(connector.handle);
	return status;
}

int request_on(const struct options *options, const char *name, struct hdrmeta_request request,
	       request_fn *use, void *context)
{
	const struct config *config = request.eotf == HDRMETA_EOTF_SDR ? NULL :
									 options_config(options);

	return use_connector(options, name, config, request, use, context);
}

static int send_and_print(struct connector *connector, const struct hdrmeta_request *request,
			  void *context, struct hdrmeta_error *error)
{
	const struct options *options = context;
	struct sending sending = { 0 };
	int result = send_check(connector, send_request(connector, request, &sending, error),
				error);

	if (result < 0)
		return result;
	request_print(options, options->connector, result, &sending);
	return 0;
}

int request_once(const struct options *options, const struct hdrmeta_request *request)
{
	return request_on(options, options->connector, *request, send_and_print, (void *)options);
}

struct holding {
	struct hold *hold;
	const struct config *config;
	uint32_t for_ms;
};

static int begin(struct connector *connector, const struct hdrmeta_request *request, void *context,
		 struct hdrmeta_error *error)
{
	const struct holding *holding = context;

	return hold_begin(holding->hold, connector, request, holding->config, holding->for_ms,
			  error);
}

int request_hold(const struct options *options, const struct hdrmeta_request *request,
		 struct hold *hold)
{
	struct holding holding = { hold, options_config(options), options->for_ms };

	return use_connector(options, options->connector, NULL, *request, begin, &holding);
}

int request_held(const struct options *options, const struct hdrmeta_request *request)
{
	const char *name = options->connector[0] ? options->connector : NULL;
	struct hold_answer answer;

	if (options->for_ms || options->config_path || request->flags & HDRMETA_SET_REST)
		return usage_error(options, "with --held, give --for, --rest and --config to "
					    "'hdrmeta run' instead");
	if (hold_socket_call(options->connector, request, &answer) < 0)
		return operand_failure(options->json, name, &answer.error);
	request_print(options, name ? name : answer.connector, answer.result, &answer.sending);
	return 0;
}

void request_print(const struct options *options, const char *input, int result,
		   const struct sending *sending)
{
	bool test = options->flags & HDRMETA_SET_TEST_ONLY;

	if (options->json)
		json_print(result_json(input, test, (uint32_t)result, sending));
	else
		result_print_text(input, test, (uint32_t)result, sending);
	result_warn(input, result, &sending->link);
}
