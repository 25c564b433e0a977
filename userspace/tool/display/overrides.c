// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "display/overrides.h"
#include "util/log.h"
#include "util/text.h"

const struct option_spec override_options[] = {
	{ "eotfs", "LIST", "the display accepts these, of sdr,hdr-gamma,pq,hlg" },
	{ "primaries", "GAMUT", "its gamut: bt709, p3, bt2020, or Rx,Ry,Gx,Gy,Bx,By,Wx,Wy" },
	{ "max-luminance", "NITS", "its peak in cd/m²; 0 is unknown" },
	{ "min-luminance", "NITS", "its black level in cd/m²; 0 is unknown" },
	{ "frame-average", "NITS", "its full-screen luminance in cd/m²; 0 is unknown" },
	{ "no-vendor-blocks", NULL, "ignore its AMD, Dolby Vision and HDR10+ blocks" },
	{ 0 },
};

static int parse_eotfs(uint32_t *eotfs, const char *list, struct hdrmeta_error *error)
{
	const char *word = list + strspn(list, ", \t");

	*eotfs = 0;
	do {
		size_t length = strcspn(word, ", \t");
		const char *name;
		uint32_t eotf;

		for (eotf = 0; (name = hdrmeta_eotf_name(eotf)); eotf++) {
			if (strlen(name) == length && !strncasecmp(word, name, length))
				break;
		}
		if (!name)
			return set_error(error, EINVAL,
					 "eotfs has '%.*s', which is not sdr, hdr-gamma, pq or hlg",
					 (int)length, word);
		*eotfs |= 1U << eotf;
		word += length + strspn(word + length, ", \t");
	} while (*word);
	return 0;
}

static int parse_primaries(struct hdrmeta_primaries *primaries, const char *text,
			   struct hdrmeta_error *error)
{
	uint32_t v[8] = { 0 };
	int ret = 0;

	if (!strcasecmp(text, "bt709")) {
		*primaries = hdrmeta_primaries_bt709;
	} else if (!strcasecmp(text, "p3")) {
		*primaries = hdrmeta_primaries_p3;
	} else if (!strcasecmp(text, "bt2020")) {
		*primaries = hdrmeta_primaries_bt2020;
	} else if (!strchr(text, ',')) {
		ret = set_error(error, EINVAL,
				"primaries is bt709, p3, bt2020 or 8 coordinates, not '%s'", text);
	} else {
		ret = text_to_numbers(text, 50000, "primaries", v, ARRAY_SIZE(v), error);
		*primaries = (struct hdrmeta_primaries){
			{ v[0], v[1] }, { v[2], v[3] }, { v[4], v[5] }, { v[6], v[7] }
		};
	}
	return ret;
}

int overrides_parse(struct hdrmeta_overrides *overrides, const char *name, const char *value,
		    struct hdrmeta_error *error)
{
	if (!strcmp(name, "eotfs")) {
		overrides->flags |= HDRMETA_OVERRIDE_EOTFS;
		return parse_eotfs(&overrides->eotfs, value, error);
	}
	if (!strcmp(name, "primaries")) {
		overrides->flags |= HDRMETA_OVERRIDE_PRIMARIES;
		return parse_primaries(&overrides->st2086.primaries, value, error);
	}
	if (!strcmp(name, "max-luminance")) {
		overrides->flags |= HDRMETA_OVERRIDE_MAX;
		return text_to_number(value, 1, name, &overrides->st2086.max_nits, error);
	}
	if (!strcmp(name, "min-luminance")) {
		overrides->flags |= HDRMETA_OVERRIDE_MIN;
		return text_to_number(value, 10000, name, &overrides->st2086.min_nits_10k, error);
	}
	if (!strcmp(name, "frame-average")) {
		overrides->flags |= HDRMETA_OVERRIDE_FRAME_AVERAGE;
		return text_to_number(value, 1, name, &overrides->frame_average_nits, error);
	}
	if (!strcmp(name, "no-vendor-blocks")) {
		overrides->flags |= HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS;
		return 0;
	}
	return set_error(error, ENOENT, "there is no override '%s'", name);
}

int overrides_from_args(const struct args *args, struct hdrmeta_overrides *overrides)
{
	struct hdrmeta_error error;

	*overrides = (struct hdrmeta_overrides){ 0 };
	for (const struct option_spec *spec = override_options; spec->name; spec++) {
		const char *value = args_value(args, spec->name);

		if (value && overrides_parse(overrides, spec->name, value, &error))
			return value_error(args, &error);
	}
	return hdrmeta_overrides_check(overrides, &error) ? value_error(args, &error) : 0;
}
