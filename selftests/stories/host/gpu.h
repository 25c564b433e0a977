/* SPDX-License-Identifier: MIT */
/* A made-up connector with the ways of a real driver, as docs/drivers.md lists them. */
#ifndef STORIES_HOST_GPU_H
#define STORIES_HOST_GPU_H

#include "core/negotiate.h"
#include "world.h"

/* What a commit sets. @blob_maker and @painter are programs' numbers, or 0. */
struct kms {
	u32 blob;
	int blob_maker;
	struct hdrmeta_signal signal;
	struct hdrmeta_encoding encoding;
	int width, painter;
	bool is_on, has_planes;
};

/* @probed is the EDID that DRM has, and @packet what the transmitter holds. */
struct gpu {
	const struct driver *driver;
	struct kms kms;
	const struct edid *plugged, *probed;
	struct signal packet;
	bool is_in_dvi_mode, was_swapped, frame_spared;
	bool had_blob; /* when HDMI was last sent, which is what the HDMI helper goes by */
	u32 frame, blobs;
};

/* The names, for @index from 0 until it returns NULL. */
const char *gpu_name(size_t index);
void gpu_init(struct gpu *gpu, const char *name, const struct edid *edid);
void gpu_plug(struct gpu *gpu, const struct edid *edid);
void gpu_suspend(struct gpu *gpu);
/* @how is HDRMETA_TRY_*. Returns 0 or the driver's error. */
int gpu_commit(struct gpu *gpu, struct kms kms, u32 how);
void gpu_read(const struct gpu *gpu, struct hdrmeta_output *output,
	      struct hdrmeta_transmitter *transmitter);

#endif
