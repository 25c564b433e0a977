/* SPDX-License-Identifier: GPL-2.0 */
/* What the module does by itself: it ends holds, follows displays, and puts signals back. */
#ifndef HDRMETA_UPKEEP_H
#define HDRMETA_UPKEEP_H

#include <linux/jiffies.h>

#include "port.h"

/*
 * DRM tells a client of no commit, no probe and no new master, so the worker has to
 * look. The slow period is the longest that keeps the promise of 3 seconds.
 */
#define HDRMETA_POLL_FAST (HZ / 4UL)
#define HDRMETA_POLL_SLOW (2UL * HZ)
#define HDRMETA_POLL_NEVER ULONG_MAX

/* Both need the card's lock. Only the first needs the GPU awake. */
void hdrmeta_upkeep_run(struct hdrmeta_port *port, u32 news);
unsigned long hdrmeta_upkeep_delay(struct hdrmeta_port *port);

#endif
