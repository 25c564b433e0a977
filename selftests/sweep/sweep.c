// SPDX-License-Identifier: MIT
/*
 * Plugs real displays into a board, and compares what hdrmeta says of the link with the registers:
 *
 *   selftests/vm/run --board BOARD build/tests/sweep/sweep SEED DISPLAYS
 *
 * At 1080p60, 4K30 and 4K60 it checks the library's answer and the one worked out by the driver's
 * rules alone. It tries each cure that is named; where none is, it tries the likely ones.
 */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <hdrmeta.h>

#include "choose.h"
#include "rig.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define WIDEST 5120
#define TALLEST 2160

static const struct hdrmeta_size_and_rate swept[] = {
	{ 1920, 1080, 60 },
	{ 3840, 2160, 30 },
	{ 3840, 2160, 60 },
};

static struct rig rig;
static struct hdrmeta *module, *libdrm;
static struct hdrmeta_display display;
static uint32_t crtc, framebuffer;
static struct {
	unsigned int links[COUNT(swept)], low, cures, incurable, differences;
} tally;

__attribute__((format(printf, 1, 2))) static void differs(const char *format, ...)
{
	va_list arguments;

	tally.differences++;
	fputs("# ", stdout);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
}

static int set(uint32_t eotf, uint32_t max_bpc, uint32_t pixels)
{
	struct hdrmeta_request request = { .flags = HDRMETA_SET_ENCODING,
					   .eotf = eotf,
					   .max_bpc = max_bpc,
					   .encoding.pixels = pixels };

	return hdrmeta_connector_set(module, rig.drm, rig.connector, &request, NULL);
}

/*
 * Returns false if the connector cannot be in such a mode. Some EDIDs list one that is faster than
 * their own limit. vc4 lists it too, and then refuses it.
 */
static bool set_mode(struct hdrmeta_size_and_rate name)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(rig.drm, rig.connector);
	drmModeModeInfo *mode = connector->modes, *end = mode + connector->count_modes;
	uint32_t limit_khz = display.input.max_tmds_mhz * 1000;
	bool is_set;

	while (mode < end &&
	       (mode->hdisplay != name.width || mode->vdisplay != name.height ||
		mode->vrefresh != name.refresh_hz || mode->flags & DRM_MODE_FLAG_INTERLACE))
		mode++;
	is_set = mode < end &&
		 !drmModeSetCrtc(rig.drm, crtc, framebuffer, 0, 0, &rig.connector, 1, mode);
	if (mode < end && !is_set && (!limit_khz || mode->clock <= limit_khz))
		differs("%ux%u@%u is listed, and refused", name.width, name.height,
			name.refresh_hz);
	drmModeFreeConnector(connector);
	return is_set;
}

static unsigned int depth_sent(void)
{
	return sim_wire(HDMI).max_bpc;
}

/* CTA-861: Y is bits 6 and 5 of the AVI infoframe's first byte, and Q bits 3 and 2 of its third. */
static void compare(const char *source, const struct hdrmeta_link *link, uint32_t result)
{
	static const uint32_t formats[] = { HDRMETA_PIXELS_RGB, HDRMETA_PIXELS_YCBCR422,
					    HDRMETA_PIXELS_YCBCR444, HDRMETA_PIXELS_YCBCR420 };
	static const uint32_t ranges[4] = { 0, HDRMETA_RGB_RANGE_LIMITED, HDRMETA_RGB_RANGE_FULL };
	uint32_t avi = sim_avi(), pixels = formats[avi >> 21 & 3], depth = depth_sent();
	uint32_t range = pixels == HDRMETA_PIXELS_RGB ? ranges[avi >> 2 & 3] : 0;
	bool low = result & HDRMETA_RESULT_LOW_BPC, dvi = result & HDRMETA_RESULT_DVI;
	bool shallow = depth < 10;

	if (link->bpc != depth || link->sent.pixels != pixels ||
	    (range && link->sent.range != range) || dvi != !avi || (!dvi && low != shallow) ||
	    (!dvi && sim_eotf(HDMI) != PQ))
		differs("%ux%u@%u, max bpc %u: %s has %u bits of %s in %s range, with %#x; "
			"the registers have %u of %s, the AVI bytes %06x and EOTF %d",
			link->width, link->height, link->refresh_hz, link->max_bpc, source,
			link->bpc, hdrmeta_pixels_name(link->sent.pixels),
			hdrmeta_rgb_range_name(link->sent.range), result, depth,
			hdrmeta_pixels_name(pixels), avi, sim_eotf(HDMI));
}

/* The bare ioctl reads no debugfs, and the libdrm back end cannot ask DRM's HDMI helper. */
static struct hdrmeta_link compare_all(uint32_t result)
{
	struct hdrmeta_link_args args = { { rig.drm, rig.connector } };
	struct hdrmeta_output output;
	struct hdrmeta_link link;

	must(!call(rig.device, HDRMETA_IOC_GET_LINK, &args));
	compare("the ioctl", &args.link, rig_get(&rig).shortfalls);
	must(!hdrmeta_connector_get_link(libdrm, rig.drm, rig.connector, 0, NULL, &link, NULL));
	must(!hdrmeta_connector_get(libdrm, rig.drm, rig.connector, 0, &output, NULL));
	compare("libdrm", &link, output.shortfalls);
	must(!hdrmeta_connector_get_link(module, rig.drm, rig.connector, 0, NULL, &link, NULL));
	compare("the library", &link, result);
	if (!(link.flags & HDRMETA_LINK_CERTAIN))
		differs("the library is not certain");
	return link;
}

/* Returns whether that gives 10 bits. A @mode of width 0 is the present one. */
static bool cures(const struct hdrmeta_link *link, uint32_t max_bpc,
		  struct hdrmeta_size_and_rate mode, uint32_t pixels)
{
	bool has_mode = !mode.width || set_mode(mode);
	int result = set(PQ, max_bpc, pixels);
	bool cured = has_mode && result >= 0 && depth_sent() >= 10;

	if (result >= 0)
		compare_all(result);
	must(set(PQ, link->max_bpc, link->asked.pixels) >= 0);
	return cured;
}

static void try_cure(const struct hdrmeta_link *link, struct hdrmeta_size_and_rate mode,
		     uint32_t pixels)
{
	tally.cures++;
	if (!cures(link, link->cure_max_bpc, mode, pixels))
		differs("at %ux%u@%u, max bpc %u with %ux%u@%u and format %u is no cure",
			link->width, link->height, link->refresh_hz, link->cure_max_bpc, mode.width,
			mode.height, mode.refresh_hz, pixels);
}

static void try_cures(const struct hdrmeta_link *link)
{
	const struct hdrmeta_size_and_rate same = { 0 };
	struct hdrmeta_size_and_rate mode = link->cure_mode;

	if (link->cure_hz)
		mode = (struct hdrmeta_size_and_rate){ link->width, link->height, link->cure_hz };
	if (link->cure_pixels || (link->cure_max_bpc && !mode.width))
		try_cure(link, same, link->cure_pixels);
	/* While the format is 4:2:0, amdgpu's probes leave the other modes out. */
	if (link->cure_pixels)
		kms_probe(rig.drm, rig.connector);
	if (mode.width)
		try_cure(link, mode, 0);
	if (link->cure_pixels || link->cure_max_bpc || mode.width)
		return;

	tally.incurable++;
	if (cures(link, 12, swept[0], 0) || (link->offered_pixels & 1 << HDRMETA_PIXELS_YCBCR422 &&
					     cures(link, 12, same, HDRMETA_PIXELS_YCBCR422)))
		differs("at %ux%u@%u there is a cure, and none is named", link->width, link->height,
			link->refresh_hz);
}

/* hdrmeta raises a @max_bpc of 8 by itself, and leaves one of 12. */
static void sweep(struct bytes edid, uint32_t max_bpc)
{
	must(!drmModeSetCrtc(rig.drm, crtc, 0, 0, 0, NULL, 0, NULL));
	must(set(SDR, max_bpc, 0) >= 0);
	must(!hdrmeta_edid_describe(NULL, edid.data, edid.size, NULL, &display, NULL));
	sim_plug_bytes(HDMI, edid.data, edid.size);
	kms_probe(rig.drm, rig.connector);

	for (size_t i = 0; i < COUNT(swept); i++) {
		struct hdrmeta_link link;
		int result;

		if (!set_mode(swept[i]))
			continue;
		tally.links[i]++;
		result = set(PQ, 0, 0);
		if (result < 0) {
			differs("PQ is refused: %s", strerror(-result));
			continue;
		}
		link = compare_all(result);
		tally.low += link.bpc < 10;
		if (result & HDRMETA_RESULT_LOW_BPC)
			try_cures(&link);
	}
}

static void start(void)
{
	drmModeConnector *connector;
	drmModeEncoder *encoder;
	uint32_t handle, pitch;
	uint64_t size;

	rig_start(&rig, "", TV);
	must(!hdrmeta_open(HDRMETA_BACKEND_MODULE, &module, NULL));
	must(!hdrmeta_open(HDRMETA_BACKEND_DRM, &libdrm, NULL));
	connector = drmModeGetConnectorCurrent(rig.drm, rig.connector);
	encoder = drmModeGetEncoder(rig.drm, connector->encoder_id);
	crtc = encoder->crtc_id;
	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(connector);
	must(!drmModeCreateDumbBuffer(rig.drm, WIDEST, TALLEST, 32, 0, &handle, &pitch, &size));
	must(!drmModeAddFB(rig.drm, WIDEST, TALLEST, 24, 32, pitch, handle, &framebuffer));
}

static void print_edid(struct bytes edid)
{
	fputs("# EDID ", stdout);
	for (size_t i = 0; i < edid.size; i++)
		printf("%02x", edid.data[i]);
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct bytes *displays;
	size_t count;

	if (argc != 3)
		errx(2, "give a seed, and the number of displays");
	count = strtoul(argv[2], NULL, 10);
	displays = calloc(count, sizeof(*displays));
	count = choose_displays(corpus_load("build/tests/corpus.bin"), strtoul(argv[1], NULL, 10),
				displays, count);
	setlinebuf(stdout);
	if (!count) {
		puts("TAP version 13\n1..1\nok 1 real displays # SKIP " CORPUS_ABSENT);
		return 0;
	}

	printf("TAP version 13\n1..%zu\n", count);
	start();
	for (size_t i = 0; i < count; i++) {
		unsigned int before = tally.differences;

		sweep(displays[i], i % 2 ? 12 : 8);
		if (tally.differences != before)
			print_edid(displays[i]);
		printf("%sok %zu a real display's link\n",
		       tally.differences == before ? "" : "not ", i + 1);
	}
	printf("# %zu displays; %u links at 1080p60, %u at 4K30, %u at 4K60; %u under 10 bits; "
	       "%u cures tried, %u links with none; %u differences\n",
	       count, tally.links[0], tally.links[1], tally.links[2], tally.low, tally.cures,
	       tally.incurable, tally.differences);
	return tally.differences != 0;
}
