// SPDX-License-Identifier: GPL-2.0
#include <linux/sched.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>

#include "console.h"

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

/*
 * Has the console choose a mode and set it, which it puts off while there is a master. Its client
 * is older than ours and so is unregistered after it, which waits for the card's lock.
 */
void hdrmeta_console_restore(struct hdrmeta_card *card)
{
	struct drm_fb_helper *console = READ_ONCE(card->client.dev->fb_helper);

	lockdep_assert_held(&card->lock);

	if (console && console->fb && console->client.funcs && console->client.funcs->hotplug)
		console->client.funcs->hotplug(&console->client);
}
