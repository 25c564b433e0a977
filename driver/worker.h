/* SPDX-License-Identifier: GPL-2.0 */
/* When the module takes its own turns. Each card has its own work, so no GPU waits for another. */
#ifndef HDRMETA_WORKER_H
#define HDRMETA_WORKER_H

#include <linux/types.h>

/* As long as DRM's helpers wait for a commit, and less than the freezer waits for a process. */
#define HDRMETA_RELEASE_TIMEOUT (10 * HZ)

struct hdrmeta_card;
struct hdrmeta_file;

int hdrmeta_worker_init(void);
void hdrmeta_worker_exit(void);

void hdrmeta_worker_create(struct hdrmeta_card *card);
void hdrmeta_worker_wake(struct hdrmeta_card *card, bool urgent);
long hdrmeta_worker_wait(struct hdrmeta_card *card, long timeout);
void hdrmeta_worker_plan(struct hdrmeta_card *card);
void hdrmeta_worker_release(struct hdrmeta_file *file);

#endif
