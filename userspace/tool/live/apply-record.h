/* SPDX-License-Identifier: MIT */
/*
 * What apply has put on each connector since boot. The module does not know who
 * asked for a signal, and apply must take back its own and no other.
 */
#ifndef TOOL_LIVE_APPLY_RECORD_H
#define TOOL_LIVE_APPLY_RECORD_H

#include <hdrmeta.h>

/* Whether apply may have set any connector. */
bool apply_record_exists(void);

/* Notes that @request has been sent; SDR that does not rest leaves nothing to take back. */
void apply_record_write(const struct hdrmeta_connector_info *connector,
			const struct hdrmeta_request *request);

/* Whether @output is still what was last noted. */
bool apply_record_matches(const struct hdrmeta_connector_info *connector,
			  const struct hdrmeta_output *output);

#endif
