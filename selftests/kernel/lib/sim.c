// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "edid-builder.h"
#include "sim.h"

#define DRIVER "/sys/bus/platform/drivers/hdrmeta-sim/"
#define BOARD_FILES "/sys/kernel/debug/hdrmeta-board"

bool on_board(void)
{
	return !access(BOARD_FILES, F_OK);
}

bool board_has(const char *driver)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/module/%s", driver);
	return !access(path, F_OK);
}

int patience_ms(void)
{
	const char *seconds = getenv("TEST_PATIENCE");

	return 1000 * (seconds ? atoi(seconds) : 300);
}

int test_operations(void)
{
	const char *count = getenv("TEST_OPERATIONS");

	return count ? atoi(count) : 100000;
}

static void write_bytes(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);

	if (fd < 0 || write(fd, bytes, size) != (ssize_t)size)
		err(1, "%s", path);
	close(fd);
}

void write_file(const char *path, const char *text)
{
	write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path)
{
	static __thread char text[256];
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t size = read(fd, text, sizeof(text) - 1);

	if (size < 0)
		err(1, "%s", path);
	close(fd);
	text[size] = '\0';
	*strchrnul(text, '\n') = '\0';
	return text;
}

static const char *path_of(const char *slot, const char *file)
{
	static __thread char path[128];

	snprintf(path, sizeof(path), "%s/%s/%s",
		 on_board() ? BOARD_FILES : "/sys/kernel/debug/hdrmeta-sim", slot, file);
	return path;
}

static void parse_infoframe(struct wire *wire, const char *hex)
{
	uint8_t bytes[30], sum = 0;

	must(strlen(hex) == 2 * sizeof(bytes) && !strncmp(hex, "87011a", 6));
	for (size_t i = 0; i < sizeof(bytes); i++) {
		must(sscanf(hex + 2 * i, "%2hhx", &bytes[i]) == 1);
		sum += bytes[i];
	}
	must(sum == 0);
	wire->eotf = bytes[4];
	wire->type = bytes[5];
	for (int i = 0; i < FIELDS; i++)
		wire->fields[i] = bytes[6 + 2 * i] | bytes[7 + 2 * i] << 8;
}

uint32_t sim_avi(void)
{
	return strtoul(read_file(path_of(HDMI, "avi")), NULL, 16);
}

/* CTA-861 has the colorimetry in the top two bits of byte 2, and extends it in byte 3. */
static const char *colorspace_in_avi(uint32_t bytes)
{
	unsigned int colorimetry = bytes >> 14 & 3, extended = bytes >> 4 & 7;

	if (!colorimetry)
		return "Default";
	return colorimetry == 3 && extended == 6 ? "BT2020_RGB" : "another";
}

struct wire sim_wire(const char *slot)
{
	const char *hex = read_file(path_of(slot, "infoframe"));
	struct wire wire = { .eotf = NO_INFOFRAME };
	bool board = on_board();

	if (*hex)
		parse_infoframe(&wire, hex);
	snprintf(wire.colorspace, sizeof(wire.colorspace), "%.31s",
		 board ? colorspace_in_avi(sim_avi()) : read_file(path_of(slot, "colorspace")));
	wire.max_bpc = atoi(read_file(path_of(slot, board ? "depth" : "max_bpc")));
	wire.is_on = wire.max_bpc || (!board && *wire.colorspace);
	wire.commits = board ? 0 : atoi(read_file(path_of(slot, "commits")));
	wire.modesets = atoi(read_file(path_of(slot, "modesets")));
	return wire;
}

int sim_eotf(const char *slot)
{
	int eotf = sim_wire(slot).eotf;

	return eotf == NO_INFOFRAME ? 0 : eotf;
}

int sim_probes(const char *slot)
{
	return atoi(read_file(path_of(slot, "probes")));
}

bool sim_unchanged(const char *slot, const struct wire *before)
{
	struct wire now = sim_wire(slot);

	return !memcmp(&now, before, sizeof(now));
}

void sim_write(const char *slot, const char *file, const char *text)
{
	write_file(path_of(slot, file), *text ? text : "\n");
}

void sim_plug_bytes(const char *slot, const void *edid, size_t size)
{
	write_bytes(path_of(slot, "edid"), edid, size);
}

void sim_plug(const char *slot, const char *display)
{
	struct edid edid;

	must(edid_build(&edid, display));
	sim_plug_bytes(slot, edid.bytes, edid.size);
}

void sim_unplug(const char *slot)
{
	sim_write(slot, "edid", "");
}

void sim_suspend(const char *level)
{
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	write_file("/sys/power/pm_test", level);
	write_file("/sys/power/state", "freeze");
}

void sim_unbind(void)
{
	if (!access(DRIVER "hdrmeta-sim", F_OK))
		write_file(DRIVER "unbind", "hdrmeta-sim");
}

void sim_bind(void)
{
	write_file(DRIVER "bind", "hdrmeta-sim");
}

int sim_open(const char *kind)
{
	char path[128];
	glob_t found;

	if (on_board())
		return open("/dev/dri/card0", O_RDWR | O_CLOEXEC);
	snprintf(path, sizeof(path), "/sys/devices/platform/hdrmeta-sim/drm/%s[0-9]*", kind);
	if (glob(path, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return open(path, O_RDWR | O_CLOEXEC);
}

int module_load(const char *name)
{
	char path[4096];
	int fd, ret;

	snprintf(path, sizeof(path), "%s/%s.ko", getenv("HDRMETA_MODULES"), name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	must(fd >= 0);
	ret = syscall(SYS_finit_module, fd, "", 0) ? -errno : 0;
	close(fd);
	return ret;
}

int module_unload(const char *name)
{
	char internal[32];

	snprintf(internal, sizeof(internal), "%s", name);
	if (strchr(internal, '-'))
		*strchr(internal, '-') = '_';
	return syscall(SYS_delete_module, internal, O_NONBLOCK) ? -errno : 0;
}
