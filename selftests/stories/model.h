/* SPDX-License-Identifier: MIT */
/* What docs/policy.md promises, for one connector. This shares no code with the policy. */
#ifndef STORIES_MODEL_H
#define STORIES_MODEL_H

#include <linux/hdrmeta.h>

#include "client.h"

#define SDR HDRMETA_EOTF_SDR
#define PQ HDRMETA_EOTF_PQ
#define HLG HDRMETA_EOTF_HLG

struct display {
	const char *name;
	uint32_t eotfs;
	bool is_hdmi, takes_4k, takes_ycbcr;
};

/* Each HDR signal of a story has a MaxCLL of its own, which tells whose it is. */
struct signal {
	int eotf, cll;
};

#define FIRST_MASTERS_CLL 5000

/* 0 is not asked for. */
struct link {
	uint32_t range, pixels, max_bpc;
};

/* Two virtual terminals, and a program to which the one in front has leased the connector. */
enum seat {
	CONSOLE,
	FIRST_TERMINAL,
	SECOND_TERMINAL,
	LESSEE,
	SEATS
};

enum caller {
	BY_ROOT, /* it overrides, and has searched the master's code */
	BY_BLIND_ROOT, /* it overrides, and could not */
	BY_USER,
	BY_MASTER,
	CALLERS
};

enum doubt {
	NO,
	MAYBE,
	YES
};

/*
 * @number is 0 in an empty seat. It sends @signal and @range at a modeset for @display.
 * It @is_owed its signal if that stood when it was switched away from, while another rested.
 * It @is_suspect if a blob that another has left behind was taken for its own.
 */
struct program {
	int number;
	enum client_kind kind;
	bool is_slow, is_idle, saw_hdr, is_owed, is_suspect;
	int width;
	struct signal signal;
	uint32_t range;
	const struct display *display;
};

/* A request that the module took. It is @lost if it may have ended for good. */
struct wish {
	bool active, lost, by_lease;
	struct signal signal;
	struct link link;
	uint32_t flags, range_before;
	const struct display *forced_on;
	int asker;
};

/*
 * @ended is a hold that has ended since the last request. @managed is whether the master in
 * @front keeps to a signal of its own, and @found is a master's signal that a hold lay over.
 * @sent and @link are as the last check found them.
 */
struct model {
	const struct display *display;
	struct wish kept, held, ended;
	struct program programs[SEATS];
	enum seat front, lessor;
	enum doubt managed;
	struct signal found, sent;
	struct link link;
	uint32_t range_back;
};

static inline bool knows_hdr(const struct program *program)
{
	return program->number && program->kind >= CLIENT_WRITES_SDR;
}

bool model_lists(const struct model *model, int eotf);
/* Whether a request may end in @result, an ioctl's. */
bool model_allows_result(const struct model *model, enum caller caller, const struct wish *wish,
			 int result);
void model_take(struct model *model, enum caller caller, struct wish wish, int result);
void model_end_hold(struct model *model);
void model_end_lease(struct model *model);

/* The program in front has made a modeset, and so has set any signal that it has. */
void model_modeset(struct model *model);
/* It is back in front, and has left the signal as it was. */
void model_return(struct model *model);
void model_leave(struct model *model);

bool model_allows(const struct model *model, struct signal sent);
bool model_allows_link(const struct model *model, struct link link);
void model_settle(struct model *model, struct signal sent, struct link link);

#endif
