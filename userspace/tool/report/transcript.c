// SPDX-License-Identifier: MIT
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report/transcript.h"
#include "util/base.h"
#include "util/child.h"
#include "util/deadline.h"

/* A command that hangs in the driver must not cost the report. */
#define PATIENCE_MS 60000

/* Copies the output until it ends. Returns what was done to the command meanwhile. */
static enum ending follow(struct transcript *transcript, FILE *out, pid_t pid, int output,
			  uint32_t kill_ms)
{
	struct pollfd fds[] = { { output, POLLIN, 0 }, { transcript->person.signals, POLLIN, 0 } };
	enum ending ending = ENDING_DONE;
	uint64_t deadline_ms = 0;
	char bytes[4096];

	for (;;) {
		int ready = poll(fds, ARRAY_SIZE(fds), deadline_wait_ms(deadline_ms));
		ssize_t size;

		if (person_interrupts(&transcript->person)) {
			kill(pid, SIGTERM);
			ending = ENDING_INTERRUPTED;
			deadline_ms = deadline_now_ms() + PATIENCE_MS;
		} else if (!ready && ending == ENDING_INTERRUPTED) {
			return ENDING_STUCK;
		} else if (!ready) {
			kill(pid, SIGKILL);
			ending = ENDING_KILLED;
			deadline_ms = 0;
		} else if (ready > 0 && fds[0].revents) {
			size = read(output, bytes, sizeof(bytes));
			if (size <= 0)
				return ending;
			fwrite(bytes, 1, (size_t)size, out);
			if (kill_ms && !deadline_ms && ending == ENDING_DONE)
				deadline_ms = deadline_now_ms() + kill_ms;
		}
	}
}

static enum ending reap(FILE *out, pid_t pid, enum ending ending)
{
	int status = 0;

	if (ending == ENDING_STUCK) {
		fputs("(it does not end)\n", out);
		return ending;
	}
	waitpid(pid, &status, 0);
	if (WIFSIGNALED(status))
		fprintf(out, "(ended by signal %d)\n", WTERMSIG(status));
	else if (status)
		fprintf(out, "(exit status %d)\n", WEXITSTATUS(status));
	if (ending == ENDING_INTERRUPTED || (ending == ENDING_KILLED && WIFSIGNALED(status)))
		return ending;
	return status ? ENDING_FAILED : ENDING_DONE;
}

static enum ending run(struct transcript *transcript, FILE *out, const char *const *argv,
		       uint32_t kill_ms)
{
	const struct launch launch = { "/proc/self/exe", argv, transcript->input,
				       1U << STDOUT_FILENO | 1U << STDERR_FILENO, SIGTERM };
	int output = -1;
	pid_t pid = child_start(&launch, &output);
	enum ending ending;

	if (pid < 0) {
		fprintf(out, "(it cannot be started: %s)\n", strerror(-pid));
		return ENDING_FAILED;
	}
	ending = reap(out, pid, follow(transcript, out, pid, output, kill_ms));
	close(output);
	return ending;
}

/* The caller frees *@text, which has the command on its first line, and then what that printed. */
static enum ending record(struct transcript *transcript, const char *const *words, bool json,
			  uint32_t kill_ms, char **text)
{
	const char *argv[TRANSCRIPT_MAX_WORDS + 4] = { "hdrmeta" };
	size_t count = 1, size;
	FILE *out = allocated(open_memstream(text, &size));
	enum ending ending;

	while (*words)
		argv[count++] = *words++;
	if (json)
		argv[count++] = "--json";
	if (transcript->backend != HDRMETA_BACKEND_AUTO) {
		argv[count++] = "--backend";
		argv[count++] = transcript->backend == HDRMETA_BACKEND_DRM ? "drm" : "module";
	}
	for (size_t i = 0; i < count; i++)
		fprintf(out, "%s%c", argv[i], i + 1 < count ? ' ' : '\n');
	ending = run(transcript, out, argv, kill_ms);
	fclose(out);
	fprintf(transcript->out, "```\n$ %s```\n", *text);
	return ending;
}

enum ending transcript_run(struct transcript *transcript, const char *const *words,
			   uint32_t kill_ms)
{
	char *text, *output;
	enum ending ending = record(transcript, words, false, kill_ms, &text);

	output = text;
	json_add_text(transcript->json, "command", strsep(&output, "\n"));
	json_add_text(transcript->json, "output", output);
	free(text);
	return ending;
}

void transcript_look(struct transcript *transcript, const char *key, const char *const *words)
{
	char *text, *object;

	record(transcript, words, transcript->as_json, 0, &text);
	object = strstr(text, "\n{");
	if (object)
		*strchrnul(++object, '\n') = '\0';
	json_add_printed(transcript->json, key, object);
	free(text);
}
