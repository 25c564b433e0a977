// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The next step for a connector. Start at hdrmeta_policy_decide(), at the end. Each function is
 * a list of rules, of which the first that applies decides. It returns whether it has chosen
 * an action; a wait is none, and only says when to look again.
 */
#include "policy.h"
#include "property.h"

/* After any news, what is still to do is looked at often for this long. */
#define ALERT_MS 2000U
/* A master that we have no authority under gets this long to probe a new display itself. */
#define PROBE_PATIENCE_MS 1000U
#define MAX_FAILED_MENDS 3U

/*
 * A master draws steadily if it flips 3 times, each within a quarter of a second. It has stalled
 * if it then misses half a second, and 6 of its frames. Time is counted in WATCH steps, so that a
 * pause of the whole machine is not held against it.
 */
#define STEADY_FLIPS 3U
#define STEADY_WATCHES 10U
#define STALL_WATCHES 20U
#define STALL_FRAMES 6U

#define LINK_PROPERTIES (HDRMETA_PROPERTY_MAX_BPC | HDRMETA_PROPERTY_ENCODING)
#define MAY_KNOW_HDR (HDRMETA_SET_MASTER_KNOWS_HDR | HDRMETA_SET_MASTER_UNKNOWN)

/* @flags are the caller's. @taken_back are the link's properties that the plan only puts back. */
struct decider {
	const struct hdrmeta_policy *policy;
	const struct hdrmeta_wanted *wanted;
	const struct hdrmeta_seen *seen;
	const struct hdrmeta_turn *turn;
	struct hdrmeta_step *step;
	u32 flags, taken_back;
};

static bool take(const struct decider *d, enum hdrmeta_action action, const char *why)
{
	d->step->action = action;
	d->step->why = why;
	return true;
}

static bool wait_until(const struct decider *d, u64 at_ms, const char *why)
{
	if (at_ms < d->step->wake_ms)
		d->step->wake_ms = at_ms;
	if (why)
		d->step->why = why;
	return false;
}

static bool poll_slowly(const struct decider *d, const char *why)
{
	return wait_until(d, d->seen->now_ms + HDRMETA_POLL_SLOW_MS, why);
}

static bool is_alert(const struct decider *d)
{
	return d->policy->news_ms && d->seen->now_ms <= d->policy->news_ms + ALERT_MS;
}

static bool poll_soon(const struct decider *d, const char *why)
{
	return is_alert(d) ? wait_until(d, d->seen->now_ms + HDRMETA_POLL_FAST_MS, why) :
			     poll_slowly(d, why);
}

static bool refuse(const struct decider *d, int error, const char *why)
{
	d->step->error = error;
	return take(d, HDRMETA_ACTION_REFUSE, why);
}

/* Whether the connector has someone else's signal, or that of a hold that has ended. */
static bool must_leave(const struct hdrmeta_wanted *wanted)
{
	return hdrmeta_is_displaced(wanted) || wanted->hold == HDRMETA_HOLD_ENDING;
}

static bool must_strip(const struct decider *d)
{
	return d->wanted->strip_ms && d->seen->now_ms >= d->wanted->strip_ms;
}

static bool may_stall(const struct decider *d)
{
	return d->step->beside && d->seen->master.atomic &&
	       d->step->verdict >= HDRMETA_VERDICT_STALLED;
}

/* Whether a new display could get an infoframe of ours. */
static bool has_packet(const struct hdrmeta_policy *policy)
{
	return policy->wanted.ours.blob || policy->stale_packet;
}

/*
 * Bringing back what a suspend, or a display without HDR, took from under this master needs no
 * authority. The end of a hold has the holder's too.
 */
static bool has_authority(const struct hdrmeta_policy *policy, const struct hdrmeta_master *master)
{
	const struct hdrmeta_wanted *wanted = &policy->wanted;
	const struct hdrmeta_wish *top = hdrmeta_top_wish(wanted);

	return hdrmeta_authority_holds(&top->authority, master) ||
	       wanted->owner == HDRMETA_OWNER_LOST ||
	       (top->fallen_back && policy->masters[0].ran_with_hdr) ||
	       (wanted->hold == HDRMETA_HOLD_ENDING &&
		hdrmeta_authority_holds(&wanted->held.authority, master));
}

bool hdrmeta_policy_needs_probe(const struct hdrmeta_policy *policy,
				const struct hdrmeta_seen *seen, const struct hdrmeta_turn *turn)
{
	const struct hdrmeta_request *request = turn->request;
	const struct hdrmeta_wanted *wanted = &policy->wanted;

	if (hdrmeta_turn_took(turn, HDRMETA_ACTION_PROBE))
		return false;
	if (request && request->flags & (HDRMETA_PROBE | HDRMETA_SET_FOLLOW))
		return true;
	/* A connector that was never probed has no EDID yet. Leaving HDR depends on it too. */
	if (request && !seen->edid && (request->eotf != HDRMETA_EOTF_SDR || seen->blob))
		return true;
	if (!policy->unprobed)
		return false;
	if (seen->watcher_may_probe || (wanted->owner && has_authority(policy, &seen->master)))
		return true;
	/* Only the new EDID can tell whether our blob has to go. */
	if (must_leave(wanted))
		return wanted->owner != HDRMETA_OWNER_MASTER;
	return has_packet(policy) && seen->now_ms >= policy->news_ms + PROBE_PATIENCE_MS;
}

/* 4:2:0 goes by the mode, and with it the BT.2020 of a driver that takes that literally. */
bool hdrmeta_policy_depends_on_mode(const struct hdrmeta_wanted *wanted,
				    const struct hdrmeta_seen *seen)
{
	const struct hdrmeta_request *request = &hdrmeta_top_wish(wanted)->request;

	if (!(seen->sink.display.input.pixels & BIT(HDRMETA_PIXELS_YCBCR420)))
		return false;
	return request->encoding.pixels == HDRMETA_PIXELS_YCBCR420 ||
	       (seen->transmitter.quirks & HDRMETA_QUIRK_LITERAL_COLORSPACE &&
		request->colorspace == HDRMETA_COLORSPACE_AUTO &&
		hdrmeta_is_bt2020(wanted->ours.signal.colorspace));
}

/* Makes the step's plan from its request. */
static int make_plan(const struct decider *d, bool no_sdr_blob)
{
	struct hdrmeta_transmitter transmitter = d->seen->transmitter;
	struct hdrmeta_step *step = d->step;
	struct hdrmeta_sink sink;

	hdrmeta_sink_init(&sink, hdrmeta_has_display(d->seen), d->seen->edid, d->seen->edid_size,
			  &step->request.overrides);
	transmitter.stale_packet = d->policy->stale_packet;
	if (no_sdr_blob || may_stall(d))
		transmitter.quirks |= HDRMETA_QUIRK_NO_SDR_BLOB;
	return hdrmeta_plan_request(&step->plan, &step->request, &sink, &d->seen->output,
				    &transmitter);
}

/* The link goes back to what it was, wherever the kept wish asks for nothing of its own. */
static void plan_end_of_hold(struct decider *d)
{
	const struct hdrmeta_settings *before = &d->wanted->before_hold;
	struct hdrmeta_encoding now = d->seen->transmitter.choices.now;
	struct hdrmeta_plan *plan = &d->step->plan;

	if (!d->step->request.max_bpc &&
	    (before->signal.eotf != HDRMETA_EOTF_SDR || plan->signal.eotf == HDRMETA_EOTF_SDR))
		hdrmeta_plan_depth_back(plan, before->signal.max_bpc, &d->seen->output);
	plan->encoding = hdrmeta_encoding_over(plan->encoding, before->encoding);
	plan->change |= hdrmeta_encoding_diff(plan->encoding, now);

	if (plan->signal.max_bpc == before->signal.max_bpc)
		d->taken_back |= HDRMETA_PROPERTY_MAX_BPC;
	d->taken_back |= hdrmeta_encoding_diff(before->encoding, now) &
			 ~hdrmeta_encoding_diff(before->encoding, plan->encoding);
}

/* Plans the top wish for the display that is there, or else plain SDR in its place. */
static int plan_wish(struct decider *d, bool as_sdr)
{
	const struct hdrmeta_wish *wish = hdrmeta_top_wish(d->wanted);
	const struct hdrmeta_transmitter *transmitter = &d->seen->transmitter;
	struct hdrmeta_request *request = &d->step->request;
	struct hdrmeta_plan *plan = &d->step->plan;
	bool ending = d->wanted->hold == HDRMETA_HOLD_ENDING;
	int ret;

	*request = as_sdr ? (struct hdrmeta_request){ .encoding = wish->request.encoding } :
			    wish->request;
	hdrmeta_request_adapt(request, !wish->model || wish->model == hdrmeta_model_of(d->seen));
	/* The driver would refuse the next master every mode that the display takes otherwise. */
	if (request->encoding.pixels == HDRMETA_PIXELS_YCBCR420 &&
	    d->wanted->picture == HDRMETA_PICTURE_ENDED &&
	    transmitter->choices.pixels.offered & BIT(HDRMETA_PIXELS_AUTO))
		request->encoding.pixels = HDRMETA_PIXELS_AUTO;
	/* With no display there, a hold ends in the signal that the same one will expect. */
	if (ending && d->wanted->before_hold.signal.eotf != HDRMETA_EOTF_SDR &&
	    !hdrmeta_has_display(d->seen) && !(transmitter->quirks & HDRMETA_QUIRK_NO_SDR_BLOB))
		request->flags |= HDRMETA_SET_FORCE_EOTF;

	ret = make_plan(d, d->step->beside && must_strip(d));
	if (ret)
		return ret;
	if (plan->encoding.pixels != wish->request.encoding.pixels)
		d->taken_back |= HDRMETA_PROPERTY_PIXELS;
	/* An encoding that the driver refuses must not keep a display from its signal. */
	plan->optional |= HDRMETA_PROPERTY_ENCODING;
	if (ending)
		plan_end_of_hold(d);
	return 0;
}

/*
 * Whether the plan only takes away: HDR, or a depth or an encoding that we had set. A blob that
 * says SDR may take the place of another, or of a packet that the hardware has kept.
 */
static bool only_withdraws(const struct decider *d)
{
	const struct hdrmeta_plan *plan = &d->step->plan;

	if (plan->change & LINK_PROPERTIES & ~d->taken_back)
		return false;
	if (!(plan->change & ~LINK_PROPERTIES))
		return true;
	return hdrmeta_is_plain_sdr(&plan->signal) &&
	       (!plan->signal.flags || d->seen->blob || plan->stopgap);
}

/* Whether HDR only goes on: in the code for another pixel format, or as it was before a hold. */
static bool only_continues_hdr(const struct decider *d)
{
	const struct hdrmeta_signal *now = &d->seen->output.signal;
	const struct hdrmeta_plan *plan = &d->step->plan;

	if (plan->change == HDRMETA_PROPERTY_COLORSPACE && hdrmeta_is_bt2020(now->colorspace))
		return hdrmeta_is_bt2020(plan->signal.colorspace);
	return d->wanted->hold == HDRMETA_HOLD_ENDING && now->eotf != HDRMETA_EOTF_SDR &&
	       !(plan->change & LINK_PROPERTIES & ~d->taken_back);
}

static bool block(const struct decider *d, enum hdrmeta_due due, const char *why)
{
	d->step->due = due;
	d->step->why = why;
	return false;
}

/* For an atomic master that draws, and of which nothing is known. Only its flips can tell. */
static bool try_master(const struct decider *d, const char *why)
{
	const struct hdrmeta_retry *retry = &d->wanted->retry;
	const struct hdrmeta_turn *turn = d->turn;
	const char *idle = "the DRM master flips too seldom to show whether it puts up with HDR";
	bool test = d->flags & HDRMETA_SET_TEST_ONLY;

	if (test && !(d->flags & HDRMETA_SET_MASTER_UNKNOWN))
		return take(d, HDRMETA_ACTION_APPLY, why);
	if (!turn->request && !hdrmeta_turn_took(turn, HDRMETA_ACTION_WATCH) &&
	    d->wanted->due == HDRMETA_DUE_MASTER_IDLE &&
	    (d->seen->frame == retry->frame || d->seen->now_ms < retry->at_ms))
		return block(d, HDRMETA_DUE_MASTER_IDLE, idle);
	if (turn->flips >= STEADY_FLIPS)
		return take(d, test ? HDRMETA_ACTION_APPLY : HDRMETA_ACTION_TRY, why);
	if (turn->quiet < STEADY_WATCHES)
		return take(d, HDRMETA_ACTION_WATCH, NULL);
	/* It is idle. Only a caller that has found nothing in its code takes the risk. */
	if (!turn->request || d->flags & HDRMETA_SET_MASTER_UNKNOWN ||
	    d->step->verdict == HDRMETA_VERDICT_STALLED)
		return block(d, HDRMETA_DUE_MASTER_IDLE, idle);
	if (d->step->plan.signal.flags)
		d->step->verdict = HDRMETA_VERDICT_ASSUMED_SAFE;
	return take(d, HDRMETA_ACTION_APPLY, why);
}

/*
 * The one gate, which each plan for a request or a wish must pass. A master that writes the
 * signal in each flip undoes ours; where that needs a modeset, its picture freezes instead.
 */
static bool pass_gate(const struct decider *d, const char *why)
{
	const struct hdrmeta_master *master = &d->seen->master;
	enum hdrmeta_verdict verdict = d->step->verdict;
	bool asked = d->turn->request;

	if (only_withdraws(d))
		return take(d, HDRMETA_ACTION_APPLY, why);
	if (!asked && !has_authority(d->policy, master) && !only_continues_hdr(d))
		return block(d, HDRMETA_DUE_NO_AUTHORITY,
			     "the request gives no authority under this DRM master");
	if (!d->step->beside || !master->atomic)
		return take(d, HDRMETA_ACTION_APPLY, why);
	if (hdrmeta_turn_took(d->turn, HDRMETA_ACTION_UNDO) ||
	    (asked && hdrmeta_master_manages(master, verdict)) ||
	    (may_stall(d) && (!asked || (d->flags & MAY_KNOW_HDR && d->step->plan.signal.flags))))
		return block(d, HDRMETA_DUE_MASTER_MANAGES, "the DRM master manages HDR itself");
	if (verdict == HDRMETA_VERDICT_TOLERATES ||
	    (verdict == HDRMETA_VERDICT_ASSUMED_SAFE && !asked))
		return take(d, HDRMETA_ACTION_APPLY, why);
	/* It will begin with a modeset; or it would have removed this blob, if it removed any. */
	if (!master->drawing || d->seen->blob)
		return take(d, HDRMETA_ACTION_APPLY, why);
	return try_master(d, why);
}

/* A commit is on trial. It stands if the master goes on flipping, and leaves it alone. */
static bool judge_trial(const struct decider *d)
{
	const struct hdrmeta_turn *turn = d->turn;
	const struct hdrmeta_plan *tried = &turn->tried;
	struct hdrmeta_encoding encoding = d->seen->transmitter.choices.now;
	struct hdrmeta_step *step = d->step;
	u32 theirs = hdrmeta_property_diff(&d->seen->output.signal, &tried->signal) |
		     hdrmeta_encoding_diff(tried->encoding, encoding);
	bool replaced = d->seen->blob != turn->tried_blob || theirs & HDRMETA_PROPERTY_COLORSPACE ||
			theirs & tried->change & HDRMETA_PROPERTY_ENCODING;

	if (!turn->flips &&
	    (turn->quiet < STALL_WATCHES || turn->quiet < STALL_FRAMES * turn->longest_quiet))
		return take(d, HDRMETA_ACTION_WATCH, NULL);

	step->plan = *tried;
	if (!replaced && (turn->flips || !(tried->result & HDRMETA_RESULT_MODESET))) {
		/* One that puts up with a commit without a blob has shown nothing about blobs. */
		if (turn->tried_blob)
			step->verdict = turn->flips ? HDRMETA_VERDICT_TOLERATES :
						      HDRMETA_VERDICT_ASSUMED_SAFE;
		return take(d, HDRMETA_ACTION_KEEP, "the DRM master has left the commit alone");
	}
	step->verdict = replaced || step->verdict == HDRMETA_VERDICT_STALLED ?
				HDRMETA_VERDICT_MANAGES :
				HDRMETA_VERDICT_STALLED;
	if (turn->failed_undos >= HDRMETA_MAX_TRIES && d->seen->blob == turn->tried_blob)
		return take(d, HDRMETA_ACTION_KEEP, "the driver refuses to undo the commit");
	step->plan = (struct hdrmeta_plan){
		.signal = d->policy->last.settings.signal,
		.encoding = tried->encoding_before,
		.encoding_before = encoding,
		.change = turn->failed_undos < HDRMETA_MAX_TRIES ? tried->change & ~theirs : 0,
		.quirks = tried->quirks,
	};
	return take(d, HDRMETA_ACTION_UNDO,
		    replaced ? "the DRM master has replaced the signal at once" :
			       "the DRM master has stopped flipping");
}

/* A caller has found the property's name in the master's code. What is seen outweighs that. */
static bool suspect_master(const struct decider *d)
{
	enum hdrmeta_verdict *verdict = &d->step->verdict;
	bool spared = d->seen->master.drawing && d->seen->frame_spared;
	bool steady = d->turn->flips >= STEADY_FLIPS;

	if (*verdict == HDRMETA_VERDICT_TOLERATES)
		return false;
	if (*verdict != HDRMETA_VERDICT_UNKNOWN && *verdict != HDRMETA_VERDICT_SUSPECTED) {
		*verdict = HDRMETA_VERDICT_MANAGES;
		return false;
	}
	if (spared && !steady && d->turn->quiet < STALL_WATCHES)
		return take(d, HDRMETA_ACTION_WATCH, NULL);
	*verdict = spared && steady ? HDRMETA_VERDICT_TOLERATES : HDRMETA_VERDICT_SUSPECTED;
	return false;
}

/* A blob with no known owner can be the master's only if that knows of such blobs. */
static enum hdrmeta_owner find_owner(const struct decider *d)
{
	const struct hdrmeta_seen *seen = d->seen;
	bool is_masters;

	if (seen->blob && hdrmeta_is_displaced(d->wanted))
		return d->wanted->owner;
	if (!seen->blob || seen->blob == d->wanted->ours.blob)
		return HDRMETA_OWNER_US;
	if (seen->master.blob_owner)
		is_masters = seen->master.blob_owner == seen->master.id;
	else
		is_masters = seen->has_planes && (d->step->verdict == HDRMETA_VERDICT_MANAGES ||
						  d->flags & MAY_KNOW_HDR);
	return is_masters ? HDRMETA_OWNER_MASTER : HDRMETA_OWNER_LEFT;
}

static bool answer_caller(const struct decider *d)
{
	const struct hdrmeta_master *master = &d->seen->master;
	struct hdrmeta_step *step = d->step;
	int ret;

	if (!hdrmeta_authority_holds(&d->turn->caller, master))
		return refuse(d, -EACCES, "another program has become the DRM master");
	if (step->beside && master->atomic && d->flags & HDRMETA_SET_MASTER_KNOWS_HDR &&
	    suspect_master(d))
		return true;
	if (d->flags & (HDRMETA_SET_HOLD | HDRMETA_SET_REST) &&
	    d->wanted->hold == HDRMETA_HOLD_FILE && !d->turn->is_holder)
		return refuse(d, -EBUSY, "another program holds the signal");

	step->request = *d->turn->request;
	ret = make_plan(d, false);
	if (ret)
		return refuse(d, ret, "the display or the driver lacks what a program asks for");
	step->owner = find_owner(d);
	if (step->beside && step->owner == HDRMETA_OWNER_MASTER &&
	    (hdrmeta_request_rests(d->flags) || (master->atomic && d->flags & MAY_KNOW_HDR) ||
	     hdrmeta_master_manages(master, step->verdict)))
		block(d, HDRMETA_DUE_MASTER_MANAGES, "the DRM master has set its own signal");
	else if (pass_gate(d, "a program asks for it"))
		return true;
	return refuse(d, -EUSERS, step->why);
}

/* Some players set their signal only once. The depth stays, and SDR has no blob. */
static bool give_back(const struct decider *d)
{
	const struct hdrmeta_output *output = &d->seen->output;
	struct hdrmeta_step *step = d->step;

	hdrmeta_request_pin(&step->request, &d->policy->masters[0].signal);
	step->error = make_plan(d, true);
	hdrmeta_plan_depth_back(&step->plan, output->signal.max_bpc, output);
	return take(d, HDRMETA_ACTION_GIVE_BACK, "a DRM master that had its own signal is back");
}

/* The wish cannot be applied now. What the connector has must not stay for all that. */
static bool withdraw(struct decider *d)
{
	const struct hdrmeta_signal *now = &d->seen->output.signal;
	struct hdrmeta_plan *plan = &d->step->plan;
	bool must_go = must_leave(d->wanted) || must_strip(d) ||
		       (now->eotf != HDRMETA_EOTF_SDR && now->eotf != plan->signal.eotf);

	if (!must_go || hdrmeta_turn_took(d->turn, HDRMETA_ACTION_WITHDRAW))
		return false;
	if (d->step->error || !hdrmeta_is_plain_sdr(&plan->signal))
		d->step->error = plan_wish(d, true);
	plan->change &= ~LINK_PROPERTIES | d->taken_back;
	if (!(plan->change & HDRMETA_PROPERTY_MAX_BPC))
		plan->signal.max_bpc = now->max_bpc;
	return take(d, HDRMETA_ACTION_WITHDRAW,
		    "the signal must go, and the wish cannot be applied");
}

static const char *why_due(const struct decider *d)
{
	if (d->wanted->due == HDRMETA_DUE_DRIVER_REFUSES)
		return "the driver has refused it before";
	if (d->wanted->hold == HDRMETA_HOLD_ENDING)
		return "a hold has ended";
	if (d->step->plan.result & HDRMETA_RESULT_FELL_BACK)
		return "no display that lists the EOTF is plugged in";
	if (d->wanted->owner == HDRMETA_OWNER_LEFT)
		return "the program that replaced the signal has gone";
	if (d->wanted->owner == HDRMETA_OWNER_LOST)
		return "the driver has lost the signal in a suspend";
	return must_strip(d) ? "the display has been told of SDR, so the blob goes" :
			       "the display, the mode or the DRM master has changed";
}

static bool apply_wish(struct decider *d)
{
	const struct hdrmeta_retry *retry = &d->wanted->retry;
	struct hdrmeta_step *step = d->step;
	bool has_failed = retry->error && hdrmeta_turn_tried_wish(d->turn);

	step->error = plan_wish(d, false);
	if (has_failed && retry->error != -ENOMEM && (step->error || !only_withdraws(d)) &&
	    withdraw(d))
		return true;
	if (has_failed || (retry->error &&
			   (retry->tries >= HDRMETA_MAX_TRIES || d->seen->now_ms < retry->at_ms))) {
		step->error = 0;
		step->wakes_gpu = retry->tries < HDRMETA_MAX_TRIES;
		if (!step->wakes_gpu)
			return poll_soon(d, NULL);
		return wait_until(d,
				  has_failed ? d->seen->now_ms + HDRMETA_POLL_FAST_MS :
					       retry->at_ms,
				  NULL);
	}
	if (step->error)
		return take(d, HDRMETA_ACTION_APPLY, why_due(d));
	if (pass_gate(d, why_due(d)) || withdraw(d))
		return true;
	return step->due == HDRMETA_DUE_NO_AUTHORITY ? poll_soon(d, NULL) : poll_slowly(d, NULL);
}

static bool tend_wish(struct decider *d)
{
	const struct hdrmeta_wanted *wanted = d->wanted;
	const struct hdrmeta_seen *seen = d->seen;
	u32 quirks = seen->transmitter.quirks;

	/* Such a GPU may be suspended though the kernel is not, until someone lights it again. */
	if (wanted->owner == HDRMETA_OWNER_LOST && quirks & HDRMETA_QUIRK_RESETS_STATE &&
	    !seen->transmitter.has_crtc)
		return poll_soon(d, "the GPU has lost its state, and is not on again yet");
	if (wanted->owner == HDRMETA_OWNER_MASTER)
		return poll_slowly(d, "the DRM master has set its own signal");
	if (d->policy->masters[0].wants_back && hdrmeta_is_resting(wanted))
		return give_back(d);
	if (!wanted->due && !must_strip(d))
		return wanted->strip_ms && wait_until(d, wanted->strip_ms, NULL);
	/* Whoever ends a hold waits for the earlier state, and hands over to nobody. */
	if (seen->now_ms < wanted->grace_ms &&
	    (seen->master.id || wanted->hold != HDRMETA_HOLD_ENDING))
		return wait_until(d, wanted->grace_ms,
				  "the next DRM master may set its own signal");
	if (must_leave(wanted) || must_strip(d) || wanted->retry.error)
		return apply_wish(d);
	if (wanted->strip_ms)
		wait_until(d, wanted->strip_ms, NULL);
	if (!hdrmeta_has_display(seen) && !(seen->blob && quirks & HDRMETA_QUIRK_NO_SDR_BLOB))
		return wait_until(d, HDRMETA_NEVER, "the signal stays for the display's return");
	if (hdrmeta_has_display(seen) && d->policy->unprobed)
		return poll_soon(d, "the DRM master has yet to probe the new display");
	return apply_wish(d);
}

/*
 * Ends a packet or DVI mode that the hardware has kept. That changes no property, and so needs no
 * authority. A blob that is there stays the same object, as that tells whose it is.
 */
static bool mend(const struct decider *d)
{
	const struct hdrmeta_policy *policy = d->policy;
	const struct hdrmeta_seen *seen = d->seen;

	if (!hdrmeta_takes_packets(seen) || !(policy->stale_packet || policy->dvi_mode))
		return false;
	if (!hdrmeta_output_is_sending(&seen->output) || policy->failed_mends >= MAX_FAILED_MENDS ||
	    hdrmeta_turn_took(d->turn, HDRMETA_ACTION_MEND))
		return poll_soon(d, NULL);
	d->step->plan = (struct hdrmeta_plan){
		.signal = seen->output.signal,
		.change = seen->blob ? HDRMETA_PROPERTY_MAX_BPC : HDRMETA_PROPERTY_METADATA,
		.quirks = seen->transmitter.quirks | HDRMETA_QUIRK_SENDS_AT_MODESET,
	};
	return take(d, HDRMETA_ACTION_MEND,
		    policy->stale_packet ? "the GPU may still send an HDR packet that has gone" :
					   "the GPU may still be in DVI mode");
}

/* What can change with no news, and would then leave something to do. */
static void keep_looking(const struct decider *d)
{
	const struct hdrmeta_seen *seen = d->seen;
	bool follows = hdrmeta_top_wish(d->wanted)->request.flags & HDRMETA_SET_FOLLOW;

	if (hdrmeta_is_resting(d->wanted) || hdrmeta_policy_depends_on_mode(d->wanted, seen) ||
	    (hdrmeta_transmitter_may_keep_hdr(&seen->transmitter) &&
	     seen->output.signal.eotf != HDRMETA_EOTF_SDR))
		poll_slowly(d, NULL);
	/* Someone else's probe will show what the new display is. */
	if (d->policy->unprobed &&
	    ((hdrmeta_has_display(seen) && (follows || has_packet(d->policy))) ||
	     (seen->blob && is_alert(d))))
		poll_soon(d, NULL);
}

static bool is_beside(const struct hdrmeta_wanted *wanted, const struct hdrmeta_master *master,
		      const struct hdrmeta_turn *turn)
{
	if (turn->request)
		return master->id && turn->caller.master != master->id &&
		       !hdrmeta_authority_is_of(&turn->caller, master->lessor);
	return master->id && wanted->kept.authority.master != master->id &&
	       wanted->held.authority.master != master->id;
}

void hdrmeta_policy_decide(const struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			   const struct hdrmeta_turn *turn, struct hdrmeta_step *step)
{
	struct decider d = { policy, &policy->wanted, seen, turn, step, 0, 0 };

	d.flags = turn->request ? turn->request->flags : 0;
	*step = (struct hdrmeta_step){
		.beside = is_beside(d.wanted, &seen->master, turn),
		.due = d.wanted->due,
		.verdict = policy->masters[0].verdict,
		.wake_ms = HDRMETA_NEVER,
	};
	if (turn->on_trial)
		judge_trial(&d);
	else if (seen->suspending && !turn->request)
		poll_slowly(&d, NULL);
	else if (hdrmeta_policy_needs_probe(policy, seen, turn))
		take(&d, HDRMETA_ACTION_PROBE, turn->request ? NULL : "there has been a hotplug");
	else if (turn->request)
		answer_caller(&d);
	else if (!tend_wish(&d) && !mend(&d))
		keep_looking(&d);
}
