// SPDX-License-Identifier: MIT
/*
 * A daemon that holds PQ on a connector, beside any compositor, and prints what
 * happens there. It needs the module and CAP_SYS_ADMIN. It has no signal handler:
 * however it ends, the module puts the earlier state back.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <hdrmeta.h>

static void hold(const struct hdrmeta *handle, const char *card, uint32_t connector_id)
{
	const struct hdrmeta_request request = {
		.eotf = HDRMETA_EOTF_PQ,
		.flags = HDRMETA_PROBE | HDRMETA_SET_OVERRIDE_MASTER | HDRMETA_SET_HOLD |
			 HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK,
	};
	int fd = open(card, O_RDWR | O_CLOEXEC);
	struct hdrmeta_error error;

	if (fd < 0)
		err(1, "%s", card);
	/* Watch first, so that no event is missed. */
	if (hdrmeta_connector_watch(handle, fd, connector_id, 0, &error) < 0 ||
	    hdrmeta_connector_set(handle, fd, connector_id, &request, &error) < 0)
		errx(1, "%s", error.message);
	/* The first to open a card is its DRM master, and would keep a compositor from starting. */
	close(fd);
}

/* Returns whether the signal is still ours. */
static bool report(const struct hdrmeta_event *event)
{
	const char *name = hdrmeta_event_name(event->type);

	if (name) /* A newer module may have more types. */
		printf("%s %u\n", name, event->value);
	fflush(stdout);
	return event->type != HDRMETA_EVENT_REPLACED &&
	       event->type != HDRMETA_EVENT_CONNECTOR_GONE &&
	       event->type != HDRMETA_EVENT_DEVICE_GONE;
}

int main(int argc, char **argv)
{
	struct pollfd events = { .events = POLLIN };
	struct hdrmeta_error error;
	struct hdrmeta_event event;
	struct hdrmeta *handle;
	int ret;

	if (argc != 3)
		errx(2, "usage: daemon /dev/dri/cardN CONNECTOR_ID");
	if (hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, &error))
		errx(1, "%s", error.message);
	hold(handle, argv[1], (uint32_t)strtoul(argv[2], NULL, 10));

	events.fd = hdrmeta_get_fd(handle);
	do {
		if (poll(&events, 1, -1) < 0 && errno != EINTR)
			err(1, "poll");
		ret = hdrmeta_event_read(handle, &event, &error);
		if (ret < 0)
			errx(1, "%s", error.message);
	} while (!ret || report(&event));

	hdrmeta_close(handle);
	return 0;
}
