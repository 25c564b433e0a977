/* SPDX-License-Identifier: MIT */
/* From the content's signal to what a display is told: an EOTF and a Colorspace. */
#ifndef HDRMETA_SIGNALLING_H
#define HDRMETA_SIGNALLING_H

#include "hdrmeta.h"

/* The signal, or where there is none the one that is assumed. Fails with -ENOMSG. */
int hdrmeta_need_cicp(const struct hdrmeta_description *description, struct hdrmeta_cicp *cicp,
		      struct hdrmeta_error *report);

/* The &enum hdrmeta_eotf of a signal, or -EDOM. */
int hdrmeta_cicp_eotf(const struct hdrmeta_cicp *cicp, struct hdrmeta_error *report);

#endif
