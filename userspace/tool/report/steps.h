/* SPDX-License-Identifier: MIT */
/* The report's steps: each is announced, run, checked to have gone back, and asked about. */
#ifndef TOOL_REPORT_STEPS_H
#define TOOL_REPORT_STEPS_H

#include "report/transcript.h"

#define STEPS_DEFAULT_MS 15000

/* Writes a section for each step. Returns false if one failed or did not go back. */
bool steps_run(struct transcript *transcript, struct hdrmeta *handle, const char *connector,
	       uint32_t for_ms);

#endif
