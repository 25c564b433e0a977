// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "core/base.h"
#include "fail.h"
#include "text/overrides.h"
#include "text/words.h"

static int parse_eotfs(uint32_t *eotfs, const char *list, struct hdrmeta_error *error)
{
	const char *word = list + strspn(list, ", \t");

	*eotfs = 0;
	do {
		size_t length = strcspn(word, ", \t");
		uint32_t eotf;

		if (!hdrmeta_text_to_eotf(word, length, &eotf))
			return hdrmeta_fail(
				error, EINVAL,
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

	if (hdrmeta_text_is(text, "bt709")) {
		*primaries = hdrmeta_primaries_bt709;
	} else if (hdrmeta_text_is(text, "p3")) {
		*primaries = hdrmeta_primaries_p3;
	} else if (hdrmeta_text_is(text, "bt2020")) {
		*primaries = hdrmeta_primaries_bt2020;
	} else if (!strchr(text, ',')) {
		ret = hdrmeta_fail(error, EINVAL,
				   "primaries must be bt709, p3, bt2020 or 8 coordinates, not '%s'",
				   text);
	} else {
		ret = hdrmeta_text_to_numbers(text, 50000, "primaries", v, ARRAY_SIZE(v), error);
		*primaries = (struct hdrmeta_primaries){
			{ v[0], v[1] }, { v[2], v[3] }, { v[4], v[5] }, { v[6], v[7] }
		};
	}
	return ret;
}

int hdrmeta_overrides_parse(struct hdrmeta_overrides *overrides, uint32_t which, const char *label,
			    const char *text, struct hdrmeta_error *error)
{
	overrides->flags |= which;
	switch (which) {
	case HDRMETA_OVERRIDE_EOTFS:
		return parse_eotfs(&overrides->eotfs, text, error);
	case HDRMETA_OVERRIDE_PRIMARIES:
		return parse_primaries(&overrides->st2086.primaries, text, error);
	case HDRMETA_OVERRIDE_MAX:
		return hdrmeta_text_to_number(text, 1, label, &overrides->st2086.max_nits, error);
	case HDRMETA_OVERRIDE_MIN:
		return hdrmeta_text_to_number(text, 10000, label, &overrides->st2086.min_nits_10k,
					      error);
	case HDRMETA_OVERRIDE_FRAME_AVERAGE:
		return hdrmeta_text_to_number(text, 1, label, &overrides->frame_average_nits,
					      error);
	default:
		return 0;
	}
}
