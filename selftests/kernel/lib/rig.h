/* SPDX-License-Identifier: MIT */
/* A simulated GPU or a board in a known state, and the raw ioctls on it. */
#ifndef TEST_RIG_H
#define TEST_RIG_H

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include <linux/hdrmeta.h>

#include "kms.h"
#include "sim.h"

#define SDR HDRMETA_EOTF_SDR
#define PQ HDRMETA_EOTF_PQ
#define HLG HDRMETA_EOTF_HLG

/* Three displays: PQ only, with a peak of 418; PQ and HLG, with 800; neither. */
#define MONITOR "hdr-monitor-plain"
#define TV "hdr-tv"
#define SDR_MONITOR "sdr-monitor-no-luminance"
/* That one is DVI. These have no HDR but HDMI; and the TV's HDR but no HDMI. */
#define SDR_TV "sdr-tv-of-225-mhz"
#define DVI_MONITOR "hdr-without-hdmi-block"

#define NOBODY 65534

/* A DRM file, an open /dev/hdrmeta, and the connector that the calls below name. */
struct rig {
	int drm, device;
	uint32_t connector;
};

/*
 * Leaves HDMI-A-1 lit, with @display, no blob, the Default colorspace and 8 bits,
 * and DP-1 unplugged. The rig's DRM file is the master. A board ignores @habits.
 */
void rig_start(struct rig *rig, const char *habits, const char *display);
void rig_stop(struct rig *rig);
/* Lets a client be master. The card stays open, so its going is not the last close. */
void rig_step_aside(struct rig *rig);
/* The same connector through a new /dev/hdrmeta file, or through a new DRM file. */
struct rig rig_new_device(const struct rig *rig);
struct rig rig_new_drm(const struct rig *rig);

/* These return what the ioctl does, or -errno. */
int call(int device, unsigned long command, void *args);
int rig_request(const struct rig *rig, struct hdrmeta_request request);
int rig_set(const struct rig *rig, uint32_t eotf, uint32_t flags);
int rig_describe(const struct rig *rig, uint32_t flags, struct hdrmeta_display *display);
int rig_watch(const struct rig *rig, uint32_t flags);

/* It also waits for the module's worker to finish what it has begun. */
struct hdrmeta_output rig_get(const struct rig *rig);
/* HELD, FOLLOWING and FALLEN_BACK. */
uint32_t rig_claims(const struct rig *rig);

/* Waits for the next event, or for the next of one type. */
struct hdrmeta_event rig_event(const struct rig *rig);
struct hdrmeta_event rig_await(const struct rig *rig, uint32_t type);
bool rig_has_event(const struct rig *rig);

/* Swaps the display on a watched HDMI-A-1, and waits until the module has dealt with that. */
void rig_swap(const struct rig *rig, const char *display);

/* Starts a process that holds @eotf, and waits until it does. */
pid_t rig_start_holder(const struct rig *rig, uint32_t eotf, uint32_t flags);
void kill_and_wait(pid_t process);

#endif
