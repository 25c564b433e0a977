// SPDX-License-Identifier: MIT
/* The tool's own readers: ffprobe, json, hex, amdgpu's log, and the words of a command line. */
#include <stdlib.h>

#include "formats/formats.h"
#include "readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const names[] = { "ffprobe", "json", "rtp", "drm", "infoframe" };
	struct input input = { calloc(size + 1, 1), size };
	const char *text = memcpy(input.bytes, data, size);
	struct hdrmeta_description description;
	struct content content = { 0 };
	struct hdrmeta_error error;

	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++) {
		error.message[0] = '\0';
		if (formats_read(names[i], &input, false, 0, NULL, &description, &error))
			assert(error.message[0]);
		else
			check_accepted(&description, size);
	}

	content_parse_signal(&content, text, &error);
	content_parse_mastering(&content, text, &error);
	content_judge_light(text, &error);
	content_parse_light(&content, text, &error);
	if (content.description.flags)
		check_accepted(&content.description, size);
	free(input.bytes);
	return 0;
}
