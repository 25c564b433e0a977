/* SPDX-License-Identifier: MIT */
/* Views: the module's descriptors of a GPU, which are never its DRM master. */
#ifndef HDRMETA_VIEW_H
#define HDRMETA_VIEW_H

#include "handle.h"

/* Returns a view of the card that @node_fd has open, if only with O_PATH; or a negative errno. */
int hdrmeta_view_open(const struct hdrmeta *module, int node_fd);

/* Returns N of /dev/dri/cardN for a DRM node or a view, or a negative errno. */
int hdrmeta_card_index(int drm_fd);

#endif
