/* SPDX-License-Identifier: MIT */
/* What a conversion has lost. What was unknown before cannot be. */
#ifndef HDRMETA_LOSSES_H
#define HDRMETA_LOSSES_H

#include "hdrmeta.h"

/* Remarks on everything that @given states and @kept does not. */
void hdrmeta_remark_losses(const struct hdrmeta_description *given,
			   const struct hdrmeta_description *kept, struct hdrmeta_error *report);

#endif
