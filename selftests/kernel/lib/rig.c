// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include "rig.h"

#define BOUND_WITH "/dev/hdrmeta-rig"

static int open_device(void)
{
	int device = open("/dev/hdrmeta", O_RDWR | O_CLOEXEC);

	must(device >= 0);
	return device;
}

/* Binding is slow without KVM, so a program's tests share one binding where they can. */
static void bind_with(const char *habits)
{
	char wanted[256];

	snprintf(wanted, sizeof(wanted), "%s %s", program_invocation_name, habits);
	if (!access(BOUND_WITH, F_OK) && !strcmp(read_file(BOUND_WITH), wanted) &&
	    !access("/sys/devices/platform/hdrmeta-sim/driver", F_OK))
		return;
	sim_unbind();
	sim_write(HDMI, "habits", habits);
	sim_bind();
	write_file(BOUND_WITH, wanted);
}

static void clear(const struct rig *rig)
{
	must(rig_set(rig, SDR, 0) >= 0);
	kms_set(rig->drm, rig->connector, "HDR_OUTPUT_METADATA", 0);
}

static void open_rig(struct rig *rig, const char *display)
{
	/*
	 * With no master there, the console lights the display up. If the module's probe finds
	 * it before a board's driver does, DRM tells the console later, from a worker.
	 */
	sim_plug(HDMI, display);
	eventually(!on_board() || sim_wire(HDMI).is_on);
	rig->drm = sim_open("card");
	/* A failed test's client may not be dead yet. */
	eventually(!drmSetMaster(rig->drm));
	rig->device = open_device();
	rig->connector = kms_connector(rig->drm, 0);
	clear(rig);
	kms_set(rig->drm, rig->connector, "max bpc", 8);
	/* Some drivers write their infoframes only when they enable a connector. */
	if (sim_wire(HDMI).eotf != NO_INFOFRAME)
		kms_off_and_on(rig->drm, rig->connector);
}

static void start_simulator(struct rig *rig, const char *habits, const char *display)
{
	struct rig other;

	bind_with(habits);
	sim_write(HDMI, "habits", strstr(habits, "runtime-pm") ? "runtime-pm" : "");
	sim_unplug(DP);
	open_rig(rig, display);
	other = *rig;
	other.connector = kms_connector(rig->drm, 1);
	clear(&other);
	sim_write(HDMI, "habits", habits);
}

void rig_start(struct rig *rig, const char *habits, const char *display)
{
	if (access("/dev/hdrmeta", F_OK))
		must(!module_load("hdrmeta"));
	if (on_board())
		open_rig(rig, display);
	else
		start_simulator(rig, habits, display);
	must(rig_get(rig).flags & HDRMETA_OUTPUT_ACTIVE);
}

void rig_stop(struct rig *rig)
{
	close(rig->device);
	close(rig->drm);
}

void rig_step_aside(struct rig *rig)
{
	must(!drmDropMaster(rig->drm));
}

struct rig rig_new_device(const struct rig *rig)
{
	return (struct rig){ rig->drm, open_device(), rig->connector };
}

struct rig rig_new_drm(const struct rig *rig)
{
	return (struct rig){ sim_open("card"), rig->device, rig->connector };
}

int call(int device, unsigned long command, void *args)
{
	int ret = ioctl(device, command, args);

	return ret < 0 ? -errno : ret;
}

int rig_request(const struct rig *rig, struct hdrmeta_request request)
{
	struct hdrmeta_set_args args = { { rig->drm, rig->connector }, request };

	return call(rig->device, HDRMETA_IOC_SET_OUTPUT, &args);
}

int rig_set(const struct rig *rig, uint32_t eotf, uint32_t flags)
{
	return rig_request(rig, (struct hdrmeta_request){ .flags = flags, .eotf = eotf });
}

int rig_describe(const struct rig *rig, uint32_t flags, struct hdrmeta_display *display)
{
	struct hdrmeta_describe_args args = { { rig->drm, rig->connector }, flags };
	int ret = call(rig->device, HDRMETA_IOC_DESCRIBE, &args);

	*display = args.display;
	return ret;
}

int rig_watch(const struct rig *rig, uint32_t flags)
{
	struct hdrmeta_watch_args args = { { rig->drm, rig->connector }, flags };

	return call(rig->device, HDRMETA_IOC_WATCH, &args);
}

struct hdrmeta_output rig_get(const struct rig *rig)
{
	struct hdrmeta_get_args args = { { rig->drm, rig->connector } };

	must(!call(rig->device, HDRMETA_IOC_GET_OUTPUT, &args));
	return args.output;
}

uint32_t rig_claims(const struct rig *rig)
{
	return rig_get(rig).flags &
	       (HDRMETA_OUTPUT_HELD | HDRMETA_OUTPUT_FOLLOWING | HDRMETA_OUTPUT_FALLEN_BACK);
}

static bool readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ fd, POLLIN }, 1, timeout_ms) == 1;
}

bool rig_has_event(const struct rig *rig)
{
	return readable(rig->device, 0);
}

struct hdrmeta_event rig_event(const struct rig *rig)
{
	struct hdrmeta_event event;

	if (!readable(rig->device, patience_ms()))
		errx(1, "no event came");
	must(read(rig->device, &event, sizeof(event)) == sizeof(event));
	return event;
}

struct hdrmeta_event rig_await(const struct rig *rig, uint32_t type)
{
	struct hdrmeta_event event;

	do {
		event = rig_event(rig);
	} while (event.type != type);
	return event;
}

void rig_swap(const struct rig *rig, const char *display)
{
	sim_unplug(HDMI);
	while (rig_await(rig, HDRMETA_EVENT_DISPLAY_CHANGED).value)
		;
	sim_plug(HDMI, display);
	rig_await(rig, HDRMETA_EVENT_DISPLAY_CHANGED);
	rig_get(rig);
}

pid_t rig_start_holder(const struct rig *rig, uint32_t eotf, uint32_t flags)
{
	int ready[2];
	pid_t child;
	char byte;

	must(!pipe(ready));
	child = fork();
	if (!child) {
		struct rig own = rig_new_device(rig);

		must(rig_set(&own, eotf, flags | HDRMETA_SET_HOLD) >= 0);
		must(write(ready[1], "", 1) == 1);
		for (;;)
			pause();
	}
	close(ready[1]);
	must(read(ready[0], &byte, 1) == 1);
	close(ready[0]);
	return child;
}

void kill_and_wait(pid_t process)
{
	must(!kill(process, SIGKILL) && waitpid(process, NULL, 0) == process);
}
