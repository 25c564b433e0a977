/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The signals that the module looks after: set.c makes these records, and upkeep.c acts
 * on them. docs/signalling.md has the rules. All of this needs the card's lock.
 */
#ifndef HDRMETA_CLAIM_H
#define HDRMETA_CLAIM_H

#include "authority.h"
#include "master.h"

struct hdrmeta_file;

/**
 * struct hdrmeta_claim - a request that the module goes on caring for
 * @active: whether there is one; if not, all else is 0
 * @request: as the caller made it if it follows, and else pinned to what was sent
 * @authority: the caller's
 * @has_model: whether a display has been seen yet
 * @vendor: of the first display, to which alone the request's corrections apply
 * @product: likewise
 * @fallen_back: it was last applied as SDR, since the display lacks its EOTF
 */
struct hdrmeta_claim {
	bool active;
	struct hdrmeta_request request;
	struct hdrmeta_authority authority;
	bool has_model;
	char vendor[4];
	u16 product;
	bool fallen_back;
};

/**
 * struct hdrmeta_mark - tells one setting of a signal from another, even of equal values
 * @blob: referenced; may be NULL
 * @colorspace: an &enum hdrmeta_colorspace
 */
struct hdrmeta_mark {
	struct drm_property_blob *blob;
	u32 colorspace;
};

/**
 * struct hdrmeta_wait - waiting for a DRM master to go
 * @master: that master, referenced; NULL once it has gone, or if there is none
 * @seen: when it was last seen, or the signal was last seen to be ours
 * @grace: it has gone, and the next master has until @due to set its own signal
 * @due: in jiffies, like @seen
 */
struct hdrmeta_wait {
	struct drm_master *master;
	unsigned long seen;
	bool grace;
	unsigned long due;
};

/**
 * struct hdrmeta_debt - a change that the driver has refused
 * @error: the last try's; 0 if nothing is owed
 * @eotf: what that try was to signal
 * @tries: how many have failed since anything changed
 * @reported: whether the watchers have been told
 * @mode: the connector's at the last try
 * @active: whether it was on then
 * @master: the master then; only ever compared
 */
struct hdrmeta_debt {
	int error;
	u32 eotf;
	unsigned int tries;
	bool reported;
	struct hdrmeta_mode mode;
	bool active;
	const struct drm_master *master;
};

/**
 * struct hdrmeta_claims - the claims on one connector
 * @kept: the last kept request; under a hold, what to go back to
 * @held: a held request, which lies over @kept until that is back
 * @holder: the file that has @held; NULL once that has closed
 * @earlier_bpc: the depth before @held
 * @earlier_encoding: likewise, of the members that a hold has asked for
 * @earlier_hdr: whether the signal was HDR then
 * @ours: the signal as we left it. If it differs, someone else has set it.
 * @max_bpc: the depth as we left it
 * @encoding: likewise
 * @mode: the video mode then
 * @drawn: whether a master is drawing, or was when the output was turned off
 * @was_drawn: whether one has been since the last request
 * @by_mode: what the top claim comes to depends on those three
 * @stale: the top claim has to be applied again
 * @wiped: because the driver has lost its state in a suspend
 * @displaced: a master's signal stands in place of a resting one
 * @theirs: that signal
 * @wait: for that master, or for one that must not be disturbed
 * @debt: what the driver has refused
 * @strip: our blob says SDR, as a stopgap or beside another atomic master, and goes at @strip_at
 * @strip_at: in jiffies
 */
struct hdrmeta_claims {
	struct hdrmeta_claim kept;
	struct hdrmeta_claim held;
	struct hdrmeta_file *holder;
	u32 earlier_bpc;
	struct hdrmeta_encoding earlier_encoding;
	bool earlier_hdr;
	struct hdrmeta_mark ours;
	u32 max_bpc;
	struct hdrmeta_encoding encoding;
	struct hdrmeta_mode mode;
	bool drawn, was_drawn;
	bool by_mode;
	bool stale;
	bool wiped;
	bool displaced;
	struct hdrmeta_mark theirs;
	struct hdrmeta_wait wait;
	struct hdrmeta_debt debt;
	bool strip;
	unsigned long strip_at;
};

static inline bool hdrmeta_claims_any(const struct hdrmeta_claims *claims)
{
	return claims->kept.active || claims->held.active;
}

static inline bool hdrmeta_claims_hold_has_ended(const struct hdrmeta_claims *claims)
{
	return claims->held.active && !claims->holder;
}

/* The claim that decides the signal now. */
static inline struct hdrmeta_claim *hdrmeta_claims_top(struct hdrmeta_claims *claims)
{
	return claims->holder ? &claims->held : &claims->kept;
}

static inline bool hdrmeta_claims_rest(const struct hdrmeta_claims *claims)
{
	return (claims->kept.request.flags | claims->held.request.flags) & HDRMETA_SET_REST;
}

static inline bool hdrmeta_mark_is(const struct hdrmeta_mark *mark, const struct hdrmeta_live *live)
{
	return live->blob == mark->blob && live->output.signal.colorspace == mark->colorspace;
}

void hdrmeta_claim_drop(struct hdrmeta_claim *claim);
void hdrmeta_claim_see_display(struct hdrmeta_claim *claim, const struct hdrmeta_sink *sink);
void hdrmeta_claims_drop(struct hdrmeta_claims *claims);
void hdrmeta_claims_prune(struct hdrmeta_claims *claims);
void hdrmeta_claims_record(struct hdrmeta_claims *claims, const struct hdrmeta_live *live);
void hdrmeta_claims_see_link(struct hdrmeta_claims *claims, const struct hdrmeta_live *live);
void hdrmeta_claims_displace(struct hdrmeta_claims *claims, const struct hdrmeta_live *live);
void hdrmeta_claims_wait_for(struct hdrmeta_claims *claims, struct drm_master *master);
void hdrmeta_claims_master_gone(struct hdrmeta_claims *claims, unsigned long last_close);
void hdrmeta_claims_owe(struct hdrmeta_claims *claims, int error, u32 eotf,
			const struct hdrmeta_live *live, const struct drm_master *master);
void hdrmeta_claims_strip_soon(struct hdrmeta_claims *claims, const struct hdrmeta_live *live);
void hdrmeta_claims_describe(struct hdrmeta_claims *claims, struct hdrmeta_output *output);

#endif
