// SPDX-License-Identifier: GPL-2.0
/* A plane, a CRTC and an encoder. Nothing is scanned out until a test asks. */
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "sim.h"

#define FRAME_MS 16
#define HEADER_SIZE 32

static int plane_check(struct drm_plane *plane, struct sim_plane_update *update)
{
	struct sim_atomic *atomic = sim_plane_atomic(update);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(atomic, plane);
	struct drm_crtc_state *crtc = NULL;

	if (state->crtc)
		crtc = drm_atomic_get_new_crtc_state(atomic, state->crtc);
	return drm_atomic_helper_check_plane_state(state, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static void plane_update(struct drm_plane *plane, struct sim_plane_update *update)
{
	struct sim_slot *slot = container_of(plane, struct sim_pipe, plane)->slot;

	mutex_lock(&slot->lock);
	slot->flips++;
	mutex_unlock(&slot->lock);
}

static const struct drm_plane_helper_funcs plane_helpers = {
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static void finish_flip(struct work_struct *work)
{
	struct sim_pipe *pipe = container_of(work, struct sim_pipe, flip.work);

	spin_lock_irq(&pipe->crtc.dev->event_lock);
	if (pipe->event)
		drm_crtc_send_vblank_event(&pipe->crtc, pipe->event);
	pipe->event = NULL;
	spin_unlock_irq(&pipe->crtc.dev->event_lock);
}

/* Without the habit, DRM's helper completes the flip at once. */
static void crtc_flush(struct drm_crtc *crtc, struct sim_crtc_update *update)
{
	struct sim_pipe *pipe = container_of(crtc, struct sim_pipe, crtc);
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(sim_crtc_atomic(update), crtc);

	if (!sim_has(pipe->slot, SIM_LATE_FLIP) || !state->active)
		return;
	flush_delayed_work(&pipe->flip);
	spin_lock_irq(&crtc->dev->event_lock);
	swap(pipe->event, state->event);
	spin_unlock_irq(&crtc->dev->event_lock);
	schedule_delayed_work(&pipe->flip, msecs_to_jiffies(FRAME_MS));
}

static const struct drm_crtc_helper_funcs crtc_helpers = {
	.atomic_flush = crtc_flush,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

int sim_pipe_init(struct sim_gpu *gpu, unsigned int index)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };
	struct sim_pipe *pipe = &gpu->pipes[index];
	int ret;

	pipe->slot = &sim_slots[index];
	INIT_DELAYED_WORK(&pipe->flip, finish_flip);

	ret = drm_universal_plane_init(&gpu->drm, &pipe->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&pipe->plane, &plane_helpers);

	ret = drm_crtc_init_with_planes(&gpu->drm, &pipe->crtc, &pipe->plane, NULL, &crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&pipe->crtc, &crtc_helpers);

	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);
	return drm_encoder_init(&gpu->drm, &pipe->encoder, &encoder_funcs, DRM_MODE_ENCODER_VIRTUAL,
				NULL);
}

static int copy_frame(const struct drm_plane_state *state, char **image, size_t *size)
{
	unsigned int width = state->crtc_w, height = state->crtc_h;
	struct drm_framebuffer *fb = state->fb;
	size_t at = fb->offsets[0] + (state->src_y >> 16) * fb->pitches[0] +
		    (state->src_x >> 16) * 4;
	int header;

	*image = kvmalloc(HEADER_SIZE + width * height * 4, GFP_KERNEL);
	if (!*image)
		return -ENOMEM;
	header = scnprintf(*image, HEADER_SIZE, "%.4s %u %u\n", (const char *)&fb->format->format,
			   width, height);
	*size = header + width * height * 4;
	return sim_read_rows(*image + header, fb, at, width * 4, height);
}

/* The caller zeroes @image and @size, and frees the image with kvfree(), also on error. */
int sim_pipe_scanout(struct sim_pipe *pipe, char **image, size_t *size)
{
	int ret = 0;

	drm_modeset_lock_all(pipe->crtc.dev);
	if (pipe->crtc.state->active && pipe->plane.state->fb)
		ret = copy_frame(pipe->plane.state, image, size);
	drm_modeset_unlock_all(pipe->crtc.dev);
	return ret;
}
