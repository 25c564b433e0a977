/* SPDX-License-Identifier: MIT */
/* What this process may do. */
#ifndef TOOL_LIVE_PRIVILEGES_H
#define TOOL_LIVE_PRIVILEGES_H

#include <hdrmeta.h>

/* Whether it has CAP_SYS_ADMIN over the machine, and not only in a user namespace. */
bool privileges_is_admin(void);

/* 0 if /dev/hdrmeta can be opened; else -ENOPKG if it is absent, or another error. */
int privileges_module(struct hdrmeta_error *error);

#endif
