// SPDX-License-Identifier: MIT
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base.h"
#include "process.h"

struct path {
	char s[96];
};

static struct path path_of(pid_t pid, const char *file)
{
	struct path path;

	snprintf(path.s, sizeof(path.s), "/proc/%d/%.64s", (int)pid, file);
	return path;
}

static int number_of(const char *name)
{
	char *end;
	long number = strtol(name, &end, 10);

	return *end ? -1 : (int)number;
}

/* Returns 1 or 0, or -1 if it may not be told. Only the links are read, and no file is touched. */
static int has_open(pid_t pid, const char *path)
{
	DIR *fds = opendir(path_of(pid, "fd").s);
	const struct dirent *entry;
	int found = 0;

	if (!fds)
		return errno == ENOENT ? 0 : -1;
	while (!found && (entry = readdir(fds))) {
		char target[32] = "";

		if (readlinkat(dirfd(fds), entry->d_name, target, sizeof(target) - 1) < 0)
			found = errno == EACCES ? -1 : 0;
		else
			found = !strcmp(target, path);
	}
	closedir(fds);
	return found;
}

void hdrmeta_process_find_users(int index, struct hdrmeta_processes *found)
{
	const struct dirent *entry;
	DIR *all = opendir("/proc");
	char path[32];

	*found = (struct hdrmeta_processes){ 0 };
	snprintf(path, sizeof(path), "/dev/dri/card%d", index);
	while (all && (entry = readdir(all))) {
		pid_t pid = number_of(entry->d_name);
		int answer = pid > 0 && pid != getpid() ? has_open(pid, path) : 0;

		if (answer > 0 && found->count < ARRAY_SIZE(found->pids))
			found->pids[found->count++] = pid;
		else if (answer)
			found->flags |= HDRMETA_PROCESSES_INCOMPLETE;
	}
	if (all)
		closedir(all);
}

bool hdrmeta_process_ids_agree(void)
{
	char self[16] = "";

	return readlinkat(AT_FDCWD, "/proc/self", self, sizeof(self) - 1) > 0 &&
	       number_of(self) == getpid();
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

typedef int mapping_fn(pid_t pid, const char *line, const void *context);

/* Returns what ended it early, or -1 if there is no mapping to read. */
static int visit_mappings(pid_t pid, mapping_fn *each, const void *context)
{
	FILE *maps = fopen(path_of(pid, "maps").s, "re");
	char *line = NULL;
	size_t size = 0;
	int ret = -1;

	while (maps && getline(&line, &size, maps) > 0) {
		ret = each(pid, line, context);
		if (ret)
			break;
	}
	free(line);
	if (maps && ferror(maps))
		ret = -1;
	if (maps)
		fclose(maps);
	return ret;
}

static int path_has(pid_t pid, const char *line, const void *part)
{
	(void)pid;
	return !!strstr(line, part);
}

bool hdrmeta_process_maps(pid_t pid, const char *part)
{
	return visit_mappings(pid, path_has, part) > 0;
}

struct code_visit {
	hdrmeta_code_fn *each;
	void *context;
};

/* Opening a device can act on it, so the file is first reached without opening it. */
static int visit_file(const char *path, const char *name, const struct code_visit *visit)
{
	int handle = open(path, O_PATH | O_CLOEXEC), fd, ret;
	struct stat status;
	char again[32];

	ret = handle < 0 || fstat(handle, &status) ? -1 : 0;
	if (!ret && S_ISREG(status.st_mode)) {
		snprintf(again, sizeof(again), "/proc/self/fd/%d", handle);
		fd = open(again, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
		ret = fd < 0 ? -1 : visit->each(fd, name, visit->context);
		if (fd >= 0)
			close(fd);
	}
	if (handle >= 0)
		close(handle);
	return ret;
}

/* A line is "START-END r-xp ... PATH". map_files has the file even if it was since replaced. */
static int visit_if_code(pid_t pid, const char *line, const void *visit)
{
	const char *slash = strrchr(line, '/');
	char *rest, file[64];
	unsigned long long start = strtoull(line, &rest, 16);
	unsigned long long end = strtoull(rest + 1, &rest, 16);

	if (!slash || strncmp(rest, " r-xp", strlen(" r-xp")) != 0)
		return 0;
	snprintf(file, sizeof(file), "map_files/%llx-%llx", start, end);
	return visit_file(path_of(pid, file).s, slash + 1, visit);
}

int hdrmeta_process_visit_code(pid_t pid, hdrmeta_code_fn *each, void *context)
{
	return visit_mappings(pid, visit_if_code, &(struct code_visit){ each, context });
}
