/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A master that is switched away from gives way to the resting signal. Some players
 * set their signal only once, so it is given back if that master returns.
 */
#ifndef HDRMETA_LOAN_H
#define HDRMETA_LOAN_H

#include "master.h"

/**
 * struct hdrmeta_loan - the signal of the last master that went; starts zeroed
 * @master: referenced; NULL if nothing is to be given back
 * @signal: what it had set
 */
struct hdrmeta_loan {
	struct drm_master *master;
	struct hdrmeta_signal signal;
};

static inline bool hdrmeta_loan_is_due(const struct hdrmeta_loan *loan,
				       const struct drm_master *master)
{
	return master && master == loan->master;
}

void hdrmeta_loan_take(struct hdrmeta_loan *loan, struct drm_master *master,
		       const struct hdrmeta_signal *signal);
void hdrmeta_loan_end(struct hdrmeta_loan *loan);
void hdrmeta_loan_give_back(struct hdrmeta_loan *loan, struct drm_connector *connector,
			    const struct hdrmeta_plug *plug, const struct drm_property_blob *ours);

#endif
