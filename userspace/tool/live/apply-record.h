/* SPDX-License-Identifier: MIT */
/*
 * What apply has put on each connector since boot. The module does not know who
 * asked for a signal, and apply must take back its own and no other.
 */
#ifndef TOOL_LIVE_APPLY_RECORD_H
#define TOOL_LIVE_APPLY_RECORD_H

#include "live/connector.h"

/* Whether apply may have set any connector. */
bool applied_anywhere(void);

/* Notes that @request has been sent; SDR that does not rest leaves nothing to take back. */
void applied_note(const struct connector *connector, const struct hdrmeta_request *request);

/* Whether @output is still what was last noted. */
bool applied_in_force(const struct connector *connector, const struct hdrmeta_output *output);

#endif
