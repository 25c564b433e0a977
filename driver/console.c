// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>
#include <linux/sched.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_plane.h>

#include "console.h"

#define LOCK_TRIES 25

/* Asks for it on behalf of this process, for one last close. */
void hdrmeta_console_keep_blank(struct hdrmeta_card *card)
{
	WRITE_ONCE(card->blanker, task_tgid_nr(current));
}

/* A closing file takes its framebuffers' CRTCs with it, so one that is left is the console's. */
static bool is_blank(struct drm_device *dev)
{
	bool enabled = false, active = false;
	struct drm_crtc *crtc;

	drm_for_each_crtc(crtc, dev) {
		drm_modeset_lock(&crtc->mutex, NULL);
		enabled |= crtc->state && crtc->state->enable;
		active |= crtc->state && crtc->state->active;
		drm_modeset_unlock(&crtc->mutex);
	}
	return enabled && !active;
}

/* For the client's restore callback, which runs in the process that closes the card. */
bool hdrmeta_console_stays_blank(struct hdrmeta_card *card)
{
	return xchg(&card->blanker, 0) == task_tgid_nr(current) && is_blank(card->client.dev);
}

/* This keeps the console's client alive. The card's lock nests inside it, hence the trylock. */
static bool lock_clients(struct drm_device *dev)
{
	for (int tries = 0; tries < LOCK_TRIES; tries++) {
		if (mutex_trylock(&dev->clientlist_mutex))
			return true;
		msleep(20);
	}
	return false;
}

/* The client list's lock must be held. NULL if there is no console, or it is not set up yet. */
static struct drm_fb_helper *find_console(struct drm_device *dev)
{
	struct drm_client_dev *client;

	list_for_each_entry(client, &dev->clientlist, list) {
		if (dev->fb_helper && client == &dev->fb_helper->client && dev->fb_helper->fb &&
		    client->funcs && client->funcs->hotplug)
			return dev->fb_helper;
	}
	return NULL;
}

static bool is_on_a_plane(struct drm_device *dev, const struct drm_framebuffer *fb)
{
	struct drm_plane *plane;
	bool found = false;

	drm_for_each_plane(plane, dev) {
		drm_modeset_lock(&plane->mutex, NULL);
		found |= (plane->state ? plane->state->fb : plane->fb) == fb;
		drm_modeset_unlock(&plane->mutex);
	}
	return found;
}

/* A hotplug has the console choose a mode and set it, which it puts off while there is a master. */
static void restore(struct hdrmeta_card *card, bool even_if_shown)
{
	struct drm_device *dev = card->client.dev;
	struct drm_fb_helper *console;

	lockdep_assert_held(&card->lock);

	if (!lock_clients(dev))
		return;
	console = find_console(dev);
	if (console && (even_if_shown || !is_on_a_plane(dev, console->fb)))
		console->client.funcs->hotplug(&console->client);
	mutex_unlock(&dev->clientlist_mutex);
}

void hdrmeta_console_restore(struct hdrmeta_card *card)
{
	restore(card, true);
}

/*
 * For the worker, after a last close. DRM restores the console in the closing process, with
 * clientlist_mutex held. If that process was killed and the commit has to wait, as for a
 * buffer that amdgpu has moved, the pending signal makes it fail, and nothing tries again.
 */
void hdrmeta_console_finish_restore(struct hdrmeta_card *card)
{
	restore(card, false);
}
