// SPDX-License-Identifier: MIT
/* HDRMETA_HOLD has "card0-HDMI-A-1=ADDRESS:KEY" for each hold, with spaces between. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "live/hold-socket.h"
#include "util/base.h"
#include "util/text.h"

#define VARIABLE "HDRMETA_HOLD"
/* How often a caller checks that the other end is still there. */
#define CHECK_MS 500

struct message {
	char key[HOLD_KEY_SIZE];
	struct hdrmeta_request request;
};

/* The kernel gives it an abstract address, of a NUL and five hex digits. */
static int open_bound(void)
{
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	const struct sockaddr_un any = { .sun_family = AF_UNIX };

	if (fd >= 0 && bind(fd, (const struct sockaddr *)&any, sizeof(any.sun_family))) {
		close(fd);
		return -1;
	}
	return fd;
}

int hold_socket_open(struct hold_socket *server, const struct hdrmeta_connector_info *connector,
		     struct hdrmeta_error *error)
{
	const char *outer = getenv(VARIABLE);
	struct sockaddr_un address = { 0 };
	socklen_t size = sizeof(address);
	uint8_t secret[HOLD_KEY_SIZE / 2];
	char *value;

	server->fd = open_bound();
	if (server->fd < 0 || getsockname(server->fd, (struct sockaddr *)&address, &size) ||
	    setsockopt(server->fd, SOL_SOCKET, SO_PASSCRED, &(int){ 1 }, sizeof(int)) ||
	    getrandom(secret, sizeof(secret), 0) != sizeof(secret))
		return set_error(error, EIO, "cannot open a socket for 'set --held': %s",
				 strerror(errno));
	memcpy(server->key, text_hex(secret, sizeof(secret)).s, sizeof(server->key));
	if (asprintf(&value, "%s=%s:%s%s%s", connector->full_name, address.sun_path + 1,
		     server->key, outer ? " " : "", outer ? outer : "") < 0 ||
	    setenv(VARIABLE, value, 1))
		allocated(NULL);
	free(value);
	return 0;
}

bool hold_socket_take(const struct hold_socket *server, struct hold_call *call)
{
	/* There is room for the credentials alone, so no descriptor can be passed in. */
	union {
		struct cmsghdr header;
		char bytes[CMSG_SPACE(sizeof(struct ucred))];
	} control = { 0 };
	struct message message;
	struct msghdr received = { .msg_name = &call->sender,
				   .msg_namelen = sizeof(call->sender),
				   .msg_iov = &(struct iovec){ &message, sizeof(message) },
				   .msg_iovlen = 1,
				   .msg_control = &control,
				   .msg_controllen = sizeof(control) };
	struct ucred sender;

	if (recvmsg(server->fd, &received, 0) != sizeof(message) ||
	    control.header.cmsg_type != SCM_CREDENTIALS ||
	    memcmp(message.key, server->key, sizeof(message.key)) != 0)
		return false;
	memcpy(&sender, CMSG_DATA(&control.header), sizeof(sender));
	call->request = message.request;
	call->is_as_privileged = !sender.uid || sender.uid == geteuid();
	call->sender_size = received.msg_namelen;
	return true;
}

void hold_socket_answer(const struct hold_socket *server, const struct hold_call *call,
			const struct hold_answer *answer)
{
	sendto(server->fd, answer, sizeof(*answer), 0, (const struct sockaddr *)&call->sender,
	       call->sender_size);
}

static int find_hold(const char *connector, struct sockaddr_un *address, char *key,
		     struct hdrmeta_error *error)
{
	const char *rest = getenv(VARIABLE);
	char card[16], name[64], full_name[96];
	int used;

	if (!rest)
		return set_error(error, ESRCH,
				 "--held works only inside the command of 'hdrmeta run'");
	while (sscanf(rest, " %15[^-]-%63[^=]=%15[^:]:%32s%n", card, name, address->sun_path + 1,
		      key, &used) == 4) {
		snprintf(full_name, sizeof(full_name), "%s-%s", card, name);
		if (!*connector || !strcasecmp(connector, name) ||
		    !strcasecmp(connector, full_name))
			return 0;
		rest += used;
	}
	return set_error(error, ESRCH,
			 "the 'hdrmeta run' around this command holds another "
			 "connector, or none");
}

/* An empty message is ignored, but cannot be sent once the other end has gone. */
static ssize_t exchange(int fd, const struct message *message, struct hold_answer *answer)
{
	size_t size = sizeof(*message);

	do {
		if (send(fd, message, size, 0) >= 0)
			size = 0;
		else if (errno != EAGAIN)
			break;
	} while (poll(&(struct pollfd){ fd, POLLIN, 0 }, 1, CHECK_MS) <= 0);
	return recv(fd, answer, sizeof(*answer), MSG_TRUNC);
}

int hold_socket_call(const char *connector, const struct hdrmeta_request *request,
		     struct hold_answer *answer)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct message message = { .request = *request };
	int fd, ret = find_hold(connector, &address, message.key, &answer->error);
	size_t size = sizeof(address.sun_family) + 1 + strlen(address.sun_path + 1);

	if (ret)
		return ret;
	fd = open_bound();
	if (fd < 0)
		return set_error(&answer->error, EIO, "cannot open a socket: %s", strerror(errno));
	if (connect(fd, (const struct sockaddr *)&address, (socklen_t)size) ||
	    exchange(fd, &message, answer) != sizeof(*answer))
		answer->result = set_error(&answer->error, ESRCH,
					   "the 'hdrmeta run' around this command has ended, "
					   "or is of another version");
	close(fd);
	return answer->result;
}
