/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The transitions that others cause: displays, masters, the driver, and callers that go away. */
#ifndef HDRMETA_CORE_POLICY_OBSERVE_H
#define HDRMETA_CORE_POLICY_OBSERVE_H

#include "policy.h"

void hdrmeta_policy_observe(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			    struct hdrmeta_turn *turn);
/* The file that holds the connector has closed. */
void hdrmeta_policy_release(struct hdrmeta_policy *policy);
/* A master has closed the card, or a lease has ended. Its @id is never seen again. */
void hdrmeta_policy_forget(struct hdrmeta_policy *policy, u32 id);

/* The next three are for policy-record.c. */
void hdrmeta_policy_remember(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen);
void hdrmeta_policy_displace(struct hdrmeta_wanted *wanted, enum hdrmeta_owner owner);
void hdrmeta_policy_log(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			struct hdrmeta_entry entry);

#endif
