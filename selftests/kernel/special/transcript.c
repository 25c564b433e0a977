// SPDX-License-Identifier: MIT
/*
 * Makes every call, and writes out the results and the bytes that come back. It
 * is built for 64 and for 32 bits.
 *
 *   transcript DRM_FD CONNECTOR_ID
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/hdrmeta.h>

#include "edid-builder.h"

static void print(const char *name, long ret, const void *reply, size_t size)
{
	printf("%s %ld ", name, ret < 0 ? -errno : ret);
	for (size_t i = 0; i < size; i++)
		printf("%02x", ((const uint8_t *)reply)[i]);
	putchar('\n');
}

#define CALL(name, args, reply) \
	print(#name, ioctl(device, HDRMETA_IOC_##name, &(args)), &(reply), sizeof(reply))

int main(int argc, char **argv)
{
	const struct hdrmeta_target target = { atoi(argv[1]), atoi(argv[2]) };
	struct hdrmeta_set_args set = { target, { .eotf = HDRMETA_EOTF_PQ } };
	struct hdrmeta_describe_args describe = { target };
	struct hdrmeta_describe_edid_args given = { 0 };
	struct hdrmeta_watch_args watch = { target };
	struct hdrmeta_get_args get = { target };
	struct hdrmeta_features_args features;
	int device = open("/dev/hdrmeta", O_RDWR);
	struct hdrmeta_event event;
	static struct edid edid;

	CALL(FEATURES, features, features);
	CALL(DESCRIBE, describe, describe.display);

	edid_build(&edid, "tv-dolby-v0");
	given.edid_ptr = (uintptr_t)edid.bytes;
	given.edid_size = edid.size;
	CALL(DESCRIBE_EDID, given, given.display);
	given.edid_ptr |= 1ULL << 62;
	CALL(DESCRIBE_EDID, given, given.flags);

	CALL(WATCH, watch, watch.flags);
	set.request.flags = HDRMETA_SET_TEST_ONLY;
	CALL(SET_OUTPUT, set, set.outcome);
	set.request.flags = HDRMETA_SET_HOLD;
	CALL(SET_OUTPUT, set, set.request.flags);
	CALL(GET_OUTPUT, get, get.output);
	print("read", read(device, &event, sizeof(event)), &event.type, 24);
	return 0;
}
