/* SPDX-License-Identifier: MIT */
/* A process that is DRM master and flips, in the manner of one of today's clients. */
#ifndef TEST_CLIENT_H
#define TEST_CLIENT_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

struct rig;

enum client_kind {
	CLIENT_LEGACY, /* like Xorg: it is not atomic */
	CLIENT_BLIND, /* like sway 1.10: it is atomic, and knows nothing of HDR */
	CLIENT_WRITES_SDR, /* like Weston 14: each flip removes the blob */
	CLIENT_WRITES_HDR, /* like Weston 14 in HDR: each flip sets its own */
	CLIENT_SETS_ONCE, /* like mpv: its modesets set its own, and its flips do not */
	CLIENT_KINDS
};

enum client_order {
	CLIENT_DRAW = 1,
	CLIENT_IDLE,
	CLIENT_SET_MODE, /* is or becomes master, probes, turns the output off and on, and draws */
	CLIENT_SWITCH_AWAY,
	CLIENT_SWITCH_BACK, /* the same in its old mode, with a signal only if each flip has it */
};

#define CLIENT_CLL 777
#define CLIENT_SLOW_FRAME_MS 200

/* With @limits_range, a modeset that sets a signal also sets "Broadcast RGB" to limited. */
struct client_habits {
	bool is_slow, limits_range;
};

/*
 * In memory that both processes share. A modeset takes the first mode that is @width wide,
 * or else the very first. The last two kinds send PQ with a MaxCLL of @cll, or no blob if
 * that is 0.
 */
struct client {
	pid_t pid;
	enum client_kind kind;
	int width, cll;
	struct client_habits habits;
	int fd;
	uint32_t connector, crtc, plane;
	atomic_int order, flips, failures;
};

/* These return once the client has done it. It tries a modeset until the driver takes it. */
struct client *client_start(enum client_kind kind, int width, int cll);
/* With a @lessor, the client leases that one's connector. */
struct client *client_start_as(enum client_kind kind, int width, int cll,
			       struct client_habits habits, const struct client *lessor);
void client_tell(struct client *client, enum client_order order);
/* Waits until it has drawn a few more frames. */
void client_await_frames(struct client *client);
/* Leaves @rig as master, with the output in a mode that a new client has chosen. */
struct client *client_lend_mode(struct rig *rig, int width);
/* Returns a copy of the client's own descriptor of the card. */
int client_share(const struct client *client);
void client_kill(struct client *client);

#endif
