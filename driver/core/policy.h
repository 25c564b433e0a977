/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * What to do about a connector. This is pure code: its user reads the connector, carries out
 * each step, and keeps the time. A turn is this loop, until the turn has ended:
 *
 *	hdrmeta_policy_observe()	takes in what is seen
 *	hdrmeta_policy_decide()		gives the next step, and changes nothing
 *	hdrmeta_policy_record()		takes in how that went
 */
#ifndef HDRMETA_CORE_POLICY_H
#define HDRMETA_CORE_POLICY_H

#include "policy-state.h"

/* DRM tells of no commit, no probe and no new master. The slow poll keeps the 3 seconds. */
#define HDRMETA_POLL_FAST_MS 250U
#define HDRMETA_POLL_SLOW_MS 2000U
#define HDRMETA_WATCH_MS 25U
/* How long a display is told of SDR before the blob goes. */
#define HDRMETA_STRIP_MS 1500U
/* A driver can refuse for a moment, while a link trains or the console takes over. */
#define HDRMETA_MAX_TRIES 8U

/**
 * struct hdrmeta_turn - a caller's request, or one visit of the module's own; starts zeroed
 * @request: the caller's, which is valid; or NULL
 * @caller: its authority
 * @is_holder: it came through the file that holds the connector
 * @taken: a bit for each &enum hdrmeta_action so far
 * @flips: the master's, since the first WATCH or the TRY
 * @quiet: the WATCH steps since the last of those
 * @longest_quiet: the most that there were before a flip
 * @on_trial: @tried has been committed, and is yet to be kept or undone
 * @tried: that plan
 * @tried_blob: the blob that it left
 * @failed_undos: how often the driver has refused to undo it
 * @ended: there is no further step
 * @result: then, for the caller: HDRMETA_RESULT_* bits, or an error
 */
struct hdrmeta_turn {
	const struct hdrmeta_request *request;
	struct hdrmeta_authority caller;
	bool is_holder;
	u32 taken;
	u32 flips, quiet, longest_quiet;
	bool on_trial;
	struct hdrmeta_plan tried;
	u32 tried_blob, failed_undos;
	bool ended;
	int result;
};

/**
 * struct hdrmeta_step - what to do next
 * @action: the thing itself
 * @why: for people; NULL if there is nothing to say
 * @error: if not 0, the action has failed already, and is not to be carried out
 * @request: what @plan was made from
 * @plan: for a commit
 * @beside: the master is another program than the one that asked
 * @due: for WAIT and REFUSE, what is in the way
 * @owner: for REFUSE, whose the signal that stands is
 * @verdict: on the master, if the step goes well
 * @wake_ms: for WAIT, when to look again if no news comes; or HDRMETA_NEVER
 * @wakes_gpu: that look is worth waking a sleeping GPU
 */
struct hdrmeta_step {
	enum hdrmeta_action action;
	const char *why;
	int error;
	struct hdrmeta_request request;
	struct hdrmeta_plan plan;
	bool beside;
	enum hdrmeta_due due;
	enum hdrmeta_owner owner;
	enum hdrmeta_verdict verdict;
	u64 wake_ms;
	bool wakes_gpu;
};

static inline bool hdrmeta_step_commits(const struct hdrmeta_step *step)
{
	return step->action >= HDRMETA_ACTION_APPLY && !step->error;
}

/* Whether @step has removed a format or a blob that may have made the console's modeset fail. */
static inline bool hdrmeta_step_frees_console(const struct hdrmeta_step *step,
					      const struct hdrmeta_seen *seen)
{
	u32 obstacles = HDRMETA_PROPERTY_PIXELS | (seen->blob ? 0 : HDRMETA_PROPERTY_METADATA);

	return hdrmeta_step_commits(step) && step->plan.change & obstacles &&
	       !(step->plan.flags & HDRMETA_SET_TEST_ONLY) && !seen->transmitter.has_crtc &&
	       hdrmeta_has_display(seen);
}

static inline bool hdrmeta_turn_took(const struct hdrmeta_turn *turn, enum hdrmeta_action action)
{
	return turn->taken & BIT(action);
}

static inline bool hdrmeta_turn_tried_wish(const struct hdrmeta_turn *turn)
{
	return turn->taken & (BIT(HDRMETA_ACTION_APPLY) | BIT(HDRMETA_ACTION_TRY));
}

/* Whether a request with these flags waits for a master that is in its way. */
static inline bool hdrmeta_request_rests(u32 flags)
{
	return flags & HDRMETA_SET_REST && !(flags & HDRMETA_SET_HOLD);
}

bool hdrmeta_policy_needs_probe(const struct hdrmeta_policy *policy,
				const struct hdrmeta_seen *seen, const struct hdrmeta_turn *turn);
bool hdrmeta_policy_depends_on_mode(const struct hdrmeta_wanted *wanted,
				    const struct hdrmeta_seen *seen);
void hdrmeta_policy_decide(const struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			   const struct hdrmeta_turn *turn, struct hdrmeta_step *step);

#endif
