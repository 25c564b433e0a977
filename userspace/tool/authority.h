/* SPDX-License-Identifier: MIT */
/* What this process may do, and who is in its way. */
#ifndef TOOL_AUTHORITY_H
#define TOOL_AUTHORITY_H

#include "text.h"

/* Whether it has CAP_SYS_ADMIN over the machine, and not only in a user namespace. */
bool authority_is_admin(void);

/* "weston (process 412)", or "another process" where that cannot be found out. */
struct text authority_master(unsigned int card);

/* 0 if /dev/hdrmeta can be opened; else -ENOPKG if it is absent, or another error. */
int authority_module(struct hdrmeta_error *error);

#endif
