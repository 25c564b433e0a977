// SPDX-License-Identifier: MIT
/*
 * tint CARD CONNECTOR_ID STEP...
 *
 * A DRM master that sets colour tables on the connector's CRTC. It takes each step, prints
 * "ready", and waits to be killed.
 *
 *   DEGAMMA_LUT, CTM, GAMMA_LUT   sets that table to one that halves blue
 *   identity                      sets all three to ones that change nothing
 *   legacy                        sets DRM's own first ramp, with the legacy ioctl
 *   lease                         takes the later steps as a lessee
 *   orphan                        closes the lessor's file
 *   away                          stops being master, as on leaving its terminal
 *   disable                       takes the CRTC from the connector
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kms.h"
#include "sim.h"

static uint32_t connector, crtc;
static int fd, lessor;

static void set_blob(const char *name, const void *data, size_t size)
{
	uint64_t earlier;
	uint32_t blob, property = kms_property(fd, crtc, name, &earlier);

	must(!drmModeCreatePropertyBlob(fd, data, size, &blob));
	must(!drmModeObjectSetProperty(fd, crtc, DRM_MODE_OBJECT_CRTC, property, blob));
}

/* i915 takes only a DEGAMMA_LUT whose channels are equal. */
static void set_lut(const char *name, int divisor)
{
	int others = strcmp(name, "DEGAMMA_LUT") ? 1 : divisor;
	struct drm_color_lut *lut;
	char size_name[32];
	uint64_t size;

	snprintf(size_name, sizeof(size_name), "%s_SIZE", name);
	must(kms_property(fd, crtc, size_name, &size));
	lut = calloc(size, sizeof(*lut));
	for (uint64_t i = 0; i < size; i++) {
		uint16_t level = 0xffff * i / (size - 1);

		lut[i] = (struct drm_color_lut){ level / others, level / others, level / divisor };
	}
	set_blob(name, lut, size * sizeof(*lut));
	free(lut);
}

static void set_table(const char *name, int divisor)
{
	const uint64_t one = 1ULL << 32, minus_zero = 1ULL << 63;
	struct drm_color_ctm ctm = { { one, minus_zero, 0, 0, one, 0, 0, 0, one / divisor } };

	if (!strcmp(name, "CTM"))
		set_blob(name, &ctm, sizeof(ctm));
	else
		set_lut(name, divisor);
}

static void set_legacy_ramp(void)
{
	uint16_t ramp[256];

	for (int i = 0; i < 256; i++)
		ramp[i] = i << 8;
	must(!drmModeCrtcSetGamma(fd, crtc, 256, ramp, ramp, ramp));
}

static void take(const char *step)
{
	uint32_t lessee;

	if (!strcmp(step, "identity")) {
		set_table("DEGAMMA_LUT", 1);
		set_table("CTM", 1);
		set_table("GAMMA_LUT", 1);
	} else if (!strcmp(step, "legacy")) {
		set_legacy_ramp();
	} else if (!strcmp(step, "lease")) {
		fd = drmModeCreateLease(lessor, (uint32_t[]){ connector, crtc }, 2, 0, &lessee);
		must(fd >= 0);
	} else if (!strcmp(step, "orphan")) {
		close(lessor);
	} else if (!strcmp(step, "away")) {
		must(!drmDropMaster(lessor));
	} else if (!strcmp(step, "disable")) {
		must(!drmModeSetCrtc(fd, crtc, 0, 0, 0, NULL, 0, NULL));
	} else {
		set_table(step, 2);
	}
}

int main(int argc, char **argv)
{
	drmModeConnector *state;
	drmModeEncoder *encoder;

	must(argc > 2);
	lessor = open(argv[1], O_RDWR);
	fd = lessor;
	connector = atoi(argv[2]);
	state = drmModeGetConnectorCurrent(fd, connector);
	encoder = state ? drmModeGetEncoder(fd, state->encoder_id) : NULL;
	must(encoder);
	crtc = encoder->crtc_id;
	for (int i = 3; i < argc; i++)
		take(argv[i]);
	puts("ready");
	fflush(stdout);
	pause();
}
