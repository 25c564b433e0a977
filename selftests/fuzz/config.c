// SPDX-License-Identifier: MIT
/* The reader of hdrmeta.conf. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "config/config.h"
#include "fuzz.h"

static size_t count_line_ends(const uint8_t *data, size_t size)
{
	size_t count = 0;

	for (size_t i = 0; i < size; i++)
		count += data[i] == '\n' || data[i] == '\r';
	return count;
}

/* A file that was accepted has no mistake left in it, and HDR only where it says so. */
static void check_sections(const struct config *config)
{
	const struct hdrmeta_connector_info connector = { .name = "HDMI-A-1",
							  .full_name = "card0-HDMI-A-1" };
	const struct model model = { "0123456789ab", { .vendor = "TST", .product = 4 } };
	struct rule rule = hdrmeta_config_rule(config, &connector, &model);
	struct hdrmeta_request request;
	struct hdrmeta_error error;

	if (!config_to_request(&rule, &request, &error))
		assert(rule.values[KEY_SIGNAL] || request.eotf == HDRMETA_EOTF_SDR);
	for (size_t i = 0; i < config->count; i++)
		assert(!config_to_request(&config->sections[i].rule, &request, &error));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input file = { memcpy(calloc(size + 1, 1), data, size), size };
	struct hdrmeta_error error;
	struct config config;
	int ret = hdrmeta_config_parse(&config, &file, config_check, &error);

	if (ret) {
		unsigned long line = strtoul(error.message + strlen("line "), NULL, 10);

		assert(ret == -EINVAL && !config.count);
		assert(line >= 1 && line <= count_line_ends(data, size) + 1);
	} else {
		check_sections(&config);
	}
	hdrmeta_config_free(&config);
	free(file.bytes);
	return 0;
}
