// SPDX-License-Identifier: MIT
/* The table of formats, and what is done before and after each reader and writer. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "format.h"
#include "formats/cicp.h"
#include "formats/drm.h"
#include "formats/gstreamer.h"
#include "formats/iec.h"
#include "formats/infoframe.h"
#include "formats/mxf.h"
#include "formats/rtp.h"
#include "formats/sei.h"
#include "formats/tag.h"
#include "formats/wayland.h"
#include "formats/x265.h"
#include "formats/xyz.h"
#include "losses.h"
#include "plausible.h"
#include "scan.h"

#define TEXT HDRMETA_FORMAT_READABLE
#define BYTES (HDRMETA_FORMAT_READABLE | HDRMETA_FORMAT_BINARY)

static const struct row {
	struct hdrmeta_format format;
	hdrmeta_reader *read;
	hdrmeta_writer *write;
} rows[] = {
	{ { "tag", "the tags of ITU-T H Suppl. 19", TEXT }, hdrmeta_read_tag, hdrmeta_write_tag },
	{ { "cicp", "ITU-T H.273 code points", TEXT }, hdrmeta_read_cicp, hdrmeta_write_cicp },
	{ { "iec", "the gamut record of IEC 61966-12-2:2014", BYTES },
	  hdrmeta_read_iec,
	  hdrmeta_write_iec },
	{ { "xyz", "a gamut's five XYZ vertices", 0 }, NULL, hdrmeta_write_xyz },
	{ { "rtp", "WebRTC's colour-space header extension", BYTES },
	  hdrmeta_read_rtp,
	  hdrmeta_write_rtp },
	{ { "infoframe", "HDMI's HDR infoframe", BYTES },
	  hdrmeta_read_infoframe,
	  hdrmeta_write_infoframe },
	{ { "drm", "the HDR_OUTPUT_METADATA blob", BYTES }, hdrmeta_read_drm, hdrmeta_write_drm },
	{ { "sei", "SEI payloads 137 and 144", BYTES }, hdrmeta_read_sei, hdrmeta_write_sei },
	{ { "sei-hevc", "the same as HEVC NAL units", BYTES },
	  hdrmeta_read_sei,
	  hdrmeta_write_sei_hevc },
	{ { "sei-avc", "the same as AVC NAL units", BYTES },
	  hdrmeta_read_sei,
	  hdrmeta_write_sei_avc },
	{ { "x265", "the string of x265's --master-display", TEXT },
	  hdrmeta_read_x265,
	  hdrmeta_write_x265 },
	{ { "x265-params", "all of x265's colour options", TEXT },
	  hdrmeta_read_x265,
	  hdrmeta_write_x265_params },
	{ { "gstreamer", "GStreamer caps", TEXT },
	  hdrmeta_read_gstreamer,
	  hdrmeta_write_gstreamer },
	{ { "mxf", "the items of an MXF picture descriptor", TEXT },
	  hdrmeta_read_mxf,
	  hdrmeta_write_mxf },
	{ { "wayland", "the requests of color-management-v1", 0 }, NULL, hdrmeta_write_wayland },
};

static const struct hdrmeta_format_options default_options;

const struct hdrmeta_format *hdrmeta_format_at(size_t index)
{
	return index < ARRAY_SIZE(rows) ? &rows[index].format : NULL;
}

/* Checks the arguments that reading and writing have in common. NULL means -EINVAL. */
static const struct row *find_row(const char *name, const struct hdrmeta_format_options *options,
				  struct hdrmeta_error *report)
{
	if (options->flags & ~(HDRMETA_OPTION_RTP_TWO_BYTE | HDRMETA_OPTION_IGNORE(ALL_MEMBERS)) ||
	    !IS_ZERO(options->reserved)) {
		hdrmeta_fail(report, EINVAL, "the options have an unknown flag or member");
		return NULL;
	}
	if (options->rtp_id > UINT8_MAX ||
	    (options->flags & HDRMETA_OPTION_RTP_TWO_BYTE && !options->rtp_id)) {
		hdrmeta_fail(report, EINVAL, "the RTP id must be from 1 to 255");
		return NULL;
	}
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		const char *rest = name;

		if (hdrmeta_scan(&rest, rows[i].format.name) && !*rest)
			return &rows[i];
	}
	hdrmeta_fail(report, EINVAL, "there is no format '%.*s'", hdrmeta_quotable(name), name);
	return NULL;
}

static int read_text(const struct row *row, struct hdrmeta_description *description,
		     struct hdrmeta_reading in)
{
	char *text;
	int ret;

	if (memchr(in.bytes, '\0', in.size))
		return hdrmeta_fail(in.report, EBADMSG, "this is not text: it has a NUL byte");
	text = malloc(in.size + 1);
	if (!text)
		return hdrmeta_fail(in.report, ENOMEM, "out of memory");
	memcpy(text, in.bytes, in.size);
	text[in.size] = '\0';
	hdrmeta_make_plain(text);
	in.text = text;
	ret = row->read(description, &in);
	free(text);
	return ret;
}

static int read_raw(const struct row *row, struct hdrmeta_description *description,
		    const struct hdrmeta_reading *in)
{
	*description = (struct hdrmeta_description){ 0 };
	if (!in->size)
		return hdrmeta_fail(in->report, EBADMSG, "the input is empty");
	if (row->format.flags & HDRMETA_FORMAT_BINARY)
		return row->read(description, in);
	return read_text(row, description, *in);
}

/* Nobody can retype what a stream or a device has made. */
static bool is_forgiven(const struct row *row)
{
	return row->read == hdrmeta_read_sei || row->read == hdrmeta_read_gstreamer ||
	       row->read == hdrmeta_read_rtp || row->read == hdrmeta_read_mxf ||
	       row->read == hdrmeta_read_iec;
}

static void drop_ignored(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	struct hdrmeta_description kept = { 0 };

	if (!hdrmeta_ignores(in, HDRMETA_HAS_CICP)) {
		kept.flags |= description->flags & HDRMETA_HAS_CICP;
		kept.cicp = description->cicp;
	}
	if (!hdrmeta_ignores(in, HDRMETA_HAS_MASTERING)) {
		kept.flags |= description->flags & HDRMETA_HAS_MASTERING;
		kept.mastering = description->mastering;
	}
	if (!hdrmeta_ignores(in, HDRMETA_HAS_LIGHT)) {
		kept.flags |= description->flags & HDRMETA_HAS_LIGHT;
		kept.light = description->light;
	}
	*description = kept;
}

static int read_checked(struct hdrmeta_description *description, const char *format,
			struct hdrmeta_reading *in)
{
	const struct row *row = find_row(format, in->options, in->report);
	struct hdrmeta_description found;
	int ret;

	if (!row)
		return -EINVAL;
	if (!row->read)
		return hdrmeta_fail(in->report, EINVAL, "%s can be written, but not read",
				    row->format.name);
	in->forgive = is_forgiven(row);
	ret = read_raw(row, &found, in);
	if (ret)
		return ret;
	drop_ignored(&found, in);
	if (in->forgive && found.flags & HDRMETA_HAS_CICP)
		hdrmeta_cicp_forgive(&found.cicp, in->report);
	ret = hdrmeta_description_check(&found, in->report);
	if (ret)
		return ret;
	if (row->read == hdrmeta_read_infoframe || row->read == hdrmeta_read_drm)
		hdrmeta_static_sort(&found.mastering.primaries, in->report);
	hdrmeta_judge(&found, in->report);
	*description = found;
	return 0;
}

int hdrmeta_description_read(struct hdrmeta_description *description, const char *format,
			     const void *data, size_t size,
			     const struct hdrmeta_format_options *options,
			     struct hdrmeta_error *error)
{
	struct hdrmeta_error report = { 0 };
	struct hdrmeta_reading in = { data,    size, NULL, options ? options : &default_options,
				      &report, false };

	return hdrmeta_conclude(read_checked(description, format, &in), &report, error);
}

static int find_losses(const struct row *row, const struct hdrmeta_description *description,
		       struct hdrmeta_writing *out)
{
	struct hdrmeta_error report = { 0 };
	const struct hdrmeta_format_options options = { .rtp_id = out->options->rtp_id };
	const struct hdrmeta_reading back = { out->bytes, out->size, NULL,
					      &options,	  &report,   is_forgiven(row) };
	int ret = row->read ? read_raw(row, &out->kept, &back) : 0;

	if (ret)
		return hdrmeta_fail(out->report, ret == -ENOMEM ? ENOMEM : EDOM,
				    "what it would hold cannot be read: %.400s", report.message);
	hdrmeta_remark_losses(description, &out->kept, out->report);
	return 0;
}

static int write_checked(const struct hdrmeta_description *description, const char *format,
			 void *buffer, size_t *size, struct hdrmeta_writing *out)
{
	const struct row *row = find_row(format, out->options, out->report);
	int ret = row ? hdrmeta_description_check(description, out->report) : -EINVAL;
	size_t needed, room = *size;

	if (!ret)
		ret = row->write(description, out);
	if (!ret && !out->size)
		ret = hdrmeta_fail(out->report, ENOMSG, "it can hold nothing of this description");
	if (!ret)
		ret = find_losses(row, description, out);
	if (ret)
		return ret;

	needed = out->size + !(row->format.flags & HDRMETA_FORMAT_BINARY);
	*size = needed > room ? needed : out->size;
	if (needed > room)
		return hdrmeta_fail(out->report, ENOBUFS, "the buffer must have %zu bytes", needed);
	memcpy(buffer, out->bytes, needed);
	return 0;
}

int hdrmeta_description_write(const struct hdrmeta_description *description, const char *format,
			      void *buffer, size_t *size,
			      const struct hdrmeta_format_options *options,
			      struct hdrmeta_error *error)
{
	struct hdrmeta_error report = { 0 };
	struct hdrmeta_writing out = {
		.kept = *description,
		.options = options ? options : &default_options,
		.report = &report,
	};

	return hdrmeta_conclude(write_checked(description, format, buffer, size, &out), &report,
				error);
}
