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

#include "util/log.h"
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

struct job {
	file_printer *print;
	const void *content;
};

/* This and the next three return 0 or a negative errno. */
static int print_to(FILE *file, const struct job *job)
{
	errno = 0;
	job->print(file, job->content);
	if (!fflush(file) && !ferror(file))
		return 0;
	clearerr(file);
	return errno ? -errno : -EIO;
}

/* Takes @fd over, which may be an open() that has just failed. */
static int print_and_close(int fd, bool sync, const struct job *job)
{
	FILE *file;
	int ret;

	if (fd < 0)
		return -errno;
	file = allocated(fdopen(fd, "w"));
	ret = print_to(file, job);
	if (!ret && sync && fsync(fd))
		ret = -errno;
	return fclose(file) && !ret ? -errno : ret;
}

static int write_and_rename(const char *path, mode_t mode, const struct job *job)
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
	ret = print_and_close(fd, true, job);
	if (!ret && rename(temporary, path))
		ret = -errno;
	if (ret)
		unlink(temporary);
	return ret;
}

/* No signal may end the program while the temporary file exists. */
static int replace(const char *path, mode_t mode, const struct job *job)
{
	sighandler_t on_too_large = signal(SIGXFSZ, SIG_IGN);
	sigset_t all, earlier;
	int ret;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &earlier);
	ret = write_and_rename(path, mode, job);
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

/* Each list of endings has a space before and after each one. */
static const struct {
	const char *name, *endings;
} kinds[] = {
	[FILE_EDID] = { "a binary EDID", " bin edid dat raw " },
	[FILE_SVG] = { "an SVG drawing", " svg xml " },
	[FILE_Y4M] = { "a YUV4MPEG2 video", " y4m " },
	[FILE_JSON] = { "JSON", " json " },
	[FILE_TEXT] = { "plain text", " md txt log " },
};

static const char *const foreign_endings =
	" avi avif bmp conf csv exr gif gz hevc hex htm html icc icm inf jpeg jpg jxl mkv mov "
	"mp4 pdf png ppm svgz tif tiff ts webm webp xz yuv zip ";

static void check_ending(const char *path, enum file_kind kind)
{
	const char *dot = strrchr(path, '.');
	char ending[16];
	bool known;

	if (!dot || snprintf(ending, sizeof(ending), " %s ", dot + 1) >= (int)sizeof(ending))
		return;
	known = strcasestr(foreign_endings, ending);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		known |= !!strcasestr(kinds[i].endings, ending);
	if (known && !strcasestr(kinds[kind].endings, ending))
		warning("warning: %s is %s, though its name ends in %s", path, kinds[kind].name,
			dot);
}

int whole_file_print(const char *path, enum file_kind kind, file_printer *print,
		     const void *content, struct hdrmeta_error *error)
{
	const struct job job = { print, content };
	bool piped = !strcmp(path, "-");
	char target[PATH_MAX];
	struct stat status;
	int ret;

	if (piped)
		ret = print_to(stdout, &job);
	else if (lstat(path, &status))
		ret = errno == ENOENT ? replace(path, default_mode(), &job) : -errno;
	else if (!stat(path, &status) && !S_ISREG(status.st_mode))
		ret = print_and_close(open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY), false, &job);
	else if (!realpath(path, target) || access(target, W_OK))
		ret = -errno;
	else
		ret = replace(target, status.st_mode & 0777, &job);
	if (ret)
		return set_error(error, EIO, "cannot write %s: %s", piped ? "the output" : path,
				 strerror(-ret));
	check_ending(path, kind);
	return 0;
}

struct bytes {
	const void *start;
	size_t size;
};

static void print_bytes(FILE *file, const void *content)
{
	const struct bytes *bytes = content;

	fwrite(bytes->start, 1, bytes->size, file);
}

int whole_file_write(const char *path, enum file_kind kind, const void *bytes, size_t size,
		     struct hdrmeta_error *error)
{
	return whole_file_print(path, kind, print_bytes, &(struct bytes){ bytes, size }, error);
}
