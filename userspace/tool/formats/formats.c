// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/amdgpu-log.h"
#include "formats/ffprobe.h"
#include "formats/foreign.h"
#include "formats/formats.h"
#include "formats/hex.h"
#include "formats/icc.h"
#include "formats/json.h"
#include "formats/property-list.h"
#include "util/base.h"
#include "text/encoding.h"
#include "util/text.h"

/* More than any of the library's formats needs. */
#define OUTPUT_MAX 4096

/* A film and a display are not read from a value, so their rows have no reader. */
static const struct row {
	struct hdrmeta_format format;
	int (*read)(const struct input *input, uint32_t replaced,
		    struct hdrmeta_description *zeroed, struct hdrmeta_error *error);
	int (*write)(const struct content *content, struct hdrmeta_error *error);
} rows[] = {
	{ { "video", "a video file, which FFmpeg reads", HDRMETA_FORMAT_READABLE }, NULL, NULL },
	{ { "ffprobe", "the output of ffprobe -of json", HDRMETA_FORMAT_READABLE },
	  format_read_ffprobe,
	  NULL },
	{ { "json", "everything, in human units", HDRMETA_FORMAT_READABLE },
	  format_read_json,
	  format_write_json },
	{ { "icc", "an ICC display profile, always as bytes", 0 }, NULL, format_write_icc },
	{ { "edid", "the display with this EDID", HDRMETA_FORMAT_READABLE }, NULL, NULL },
	{ { "connector", "the display on this connector", HDRMETA_FORMAT_READABLE }, NULL, NULL },
};

/* The library's formats and then ours, for which *@row is set; then NULL. */
static const struct hdrmeta_format *format_at(size_t index, const struct row **row)
{
	size_t first_own = 0;

	while (hdrmeta_format_at(first_own))
		first_own++;
	*row = index >= first_own && index - first_own < ARRAY_SIZE(rows) ?
		       &rows[index - first_own] :
		       NULL;
	return *row ? &(*row)->format : hdrmeta_format_at(index);
}

static bool can(const struct hdrmeta_format *format, const struct row *row, bool reading)
{
	return reading ? format->flags & HDRMETA_FORMAT_READABLE : !row || row->write;
}

static bool is_left_out(const struct row *row, struct hdrmeta_error *why)
{
	return row && row->write == format_write_icc && format_check_icc(why);
}

static const struct hdrmeta_format *find(const char *name, bool reading, const struct row **row,
					 struct hdrmeta_error *error)
{
	const struct hdrmeta_format *format;
	char names[256] = "";

	for (size_t i = 0; (format = format_at(i, row)); i++) {
		size_t used = strlen(names);

		if (!can(format, *row, reading))
			continue;
		if (!strcasecmp(name, format->name))
			return is_left_out(*row, error) ? NULL : format;
		if (is_left_out(*row, error))
			continue;
		snprintf(names + used, sizeof(names) - used, "%s%s", used ? ", " : "",
			 format->name);
	}
	set_error(error, EINVAL, "no format '%.40s' can be %s; these can: %s", name,
		  reading ? "read" : "written", names);
	return NULL;
}

int formats_check(const char *name, bool reading, struct hdrmeta_error *error)
{
	const struct row *row;

	return find(name, reading, &row, error) ? 0 : -error->code;
}

int formats_read(const char *name, const struct input *input, bool typed, uint32_t replaced,
		 const struct hdrmeta_format_options *options,
		 struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	const struct row *row;
	const struct hdrmeta_format *format = find(name, true, &row, error);
	struct hdrmeta_format_options own = options ? *options :
						      (struct hdrmeta_format_options){ 0 };
	struct input text;
	int ret = 0;

	if (!format)
		return -EINVAL;
	own.flags |= HDRMETA_OPTION_IGNORE(replaced);
	text = hdrmeta_encoding_to_text(input);
	allocated(text.bytes);
	if (!strcmp(format->name, "infoframe") && amdgpu_log_is(&text)) {
		input = &text;
		ret = amdgpu_log_decode(&text, error);
	} else if (!(format->flags & HDRMETA_FORMAT_BINARY) || typed || hex_is_text(&text)) {
		input = &text;
		/* A film's tags, which ffprobe lists, may say anything. */
		if (!strstr((char *)text.bytes, "\"codec_type\"") ||
		    strcmp(format->name, "ffprobe") != 0)
			ret = foreign_refuse(&text, error);
		if (!ret && !strcmp(format->name, "drm"))
			ret = property_list_keep_blob(&text, error);
		if (!ret && format->flags & HDRMETA_FORMAT_BINARY)
			ret = hex_decode(&text, error);
	}

	*description = (struct hdrmeta_description){ 0 };
	if (!ret)
		ret = row ? row->read(input, replaced, description, error) :
			    hdrmeta_description_read(description, name, input->bytes, input->size,
						     &own, error);
	free(text.bytes);
	return content_remark(format->name, ret, error);
}

/* A display's own record is made from its values before they are rounded to ST 2086. */
static bool has_own_record(const struct content *content)
{
	return content->is_display &&
	       !memcmp(&content->description.mastering, &content->display.st2086,
		       sizeof(content->display.st2086));
}

/* Whether the format @name writes SDR and PQ differently. */
static bool holds_signal(const char *name)
{
	static const char *const signals[] = { "sdr", "pq" };
	uint8_t bytes[2][OUTPUT_MAX] = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		size_t size = OUTPUT_MAX;

		hdrmeta_description_write(
			&hdrmeta_tag_find(content_tag_name(signals[i]), NULL)->description, name,
			bytes[i], &size, NULL, NULL);
	}
	return memcmp(bytes[0], bytes[1], OUTPUT_MAX) != 0;
}

int formats_write(const char *name, const struct content *content, bool raw,
		  const struct hdrmeta_format_options *options, struct hdrmeta_error *error)
{
	const struct row *row;
	const struct hdrmeta_format *format = find(name, false, &row, error);
	struct hdrmeta_description description;
	uint8_t bytes[OUTPUT_MAX];
	size_t size = sizeof(bytes);
	int ret;

	if (!format)
		return -error->code;
	if (row)
		return row->write(content, error);
	description = holds_signal(name) ? content_describe(content) : content->description;
	ret = hdrmeta_description_write(&description, name, bytes, &size, options, error);
	if (content_remark(format->name, ret, error))
		return ret;
	if (!strcmp(format->name, "iec") && has_own_record(content))
		memcpy(bytes, content->display.iec_record, size);

	if (!(format->flags & HDRMETA_FORMAT_BINARY))
		puts((const char *)bytes);
	else if (raw)
		fwrite(bytes, 1, size, stdout);
	else
		puts(text_hex(bytes, size).s);
	return 0;
}

void formats_list(void)
{
	const struct hdrmeta_format *format;
	struct hdrmeta_error why;
	const struct row *row;

	for (size_t i = 0; (format = format_at(i, &row)); i++) {
		if (is_left_out(row, &why))
			continue;
		printf("%-12s %-6s %-4s  %s\n", format->name,
		       can(format, row, true) ? "--from" : "",
		       can(format, row, false) ? "--to" : "", format->summary);
	}
}
