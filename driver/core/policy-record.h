/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The transitions that our own steps cause. */
#ifndef HDRMETA_CORE_POLICY_RECORD_H
#define HDRMETA_CORE_POLICY_RECORD_H

#include "policy.h"

/* @step has ended with @error. After a commit, its plan is what was done, and @seen is newer. */
void hdrmeta_policy_record(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			   struct hdrmeta_turn *turn, const struct hdrmeta_step *step, int error);

#endif
