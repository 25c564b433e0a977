/* SPDX-License-Identifier: GPL-2.0 */
/* A connector's RGB range and pixel format, wherever its driver keeps them. */
#ifndef HDRMETA_ENCODING_H
#define HDRMETA_ENCODING_H

#include <drm/drm_connector.h>

#include "core/quirks.h"

/* These need connection_mutex, and a driver that is atomic. */
void hdrmeta_encoding_read(struct hdrmeta_transmitter *transmitter,
			   struct drm_connector *connector);
int hdrmeta_encoding_set(struct drm_connector_state *state, const struct hdrmeta_choice *choice,
			 u32 number);

#endif
