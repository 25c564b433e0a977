/* SPDX-License-Identifier: MIT */
/* The parts of the report that need no person: the machine, and the EDID. */
#ifndef TOOL_REPORT_FACTS_H
#define TOOL_REPORT_FACTS_H

#include "report/transcript.h"
#include "text/input.h"

/* The heading and the tool's version. */
void facts_write_title(struct transcript *transcript);

void facts_write_machine(struct transcript *transcript, const struct hdrmeta *handle,
			 const struct hdrmeta_connector_info *connector);

/* In words and in hex, without its serial numbers. One that cannot be read is left out. */
void facts_write_edid(struct transcript *transcript, const struct input *edid);

#endif
