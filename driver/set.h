/* SPDX-License-Identifier: GPL-2.0 */
/* Carries out a caller's request, and takes on the claim that it makes. */
#ifndef HDRMETA_SET_H
#define HDRMETA_SET_H

#include "file.h"
#include "port.h"

int hdrmeta_set(struct hdrmeta_port *port, struct hdrmeta_file *file, struct drm_file *drm_file,
		const struct hdrmeta_request *request, struct hdrmeta_outcome *outcome);

#endif
