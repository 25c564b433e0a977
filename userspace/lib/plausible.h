/* SPDX-License-Identifier: MIT */
/* The one place that judges whether valid values are plausible. It changes none of them. */
#ifndef HDRMETA_PLAUSIBLE_H
#define HDRMETA_PLAUSIBLE_H

#include "hdrmeta.h"

/* @description must be valid. */
void hdrmeta_judge(const struct hdrmeta_description *description, struct hdrmeta_error *report);

#endif
