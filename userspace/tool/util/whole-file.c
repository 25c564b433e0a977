// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/base.h"
#include "util/whole-file.h"

static bool is_file(const char *path, int standard_fd, struct stat *status)
{
	return !(strcmp(path, "-") ? stat(path, status) : fstat(standard_fd, status)) &&
	       (S_ISREG(status->st_mode) || S_ISBLK(status->st_mode));
}

bool whole_file_overwrites(const char *output, const char *input)
{
	struct stat written, read;

	return is_file(output, STDOUT_FILENO, &written) && is_file(input, STDIN_FILENO, &read) &&
	       written.st_dev == read.st_dev && written.st_ino == read.st_ino;
}

/* This and the next three return 0 or a negative errno. */
static int write_all(int fd, const uint8_t *bytes, size_t size)
{
	while (size) {
		ssize_t written = write(fd, bytes, size);

		if (written < 0 && errno == EINTR)
			continue;
		if (written <= 0)
			return written ? -errno : -EIO;
		bytes += written;
		size -= (size_t)written;
	}
	return 0;
}

static int write_in_place(const char *path, const uint8_t *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY), ret;

	if (fd < 0)
		return -errno;
	ret = write_all(fd, bytes, size);
	return close(fd) && !ret ? -errno : ret;
}

static int write_and_rename(const char *path, mode_t mode, const uint8_t *bytes, size_t size)
{
	const char *slash = strrchr(path, '/');
	char temporary[PATH_MAX];
	int fd, ret;

	if (snprintf(temporary, sizeof(temporary), "%.*s.hdrmeta-XXXXXX",
		     slash ? (int)(slash + 1 - path) : 0, path) >= (int)sizeof(temporary))
		return -ENAMETOOLONG;
	fd = mkostemp(temporary, O_CLOEXEC);
	if (fd < 0)
		return -errno;
	/* FAT, which a Raspberry Pi boots from, refuses most modes. */
	(void)fchmod(fd, mode);
	ret = write_all(fd, bytes, size);
	if (!ret && fsync(fd))
		ret = -errno;
	if (close(fd) && !ret)
		ret = -errno;
	if (!ret && rename(temporary, path))
		ret = -errno;
	if (ret)
		unlink(temporary);
	return ret;
}

/* No signal may end the program while the temporary file exists. */
static int replace(const char *path, mode_t mode, const uint8_t *bytes, size_t size)
{
	sighandler_t on_too_large = signal(SIGXFSZ, SIG_IGN);
	sigset_t all, earlier;
	int ret;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &earlier);
	ret = write_and_rename(path, mode, bytes, size);
	sigprocmask(SIG_SETMASK, &earlier, NULL);
	signal(SIGXFSZ, on_too_large);
	return ret;
}

static mode_t default_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

int whole_file_write(const char *path, const uint8_t *bytes, size_t size,
		     struct hdrmeta_error *error)
{
	char target[PATH_MAX];
	struct stat status;
	int ret;

	if (!strcmp(path, "-"))
		ret = write_all(STDOUT_FILENO, bytes, size);
	else if (lstat(path, &status))
		ret = errno == ENOENT ? replace(path, default_mode(), bytes, size) : -errno;
	else if (!stat(path, &status) && !S_ISREG(status.st_mode))
		ret = write_in_place(path, bytes, size);
	else if (!realpath(path, target) || access(target, W_OK))
		ret = -errno;
	else
		ret = replace(target, status.st_mode & 0777, bytes, size);
	return ret ? set_error(error, EIO, "cannot write %s: %s", path, strerror(-ret)) : 0;
}
