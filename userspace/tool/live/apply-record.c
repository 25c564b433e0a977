// SPDX-License-Identifier: MIT
/* Each connector has a file with two digits: the EOTF, and whether the module follows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "live/apply-record.h"
#include "text/input.h"
#include "util/log.h"
#include "util/text.h"
#include "util/whole-file.h"

#define FOLDER "/run/hdrmeta"

static struct text path_of(const struct hdrmeta_connector_info *connector)
{
	struct text path;

	snprintf(path.s, sizeof(path.s), FOLDER "/%s", connector->full_name);
	return path;
}

bool apply_record_exists(void)
{
	return !access(FOLDER, F_OK);
}

void apply_record_write(const struct hdrmeta_connector_info *connector,
			const struct hdrmeta_request *request)
{
	struct text path = path_of(connector);
	struct hdrmeta_error error;
	char line[16];

	if (request->eotf == HDRMETA_EOTF_SDR && !(request->flags & HDRMETA_SET_REST)) {
		unlink(path.s);
		return;
	}
	mkdir(FOLDER, 0755);
	snprintf(line, sizeof(line), "%u%d\n", request->eotf,
		 !!(request->flags & HDRMETA_SET_FOLLOW));
	if (whole_file_write(path.s, FILE_TEXT, line, strlen(line), &error))
		warning("%s, so a later 'hdrmeta apply' cannot undo this signal "
			"when its rule or its display has gone",
			error.message);
}

bool apply_record_matches(const struct hdrmeta_connector_info *connector,
			  const struct hdrmeta_output *output)
{
	bool rests = output->flags & HDRMETA_OUTPUT_RESTING;
	struct hdrmeta_error error;
	struct input file;
	bool ours;

	if (hdrmeta_input_read(path_of(connector).s, &file, &error))
		return false;
	ours = file.size >= 2 &&
	       (file.bytes[1] == '1') == !!(output->flags & HDRMETA_OUTPUT_FOLLOWING) &&
	       (rests || file.bytes[0] != '0') &&
	       (file.bytes[0] == '0' + (rests ? output->wanted_eotf : output->signal.eotf) ||
		output->flags & HDRMETA_OUTPUT_FALLEN_BACK);
	free(file.bytes);
	return ours;
}
