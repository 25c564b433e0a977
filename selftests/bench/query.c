// SPDX-License-Identifier: MIT
/* In a guest: asking about a connected display, and the way back after a holder is killed. */
#include <sys/ioctl.h>

#include <libdisplay-info/info.h>

#include "measure.h"
#include "rig.h"

#define CALLS 1000

static double us_for_the_ioctl(const struct rig *rig)
{
	struct hdrmeta_describe_args args = { { rig->drm, rig->connector } };
	double start = now_ns();

	for (int i = 0; i < CALLS; i++)
		must(!ioctl(rig->device, HDRMETA_IOC_DESCRIBE, &args));
	return (now_ns() - start) / CALLS / 1e3;
}

static void parse_edid(int fd, uint64_t blob_id)
{
	drmModePropertyBlobRes *blob = drmModeGetPropertyBlob(fd, blob_id);
	struct di_info *info = di_info_parse_edid(blob->data, blob->length);

	must(info);
	di_info_destroy(info);
	drmModeFreePropertyBlob(blob);
}

/* This starts from what the ioctl does, a descriptor and a connector's id, and does its job. */
static void peer(const struct rig *rig, uint32_t unused)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(rig->drm, rig->connector);
	bool found = false;

	must(connector->connection == DRM_MODE_CONNECTED);
	for (int i = 0; !found; i++) {
		drmModePropertyRes *property = drmModeGetProperty(rig->drm, connector->props[i]);

		found = !strcmp(property->name, "EDID");
		if (found)
			parse_edid(rig->drm, connector->prop_values[i]);
		drmModeFreeProperty(property);
	}
	drmModeFreeConnector(connector);
}

/* The least that libdrm can do: it knows the property's id, and does not ask for the status. */
static void bare_peer(const struct rig *rig, uint32_t property)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(rig->drm, rig->connector,
								  DRM_MODE_OBJECT_CONNECTOR);
	int i = 0;

	while (all->props[i] != property)
		i++;
	parse_edid(rig->drm, all->prop_values[i]);
	drmModeFreeObjectProperties(all);
}

static double us_for(void (*query)(const struct rig *, uint32_t), const struct rig *rig,
		     uint32_t property)
{
	double start = now_ns();

	for (int i = 0; i < CALLS; i++)
		query(rig, property);
	return (now_ns() - start) / CALLS / 1e3;
}

static double ms_back_to_sdr(const struct rig *rig)
{
	pid_t holder = rig_start_holder(rig, PQ, 0);
	double start = now_ns();

	kill_and_wait(holder);
	must(sim_wire(HDMI).eotf == SDR);
	return (now_ns() - start) / 1e6;
}

/* The display is in the file that is given, or else one of the tests' own. */
static void plug(const struct rig *rig, const char *path)
{
	static char edid[HDRMETA_EDID_MAX_SIZE];
	FILE *file = fopen(path, "rb");

	if (file) {
		sim_plug_bytes(HDMI, edid, fread(edid, 1, sizeof(edid), file));
		kms_probe(rig->drm, rig->connector);
		fclose(file);
	}
	printf("A connected display, %s, in a guest\n", file ? "real" : "generated");
}

int main(int argc, char **argv)
{
	double ours[ROUNDS], theirs[ROUNDS], bare[ROUNDS], back[ROUNDS], our_median, their_median;
	uint32_t edid_property;
	struct rig rig;
	uint64_t blob;

	rig_start(&rig, "", MONITOR);
	plug(&rig, argv[1]);
	edid_property = kms_property(rig.drm, rig.connector, "EDID", &blob);
	for (int round = 0; round < ROUNDS; round++) {
		ours[round] = us_for_the_ioctl(&rig);
		theirs[round] = us_for(peer, &rig, edid_property);
		bare[round] = us_for(bare_peer, &rig, edid_property);
	}
	our_median = report("HDRMETA_IOC_DESCRIBE", ours, "us");
	their_median = report("the connector, its EDID, libdisplay-info", theirs, "us");
	printf("query_against_bare_peer: %.1f\n",
	       report("the same with a known id, and no status", bare, "us") / our_median);

	fflush(stdout);
	sim_write(HDMI, "habits", "late-flip");
	for (int round = 0; round < ROUNDS; round++)
		back[round] = ms_back_to_sdr(&rig);
	printf("restore_ms: %.1f\n", report("from a holder's SIGKILL to SDR", back, "ms"));
	printf("query_speedup: %.1f\n", their_median / our_median);
	return 0;
}
