// SPDX-License-Identifier: MIT
#include <strings.h>

#include "description.h"
#include "report.h"
#include "text.h"

const struct option_spec description_options[] = {
	{ "light-level", "CLL,FALL", "the content's MaxCLL and MaxFALL in cd/m²; 0 is unknown" },
	{ 0 },
};

int description_to_request(const struct args *args, int first, struct hdrmeta_request *request)
{
	const char *light = args_value(args, "light-level");
	struct hdrmeta_error error;
	uint32_t levels[2];

	if (args->count != first + 1)
		return usage_error(args, "give one signal: sdr, pq or hlg");
	if (!strcasecmp(args->operands[first], "pq"))
		request->eotf = HDRMETA_EOTF_PQ;
	else if (!strcasecmp(args->operands[first], "hlg"))
		request->eotf = HDRMETA_EOTF_HLG;
	else if (strcasecmp(args->operands[first], "sdr") != 0)
		return usage_error(args, "'%s' is not sdr, pq or hlg", args->operands[first]);

	if (light) {
		if (text_to_numbers(light, 1, "--light-level", levels, 2, &error))
			return value_error(args, &error);
		request->light_origin = HDRMETA_ORIGIN_GIVEN;
		request->light = (struct hdrmeta_light){ levels[0], levels[1] };
	}
	return 0;
}
