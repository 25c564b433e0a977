/* SPDX-License-Identifier: MIT */
/* The kernel log's lines about displays, without those that could identify someone. */
#ifndef TOOL_REPORT_KERNEL_LOG_H
#define TOOL_REPORT_KERNEL_LOG_H

#include "report/transcript.h"

/* Starts at the log's present end. Returns a descriptor, or a negative errno. */
int kernel_log_open(void);

/* Writes the report's section on what has come since, and closes @log. */
void kernel_log_write(struct transcript *transcript, int log, const char *driver);

#endif
