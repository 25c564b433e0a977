// SPDX-License-Identifier: MIT
/*
 * How the tool's time and memory grow with the number of files.
 *
 *   files TOOL EDID_FILE
 */
#include <err.h>
#include <spawn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "measure.h"

static void show(char **command, double *ms, double *kib)
{
	posix_spawn_file_actions_t actions;
	double start = now_ns();
	struct rusage usage;
	pid_t child;
	int status;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	if (posix_spawn(&child, command[0], &actions, NULL, command, environ) ||
	    wait4(child, &status, 0, &usage) != child || status)
		errx(1, "%s failed", command[0]);
	posix_spawn_file_actions_destroy(&actions);
	*ms = (now_ns() - start) / 1e6;
	*kib = usage.ru_maxrss;
}

int main(int argc, char **argv)
{
	static char *command[4 + 10000 + 1] = { NULL, "show", "--json", "--edid" };
	double ms[ROUNDS], kib[ROUNDS];
	char label[64];

	command[0] = argv[1];
	printf("hdrmeta show --json --edid, by the number of files\n");
	for (int files = 1000; files <= 10000; files *= 10) {
		for (int i = 0; i < files; i++)
			command[4 + i] = argv[2];
		for (int round = 0; round < ROUNDS; round++)
			show(command, &ms[round], &kib[round]);
		snprintf(label, sizeof(label), "%d files: time", files);
		report(label, ms, "ms");
		snprintf(label, sizeof(label), "%d files: peak memory", files);
		report(label, kib, "KiB");
	}
	return 0;
}
