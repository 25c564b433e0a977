/* SPDX-License-Identifier: GPL-2.0 */
/* Who may change a connector. DRM checks nothing for a caller inside the kernel. */
#ifndef HDRMETA_AUTHORITY_H
#define HDRMETA_AUTHORITY_H

#include <linux/types.h>

struct drm_connector;
struct drm_file;
struct drm_master;

/**
 * struct hdrmeta_authority - the right to act later, when the caller has gone
 * @master: the master or lessee that asked, referenced; may be NULL
 * @override: whether it holds under any master
 *
 * No DRM file is kept, as that would keep its opener the master.
 */
struct hdrmeta_authority {
	struct drm_master *master;
	bool override;
};

int hdrmeta_may_set(struct drm_file *file, u32 flags);
int hdrmeta_may_probe(struct drm_file *file);
int hdrmeta_may_keep_blank(struct drm_file *file);
bool hdrmeta_is_lessee(struct drm_file *file);

void hdrmeta_authority_init(struct hdrmeta_authority *authority, struct drm_file *file,
			    bool override);
void hdrmeta_authority_fini(struct hdrmeta_authority *authority);
bool hdrmeta_authority_expire(struct hdrmeta_authority *authority);
bool hdrmeta_authority_is_of(const struct hdrmeta_authority *authority,
			     const struct drm_master *master);
bool hdrmeta_authority_holds(const struct hdrmeta_authority *authority,
			     struct drm_connector *connector);

#endif
