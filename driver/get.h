/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a connector for a caller. Each fills in the part of @args that is for output. */
#ifndef HDRMETA_GET_H
#define HDRMETA_GET_H

#include "target.h"

int hdrmeta_get_output(const struct hdrmeta_access *access, struct hdrmeta_get_args *args);
int hdrmeta_get_link(const struct hdrmeta_access *access, struct hdrmeta_link_args *args);
int hdrmeta_get_history(const struct hdrmeta_access *access, struct hdrmeta_history *history);

#endif
