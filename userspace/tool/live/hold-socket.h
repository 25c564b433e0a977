/* SPDX-License-Identifier: MIT */
/*
 * How `set --held` reaches the `run` that holds the signal. The command is not given the hold's
 * descriptor, as that would keep the signal beyond the death of `run`.
 */
#ifndef TOOL_LIVE_HOLD_SOCKET_H
#define TOOL_LIVE_HOLD_SOCKET_H

#include <sys/socket.h>
#include <sys/un.h>

#include "output/result.h"

#define HOLD_KEY_SIZE 33

/* Anyone can send to the socket, so a message must have @key, which only the command is told. */
struct hold_socket {
	int fd;
	char key[HOLD_KEY_SIZE];
};

/* @is_as_privileged says that the sender is root, or our own user. */
struct hold_call {
	struct hdrmeta_request request;
	bool is_as_privileged;
	struct sockaddr_un sender;
	socklen_t sender_size;
};

/* @result is as send_request()'s. */
struct hold_answer {
	int result;
	char connector[40];
	struct sending sending;
	struct hdrmeta_error error;
};

/* Opens the socket, and names it in the environment, before those of any outer holds. */
int hold_socket_open(struct hold_socket *server, const struct hdrmeta_connector_info *connector,
		     struct hdrmeta_error *error);

/* Never waits. Returns whether there is a @call, which then has to be answered. */
bool hold_socket_take(const struct hold_socket *server, struct hold_call *call);
void hold_socket_answer(const struct hold_socket *server, const struct hold_call *call,
			const struct hold_answer *answer);

/* Asks the hold on @connector; or the innermost, if that is empty. Returns @answer's result. */
int hold_socket_call(const char *connector, const struct hdrmeta_request *request,
		     struct hold_answer *answer);

#endif
