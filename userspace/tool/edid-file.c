// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "edid-file.h"
#include "input.h"

int edid_file_describe(const struct hdrmeta *handle, const char *path,
		       const struct hdrmeta_overrides *overrides, struct hdrmeta_display *display,
		       struct hdrmeta_error *error)
{
	struct input input;
	int ret = input_read(path, &input, error);

	if (!ret)
		ret = hdrmeta_edid_describe(handle, input.bytes, input.size, overrides, display,
					    error);
	free(input.bytes);
	return ret;
}
