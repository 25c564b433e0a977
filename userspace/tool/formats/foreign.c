// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "formats/amdgpu-log.h"
#include "formats/foreign.h"
#include "util/base.h"

/* Each mark is enough alone, since people paste only a part of a report. */
static const struct {
	const char *what, *marks[10];
} reports[] = {
	{ "MediaInfo's output",
	  { "Complete name  ", "Color primaries  ", "Transfer characteristics  ", "HDR format  ",
	    "Mastering display luminance  ", "\"creatingLibrary\"", "\"@type\"", "<MediaInfo",
	    "MasteringDisplay_" } },
	{ "mkvinfo's output",
	  { "+ EBML head", "|+ Tracks", "+ Colour ", "+ Color ", "+ Video colo" } },
	{ "mkvmerge's output", { "\"identification_format_version\"" } },
	{ "a command line of mkvpropedit or mkvmerge",
	  { "mkvpropedit ", "--edit track:", "--set colo",
	    "-transfer-characteristics 0:", "-primaries 0:" } },
	{ "mpv's output",
	  { "Video --vid=", "Video  --vid=", "VO: [", "[cplayer]", "\"sig-peak\"" } },
	{ "FFmpeg's banner", { "Input #0, ", "Stream #0:", "Mastering Display Metadata, " } },
	{ "ffprobe's output without -of json",
	  { "[STREAM]", "[FRAME]", "side_data_type=", "color_transfer=", "codec_type=" } },
};

int foreign_refuse(const struct input *text, struct hdrmeta_error *error)
{
	if (amdgpu_log_is(text))
		return set_error(error, EBADMSG,
				 "this seems to be amdgpu's log; read it with --from infoframe");
	for (size_t i = 0; i < ARRAY_SIZE(reports); i++) {
		for (const char *const *mark = reports[i].marks; *mark; mark++) {
			if (strstr((const char *)text->bytes, *mark))
				return set_error(
					error, EBADMSG,
					"this seems to be %s, which hdrmeta does not read; give "
					"the film itself",
					reports[i].what);
		}
	}
	return 0;
}
