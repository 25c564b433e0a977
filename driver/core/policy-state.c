// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "policy-state.h"

u32 hdrmeta_master_flags(const struct hdrmeta_master *master, enum hdrmeta_verdict verdict,
			 bool frame_spared, bool foreign_blob)
{
	bool tolerates = verdict == HDRMETA_VERDICT_TOLERATES ||
			 (verdict == HDRMETA_VERDICT_UNKNOWN && master->drawing && frame_spared);

	return (master->atomic ? HDRMETA_OUTPUT_MASTER_ATOMIC : 0) |
	       (hdrmeta_master_manages(master, verdict) ? HDRMETA_OUTPUT_MASTER_MANAGES : 0) |
	       (tolerates && !foreign_blob ? HDRMETA_OUTPUT_MASTER_TOLERATES : 0);
}

void hdrmeta_policy_describe(const struct hdrmeta_policy *policy, struct hdrmeta_output *output)
{
	const struct hdrmeta_wanted *wanted = &policy->wanted;
	const struct hdrmeta_wish *top = hdrmeta_top_wish(wanted);
	bool blocked = wanted->due > HDRMETA_DUE_NOW, displaced = hdrmeta_is_displaced(wanted);
	bool rests = top->request.flags & HDRMETA_SET_REST ||
		     (displaced && wanted->hold == HDRMETA_HOLD_ENDING);

	if (wanted->hold == HDRMETA_HOLD_FILE)
		output->flags |= HDRMETA_OUTPUT_HELD;
	if (top->request.flags & HDRMETA_SET_FOLLOW)
		output->flags |= HDRMETA_OUTPUT_FOLLOWING;
	if (top->fallen_back && !displaced && wanted->retry.eotf == HDRMETA_EOTF_SDR)
		output->flags |= HDRMETA_OUTPUT_FALLEN_BACK;
	if (rests) {
		output->flags |= HDRMETA_OUTPUT_RESTING;
		output->wanted_eotf = top->request.eotf;
	}
	if (wanted->due == HDRMETA_DUE_DRIVER_REFUSES)
		output->flags |= HDRMETA_OUTPUT_OWED;
	else if (rests && (displaced || wanted->due == HDRMETA_DUE_MASTER_MANAGES))
		output->flags |= HDRMETA_OUTPUT_DISPLACED;
	else if (blocked)
		output->flags |= HDRMETA_OUTPUT_WAITING;
	if (blocked && (!rests || output->flags & HDRMETA_OUTPUT_OWED))
		output->wanted_eotf = wanted->retry.eotf;
	output->owed_errno = (u32)-wanted->retry.error;
	/* The display does not get what the properties say. */
	if (policy->failed_mends && !output->owed_errno) {
		output->flags |= HDRMETA_OUTPUT_OWED;
		output->wanted_eotf = output->signal.eotf;
		output->owed_errno = EREMOTEIO;
	}
}

bool hdrmeta_policy_is_idle(const struct hdrmeta_policy *policy)
{
	for (size_t i = 0; i < ARRAY_SIZE(policy->masters); i++) {
		if (policy->masters[i].verdict)
			return false;
	}
	return !policy->wanted.owner && !policy->last.settings.blob && !policy->stale_packet &&
	       !policy->dvi_mode;
}

const char *hdrmeta_policy_check(const struct hdrmeta_policy *policy)
{
	const struct hdrmeta_wanted *wanted = &policy->wanted;

	if (!wanted->owner && (wanted->hold || wanted->due || wanted->kept.request.flags))
		return "there is something to do, but no wish";
	if (!wanted->hold && wanted->held.request.flags)
		return "there is a held wish, but no hold";
	if (!wanted->due &&
	    (wanted->owner > HDRMETA_OWNER_US || wanted->hold == HDRMETA_HOLD_ENDING))
		return "the signal is not the wish's, but nothing is due";
	if (hdrmeta_is_displaced(wanted) && !hdrmeta_is_resting(wanted))
		return "a wish that does not rest has outlasted another program's signal";
	if (wanted->owner == HDRMETA_OWNER_MASTER && !policy->masters[0].id)
		return "the signal is the master's, but there is none";
	if (wanted->strip_ms && (wanted->owner != HDRMETA_OWNER_US || !wanted->ours.blob))
		return "a blob is to go that is not ours";
	if (wanted->due == HDRMETA_DUE_DRIVER_REFUSES ? !wanted->retry.error : wanted->retry.error)
		return "the driver's error and its refusal disagree";
	return NULL;
}
