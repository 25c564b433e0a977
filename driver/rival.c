// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>
#include <linux/workqueue.h>

#include "core/property.h"
#include "rival.h"

/*
 * A master is drawing steadily if it flips 3 times in a quarter of a second, and has
 * stalled if it then misses half a second. Time is counted in looks, so that a pause
 * of the whole machine is not held against it.
 */
#define LOOK_US 25000
#define STEADY_FLIPS 3
#define STEADY_LOOKS 10
#define STALL_LOOKS 20

#define UNDO_TRIES 8

static void forget(struct hdrmeta_rival *rival)
{
	rival->verdict = HDRMETA_VERDICT_UNKNOWN;
	rival->met_ours = false;
	rival->ran_with_hdr = false;
	hdrmeta_frame_replace(&rival->idle_at, NULL);
}

void hdrmeta_rival_read(struct hdrmeta_rival *rival, struct drm_device *dev,
			const struct hdrmeta_live *live)
{
	const struct drm_master *earlier = rival->now.master;

	hdrmeta_master_read(&rival->now, dev, live);
	if (rival->now.master != earlier)
		forget(rival);
}

void hdrmeta_rival_fini(struct hdrmeta_rival *rival)
{
	forget(rival);
	hdrmeta_master_replace(&rival->now.master, NULL);
}

/* Notes that our signal still stands. A blob that the master drew with has passed its flips. */
void hdrmeta_rival_saw_ours(struct hdrmeta_rival *rival, const struct hdrmeta_live *live)
{
	rival->met_ours = true;
	if (!rival->now.drawing || !live->blob)
		return;
	if (rival->verdict == HDRMETA_VERDICT_UNKNOWN ||
	    rival->verdict == HDRMETA_VERDICT_SUSPECTED)
		rival->verdict = HDRMETA_VERDICT_TOLERATES;
	rival->ran_with_hdr |= live->output.signal.eotf != HDRMETA_EOTF_SDR;
}

/* An earlier master may have done that unseen. One that closed the card was followed by a look. */
void hdrmeta_rival_saw_replaced(struct hdrmeta_rival *rival)
{
	const struct hdrmeta_master *now = &rival->now;

	if (rival->met_ours || !now->has_forerunner || now->owner == HDRMETA_OWNER_MASTER)
		rival->verdict = HDRMETA_VERDICT_MANAGES;
}

/* Returns whether @flips come within @looks. @live is where to start, and is kept up. */
static bool sees_flips(struct drm_connector *connector, struct hdrmeta_live *live, int flips,
		       int looks)
{
	struct hdrmeta_frame last = {};

	while (flips && looks--) {
		hdrmeta_frame_replace(&last, &live->frame);
		usleep_range(LOOK_US, LOOK_US + LOOK_US / 10);
		if (!hdrmeta_live_read(live, connector))
			flips -= !hdrmeta_frame_is(&live->frame, &last);
	}
	hdrmeta_frame_replace(&last, NULL);
	return !flips;
}

static bool flips_spare_connector(struct drm_connector *connector, struct hdrmeta_live *live)
{
	for (int i = 0; i < STEADY_FLIPS && live->frame_spared; i++) {
		if (!sees_flips(connector, live, 1, STALL_LOOKS))
			return false;
	}
	return live->frame_spared;
}

/* What is seen outweighs what a caller suspects: a player may know of HDR, and not use it. */
void hdrmeta_rival_suspect(struct hdrmeta_rival *rival, struct drm_connector *connector,
			   struct hdrmeta_live *live)
{
	enum hdrmeta_verdict verdict = rival->verdict;

	if (!rival->now.atomic || verdict == HDRMETA_VERDICT_TOLERATES)
		return;
	if (verdict != HDRMETA_VERDICT_UNKNOWN && verdict != HDRMETA_VERDICT_SUSPECTED)
		rival->verdict = HDRMETA_VERDICT_MANAGES;
	else if (rival->now.drawing && flips_spare_connector(connector, live))
		rival->verdict = HDRMETA_VERDICT_TOLERATES;
	else
		rival->verdict = HDRMETA_VERDICT_SUSPECTED;
}

/* One that has set a signal, but does not draw, has no flips in which to set it again. */
bool hdrmeta_rival_manages(const struct hdrmeta_rival *rival)
{
	const struct hdrmeta_master *now = &rival->now;

	return rival->verdict == HDRMETA_VERDICT_SUSPECTED ||
	       (now->atomic && now->drawing &&
		(rival->verdict == HDRMETA_VERDICT_MANAGES || now->owner == HDRMETA_OWNER_MASTER));
}

/* Returns HDRMETA_OUTPUT_MASTER_* bits. @ours is whether the module set the signal. */
u32 hdrmeta_rival_flags(const struct hdrmeta_rival *rival, const struct hdrmeta_live *live,
			bool ours)
{
	bool tolerates = rival->verdict == HDRMETA_VERDICT_TOLERATES ||
			 (!rival->verdict && rival->now.drawing && live->frame_spared);

	return (rival->now.atomic ? HDRMETA_OUTPUT_MASTER_ATOMIC : 0) |
	       (hdrmeta_rival_manages(rival) ? HDRMETA_OUTPUT_MASTER_MANAGES : 0) |
	       (tolerates && (ours || !live->blob) ? HDRMETA_OUTPUT_MASTER_TOLERATES : 0);
}

static bool only_clears(const struct hdrmeta_plan *plan)
{
	return !plan->signal.flags && plan->signal.colorspace == HDRMETA_COLORSPACE_DEFAULT &&
	       !(plan->change & (HDRMETA_PROPERTY_MAX_BPC | HDRMETA_PROPERTY_ENCODING));
}

/*
 * For &hdrmeta_change.decide. Returns 0 if the plan is safe; -EUSERS if the master
 * manages the signal; or -EINPROGRESS, for hdrmeta_rival_commit(), if only a trial
 * can tell. A master that is not drawing yet will begin with a modeset, and one
 * that writes the signal in each flip would have removed a blob that is not its own.
 */
int hdrmeta_rival_vet(const struct hdrmeta_rival *rival, const struct hdrmeta_change *change,
		      bool asked)
{
	const struct hdrmeta_plan *plan = &change->plan;

	if (!rival->now.atomic || !plan->change || only_clears(plan))
		return 0;
	if (asked ? hdrmeta_rival_manages(rival) : hdrmeta_rival_is_touchy(rival))
		return -EUSERS;
	if (rival->verdict == HDRMETA_VERDICT_TOLERATES ||
	    (rival->verdict == HDRMETA_VERDICT_VOUCHED && !asked))
		return 0;
	if (!rival->now.drawing || change->live.blob || rival->on_trial)
		return 0;
	/* A test has no trial, but must find out whether an unknown master is idle. */
	if (plan->flags & HDRMETA_SET_TEST_ONLY && !(plan->flags & HDRMETA_SET_MASTER_UNKNOWN))
		return 0;
	return -EINPROGRESS;
}

struct undoing {
	struct hdrmeta_change change;
	const struct hdrmeta_change *done;
	struct drm_connector *connector;
	struct work_struct work;
	int error;
};

/* Takes back each property that the master has not set meanwhile. */
static int decide_undo(struct hdrmeta_change *change)
{
	const struct hdrmeta_change *done = container_of(change, struct undoing, change)->done;
	u32 theirs = hdrmeta_property_diff(&change->live.output.signal, &done->plan.signal) |
		     hdrmeta_encoding_diff(done->plan.encoding,
					   change->live.transmitter.choices.now);

	change->plan = (struct hdrmeta_plan){
		.signal = done->before,
		.encoding = done->plan.encoding_before,
		.encoding_before = change->live.transmitter.choices.now,
		.change = done->plan.change & ~theirs,
		.quirks = done->plan.quirks,
	};
	return 0;
}

static void undo_work(struct work_struct *work)
{
	struct undoing *undoing = container_of(work, struct undoing, work);

	for (int i = 0; i < UNDO_TRIES; i++) {
		undoing->error = hdrmeta_commit(undoing->connector, &undoing->change);
		if (!undoing->error)
			break;
		usleep_range(LOOK_US, 2 * LOOK_US);
	}
}

/*
 * A commit waits interruptibly, and the caller may have a signal pending, so a worker makes
 * this one. If the driver refuses it, @done stands, and must not be reported as failed.
 */
static int undo(struct drm_connector *connector, const struct hdrmeta_change *done)
{
	struct undoing undoing = { .change.decide = decide_undo,
				   .done = done,
				   .connector = connector };

	INIT_WORK_ONSTACK(&undoing.work, undo_work);
	queue_work(system_long_wq, &undoing.work);
	flush_work(&undoing.work);
	destroy_work_on_stack(&undoing.work);
	hdrmeta_live_fini(&undoing.change.live);
	return undoing.error ? 0 : -EUSERS;
}

/* Watches what the master makes of a commit. */
static enum hdrmeta_verdict judge(struct drm_connector *connector,
				  const struct hdrmeta_change *change)
{
	enum hdrmeta_verdict verdict = HDRMETA_VERDICT_VOUCHED;
	struct hdrmeta_live live = {};

	hdrmeta_frame_replace(&live.frame, &change->live.frame);
	if (sees_flips(connector, &live, 1, STALL_LOOKS)) {
		bool kept = live.blob == change->live.blob &&
			    live.output.signal.colorspace ==
				    change->live.output.signal.colorspace &&
			    !(hdrmeta_encoding_diff(change->plan.encoding,
						    live.transmitter.choices.now) &
			      change->plan.change);

		verdict = kept ? HDRMETA_VERDICT_TOLERATES : HDRMETA_VERDICT_MANAGES;
	} else if (change->plan.result & HDRMETA_RESULT_MODESET) {
		verdict = HDRMETA_VERDICT_STALLED;
	}
	hdrmeta_live_fini(&live);
	return verdict;
}

/* A master that puts up with a commit without a blob has shown nothing about blobs. */
static void record(struct hdrmeta_rival *rival, enum hdrmeta_verdict verdict, bool with_blob)
{
	if (verdict == HDRMETA_VERDICT_STALLED && rival->verdict == verdict)
		rival->verdict = HDRMETA_VERDICT_MANAGES;
	else if (verdict >= HDRMETA_VERDICT_STALLED || with_blob)
		rival->verdict = verdict;
}

/*
 * hdrmeta_commit(), with a trial where the decision asks for one: the commit is made,
 * and undone with -EUSERS unless the master goes on flipping and leaves it alone. An
 * idle master shows nothing. The module then gets -EAGAIN. A caller has its way, unless
 * the master has stalled before, or the caller says that it could not inspect it.
 */
int hdrmeta_rival_commit(struct hdrmeta_rival *rival, struct drm_connector *connector,
			 struct hdrmeta_change *change, bool asked)
{
	int ret = hdrmeta_commit(connector, change);
	enum hdrmeta_verdict verdict;
	bool steady;

	if (ret != -EINPROGRESS)
		return ret;
	steady = (asked || !hdrmeta_frame_is(&change->live.frame, &rival->idle_at)) &&
		 sees_flips(connector, &change->live, STEADY_FLIPS, STEADY_LOOKS);
	if (!steady && !asked) {
		hdrmeta_frame_replace(&rival->idle_at, &change->live.frame);
		return -EAGAIN;
	}
	if (!steady && (rival->verdict == HDRMETA_VERDICT_STALLED ||
			change->plan.flags & HDRMETA_SET_MASTER_UNKNOWN))
		return -EUSERS;

	rival->on_trial = true;
	ret = hdrmeta_commit(connector, change);
	rival->on_trial = false;
	if (ret || !(change->plan.result & HDRMETA_RESULT_COMMITTED) ||
	    change->plan.flags & HDRMETA_SET_TEST_ONLY)
		return ret;
	verdict = steady ? judge(connector, change) : HDRMETA_VERDICT_VOUCHED;
	record(rival, verdict, change->live.blob);
	return verdict >= HDRMETA_VERDICT_STALLED ? undo(connector, change) : 0;
}
