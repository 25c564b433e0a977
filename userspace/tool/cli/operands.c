// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/operands.h"
#include "output/failure.h"
#include "util/whole-file.h"

struct hdrmeta *backend_open(const struct options *options)
{
	struct hdrmeta *handle = NULL;
	struct hdrmeta_error error;

	if (hdrmeta_open(options->backend, &handle, &error))
		operand_failure(options->json, NULL, &error);
	return handle;
}

struct options operands_only(const struct options *options, char **operand)
{
	struct options copy = *options;

	copy.operands = operand;
	copy.count = 1;
	return copy;
}

int visit_connectors(const struct options *options, connector_fn *each, void *context)
{
	struct hdrmeta *handle = backend_open(options);
	struct hdrmeta_error error;
	struct hdrmeta_list *list;
	int status = 0;

	if (!handle)
		return EXIT_FAILURE;
	list = connectors_open(handle, &error);
	if (!list && !options->count)
		status = operand_failure(options->json, NULL, &error);
	else if (!options->count && list->skipped.code)
		warning("%s", list->skipped.message);

	for (int i = 0; i < options->count; i++) {
		const char *input = options->operands[i];
		const struct hdrmeta_connector_info *info =
			list ? hdrmeta_list_find(list, input, &error) : NULL;

		if (!info ||
		    each(&(struct connector){ handle, *info, list, false }, input, context, &error))
			status = operand_failure(options->json, input, &error);
	}
	for (size_t i = 0; list && !options->count && i < list->connector_count; i++) {
		struct connector connector = { handle, list->connectors[i], list, false };

		if (each(&connector, connector.info.name, context, &error))
			status = operand_failure(options->json, connector.info.name, &error);
	}
	connectors_close(list);
	hdrmeta_close(handle);
	return status;
}

/* @config is NULL where it does not apply. */
struct visit {
	const struct options *options;
	const struct config *config;
	display_fn *each;
	void *context;
	bool any;
};

static int visit_connector(struct connector *connector, const char *input, void *context,
			   struct hdrmeta_error *error)
{
	struct visit *visit = context;
	struct hdrmeta_overrides overrides = visit->options->overrides;
	struct rule rule = connector_rule(connector, visit->config);
	struct edid_choice source = { 0 };
	struct hdrmeta_display display;
	int ret = hdrmeta_config_correct(visit->config, &rule, &overrides, error);

	if (!ret)
		ret = connector_describe(connector, &overrides, &display, error);
	if (ret)
		return ret == -ENOTCONN && !visit->options->count ? 0 : ret;
	if (connector_edid(connector, &source.edid))
		return set_error(error, ENOTCONN, "the display has just been unplugged");
	visit->any = true;
	ret = visit->each(input, &display, &source, visit->context, error);
	free(source.edid.bytes);
	return ret;
}

static int visit_file(const struct visit *visit, const struct hdrmeta *handle, const char *path,
		      struct hdrmeta_error *error)
{
	struct hdrmeta_overrides overrides = visit->options->overrides;
	struct hdrmeta_display display;
	struct edid_choice choice;
	const struct input *edid = &choice.edid;
	int ret = edid_file_read(path, visit->options->display_number, &choice, error);

	if (ret)
		return ret;
	if (visit->config) {
		struct model model = hdrmeta_subject_model(edid);
		struct rule rule = hdrmeta_config_rule(visit->config, NULL, &model);

		ret = hdrmeta_config_correct(visit->config, &rule, &overrides, error);
	}
	if (!ret)
		ret = hdrmeta_edid_describe(handle, edid->bytes, edid->size, &overrides, &display,
					    error);
	if (!ret)
		ret = visit->each(path, &display, &choice, visit->context, error);
	free(edid->bytes);
	return ret;
}

static int visit_files(struct visit *visit)
{
	const struct options *options = visit->options;
	struct hdrmeta *handle = NULL;
	struct hdrmeta_error error;
	int status = 0;

	if (!options->count)
		return usage_error(options, "--edid needs a file, or - for standard input");
	/* A file need not be of this machine's displays, so only a named file corrects it. */
	if (options->config_path)
		visit->config = options_config(options);
	/* Both back ends give the same for a file, so the kernel is asked only on request. */
	if (options->backend != HDRMETA_BACKEND_AUTO) {
		handle = backend_open(options);
		if (!handle)
			return EXIT_FAILURE;
	}
	for (int i = 0; i < options->count; i++) {
		if (visit_file(visit, handle, options->operands[i], &error))
			status = operand_failure(options->json, options->operands[i], &error);
	}
	hdrmeta_close(handle);
	return status;
}

int visit_displays(const struct options *options, display_fn *each, void *context)
{
	struct visit visit = { .options = options, .each = each, .context = context };
	int status;

	if (options->edid_files)
		return visit_files(&visit);
	if (options->display_number)
		return usage_error(options, "--display needs --edid");
	visit.config = options_config(options);
	status = visit_connectors(options, visit_connector, &visit);
	if (!status && !visit.any)
		return failure("no display is connected; 'hdrmeta list' shows the connectors");
	return status;
}

bool operand_is_path(const char *operand)
{
	return !hdrmeta_is_connector_name(operand) &&
	       (!strcmp(operand, "-") || strpbrk(operand, "./") || !access(operand, F_OK));
}

bool operand_is_edid_file(const struct options *options, int index)
{
	return options->edid_files ||
	       (index < options->count && operand_is_path(options->operands[index]));
}

int visit_displays_or_files(const struct options *options, display_fn *each, void *context)
{
	bool any_file = false;
	int status = 0;

	for (int i = 0; i < options->count; i++)
		any_file |= operand_is_edid_file(options, i);
	if (options->edid_files || !any_file)
		return visit_displays(options, each, context);

	for (int i = 0; i < options->count; i++) {
		struct options one = operands_only(options, options->operands + i);

		one.edid_files = operand_is_edid_file(options, i);
		if (!one.edid_files)
			one.display_number = 0;
		status |= visit_displays(&one, each, context);
	}
	return status;
}

int output_check(const struct options *options)
{
	const char *output = options->output ? options->output : "-";
	const char *config = options->config_path ? options->config_path : CONFIG_PATH;
	bool is_input = whole_file_overwrites(output, config);
	struct hdrmeta_error error;

	for (int i = 0; i < options->count; i++) {
		is_input |= operand_is_edid_file(options, i) &&
			    whole_file_overwrites(output, options->operands[i]);
	}
	if (!is_input)
		return 0;
	set_error(&error, EEXIST, "%s is an input, which %s never overwrites: name another file",
		  strcmp(output, "-") ? output : "standard output", options->command->name);
	return operand_failure(options->json, options->count ? options->operands[0] : NULL, &error);
}
