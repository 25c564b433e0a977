// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>
#include <linux/sched.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>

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

/* Has the console choose a mode and set it, which it puts off while there is a master. */
void hdrmeta_console_restore(struct hdrmeta_card *card)
{
	struct drm_device *dev = card->client.dev;
	struct drm_client_dev *client;

	lockdep_assert_held(&card->lock);

	if (!lock_clients(dev))
		return;
	list_for_each_entry(client, &dev->clientlist, list) {
		if (dev->fb_helper && client == &dev->fb_helper->client && dev->fb_helper->fb &&
		    client->funcs && client->funcs->hotplug)
			client->funcs->hotplug(client);
	}
	mutex_unlock(&dev->clientlist_mutex);
}
