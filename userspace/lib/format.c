// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "format.h"

static const double unknown[CODED_COUNT];

int hdrmeta_found_mastering(struct hdrmeta_description *description,
			    const double coded[CODED_COUNT], const struct hdrmeta_reading *in)
{
	return hdrmeta_take_mastering(description,
				      hdrmeta_ignores(in, HDRMETA_HAS_MASTERING) ? unknown : coded,
				      in->forgive, in->report);
}

int hdrmeta_found_st2086(struct hdrmeta_description *description,
			 const struct hdrmeta_st2086 *unchecked, const struct hdrmeta_reading *in)
{
	uint32_t whole[CODED_COUNT];
	double coded[CODED_COUNT];

	hdrmeta_mastering_to_coded(unchecked, whole);
	for (int i = 0; i < CODED_COUNT; i++)
		coded[i] = whole[i];
	return hdrmeta_found_mastering(description, coded, in);
}

int hdrmeta_found_light(struct hdrmeta_description *description, const double nits[2],
			const struct hdrmeta_reading *in)
{
	return hdrmeta_take_light(description,
				  hdrmeta_ignores(in, HDRMETA_HAS_LIGHT) ? unknown : nits,
				  in->forgive, in->report);
}

void hdrmeta_lost_signal(const char *field, double value, const struct hdrmeta_reading *in)
{
	if (!hdrmeta_ignores(in, HDRMETA_HAS_CICP))
		hdrmeta_remark_unknown(in->report, HDRMETA_REMARK_SIGNAL_LOST, field, value);
}

void hdrmeta_put_text(struct hdrmeta_writing *out, const char *separator, const char *format, ...)
{
	char *text = (char *)out->bytes;
	va_list arguments;

	snprintf(text + out->size, WRITING_MAX - out->size, "%s", out->size ? separator : "");
	out->size = strlen(text);
	va_start(arguments, format);
	vsnprintf(text + out->size, WRITING_MAX - out->size, format, arguments);
	va_end(arguments);
	out->size = strlen(text);
}

void hdrmeta_put_be(struct hdrmeta_writing *out, uint32_t value, unsigned int size)
{
	while (size--)
		out->bytes[out->size++] = (uint8_t)(value >> 8 * size);
}
