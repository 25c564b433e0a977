/* SPDX-License-Identifier: GPL-2.0 */
/* The calls that change something on a card. Their arguments have been validated. */
#ifndef HDRMETA_CALL_H
#define HDRMETA_CALL_H

#include "file.h"
#include "target.h"

int hdrmeta_call_set_output(struct hdrmeta_file *file, const struct hdrmeta_access *access,
			    struct hdrmeta_set_args *args);
int hdrmeta_call_release(struct hdrmeta_file *file, const struct hdrmeta_access *access);
int hdrmeta_call_watch(struct hdrmeta_file *file, const struct hdrmeta_access *access,
		       const struct hdrmeta_watch_args *args);
int hdrmeta_call_keep_blank(const struct hdrmeta_access *access);
int hdrmeta_call_learn_card(int drm_fd);

#endif
