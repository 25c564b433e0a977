/* SPDX-License-Identifier: MIT */
/* Where a story happens: guest/ has the real module, and host/ the policy on a made-up GPU. */
#ifndef STORIES_WORLD_H
#define STORIES_WORLD_H

#include "edid-builder.h"
#include "model.h"

/* What `hdrmeta status` prints from. */
struct status {
	struct hdrmeta_output output;
	struct link link;
	uint32_t offered_ranges, offered_pixels;
};

/* Starts with @edid plugged in and lit by the console, and with nothing asked for. */
void world_begin(const char *gpu, const struct edid *edid);
/* NULL unplugs. */
void world_plug(const struct edid *edid);
void world_suspend(void);
void world_sleep(int ms);
int world_now_ms(void);
/* What the driver's own modesets may add to a promised time. */
int world_modeset_ms(void);

/* Returns the ioctl's result. A new hold takes the place of any earlier holder. */
int world_request(enum caller caller, enum seat front, const struct hdrmeta_request *request);
void world_kill_holder(void);

/* A program in the seat LESSEE gets the connector from the one in @front. */
void world_start(enum seat seat, enum seat front, const struct program *program);
void world_tell(enum seat seat, enum client_order order, const struct program *program);
void world_kill(enum seat seat);
/* Ends the story if the program's picture is frozen. */
void world_await_frames(enum seat seat);

/* Returns whether the output is on. This is no look of the module's. */
bool world_wire(struct signal *sent);
struct status world_status(void);

#endif
