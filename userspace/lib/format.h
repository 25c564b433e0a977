/* SPDX-License-Identifier: MIT */
/* What a file in formats/ provides, and what it can use. remark.h says what a @report is. */
#ifndef HDRMETA_FORMAT_H
#define HDRMETA_FORMAT_H

#include <errno.h>

#include "code-points.h"
#include "description.h"
#include "remark.h"

/* A text format gets @text, which ends in a NUL and has no quotes or backslashes. */
struct hdrmeta_reading {
	const uint8_t *bytes;
	size_t size;
	const char *text;
	const struct hdrmeta_format_options *options;
	struct hdrmeta_error *report;
	bool forgive; /* A value that is out of range becomes unknown. */
};

/* Whether the caller replaces the HDRMETA_HAS_* @member, which must then not be checked. */
static inline bool hdrmeta_ignores(const struct hdrmeta_reading *in, uint32_t member)
{
	return in->options->flags & HDRMETA_OPTION_IGNORE(member);
}

/* hdrmeta_take_mastering() and hdrmeta_take_light(), as strictly as @in asks. */
int hdrmeta_found_mastering(struct hdrmeta_description *description,
			    const double coded[CODED_COUNT], const struct hdrmeta_reading *in);
int hdrmeta_found_st2086(struct hdrmeta_description *description,
			 const struct hdrmeta_st2086 *unchecked, const struct hdrmeta_reading *in);
int hdrmeta_found_light(struct hdrmeta_description *description, const double nits[2],
			const struct hdrmeta_reading *in);
/* The remark on a part of a stream's signal that is out of range. */
void hdrmeta_lost_signal(const char *field, double value, const struct hdrmeta_reading *in);

/* The longest output, that of mxf, is under 700 bytes. */
#define WRITING_MAX 1024

/*
 * What a format loses is found by reading its output back. One that cannot be
 * read takes what it loses out of @kept, which starts as the whole description.
 */
struct hdrmeta_writing {
	uint8_t bytes[WRITING_MAX];
	size_t size;
	struct hdrmeta_description kept;
	const struct hdrmeta_format_options *options;
	struct hdrmeta_error *report;
};

/* A reader starts from a zeroed description, and its result is checked afterwards. */
typedef int hdrmeta_reader(struct hdrmeta_description *description,
			   const struct hdrmeta_reading *in);
/* A writer gets a valid description. If it writes nothing, that is reported for it. */
typedef int hdrmeta_writer(const struct hdrmeta_description *description,
			   struct hdrmeta_writing *out);

/* Appends @separator, unless this is the start, and then the text. */
__attribute__((format(printf, 3, 4))) void hdrmeta_put_text(struct hdrmeta_writing *out,
							    const char *separator,
							    const char *format, ...);
/* Appends the low @size bytes of @value, big-endian. */
void hdrmeta_put_be(struct hdrmeta_writing *out, uint32_t value, unsigned int size);

static inline uint32_t hdrmeta_get_be(const uint8_t *bytes, unsigned int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

#endif
