// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "output/failure.h"
#include "output/json.h"
#include "util/log.h"

static const char *advice(int code)
{
	switch (code) {
	case EBUSY:
		return "Wait for that process to end, or take over with 'hdrmeta reset'.";
	case ECANCELED:
		return "Leave out --no-modeset; the screen may go dark for a moment.";
	case EMEDIUMTYPE:
		return "A TV may need HDR enabled for this input, in its own menu. "
		       "--force sends the signal anyway.";
	case ENODATA:
		return "If no display is plugged in, or its EDID cannot be read, "
		       "'hdrmeta repair --create' makes one.";
	case ENOTCONN:
		return "Check the cable, and that the display is on. "
		       "'hdrmeta list' shows the connected displays.";
	case ENOPKG:
		return "Load it with 'modprobe hdrmeta', and leave out --backend drm. "
		       "Under Secure Boot it must be signed.";
	case EOPNOTSUPP:
	case EREMOTEIO:
		return "'hdrmeta status' shows what the driver offers.";
	case EPERM:
		return "Run this as root.";
	default:
		return NULL;
	}
}

int operand_failure(bool json, const char *input, const struct hdrmeta_error *error)
{
	if (json) {
		json_object *object = json_record(input);

		json_add_text(object, "error", error->message);
		json_print(object);
	}
	failure("%s%s%s", input ? input : "", input ? ": " : "", error->message);
	if (advice(error->code))
		fprintf(stderr, "  %s\n", advice(error->code));
	return EXIT_FAILURE;
}
