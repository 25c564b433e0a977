/* SPDX-License-Identifier: MIT */
/* Recognising the reports of other programs, which no reader may take for its own. */
#ifndef TOOL_FORMATS_FOREIGN_H
#define TOOL_FORMATS_FOREIGN_H

#include "text/input.h"

/* -EBADMSG if @text seems to be one. @error then says whose, and what to give instead. */
int foreign_refuse(const struct input *text, struct hdrmeta_error *error);

#endif
