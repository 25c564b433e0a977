// SPDX-License-Identifier: MIT
#include <errno.h>
#include <math.h>
#include <string.h>

#include "fail.h"
#include "scan.h"
#include "text/words.h"

#define BLANKS " \t"

bool hdrmeta_word_is(const char *word, size_t length, const char *name)
{
	size_t same = 0;

	while (same < length && name[same] &&
	       hdrmeta_lower(word[same]) == hdrmeta_lower(name[same]))
		same++;
	return same == length && !name[same];
}

bool hdrmeta_text_is(const char *text, const char *name)
{
	return hdrmeta_word_is(text, strlen(text), name);
}

/* The number is all of the first @size bytes of @text, but for blanks. */
static int read_number(const char *text, size_t size, uint32_t scale, const char *field,
		       uint32_t *value, struct hdrmeta_error *error)
{
	const char *start = text + strspn(text, BLANKS), *end = start;
	size_t length = strspn(start, "0123456789.");
	double units, nearest;

	if (!hdrmeta_scan_number(&end, &units) || end != start + length ||
	    end + strspn(end, BLANKS) != text + size)
		return hdrmeta_fail(error, EINVAL, "%s must be a number %s, not '%.*s'", field,
				    scale == 1 ? "in digits alone" : "such as 0.05", (int)size,
				    text);
	units *= scale;
	if (units > UINT32_MAX)
		return hdrmeta_fail(error, ERANGE, "%s %.*s is far out of range", field,
				    (int)length, start);
	nearest = (uint32_t)(units + 0.5);
	if (fabs(units - nearest) > 0.000001 || (units > 0 && nearest == 0))
		return hdrmeta_fail(error, ERANGE, "%s %.*s is not a multiple of %s", field,
				    (int)length, start, hdrmeta_decimal(1.0 / scale).text);
	*value = (uint32_t)nearest;
	return 0;
}

int hdrmeta_text_to_number(const char *text, uint32_t scale, const char *field, uint32_t *value,
			   struct hdrmeta_error *error)
{
	return read_number(text, strlen(text), scale, field, value, error);
}

int hdrmeta_text_to_numbers(const char *text, uint32_t scale, const char *field, uint32_t *values,
			    size_t count, struct hdrmeta_error *error)
{
	const char *at = text;

	for (size_t found = 0; found < count; found++) {
		size_t size = strcspn(at, ",");
		int ret = read_number(at, size, scale, field, &values[found], error);

		if (ret)
			return ret;
		if (!at[size] != (found == count - 1))
			return hdrmeta_fail(error, EINVAL,
					    "%s must be %zu numbers separated by commas, not '%s'",
					    field, count, text);
		at += size + 1;
	}
	return 0;
}

bool hdrmeta_text_to_eotf(const char *word, size_t length, uint32_t *eotf)
{
	for (uint32_t i = 0; hdrmeta_eotf_name(i); i++) {
		if (hdrmeta_word_is(word, length, hdrmeta_eotf_name(i)) ||
		    (i == HDRMETA_EOTF_PQ && hdrmeta_word_is(word, length, "hdr10"))) {
			*eotf = i;
			return true;
		}
	}
	return false;
}
