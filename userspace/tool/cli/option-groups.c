// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "cli/option-groups.h"
#include "util/text.h"

static int read_display_number(struct options *options, const char *text)
{
	struct hdrmeta_error error;

	if (hdrmeta_text_to_number(text, 1, "", &options->display_number, &error) ||
	    !options->display_number)
		return usage_error(options, "--display takes a number from 1 up, not '%s'", text);
	return 0;
}

static int read_rtp_id(struct options *options, const char *text)
{
	uint32_t *id = &options->format.rtp_id;
	struct hdrmeta_error error;

	if (hdrmeta_text_to_number(text, 1, "", id, &error) || !*id || *id > UINT8_MAX)
		return usage_error(options, "--rtp-id must be from 1 to 255, not '%s'", text);
	return 0;
}

int option_read_duration(struct options *options, const char *text)
{
	static const struct {
		const char *name;
		uint32_t ms;
	} units[] = { { "", 1000 },   { "s", 1000 },	{ "sec", 1000 }, { "ms", 1 },
		      { "m", 60000 }, { "min", 60000 }, { "h", 3600000 } };
	size_t length = strspn(text, "0123456789. \t"), unit = 0;
	struct hdrmeta_error error;
	char *number;
	int ret;

	while (unit < ARRAY_SIZE(units) && strcasecmp(text + length, units[unit].name) != 0)
		unit++;
	if (!length || unit == ARRAY_SIZE(units))
		return usage_error(options,
				   "--for must be a time such as 10, 10s or 2min, not '%s'", text);
	number = allocated(strndup(text, length));
	ret = hdrmeta_text_to_number(number, units[unit].ms, "--for", &options->for_ms, &error);
	free(number);
	if (ret)
		return usage_error(options, "%s", error.message);
	return options->for_ms ? 0 : usage_error(options, "--for needs a time above 0");
}

static int read_colorspace(struct options *options, const char *text)
{
	struct hdrmeta_error error;
	int ret = text_to_name(text, hdrmeta_colorspace_name, "colorspace", &options->colorspace,
			       &error);

	return ret ? value_error(options, &error) : 0;
}

static int read_max_bpc(struct options *options, const char *text)
{
	struct hdrmeta_error error;
	int ret = hdrmeta_text_to_number(text, 1, "--max-bpc", &options->max_bpc, &error);

	return ret ? value_error(options, &error) : 0;
}

static int read_range(struct options *options, const char *text)
{
	struct hdrmeta_error error;
	int ret = text_to_name(text, hdrmeta_rgb_range_name, "range", &options->encoding.range,
			       &error);

	return ret ? value_error(options, &error) : 0;
}

static int read_color_format(struct options *options, const char *text)
{
	struct hdrmeta_error error;
	int ret = text_to_name(text, hdrmeta_pixels_name, "color-format", &options->encoding.pixels,
			       &error);

	return ret ? value_error(options, &error) : 0;
}

const struct option_spec json_options[] = {
	{ "json", NULL, "print one JSON object a line", INTO(json) },
	{ 0 },
};

const struct option_spec config_options[] = {
	{ "config", "FILE", "read this in place of " CONFIG_PATH "; /dev/null for none",
	  TOPIC_CORRECTIONS, INTO(config_path) },
	{ 0 },
};

const struct option_spec edid_options[] = {
	{ "edid", NULL, "the operands are files with an EDID; - is standard input",
	  INTO(edid_files) },
	{ "display", "N", "if such a file holds several displays, use the Nth", TOPIC_OTHER,
	  .read = read_display_number },
	{ 0 },
};

const struct option_spec override_options[] = {
	{ "eotfs", "LIST", "override the EOTFs that the display accepts: sdr,hdr-gamma,pq,hlg",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_EOTFS },
	{ "primaries", "GAMUT", "override its gamut: bt709, p3, bt2020, or Rx,Ry,Gx,Gy,Bx,By,Wx,Wy",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_PRIMARIES },
	{ "max-luminance", "NITS", "override its peak luminance, in cd/m²; 0 is unknown",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_MAX },
	{ "min-luminance", "NITS", "override its black level, in cd/m²; 0 is unknown",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_MIN },
	{ "frame-average", "NITS", "override its full-screen luminance, in cd/m²; 0 is unknown",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_FRAME_AVERAGE },
	{ "no-vendor-blocks", NULL, "ignore the EDID's AMD, Dolby Vision and HDR10+ blocks",
	  TOPIC_CORRECTIONS, .override = HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS },
	{ 0 },
};

const struct option_spec content_options[] = {
	{ "from", "FORMAT VALUE|FILE|-", "read the description in that format; - is standard input",
	  TOPIC_CONTENT, INTO(from) },
	{ "mastering", "VOLUME",
	  "the mastering volume: a tag, x265's G(x,y)... string, display or none", TOPIC_CONTENT,
	  INTO(mastering) },
	{ "light-level", "CLL,FALL", "MaxCLL and MaxFALL in cd/m² (0 is unknown), display or none",
	  TOPIC_CONTENT, INTO(light) },
	{ "display", "N", "if the file of --from edid holds several displays, use the Nth",
	  TOPIC_OTHER, .read = read_display_number },
	{ "rtp-id", "ID", "the id of the RTP header element to read or write, 1 to 255",
	  TOPIC_OTHER, .read = read_rtp_id },
	{ 0 },
};

const struct option_spec commit_options[] = {
	{ "test", NULL, "only ask the driver whether it would accept this",
	  BITS(flags, HDRMETA_SET_TEST_ONLY) },
	{ "force", NULL, "send the signal even if the display has it already, or lacks its EOTF",
	  TOPIC_SETTING, BITS(flags, HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FORCE_COMMIT) },
	{ "no-modeset", NULL, "fail if the change needs a modeset, which blanks the screen",
	  TOPIC_SETTING, BITS(flags, HDRMETA_SET_NO_MODESET) },
	{ "override-master", NULL,
	  "work while a compositor runs (needs root and the kernel module)",
	  BITS(flags, HDRMETA_SET_OVERRIDE_MASTER) },
	{ 0 },
};

const struct option_spec signal_options[] = {
	{ "follow", NULL, "set it again for each new display; one that lacks the EOTF gets SDR",
	  BITS(flags, HDRMETA_SET_FOLLOW) },
	{ "rest", NULL, "put the signal back after any compositor or player that replaces it",
	  TOPIC_SETTING, BITS(flags, HDRMETA_SET_REST) },
	{ "for", "SECONDS", "go back to the earlier state after this time",
	  .read = option_read_duration },
	{ "colorspace", "NAME", "the connector's Colorspace property, such as BT2020_YCC",
	  TOPIC_LINK, .read = read_colorspace },
	{ "max-bpc", "BITS", "the most bits per colour; by default, raised to 10 on entering HDR",
	  TOPIC_LINK, .read = read_max_bpc },
	{ "range", "RANGE", "the link's RGB range: auto, full or limited", TOPIC_LINK,
	  .read = read_range },
	{ "color-format", "FORMAT",
	  "the link's pixel format: auto, rgb, ycbcr444, ycbcr422 or ycbcr420", TOPIC_LINK,
	  .read = read_color_format },
	{ 0 },
};
