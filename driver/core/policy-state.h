/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * What the policy remembers of one connector, and what it is shown of it. docs/policy.md has the
 * states and their transitions. Blobs and masters go by ids, of which 0 is none.
 */
#ifndef HDRMETA_CORE_POLICY_STATE_H
#define HDRMETA_CORE_POLICY_STATE_H

#include "history.h"
#include "identity.h"
#include "plan.h"

#define HDRMETA_NEVER (~0ULL)
/* The id of a program that cannot become the master. */
#define HDRMETA_STRANGER (~0U)

/* Whose signal the connector has. With NOBODY there is no wish, and else a kept one. */
enum hdrmeta_owner {
	HDRMETA_OWNER_NOBODY,
	HDRMETA_OWNER_US,
	HDRMETA_OWNER_LOST, /* the driver has dropped ours in a suspend */
	HDRMETA_OWNER_MASTER, /* the present master has put its own in place of a resting one */
	HDRMETA_OWNER_LEFT, /* so has a master that has gone since */
};

/* A held wish lies over the kept one, until its file closes or its lease ends. */
enum hdrmeta_hold {
	HDRMETA_HOLD_NONE,
	HDRMETA_HOLD_FILE,
	HDRMETA_HOLD_LEASE,
	HDRMETA_HOLD_ENDING,
};

/* Whether the wish has to be applied, and what has kept it from that. */
enum hdrmeta_due {
	HDRMETA_DUE_NOTHING,
	HDRMETA_DUE_NOW,
	HDRMETA_DUE_NO_AUTHORITY,
	HDRMETA_DUE_MASTER_MANAGES,
	HDRMETA_DUE_MASTER_IDLE,
	HDRMETA_DUE_DRIVER_REFUSES,
};

/* Whether a master has drawn on the connector since the last request. */
enum hdrmeta_picture {
	HDRMETA_PICTURE_NONE,
	HDRMETA_PICTURE_SHOWN,
	HDRMETA_PICTURE_ENDED,
};

/* What a master does with the signal. From STALLED on, any blob may stop its flips. */
enum hdrmeta_verdict {
	HDRMETA_VERDICT_UNKNOWN,
	HDRMETA_VERDICT_ASSUMED_SAFE, /* a caller overrode it while it was idle */
	HDRMETA_VERDICT_TOLERATES, /* it has drawn under our blob, or cannot touch it */
	HDRMETA_VERDICT_STALLED, /* its flips stopped after a commit of ours, perhaps by chance */
	HDRMETA_VERDICT_SUSPECTED, /* a caller has found the property's name in its code */
	HDRMETA_VERDICT_MANAGES, /* it has replaced our signal, or has stalled twice */
};

/**
 * struct hdrmeta_authority - a caller's right to act, which outlasts its call
 * @master: the caller, if it was the master or a lessee
 * @override: it holds under any master
 * @by_lease: it ends with the lease of @master
 */
struct hdrmeta_authority {
	u32 master;
	bool override, by_lease;
};

/**
 * struct hdrmeta_wish - a request that the policy goes on caring for
 * @request: as the caller made it if it follows, and else pinned to what was sent
 * @authority: the caller's
 * @fallen_back: it was last applied as SDR, since the display lacks its EOTF
 * @model: of the first display that it has met, to which alone its corrections apply; or 0
 */
struct hdrmeta_wish {
	struct hdrmeta_request request;
	struct hdrmeta_authority authority;
	bool fallen_back;
	u64 model;
};

/**
 * struct hdrmeta_master - who drives the connector: its lessee, or else the DRM master
 * @id: 0 if there is no master
 * @lessor: the DRM master, if @id is a lessee
 * @blob_owner: who made the connector's blob; 0 if that has destroyed its handle, or is us
 * @atomic: it has enabled atomic commits, and so can set a property in a flip
 * @drawing: the connector is on, and shows a framebuffer of the master's
 * @follows_another: an atomic program that was master before it still has the card open
 */
struct hdrmeta_master {
	u32 id, lessor, blob_owner;
	bool atomic, drawing, follows_another;
};

/**
 * struct hdrmeta_known_master - what is remembered of a living master
 * @id: as in &struct hdrmeta_master
 * @verdict: on its habits
 * @ran_with_hdr: it has drawn while an HDR signal of ours stood
 * @wants_back: it was switched away from while @signal, its own, stood
 * @signal: that signal
 * @model: of the display then. For another, the master will choose anew.
 */
struct hdrmeta_known_master {
	u32 id;
	enum hdrmeta_verdict verdict;
	bool ran_with_hdr, wants_back;
	struct hdrmeta_signal signal;
	u64 model;
};

/**
 * struct hdrmeta_news - counts what DRM and the kernel have told of a GPU
 * @hotplugs: hotplug events
 * @suspends: the starts and the ends of system suspends
 * @closes: closes of the card's last descriptor
 */
struct hdrmeta_news {
	u32 hotplugs, suspends, closes;
};

/**
 * struct hdrmeta_seen - one observation of a connector
 * @now_ms: its time, which is never 0
 * @news: of the GPU
 * @suspending: a system suspend is under way
 * @watched: a file listens for the connector's events
 * @watcher_may_probe: one of those wants probes, and has the authority
 * @display: changes whenever a display comes, goes, or has other bytes in its EDID
 * @edid: NULL if there is none
 * @edid_size: in bytes
 * @sink: what @edid says, with no corrections
 * @output: the properties
 * @transmitter: the driver, the mode and the encoding
 * @blob: the HDR_OUTPUT_METADATA blob. Equal values that are set anew have a new id.
 * @frame: changes with each commit on the CRTC
 * @frame_spared: that commit is known not to have had the connector in it
 * @has_planes: the CRTC shows something
 * @master: who drives the connector
 */
struct hdrmeta_seen {
	u64 now_ms;
	struct hdrmeta_news news;
	bool suspending, watched, watcher_may_probe;
	u32 display;
	const u8 *edid;
	size_t edid_size;
	struct hdrmeta_sink sink;
	struct hdrmeta_output output;
	struct hdrmeta_transmitter transmitter;
	u32 blob, frame;
	bool frame_spared, has_planes;
	struct hdrmeta_master master;
};

/* A connector's properties at one moment. */
struct hdrmeta_settings {
	u32 blob;
	struct hdrmeta_signal signal;
	struct hdrmeta_encoding encoding;
};

/**
 * struct hdrmeta_wanted - the wishes for one connector, and how far they are met
 * @owner: whose signal stands. With NOBODY, all else is 0.
 * @hold: whether there is a @held
 * @due: what is to do
 * @picture: decides how long YCbCr 4:2:0 lasts
 * @kept: the last kept request; under a hold, what to go back to
 * @held: the held request
 * @before_hold: what the connector had then; of the encoding, only what a hold has asked for
 * @ours: the properties as we left them
 * @grace_ms: until when the next master may set its own signal first
 * @strip_ms: when our blob, which says SDR, is to go; or 0
 * @retry: why a change that is due has not been made
 * @retry.eotf: what it is to signal
 * @retry.error: the driver's last answer
 * @retry.tries: how many commits or watches of the master have failed since anything changed
 * @retry.at_ms: the earliest time for the next
 * @retry.frame: the one at which the master was last found idle
 * @retry.reported: the watchers have been told of the driver's refusal
 */
struct hdrmeta_wanted {
	enum hdrmeta_owner owner;
	enum hdrmeta_hold hold;
	enum hdrmeta_due due;
	enum hdrmeta_picture picture;
	struct hdrmeta_wish kept, held;
	struct hdrmeta_settings before_hold, ours;
	u64 grace_ms, strip_ms;
	struct hdrmeta_retry {
		u32 eotf;
		int error;
		u32 tries, frame;
		u64 at_ms;
		bool reported;
	} retry;
};

/**
 * struct hdrmeta_policy - all that is remembered of one connector; starts zeroed
 * @wanted: see there
 * @masters: the present master, and then others that are still alive, the latest first
 * @last: the observation before, to tell what has changed
 * @news_ms: when the last news came
 * @unprobed: there has been a hotplug since we probed, so DRM's EDID may be stale
 * @stale_packet: the hardware may still send the HDR packet of a blob that has gone
 * @dvi_mode: it may still be in DVI mode, as no modeset for an HDMI display is known since
 * @failed_mends: how often ending those two has failed, in this mode and with this display
 * @history: the recent decisions
 */
struct hdrmeta_policy {
	struct hdrmeta_wanted wanted;
	struct hdrmeta_known_master masters[4];
	struct {
		u64 at_ms;
		struct hdrmeta_news news;
		struct hdrmeta_settings settings;
		struct hdrmeta_mode mode;
		u32 display, frame;
		bool connected, active;
	} last;
	u64 news_ms;
	bool unprobed, stale_packet, dvi_mode;
	u32 failed_mends;
	struct hdrmeta_history_ring history;
};

static inline bool hdrmeta_is_held(const struct hdrmeta_wanted *wanted)
{
	return wanted->hold == HDRMETA_HOLD_FILE || wanted->hold == HDRMETA_HOLD_LEASE;
}

/* The wish that decides the signal now. */
static inline const struct hdrmeta_wish *hdrmeta_top_wish(const struct hdrmeta_wanted *wanted)
{
	return hdrmeta_is_held(wanted) ? &wanted->held : &wanted->kept;
}

static inline bool hdrmeta_is_resting(const struct hdrmeta_wanted *wanted)
{
	return (wanted->kept.request.flags | wanted->held.request.flags) & HDRMETA_SET_REST;
}

static inline bool hdrmeta_is_displaced(const struct hdrmeta_wanted *wanted)
{
	return wanted->owner == HDRMETA_OWNER_MASTER || wanted->owner == HDRMETA_OWNER_LEFT;
}

static inline bool hdrmeta_has_display(const struct hdrmeta_seen *seen)
{
	return seen->sink.error != -ENOTCONN;
}

/* The display's id; 0 if there is no display, and 1 if it has no EDID. */
static inline u64 hdrmeta_model_of(const struct hdrmeta_seen *seen)
{
	return seen->sink.error ? hdrmeta_has_display(seen) :
				  hdrmeta_identity_of(seen->edid, seen->edid_size);
}

static inline bool hdrmeta_takes_packets(const struct hdrmeta_seen *seen)
{
	return !seen->sink.error && !hdrmeta_link_is_dvi(&seen->sink, &seen->transmitter);
}

static inline bool hdrmeta_authority_is_of(const struct hdrmeta_authority *authority, u32 master)
{
	return master && authority->master == master;
}

static inline bool hdrmeta_authority_holds(const struct hdrmeta_authority *authority,
					   const struct hdrmeta_master *master)
{
	return authority->override || !master->id || authority->master == master->id ||
	       hdrmeta_authority_is_of(authority, master->lessor);
}

/* One that has set a signal, but does not draw, has no flips in which to set it again. */
static inline bool hdrmeta_master_manages(const struct hdrmeta_master *master,
					  enum hdrmeta_verdict verdict)
{
	return verdict == HDRMETA_VERDICT_SUSPECTED ||
	       (master->atomic && master->drawing &&
		(verdict == HDRMETA_VERDICT_MANAGES || master->blob_owner == master->id));
}

/* HDRMETA_OUTPUT_MASTER_*. @foreign_blob is whether there is a blob that we did not set. */
u32 hdrmeta_master_flags(const struct hdrmeta_master *master, enum hdrmeta_verdict verdict,
			 bool frame_spared, bool foreign_blob);
/* Adds to @output what the wishes have to say. */
void hdrmeta_policy_describe(const struct hdrmeta_policy *policy, struct hdrmeta_output *output);
/* Whether there is nothing to look after, and nothing to remember of any master. */
bool hdrmeta_policy_is_idle(const struct hdrmeta_policy *policy);
/* Returns the invariant that is broken, or NULL. */
const char *hdrmeta_policy_check(const struct hdrmeta_policy *policy);

#endif
