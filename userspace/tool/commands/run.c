// SPDX-License-Identifier: MIT
/* hdrmeta run: holding a signal for as long as a child process lives. */
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/content-options.h"
#include "cli/request.h"
#include "commands/commands.h"
#include "output/result.h"
#include "util/termination.h"

/* The statuses that a shell gives. */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127
#define EXIT_SIGNALLED 128

static int spawn(char **command, const sigset_t *mask, pid_t *child)
{
	posix_spawnattr_t attributes;
	int code;

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, mask);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	code = posix_spawnp(child, command[0], NULL, &attributes, command, environ);
	posix_spawnattr_destroy(&attributes);
	if (!code)
		return 0;
	note("cannot run %s: %s", command[0], strerror(code));
	return code == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}

static int supervise(struct hold *hold, pid_t child, int signals)
{
	struct signalfd_siginfo info;
	int status;

	while (waitpid(child, &status, WNOHANG) != child) {
		if (!hold_wait(hold, signals)) {
			hold_end(hold);
			continue;
		}
		if (read(signals, &info, sizeof(info)) != sizeof(info) ||
		    info.ssi_signo == SIGCHLD || info.ssi_signo == SIGPIPE)
			continue;
		/* The terminal sends Ctrl-C and Ctrl-\ to the command itself. */
		if (info.ssi_code != SI_KERNEL || info.ssi_signo == SIGHUP)
			kill(child, (int)info.ssi_signo);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNALLED + WTERMSIG(status);
}

static int run_held(const struct options *options, const struct hdrmeta_request *request)
{
	int signals, status, end_status;
	struct hdrmeta_error error;
	struct hold hold;
	sigset_t mask;
	pid_t child;

	signal(SIGCHLD, SIG_DFL); /* If it came to us ignored, the status would be lost. */
	signals = termination_catch((const int[]){ SIGCHLD, 0 }, &mask);
	if (signals < 0)
		return EXIT_FAILURE;
	status = request_hold(options, request, &hold);
	if (!status) {
		result_warn(options->connector, hold.result, &hold.sending.link);
		if (hold_serve(&hold, &error)) {
			status = failure("%s", error.message);
		} else {
			status = spawn(options->tail, &mask, &child);
			if (!status)
				status = supervise(&hold, child, signals);
		}
		end_status = hold_end(&hold);
		if (!status)
			status = end_status;
	}
	close(signals);
	return status;
}

static int run(const struct options *given)
{
	struct options copy = *given, *options = &copy;
	struct hdrmeta_request request;
	int status;

	if (!options->tail)
		return usage_error(options, "give the command to run, after --");
	status = request_from_options(options, &request);
	if (status)
		return status;
	if (request.flags & HDRMETA_SET_TEST_ONLY)
		return request_once(options, &request);
	return run_held(options, &request);
}

const struct command command_run = {
	.name = "run",
	.usage = "[CONNECTOR] DESCRIPTION [OPTION...] -- COMMAND...\n" DESCRIPTION_USAGE,
	.summary = "set a signal for as long as a command runs",
	.examples = { "HDMI-A-1 sdr --follow --override-master -- hdrmeta-mpv film.mkv",
		      "pq -- sleep 10" },
	.options = { content_options, signal_options, commit_options, override_options,
		     config_options },
	.takes_command = true,
	.run = run,
};
