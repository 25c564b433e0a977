/* SPDX-License-Identifier: GPL-2.0 */
/* A card's life as a client of DRM: from its first use until its GPU, or this module, goes. */
#ifndef HDRMETA_ATTACH_H
#define HDRMETA_ATTACH_H

#include "card.h"

struct hdrmeta_card *hdrmeta_card_attach(struct drm_device *dev);
void hdrmeta_card_detach_all(void);

#endif
