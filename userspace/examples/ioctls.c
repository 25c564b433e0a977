// SPDX-License-Identifier: MIT
/*
 * The ioctls with no library: prints a display's peak and gamut record, and
 * signals HDR10 content to it. The signal stays until `hdrmeta reset`.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include <linux/hdrmeta.h>

/* A film that was graded on a P3 display of 0.005 to 1000 cd/m2. */
static const struct hdrmeta_request film = {
	.eotf = HDRMETA_EOTF_PQ,
	.mastering_origin = HDRMETA_ORIGIN_GIVEN,
	.mastering = {
		.primaries = {
			.red = { .x_50k = 34000, .y_50k = 16000 },
			.green = { .x_50k = 13250, .y_50k = 34500 },
			.blue = { .x_50k = 7500, .y_50k = 3000 },
			.white = { .x_50k = 15635, .y_50k = 16450 },
		},
		.max_nits = 1000,
		.min_nits_10k = 50,
	},
	.light_origin = HDRMETA_ORIGIN_GIVEN,
	.light = { .max_cll_nits = 900, .max_fall_nits = 250 },
};

int main(int argc, char **argv)
{
	/* An initialiser zeroes the reserved members, as the ABI demands. */
	struct hdrmeta_describe_args describe = { .flags = HDRMETA_PROBE };
	struct hdrmeta_set_args set = { .request = film };
	struct hdrmeta_target target;
	int device, result;

	if (argc != 3)
		errx(2, "usage: ioctls /dev/dri/cardN CONNECTOR_ID");
	device = open("/dev/hdrmeta", O_RDWR | O_CLOEXEC);
	if (device < 0)
		err(1, "/dev/hdrmeta");
	/* Setting needs the DRM master, which this becomes if the card has none. */
	target.drm_fd = open(argv[1], O_RDWR | O_CLOEXEC);
	if (target.drm_fd < 0)
		err(1, "%s", argv[1]);
	target.connector_id = (__u32)strtoul(argv[2], NULL, 10);

	describe.target = target;
	if (ioctl(device, HDRMETA_IOC_DESCRIBE, &describe) == -1)
		err(1, "HDRMETA_IOC_DESCRIBE");
	printf("peak: %u cd/m2\nIEC 61966-12-2 record: ", describe.display.st2086.max_nits);
	for (int i = 0; i < HDRMETA_IEC_RECORD_SIZE; i++)
		printf("%02x", describe.display.iec_record[i]);
	printf("\n");

	set.target = target;
	result = ioctl(device, HDRMETA_IOC_SET_OUTPUT, &set);
	if (result == -1)
		err(1, "HDRMETA_IOC_SET_OUTPUT");
	puts((__u32)result & HDRMETA_RESULT_COMMITTED ? "the driver accepted PQ" : "already in PQ");
	return 0;
}
