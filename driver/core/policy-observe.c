// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "policy-observe.h"
#include "property.h"

/*
 * A resting signal is back within 3 seconds of a master's going. Most of that is
 * left to the next master, so that a hand-over costs no modeset.
 */
#define GRACE_MS 2000U
#define DEADLINE_MS 2750U

/* Completes @entry with what was seen before it. */
void hdrmeta_policy_log(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			struct hdrmeta_entry entry)
{
	entry.at_ms = seen->now_ms;
	entry.seen = (u8)((hdrmeta_has_display(seen) ? HDRMETA_SEEN_DISPLAY : 0) |
			  (seen->output.flags & HDRMETA_OUTPUT_ACTIVE ? HDRMETA_SEEN_ACTIVE : 0) |
			  (seen->master.id ? HDRMETA_SEEN_MASTER : 0) |
			  (seen->master.atomic ? HDRMETA_SEEN_ATOMIC : 0) |
			  (seen->master.drawing ? HDRMETA_SEEN_DRAWING : 0));
	entry.listed_eotfs = (u8)seen->sink.display.eotfs;
	entry.seen_eotf = (u8)policy->last.settings.signal.eotf;
	hdrmeta_history_add(&policy->history, &entry);
}

static void notice(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen, u8 event,
		   const char *what)
{
	hdrmeta_policy_log(policy, seen,
			   (struct hdrmeta_entry){ .action = HDRMETA_ACTION_NOTICE,
						   .why = what,
						   .event = event,
						   .eotf = (u8)seen->output.signal.eotf });
}

static void start_afresh(struct hdrmeta_wanted *wanted)
{
	wanted->due = HDRMETA_DUE_NOW;
	wanted->retry = (struct hdrmeta_retry){ 0 };
}

/* Something has changed, so what the driver has refused is worth another try. */
static void retry_now(struct hdrmeta_wanted *wanted)
{
	if (wanted->due != HDRMETA_DUE_DRIVER_REFUSES)
		return;
	wanted->retry.tries = 0;
	wanted->retry.at_ms = 0;
}

static void make_due(struct hdrmeta_wanted *wanted)
{
	if (wanted->owner && wanted->due != HDRMETA_DUE_DRIVER_REFUSES)
		start_afresh(wanted);
	retry_now(wanted);
}

/* Someone else's signal stands. Of a hold that does not rest, nothing is left. */
void hdrmeta_policy_displace(struct hdrmeta_wanted *wanted, enum hdrmeta_owner owner)
{
	if (!(wanted->held.request.flags & HDRMETA_SET_REST)) {
		wanted->hold = HDRMETA_HOLD_NONE;
		wanted->held = (struct hdrmeta_wish){ 0 };
	}
	wanted->owner = owner;
	wanted->grace_ms = 0;
	wanted->strip_ms = 0;
	start_afresh(wanted);
}

/* A master has gone: just now if the card's last close is news, and else since the last look. */
static void begin_grace(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	u64 latest_ms = policy->last.at_ms + DEADLINE_MS;

	policy->wanted.grace_ms = seen->now_ms + GRACE_MS;
	if (seen->news.closes == policy->last.news.closes && latest_ms < policy->wanted.grace_ms)
		policy->wanted.grace_ms = latest_ms;
}

/* Moves the record of @id to place @to, making one at the cost of the oldest if need be. */
static struct hdrmeta_known_master *recall(struct hdrmeta_policy *policy, u32 id, size_t to)
{
	struct hdrmeta_known_master *masters = policy->masters, found = { .id = id };
	size_t at = ARRAY_SIZE(policy->masters) - 1;

	for (size_t i = at + 1; i-- > to;) {
		if (id && masters[i].id == id) {
			found = masters[i];
			at = i;
			break;
		}
		if (!masters[i].id || masters[i].id == HDRMETA_STRANGER)
			at = i;
	}
	for (; at > to; at--)
		masters[at] = masters[at - 1];
	masters[to] = found;
	return &masters[to];
}

static void save_signal(struct hdrmeta_known_master *master, const struct hdrmeta_signal *signal,
			const struct hdrmeta_seen *seen)
{
	master->wants_back = true;
	master->signal = *signal;
	master->model = hdrmeta_model_of(seen);
}

static void see_new_master(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	struct hdrmeta_wanted *wanted = &policy->wanted;

	if (wanted->owner == HDRMETA_OWNER_MASTER) {
		save_signal(&policy->masters[0], &policy->last.settings.signal, seen);
		wanted->owner = HDRMETA_OWNER_LEFT;
		begin_grace(policy, seen);
	} else if (wanted->due == HDRMETA_DUE_MASTER_MANAGES ||
		   wanted->due == HDRMETA_DUE_MASTER_IDLE) {
		begin_grace(policy, seen);
	}
	if (wanted->due)
		make_due(wanted);
	recall(policy, seen->master.id, 0);
}

static bool same_signal(const struct hdrmeta_signal *a, const struct hdrmeta_signal *b)
{
	return !(hdrmeta_property_diff(a, b) & ~HDRMETA_PROPERTY_MAX_BPC);
}

/* Someone who sets the blob has replaced it, even with the same values. */
static bool still_stands(const struct hdrmeta_settings *settings, const struct hdrmeta_seen *seen)
{
	return seen->blob == settings->blob &&
	       seen->output.signal.colorspace == settings->signal.colorspace;
}

static struct hdrmeta_settings settings_of(const struct hdrmeta_seen *seen)
{
	return (struct hdrmeta_settings){ seen->blob, seen->output.signal,
					  seen->transmitter.choices.now };
}

/* A master that removes the blob and then closes the card leaves the same state behind. */
static bool was_lost(const struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	if (seen->blob || !hdrmeta_is_plain_sdr(&seen->output.signal))
		return false;
	if (seen->news.suspends != policy->last.news.suspends)
		return true;
	return seen->transmitter.quirks & HDRMETA_QUIRK_RESETS_STATE &&
	       !seen->transmitter.has_crtc && seen->news.closes == policy->last.news.closes;
}

/* A blob of no known owner, on a connector that shows nothing, has outlived its maker. */
static u32 find_setter(const struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	if (!seen->blob || seen->blob == policy->last.settings.blob)
		return seen->master.id;
	if (seen->master.blob_owner)
		return seen->master.blob_owner;
	return seen->has_planes ? seen->master.id : 0;
}

static void see_replacement(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			    bool is_new_master)
{
	struct hdrmeta_known_master *known = &policy->masters[0];
	const struct hdrmeta_master *master = &seen->master;
	struct hdrmeta_wanted *wanted = &policy->wanted;
	u32 setter = find_setter(policy, seen);
	bool by_master = setter && setter == master->id;

	/* The master before a new one may have done it, after our last look. */
	if (by_master && hdrmeta_top_wish(wanted)->authority.master != setter &&
	    (!is_new_master || !master->follows_another || master->blob_owner))
		known->verdict = HDRMETA_VERDICT_MANAGES;
	if (by_master)
		known->wants_back = false;

	if (!hdrmeta_is_resting(wanted)) {
		*wanted = (struct hdrmeta_wanted){ 0 };
	} else if (by_master) {
		hdrmeta_policy_displace(wanted, HDRMETA_OWNER_MASTER);
	} else {
		if (wanted->owner == HDRMETA_OWNER_MASTER)
			save_signal(known, &policy->last.settings.signal, seen);
		if (setter && setter != HDRMETA_STRANGER)
			save_signal(recall(policy, setter, 1), &seen->output.signal, seen);
		hdrmeta_policy_displace(wanted, HDRMETA_OWNER_LEFT);
		begin_grace(policy, seen);
	}
}

static void see_new_signal(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			   bool is_new_master)
{
	struct hdrmeta_wanted *wanted = &policy->wanted;
	bool was_ours = wanted->owner && !hdrmeta_is_displaced(wanted);
	bool is_lost = was_ours && was_lost(policy, seen);

	if (is_lost)
		notice(policy, seen, 0, "the driver has lost the signal");
	else if (was_ours || (policy->last.at_ms &&
			      !same_signal(&seen->output.signal, &policy->last.settings.signal)))
		notice(policy, seen, HDRMETA_EVENT_REPLACED, "another program has set the signal");

	/* A master that leaves cleanly can put back what it found. */
	if (is_lost || (hdrmeta_is_displaced(wanted) && still_stands(&wanted->ours, seen))) {
		wanted->owner = is_lost ? HDRMETA_OWNER_LOST : HDRMETA_OWNER_US;
		wanted->ours = settings_of(seen);
		wanted->grace_ms = 0;
		wanted->strip_ms = 0;
		start_afresh(wanted);
	} else if (wanted->owner) {
		see_replacement(policy, seen, is_new_master);
	}
}

/* A master may be back before its signal was touched. A blob that it draws with has passed. */
static void see_master(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	struct hdrmeta_known_master *known = &policy->masters[0];
	struct hdrmeta_wanted *wanted = &policy->wanted;

	if (wanted->owner == HDRMETA_OWNER_LEFT && known->wants_back &&
	    same_signal(&known->signal, &seen->output.signal)) {
		known->wants_back = false;
		hdrmeta_policy_displace(wanted, HDRMETA_OWNER_MASTER);
	}
	known->wants_back = known->wants_back && hdrmeta_is_resting(wanted) &&
			    known->model == hdrmeta_model_of(seen);
	if (wanted->owner != HDRMETA_OWNER_US || !seen->master.drawing || !seen->blob)
		return;
	if (known->verdict == HDRMETA_VERDICT_UNKNOWN ||
	    known->verdict == HDRMETA_VERDICT_SUSPECTED)
		known->verdict = HDRMETA_VERDICT_TOLERATES;
	known->ran_with_hdr |= seen->output.signal.eotf != HDRMETA_EOTF_SDR;
}

/*
 * Compositors that know nothing of HDR set the depth and the encoding too. From then on
 * each is theirs. An encoding that came with a master's own signal goes when that does.
 */
static void see_link(struct hdrmeta_wanted *wanted, const struct hdrmeta_seen *seen)
{
	struct hdrmeta_encoding now = seen->transmitter.choices.now;
	u32 max_bpc = seen->output.signal.max_bpc;

	if (max_bpc != wanted->ours.signal.max_bpc) {
		wanted->ours.signal.max_bpc = max_bpc;
		wanted->before_hold.signal.max_bpc = max_bpc;
		wanted->kept.request.max_bpc = 0;
		wanted->held.request.max_bpc = 0;
	}
	if (wanted->owner == HDRMETA_OWNER_LEFT)
		return;
	if (now.range != wanted->ours.encoding.range) {
		wanted->before_hold.encoding.range = HDRMETA_RGB_RANGE_UNSET;
		wanted->kept.request.encoding.range = HDRMETA_RGB_RANGE_UNSET;
		wanted->held.request.encoding.range = HDRMETA_RGB_RANGE_UNSET;
	}
	if (now.pixels != wanted->ours.encoding.pixels) {
		wanted->before_hold.encoding.pixels = HDRMETA_PIXELS_UNSET;
		wanted->kept.request.encoding.pixels = HDRMETA_PIXELS_UNSET;
		wanted->held.request.encoding.pixels = HDRMETA_PIXELS_UNSET;
	}
	wanted->ours.encoding = now;
}

static bool is_new_mode(const struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	return __builtin_memcmp(&policy->last.mode, &seen->transmitter.mode,
				sizeof(policy->last.mode)) != 0;
}

static void see_mode(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	struct hdrmeta_wanted *wanted = &policy->wanted;
	bool active = seen->output.flags & HDRMETA_OUTPUT_ACTIVE;
	enum hdrmeta_picture before = wanted->picture;

	/* An output that is only turned off has not lost its master's picture. */
	if (seen->master.drawing)
		wanted->picture = HDRMETA_PICTURE_SHOWN;
	else if (before == HDRMETA_PICTURE_SHOWN && (active || !seen->transmitter.has_crtc))
		wanted->picture = HDRMETA_PICTURE_ENDED;
	if (is_new_mode(policy, seen) || active != policy->last.active)
		retry_now(wanted);
	if ((is_new_mode(policy, seen) || wanted->picture != before) &&
	    hdrmeta_policy_depends_on_mode(wanted, seen))
		make_due(wanted);
	/* Such a driver has yet to write the packet that says SDR, and keeps the one before. */
	if (wanted->strip_ms && seen->transmitter.quirks & HDRMETA_QUIRK_KEEPS_PACKET &&
	    hdrmeta_has_display(seen) && !active)
		wanted->strip_ms = seen->now_ms + HDRMETA_STRIP_MS;
}

/* Takes the connector's properties for the last ones, and notes what the hardware may keep. */
void hdrmeta_policy_remember(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen)
{
	const struct hdrmeta_signal *before = &policy->last.settings.signal;
	bool active = seen->output.flags & HDRMETA_OUTPUT_ACTIVE;

	if (hdrmeta_transmitter_may_keep_hdr(&seen->transmitter) &&
	    before->eotf != HDRMETA_EOTF_SDR && !seen->blob)
		policy->stale_packet = true;
	/* On the other drivers, each of these sends the packets anew. */
	if (!(seen->transmitter.quirks & HDRMETA_QUIRK_KEEPS_PACKET) &&
	    (!active || seen->blob || is_new_mode(policy, seen) ||
	     hdrmeta_is_bt2020(seen->output.signal.colorspace) !=
		     hdrmeta_is_bt2020(before->colorspace)))
		policy->stale_packet = false;
	/* Turning an output on is a modeset; so are a first blob, and leaving a refused mode. */
	if (!seen->sink.error && (!hdrmeta_takes_packets(seen) || !active || !seen->blob ||
				  (policy->failed_mends && is_new_mode(policy, seen))))
		policy->dvi_mode = !hdrmeta_takes_packets(seen);
	if (is_new_mode(policy, seen) || !hdrmeta_takes_packets(seen) ||
	    !(policy->stale_packet || policy->dvi_mode))
		policy->failed_mends = 0;

	policy->last.settings = settings_of(seen);
	policy->last.mode = seen->transmitter.mode;
	policy->last.active = active;
}

static void see_news(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
		     const struct hdrmeta_turn *turn)
{
	const struct hdrmeta_news *before = &policy->last.news;
	bool hotplug = seen->news.hotplugs != before->hotplugs;

	/* A look can come between a driver's detecting a display and its hotplug event. */
	if (hotplug || (hdrmeta_has_display(seen) && !policy->last.connected &&
			!hdrmeta_turn_took(turn, HDRMETA_ACTION_PROBE)))
		policy->unprobed = true;
	if (!seen->watched && hdrmeta_policy_is_idle(policy))
		policy->unprobed = false;
	if (hotplug || seen->news.closes != before->closes ||
	    seen->news.suspends != before->suspends) {
		policy->news_ms = seen->now_ms;
		retry_now(&policy->wanted);
		/* An HDMI display may have come, and is due an SDR blob before it is on. */
		if (policy->stale_packet)
			make_due(&policy->wanted);
	}
	policy->last.news = seen->news;
	policy->last.connected = hdrmeta_has_display(seen);
}

/* Before a probe that is due, a display can be there with the EDID of the one before. */
static void see_display(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			const struct hdrmeta_turn *turn)
{
	if (seen->display == policy->last.display || hdrmeta_policy_needs_probe(policy, seen, turn))
		return;
	policy->last.display = seen->display;
	policy->failed_mends = 0;
	make_due(&policy->wanted);
	policy->wanted.retry.reported = false;
	notice(policy, seen, HDRMETA_EVENT_DISPLAY_CHANGED,
	       hdrmeta_has_display(seen) ? "a display is plugged in" : "the display has gone");
}

static void count_flip(struct hdrmeta_turn *turn)
{
	if (turn->quiet > turn->longest_quiet && !turn->on_trial)
		turn->longest_quiet = turn->quiet;
	turn->quiet = 0;
	turn->flips++;
}

void hdrmeta_policy_observe(struct hdrmeta_policy *policy, const struct hdrmeta_seen *seen,
			    struct hdrmeta_turn *turn)
{
	bool is_new_master = seen->master.id != policy->masters[0].id;
	struct hdrmeta_wanted *wanted = &policy->wanted;

	if (seen->frame != policy->last.frame && hdrmeta_turn_took(turn, HDRMETA_ACTION_WATCH))
		count_flip(turn);
	policy->last.frame = seen->frame;
	/* A commit that is on trial is not ours yet. All else keeps until the trial is over. */
	if (turn->on_trial)
		return;

	if (is_new_master)
		see_new_master(policy, seen);
	if (!still_stands(&policy->last.settings, seen))
		see_new_signal(policy, seen, is_new_master);
	/* A blob that had our values already was taken for ours, and now its maker is back. */
	if (is_new_master && wanted->owner == HDRMETA_OWNER_US && seen->master.blob_owner &&
	    seen->master.blob_owner == seen->master.id &&
	    hdrmeta_top_wish(wanted)->authority.master != seen->master.id)
		see_replacement(policy, seen, true);
	see_master(policy, seen);
	if (wanted->owner && wanted->owner != HDRMETA_OWNER_MASTER)
		see_link(wanted, seen);
	if (wanted->owner)
		see_mode(policy, seen);
	hdrmeta_policy_remember(policy, seen);
	see_news(policy, seen, turn);
	see_display(policy, seen, turn);
	policy->last.at_ms = seen->now_ms;
}

void hdrmeta_policy_release(struct hdrmeta_policy *policy)
{
	if (!hdrmeta_is_held(&policy->wanted))
		return;
	policy->wanted.hold = HDRMETA_HOLD_ENDING;
	start_afresh(&policy->wanted);
}

/* What a lessee kept stays on the connector, like any master's, but is no longer acted on. */
static void end_lease(struct hdrmeta_wanted *wanted)
{
	if (!wanted->hold && wanted->kept.request.flags & HDRMETA_SET_FOLLOW)
		hdrmeta_request_pin(&wanted->kept.request, &wanted->ours.signal);
	wanted->kept.request.flags &= ~(HDRMETA_SET_FOLLOW | HDRMETA_SET_REST);
	wanted->kept.fallen_back = false;
	if (hdrmeta_is_displaced(wanted) && !hdrmeta_is_resting(wanted))
		*wanted = (struct hdrmeta_wanted){ 0 };
}

void hdrmeta_policy_forget(struct hdrmeta_policy *policy, u32 id)
{
	struct hdrmeta_wanted *wanted = &policy->wanted;

	if (wanted->held.authority.master == id && wanted->held.authority.by_lease)
		hdrmeta_policy_release(policy);
	if (wanted->kept.authority.master == id && wanted->kept.authority.by_lease)
		end_lease(wanted);
	for (size_t i = 0; i < ARRAY_SIZE(policy->masters); i++) {
		if (policy->masters[i].id == id)
			policy->masters[i] =
				(struct hdrmeta_known_master){ .id = HDRMETA_STRANGER };
	}
}
