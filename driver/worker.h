/* SPDX-License-Identifier: GPL-2.0 */
/* The one work item that looks after every card. */
#ifndef HDRMETA_WORKER_H
#define HDRMETA_WORKER_H

#include <linux/types.h>

struct hdrmeta_card;
struct hdrmeta_file;

void hdrmeta_worker_wake(struct hdrmeta_card *card, u32 news);
void hdrmeta_worker_plan(struct hdrmeta_card *card);
void hdrmeta_worker_release(struct hdrmeta_file *file);
void hdrmeta_worker_stop(void);

#endif
