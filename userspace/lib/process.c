// SPDX-License-Identifier: MIT
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <xf86drm.h>

#include "process.h"

#define CHUNK_SIZE 65536

struct path {
	char s[96];
};

static struct path path_of(pid_t pid, const char *file)
{
	struct path path;

	snprintf(path.s, sizeof(path.s), "/proc/%d/%.64s", (int)pid, file);
	return path;
}

static int number_of(const struct dirent *entry)
{
	char *end;
	long number = strtol(entry->d_name, &end, 10);

	return *end ? -1 : (int)number;
}

/* Returns 1 or 0, or -1 if we may not borrow the descriptor to ask. */
static int is_master(pid_t pid, int fd)
{
	int pidfd = (int)syscall(SYS_pidfd_open, pid, 0);
	int copy = pidfd < 0 ? -1 : (int)syscall(SYS_pidfd_getfd, pidfd, fd, 0);
	int answer = copy < 0 ? -1 : drmIsMaster(copy);

	if (copy >= 0)
		close(copy);
	if (pidfd >= 0)
		close(pidfd);
	return answer;
}

/* The link is read first, as stat() on a file of a dead network mount would hang. */
static bool is_card(DIR *fds, const char *name, dev_t card)
{
	char target[256] = "";
	struct stat status;

	return readlinkat(dirfd(fds), name, target, sizeof(target) - 1) > 0 &&
	       strstr(target, "/dri/card") && !fstatat(dirfd(fds), name, &status, 0) &&
	       S_ISCHR(status.st_mode) && status.st_rdev == card;
}

/* As is_master(), for the best of its descriptors. */
static int holds_master(pid_t pid, dev_t card)
{
	DIR *fds = opendir(path_of(pid, "fd").s);
	const struct dirent *entry;
	int best = 0;

	while (fds && best <= 0 && (entry = readdir(fds))) {
		int answer = is_card(fds, entry->d_name, card) ? is_master(pid, number_of(entry)) :
								 0;

		best = answer ? answer : best;
	}
	if (fds)
		closedir(fds);
	return best;
}

size_t hdrmeta_process_find_masters(int drm_fd, struct hdrmeta_process *found, size_t room)
{
	const struct dirent *entry;
	struct stat card;
	size_t count = 0;
	DIR *all = fstat(drm_fd, &card) ? NULL : opendir("/proc");

	while (all && count < room && (entry = readdir(all))) {
		pid_t pid = number_of(entry);
		int answer = pid > 0 && pid != getpid() ? holds_master(pid, card.st_rdev) : 0;

		if (answer)
			found[count++] = (struct hdrmeta_process){ pid, answer > 0 };
	}
	if (all)
		closedir(all);
	return count;
}

void hdrmeta_process_name(pid_t pid, char *name, size_t size)
{
	FILE *file = fopen(path_of(pid, "comm").s, "re");

	if (!file || !fgets(name, (int)size, file))
		name[0] = '\0';
	name[strcspn(name, "\n")] = '\0';
	if (file)
		fclose(file);
}

typedef bool mapping_fn(pid_t pid, const char *line, const char *text);

static bool any_mapping(pid_t pid, mapping_fn *test, const char *text)
{
	FILE *maps = fopen(path_of(pid, "maps").s, "re");
	bool found = false;
	char *line = NULL;
	size_t size = 0;

	while (maps && !found && getline(&line, &size, maps) > 0)
		found = test(pid, line, text);
	free(line);
	if (maps)
		fclose(maps);
	return found;
}

static bool path_has(pid_t pid, const char *line, const char *part)
{
	(void)pid;
	return strstr(line, part);
}

bool hdrmeta_process_maps(pid_t pid, const char *part)
{
	return any_mapping(pid, path_has, part);
}

/* The chunks overlap by the text's length, so that it is whole in one of them. */
static bool file_contains(const char *path, const char *text)
{
	char *chunk = malloc(CHUNK_SIZE);
	int fd = chunk ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	size_t length = strlen(text);
	ssize_t size = CHUNK_SIZE;
	bool found = false;

	for (off_t at = 0; fd >= 0 && !found && size == CHUNK_SIZE; at += size - (off_t)length) {
		size = pread(fd, chunk, CHUNK_SIZE, at);
		found = size > 0 && memmem(chunk, (size_t)size, text, length);
	}
	if (fd >= 0)
		close(fd);
	free(chunk);
	return found;
}

/* A line is "START-END r-xp ...". map_files has the file even if it was since replaced. */
static bool code_has(pid_t pid, const char *line, const char *text)
{
	char *rest, file[64];
	unsigned long long start = strtoull(line, &rest, 16);
	unsigned long long end = strtoull(rest + 1, &rest, 16);
	struct stat status;
	struct path path;

	if (strncmp(rest, " r-xp", strlen(" r-xp")) != 0)
		return false;
	snprintf(file, sizeof(file), "map_files/%llx-%llx", start, end);
	path = path_of(pid, file);
	return !stat(path.s, &status) && S_ISREG(status.st_mode) && file_contains(path.s, text);
}

bool hdrmeta_process_contains(pid_t pid, const char *text)
{
	return any_mapping(pid, code_has, text);
}
