// SPDX-License-Identifier: MIT
/* Closing a card without turning a blanked console on. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "fail.h"
#include "handle.h"

/* Returns whether anything in the card's sysfs folder matches; then @found must be freed. */
static bool find(dev_t card, const char *pattern, glob_t *found)
{
	char path[96];

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(card), minor(card), pattern);
	return !glob(path, 0, NULL, found);
}

static bool attribute_is(const char *folder, const char *name, const char *value)
{
	char path[160], text[16] = "";
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "re");
	if (!file)
		return false;
	if (!fgets(text, sizeof(text), file))
		text[0] = '\0';
	fclose(file);
	return !strcmp(text, value);
}

/* Whether some connector has a CRTC, and every such one is off. */
static bool is_blank(dev_t card)
{
	size_t enabled = 0, on = 0;
	glob_t connectors;

	if (!find(card, "card*-*", &connectors))
		return false;
	for (size_t i = 0; i < connectors.gl_pathc; i++) {
		if (!attribute_is(connectors.gl_pathv[i], "enabled", "enabled\n"))
			continue;
		enabled++;
		on += attribute_is(connectors.gl_pathv[i], "dpms", "On\n");
	}
	globfree(&connectors);
	return enabled && !on;
}

/* If this fails, the console is blanked again afterwards. */
static void ask_module(int drm_fd)
{
	struct hdrmeta_keep_blank_args args = { .drm_fd = drm_fd };
	struct hdrmeta *handle;

	if (hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, NULL))
		return;
	hdrmeta_module_call(handle, HDRMETA_IOC_KEEP_BLANK, &args);
	hdrmeta_close(handle);
}

static int blank(dev_t card)
{
	char path[32];
	glob_t found;
	int fd, ret;

	if (!find(card, "device/graphics/fb[0-9]*", &found))
		return -ENOENT;
	snprintf(path, sizeof(path), "/dev%.16s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	ret = ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN) ? -errno : 0;
	close(fd);
	return ret;
}

int hdrmeta_card_close(int drm_fd, struct hdrmeta_error *error)
{
	struct stat card;
	bool was_blank;
	int ret;

	if (fstat(drm_fd, &card))
		return hdrmeta_fail_backend(error, -errno);
	was_blank = S_ISCHR(card.st_mode) && is_blank(card.st_rdev);
	if (was_blank)
		ask_module(drm_fd);
	close(drm_fd);

	ret = was_blank && !is_blank(card.st_rdev) ? blank(card.st_rdev) : 0;
	if (ret)
		return hdrmeta_fail(error, -ret,
				    "DRM has turned the blanked console on, and it could not be "
				    "blanked again through its framebuffer device");
	return 0;
}
