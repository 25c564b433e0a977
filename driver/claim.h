/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Held and followed signals. docs/signalling.md has the rules. All of this needs
 * the card's lock, and what takes a port needs its GPU awake.
 */
#ifndef HDRMETA_CLAIM_H
#define HDRMETA_CLAIM_H

#include "authority.h"
#include "connector.h"

struct hdrmeta_file;
struct hdrmeta_port;

/**
 * struct hdrmeta_claim - a request that the module goes on caring for
 * @active: whether there is one; if not, all else is 0
 * @request: as the caller made it
 * @authority: the caller's
 * @has_model: whether a display has been seen yet
 * @vendor: of the first display, to which alone the request's corrections apply
 * @product: likewise
 * @stale: the display has changed since the request was last applied
 * @fallen_back: it was last applied as SDR
 */
struct hdrmeta_claim {
	bool active;
	struct hdrmeta_request request;
	struct hdrmeta_authority authority;
	bool has_model;
	char vendor[4];
	u16 product;
	bool stale;
	bool fallen_back;
};

/**
 * struct hdrmeta_claims - the claims on one connector
 * @kept: a kept request that follows the display
 * @held: a held request, which lies over @kept while it lasts
 * @holder: the file that has @held; NULL once that has closed
 * @earlier: what to put back when @held ends
 * @earlier_listed: whether the display listed the EOTF of @earlier back then
 * @ours: the connector as we left it. If it differs, someone else has set it.
 * @failures: how often in a row the worker's commit has failed
 */
struct hdrmeta_claims {
	struct hdrmeta_claim kept;
	struct hdrmeta_claim held;
	struct hdrmeta_file *holder;
	struct hdrmeta_signal earlier;
	bool earlier_listed;
	struct hdrmeta_live ours;
	unsigned int failures;
};

static inline bool hdrmeta_claims_any(const struct hdrmeta_claims *claims)
{
	return claims->kept.active || claims->held.active;
}

/* The claim that decides the signal now. */
static inline struct hdrmeta_claim *hdrmeta_claims_top(struct hdrmeta_claims *claims)
{
	return claims->held.active ? &claims->held : &claims->kept;
}

static inline void hdrmeta_claims_display_changed(struct hdrmeta_claims *claims)
{
	claims->kept.stale = claims->kept.active;
	claims->held.stale = claims->held.request.flags & HDRMETA_SET_FOLLOW;
}

/* claim.c */
void hdrmeta_claim_drop(struct hdrmeta_claim *claim);
void hdrmeta_claim_see_display(struct hdrmeta_claim *claim, const struct hdrmeta_sink *sink);
void hdrmeta_claims_drop(struct hdrmeta_claims *claims);
bool hdrmeta_claims_verify(struct hdrmeta_port *port, const struct hdrmeta_live *live);
void hdrmeta_claims_record(struct hdrmeta_claims *claims, const struct hdrmeta_live *live);
u32 hdrmeta_claims_flags(struct hdrmeta_claims *claims);
void hdrmeta_claims_announce(struct hdrmeta_port *port, const struct hdrmeta_plan *plan);

/* set.c */
int hdrmeta_set(struct hdrmeta_port *port, struct hdrmeta_file *file, struct drm_file *drm_file,
		const struct hdrmeta_request *request, struct hdrmeta_outcome *outcome);

/* tend.c */
bool hdrmeta_tend(struct hdrmeta_port *port);

#endif
