// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "policy-observe.h"
#include "policy-record.h"

/* An idle master that flips now and then is watched ever less often, down to every 8 seconds. */
#define MAX_IDLE_POLLS 4U

struct recorder {
	struct hdrmeta_policy *policy;
	struct hdrmeta_wanted *wanted;
	const struct hdrmeta_seen *seen;
	struct hdrmeta_turn *turn;
	const struct hdrmeta_step *step;
	int error;
};

static struct hdrmeta_wish *top_wish(struct hdrmeta_wanted *wanted)
{
	return hdrmeta_is_held(wanted) ? &wanted->held : &wanted->kept;
}

static void log_as(const struct recorder *r, enum hdrmeta_action action, u8 event, const char *why)
{
	bool planned = action > HDRMETA_ACTION_WATCH || r->step->due > HDRMETA_DUE_NOW;
	u32 eotf = planned ? r->step->plan.signal.eotf : r->seen->output.signal.eotf;

	if (r->turn->request && (action == HDRMETA_ACTION_REFUSE || r->error))
		eotf = r->turn->request->eotf;
	if (why)
		hdrmeta_policy_log(r->policy, r->seen,
				   (struct hdrmeta_entry){ .action = action,
							   .why = why,
							   .error = r->error,
							   .event = event,
							   .eotf = (u8)eotf });
}

static void log_step(const struct recorder *r, u8 event)
{
	log_as(r, r->step->action, event, r->step->why);
}

static u8 event_of_commit(const struct hdrmeta_plan *plan)
{
	if (!(plan->result & HDRMETA_RESULT_COMMITTED))
		return 0;
	return plan->result & HDRMETA_RESULT_FELL_BACK ? HDRMETA_EVENT_FELL_BACK :
							 HDRMETA_EVENT_APPLIED;
}

static void committed(const struct recorder *r)
{
	hdrmeta_policy_remember(r->policy, r->seen);
	/* With no CRTC, the next modeset ends the packet only if that is for an HDMI display. */
	r->policy->stale_packet = r->step->plan.stale_packet ||
				  (r->policy->stale_packet && !r->seen->blob &&
				   !r->seen->transmitter.has_crtc);
	/* With no display there, a driver has no HDMI block to go by either. */
	if (r->step->plan.result & HDRMETA_RESULT_MODESET)
		r->policy->dvi_mode = !r->seen->sink.info.is_hdmi &&
				      hdrmeta_transmitter_has_dvi_mode(&r->seen->transmitter);
}

static void meet_display(struct hdrmeta_wish *wish, const struct hdrmeta_seen *seen)
{
	if (!wish->model)
		wish->model = hdrmeta_model_of(seen);
}

/* Takes the connector's signal for ours, with nothing left to do but remove a passing SDR blob. */
static void settle(const struct recorder *r)
{
	const struct hdrmeta_seen *seen = r->seen;
	struct hdrmeta_wanted *wanted = r->wanted;
	/* Removing a blob blanks most displays, and a holder may soon want HDR again. */
	bool passes = r->step->plan.stopgap ||
		      (r->step->beside && seen->master.atomic && wanted->hold != HDRMETA_HOLD_FILE);

	wanted->owner = HDRMETA_OWNER_US;
	wanted->due = HDRMETA_DUE_NOTHING;
	wanted->ours = r->policy->last.settings;
	wanted->retry = (struct hdrmeta_retry){ 0 };
	wanted->grace_ms = 0;
	wanted->strip_ms = passes && seen->blob && seen->output.signal.eotf == HDRMETA_EOTF_SDR ?
				   seen->now_ms + HDRMETA_STRIP_MS :
				   0;
	meet_display(top_wish(wanted), seen);
}

static void become_due(const struct recorder *r, enum hdrmeta_due due)
{
	if (r->wanted->due != due)
		r->wanted->retry = (struct hdrmeta_retry){ 0 };
	r->wanted->due = due;
	r->wanted->retry.eotf = r->step->plan.signal.eotf;
}

static void driver_refused(const struct recorder *r)
{
	struct hdrmeta_retry *retry = &r->wanted->retry;

	become_due(r, HDRMETA_DUE_DRIVER_REFUSES);
	retry->error = r->error;
	retry->at_ms = r->seen->now_ms + HDRMETA_POLL_FAST_MS;
	if (r->error != -ENOMEM &&
	    (r->step->action != HDRMETA_ACTION_WITHDRAW || !hdrmeta_turn_tried_wish(r->turn)))
		retry->tries++;
	if (retry->tries < HDRMETA_MAX_TRIES || retry->reported)
		return;
	retry->reported = true;
	log_as(r, HDRMETA_ACTION_WAIT, HDRMETA_EVENT_FAILED,
	       "the driver keeps refusing; the next try is when something changes");
}

/* Makes a wish of a signal that nobody asked us for. If the display lacks it, it was forced. */
static void adopt(struct hdrmeta_wish *wish, const struct hdrmeta_signal *signal,
		  const struct hdrmeta_seen *seen)
{
	hdrmeta_request_pin(&wish->request, signal);
	if (hdrmeta_has_display(seen) && !hdrmeta_sink_lists(&seen->sink, signal->eotf))
		wish->request.flags = HDRMETA_SET_FORCE_EOTF;
	meet_display(wish, seen);
}

/* A hold that follows on another, without a restore between them, inherits its way back. */
static void begin_hold(const struct recorder *r, enum hdrmeta_hold hold)
{
	const struct hdrmeta_settings *before = &r->policy->last.settings;
	const struct hdrmeta_encoding *asked = &r->turn->request->encoding;
	struct hdrmeta_wanted *wanted = r->wanted;
	struct hdrmeta_encoding *back = &wanted->before_hold.encoding;

	if (!wanted->owner)
		adopt(&wanted->kept, &before->signal, r->seen);
	if (!wanted->hold)
		wanted->before_hold = (struct hdrmeta_settings){ .signal = before->signal };
	if (asked->range && !back->range)
		back->range = before->encoding.range;
	if (asked->pixels && !back->pixels)
		back->pixels = before->encoding.pixels;
	wanted->hold = hold;
}

/* A kept request ends all before it, except that a lessee's only covers another's resting one. */
static void make_wish(const struct recorder *r)
{
	const struct hdrmeta_request *request = r->turn->request;
	const struct hdrmeta_plan *plan = &r->step->plan;
	struct hdrmeta_wanted *wanted = r->wanted;
	struct hdrmeta_wish wish = { .request = *request, .authority = r->turn->caller };

	wish.authority.by_lease = r->seen->master.lessor && !wish.authority.override &&
				  wish.authority.master == r->seen->master.id;
	wish.fallen_back = plan->result & HDRMETA_RESULT_FELL_BACK &&
			   request->flags & (HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW);
	if (!(request->flags & HDRMETA_SET_FOLLOW))
		hdrmeta_request_pin(&wish.request, &plan->signal);
	/* Which BT.2020 is right can depend on the mode. */
	if (request->colorspace == HDRMETA_COLORSPACE_AUTO)
		wish.request.colorspace = HDRMETA_COLORSPACE_AUTO;
	/* A pixel format outlasts its request, and so must the care for displays that lack it. */
	if (!request->encoding.pixels)
		wish.request.encoding.pixels = hdrmeta_encoding_over(wanted->held.request.encoding,
								     wanted->kept.request.encoding)
						       .pixels;
	meet_display(&wish, r->seen);

	if (!(request->flags & HDRMETA_SET_HOLD) && wanted->hold == HDRMETA_HOLD_FILE &&
	    !r->turn->is_holder)
		log_as(r, HDRMETA_ACTION_NOTICE, HDRMETA_EVENT_REPLACED,
		       "a kept request has ended another program's hold");
	if (request->flags & HDRMETA_SET_HOLD)
		begin_hold(r, HDRMETA_HOLD_FILE);
	else if (wish.authority.by_lease && wanted->kept.request.flags & HDRMETA_SET_REST &&
		 !wanted->kept.authority.by_lease)
		begin_hold(r, HDRMETA_HOLD_LEASE);
	else
		*wanted = (struct hdrmeta_wanted){ .ours.signal.colorspace = ~0U };
	*top_wish(wanted) = wish;
	wanted->picture = r->seen->master.drawing ? HDRMETA_PICTURE_SHOWN : HDRMETA_PICTURE_NONE;
}

/* The caller may have asked for the master's or the driver's refusal to be waited out. */
static int result_for_caller(const struct recorder *r)
{
	const struct hdrmeta_plan *plan = &r->step->plan;
	u32 flags = r->turn->request->flags;

	if (r->error == -EUSERS && hdrmeta_request_rests(flags))
		return HDRMETA_RESULT_DISPLACED;
	if (r->error == -EREMOTEIO && flags & HDRMETA_SET_OWE && !(flags & HDRMETA_SET_HOLD) &&
	    plan->signal.eotf == HDRMETA_EOTF_SDR)
		return (int)(HDRMETA_RESULT_OWED | (plan->result & HDRMETA_RESULT_FELL_BACK));
	return r->error ? r->error : (int)plan->result;
}

static void answered(const struct recorder *r)
{
	const struct hdrmeta_step *step = r->step;

	r->turn->ended = true;
	r->turn->result = result_for_caller(r);
	if (r->turn->request->flags & HDRMETA_SET_TEST_ONLY)
		return;
	if (r->turn->result >= 0)
		make_wish(r);
	log_step(r, r->error ? 0 : event_of_commit(&step->plan));
	if (r->turn->result < 0)
		return;

	if (!r->error) {
		committed(r);
		r->policy->masters[0].wants_back = false;
	}
	if (r->error == -EUSERS && step->owner != HDRMETA_OWNER_US) {
		r->wanted->ours.signal.max_bpc = r->seen->output.signal.max_bpc;
		hdrmeta_policy_displace(r->wanted, step->owner);
		return;
	}
	settle(r);
	if (r->error == -EUSERS)
		become_due(r, step->due);
	else if (r->error)
		driver_refused(r);
}

static void wish_applied(const struct recorder *r)
{
	const struct hdrmeta_plan *plan = &r->step->plan;
	struct hdrmeta_wanted *wanted = r->wanted;
	struct hdrmeta_wish *wish = top_wish(wanted);
	bool restored = wanted->hold == HDRMETA_HOLD_ENDING;

	log_step(r, restored ? HDRMETA_EVENT_RESTORED : event_of_commit(plan));
	committed(r);
	settle(r);
	wish->fallen_back = plan->result & HDRMETA_RESULT_FELL_BACK;
	if (restored) {
		wanted->hold = HDRMETA_HOLD_NONE;
		wanted->held = (struct hdrmeta_wish){ 0 };
	}
	if (r->step->action != HDRMETA_ACTION_WITHDRAW)
		return;
	/* A wish that was made for one moment stays at the SDR that has stood in for it. */
	if (!wish->fallen_back &&
	    !(wish->request.flags & (HDRMETA_SET_FOLLOW | HDRMETA_SET_REST | HDRMETA_SET_HOLD)))
		hdrmeta_request_pin(&wish->request, &plan->signal);
	wanted->due = HDRMETA_DUE_NOW;
}

static void given_back(const struct recorder *r)
{
	r->policy->masters[0].wants_back = false;
	log_step(r, r->error ? 0 : HDRMETA_EVENT_REPLACED);
	if (r->error)
		return;
	committed(r);
	hdrmeta_policy_displace(r->wanted, HDRMETA_OWNER_MASTER);
}

static void mended(const struct recorder *r)
{
	log_step(r, 0);
	if (!r->error)
		committed(r);
	r->policy->failed_mends += !!r->error;
}

/* Plain SDR in RGB with no blob suits every display, and needs no care. */
static bool needs_care(const struct hdrmeta_policy *policy)
{
	const struct hdrmeta_wanted *wanted = &policy->wanted;
	const struct hdrmeta_request *request = &wanted->kept.request;

	return wanted->hold || wanted->retry.error || policy->stale_packet || wanted->ours.blob ||
	       !hdrmeta_is_plain_sdr(&wanted->ours.signal) || request->eotf != HDRMETA_EOTF_SDR ||
	       request->encoding.pixels > HDRMETA_PIXELS_RGB ||
	       request->flags & (HDRMETA_SET_FOLLOW | HDRMETA_SET_REST);
}

static void waited(const struct recorder *r)
{
	struct hdrmeta_retry *retry = &r->wanted->retry;
	enum hdrmeta_due due = r->step->due;

	r->turn->ended = true;
	if (due != r->wanted->due)
		become_due(r, due);
	if (due == HDRMETA_DUE_MASTER_IDLE && hdrmeta_turn_took(r->turn, HDRMETA_ACTION_WATCH)) {
		retry->frame = r->seen->frame;
		retry->at_ms = r->seen->now_ms + (u64)retry->tries * HDRMETA_POLL_SLOW_MS;
		retry->tries += retry->tries < MAX_IDLE_POLLS;
	}
	if (needs_care(r->policy))
		log_step(r, 0);
	else
		*r->wanted = (struct hdrmeta_wanted){ 0 };
}

/* Returns whether the turn goes on, with nothing more to record of this step. */
static bool record_trial(const struct recorder *r)
{
	struct hdrmeta_turn *turn = r->turn;

	if (r->step->action == HDRMETA_ACTION_UNDO) {
		log_step(r, 0);
		turn->failed_undos += !!r->error;
		turn->on_trial = r->error;
		/* The master has removed our blob itself, which observing has yet to hear of. */
		r->policy->stale_packet |=
			hdrmeta_transmitter_may_keep_hdr(&r->seen->transmitter) &&
			turn->tried_blob && !r->seen->blob &&
			!(r->step->plan.change & HDRMETA_PROPERTY_METADATA);
		return true;
	}
	turn->on_trial = r->step->action == HDRMETA_ACTION_TRY && !r->error &&
			 r->step->plan.result & HDRMETA_RESULT_COMMITTED;
	if (!turn->on_trial)
		return false;
	log_step(r, 0);
	turn->tried = r->step->plan;
	turn->tried_blob = r->seen->blob;
	turn->flips = 0;
	turn->quiet = 0;
	return true;
}

void hdrmeta_policy_record(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			   struct hdrmeta_turn *turn, const struct hdrmeta_step *step, int error)
{
	const struct recorder r = { policy, &policy->wanted, seen, turn, step, error };
	bool test = turn->request && turn->request->flags & HDRMETA_SET_TEST_ONLY;

	turn->taken |= BIT(step->action);
	if (hdrmeta_step_commits(step))
		policy->last.frame = seen->frame;
	if (!test && (!error || step->action == HDRMETA_ACTION_REFUSE))
		policy->masters[0].verdict = step->verdict;

	if (step->action == HDRMETA_ACTION_WATCH) {
		turn->quiet++;
	} else if (step->action == HDRMETA_ACTION_PROBE && !error) {
		policy->unprobed = false;
		log_step(&r, 0);
	} else if (record_trial(&r)) {
		return;
	} else if (turn->request) {
		answered(&r);
	} else if (step->action == HDRMETA_ACTION_WAIT) {
		waited(&r);
	} else if (step->action == HDRMETA_ACTION_GIVE_BACK) {
		given_back(&r);
	} else if (step->action == HDRMETA_ACTION_MEND) {
		mended(&r);
	} else if (!error) {
		wish_applied(&r);
	} else if (step->action != HDRMETA_ACTION_PROBE) {
		log_step(&r, 0);
		driver_refused(&r);
	}
}
