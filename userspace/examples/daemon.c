// SPDX-License-Identifier: MIT
/*
 * A daemon that holds PQ on a connector, beside any compositor, and prints what
 * happens there. It needs the module and CAP_SYS_ADMIN. It has no signal handler:
 * however it ends, the module puts the earlier state back.
 */
#include <err.h>
#include <poll.h>
#include <stdio.h>

#include <hdrmeta.h>

static struct hdrmeta_connector_info found;
static struct hdrmeta_error error;
static struct hdrmeta *handle;

/* With the user's corrections, which are for the display that is plugged in now. */
static int hold(void)
{
	struct hdrmeta_request request = {
		.eotf = HDRMETA_EOTF_PQ,
		.flags = HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK |
			 HDRMETA_SET_OVERRIDE_MASTER,
	};
	int fd = found.card.drm_fd;
	int ret = hdrmeta_connector_correct(fd, found.id, NULL, &request.overrides, &error);

	return ret ? ret : hdrmeta_connector_set(handle, fd, found.id, &request, &error);
}

int main(int argc, char **argv)
{
	struct hdrmeta_event event = { 0 };

	if (argc != 2)
		errx(2, "usage: daemon CONNECTOR");
	/* Watch before setting, so that no event is missed. A view may stay open. */
	if (hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, &error) ||
	    hdrmeta_connector_find(argv[1], HDRMETA_CARD_VIEW, &found, &error) ||
	    hdrmeta_connector_watch(handle, found.card.drm_fd, found.id, 0, &error) || hold() < 0)
		errx(1, "%s", error.message);

	while (event.type != HDRMETA_EVENT_REPLACED && event.type != HDRMETA_EVENT_CONNECTOR_GONE &&
	       event.type != HDRMETA_EVENT_DEVICE_GONE) {
		poll(&(struct pollfd){ .fd = hdrmeta_get_fd(handle), .events = POLLIN }, 1, -1);
		/* A newer module may have types that have no name here. */
		if (hdrmeta_event_read(handle, &event, NULL) <= 0 ||
		    !hdrmeta_event_name(event.type))
			continue;
		if (event.type == HDRMETA_EVENT_DISPLAY_CHANGED && event.value && hold() < 0)
			warnx("%s", error.message);
		printf("%s %u\n", hdrmeta_event_name(event.type), event.value);
		fflush(stdout);
	}
	hdrmeta_close(handle);
	return 0;
}
