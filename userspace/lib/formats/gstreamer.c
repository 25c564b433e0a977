// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/gstreamer.h"
#include "scan.h"

/* A colorimetry is RANGE:MATRIX:TRANSFER:PRIMARIES, or one of a few names. */
enum {
	RANGE,
	MATRIX,
	TRANSFER,
	PRIMARIES,
	PARTS
};

#define FIELDS "colorimetry chroma-site mastering-display-info content-light-level"
#define FIELD_STEMS "colorimetry* chroma-site* mastering-display* content-light*"

/* A value of GStreamer's with no code point. */
#define NONE UINT8_MAX

static const struct {
	const char *name;
	uint8_t count, ours[17];
} parts[PARTS] = {
	{ "range", 3, { HDRMETA_RANGE_UNSPECIFIED, HDRMETA_RANGE_FULL, HDRMETA_RANGE_NARROW } },
	{ "matrix", 7, { 2, 0, 4, 1, 6, 7, 9 } },
	{ "transfer", 17, { 2, 8, NONE, NONE, 4, 1, 7, 13, 5, 9, 10, 15, NONE, 14, 16, 18, 6 } },
	{ "primaries", 13, { 2, 1, 4, 5, 6, 7, 8, 9, NONE, 10, 11, 12, 22 } },
};

static const struct {
	const char *name;
	uint8_t values[PARTS];
} named[] = {
	{ "bt601", { 2, 4, 16, 4 } },	  { "bt709", { 2, 3, 5, 1 } },
	{ "smpte240m", { 2, 5, 6, 5 } },  { "sRGB", { 1, 1, 7, 1 } },
	{ "bt2020", { 2, 6, 11, 7 } },	  { "bt2020-10", { 2, 6, 13, 7 } },
	{ "bt2100-pq", { 2, 6, 14, 7 } }, { "bt2100-hlg", { 2, 6, 15, 7 } },
};

/* The first four are ChromaLocType 0 to 3. */
static const struct {
	const char *name;
	int chroma_loc;
} sites[] = {
	{ "mpeg2", 0 },	    { "jpeg", 1 }, { "cosited", 2 },  { "v-cosited", 3 },
	{ "h-cosited", 0 }, { "none", 1 }, { "unknown", -1 },
};

static const char *find_field(const struct hdrmeta_reading *in, const char *name)
{
	const char *value = hdrmeta_scan_key(in->text, name, in->report);

	if (value && !hdrmeta_scan(&value, "(string)"))
		hdrmeta_scan(&value, "(s)");
	return value;
}

static bool scan_colorimetry(const char *at, double values[PARTS])
{
	for (size_t i = 0; i < ARRAY_SIZE(named); i++) {
		if (!hdrmeta_scan_word(&at, named[i].name))
			continue;
		for (int part = 0; part < PARTS; part++)
			values[part] = named[i].values[part];
		return true;
	}
	return hdrmeta_scan_numbers(&at, ":", values, PARTS);
}

static int malformed(struct hdrmeta_error *report, const char *rule, const char *value)
{
	return hdrmeta_fail(report, EBADMSG, "%s, not '%.*s'", rule, hdrmeta_quotable(value),
			    value);
}

static int read_colorimetry(struct hdrmeta_cicp *cicp, const char *at,
			    const struct hdrmeta_reading *in)
{
	uint8_t *ours[PARTS] = { &cicp->range, &cicp->matrix, &cicp->transfer, &cicp->primaries };
	double values[PARTS];

	if (!scan_colorimetry(at, values))
		return malformed(in->report,
				 "colorimetry must be one name such as bt2100-pq, or 4 numbers",
				 at);
	for (int i = 0; i < PARTS; i++) {
		if (values[i] < 0 || values[i] >= parts[i].count || values[i] != (int)values[i]) {
			hdrmeta_lost_signal(parts[i].name, values[i], in);
			continue;
		}
		*ours[i] = parts[i].ours[(int)values[i]];
		if (*ours[i] == NONE) {
			*ours[i] = CICP_UNSPECIFIED;
			hdrmeta_remark(in->report, HDRMETA_REMARK_SIGNAL_LOST,
				       "H.273 has no code point for GStreamer's %s %d",
				       parts[i].name, (int)values[i]);
		}
	}
	return 0;
}

static void read_site(struct hdrmeta_cicp *cicp, const char *value, struct hdrmeta_error *report)
{
	for (size_t i = 0; i < ARRAY_SIZE(sites); i++) {
		const char *at = value;

		if (!hdrmeta_scan_word(&at, sites[i].name) || *at == '+')
			continue;
		if (sites[i].chroma_loc >= 0)
			hdrmeta_cicp_set_chroma_loc(cicp, (unsigned int)sites[i].chroma_loc);
		return;
	}
	hdrmeta_remark(report, HDRMETA_REMARK_SIGNAL_LOST,
		       "H.273 has no such chroma-site, so it is left out");
}

/* A word about colour that find_field() would pass over, or NULL. */
static const char *find_stray(const char *at)
{
	for (; *at; at += hdrmeta_word_length(at) ? hdrmeta_word_length(at) : 1) {
		const char *rest = at + hdrmeta_word_length(at);

		if (hdrmeta_word_among(at, FIELD_STEMS) &&
		    !(hdrmeta_word_among(at, FIELDS) && hdrmeta_scan(&rest, "=")))
			return at;
	}
	return NULL;
}

int hdrmeta_read_gstreamer(struct hdrmeta_description *description,
			   const struct hdrmeta_reading *in)
{
	const char *colorimetry = find_field(in, "colorimetry");
	const char *site = find_field(in, "chroma-site");
	const char *volume = find_field(in, "mastering-display-info");
	const char *light = find_field(in, "content-light-level");
	const char *stray = find_stray(in->text);
	double coded[CODED_COUNT], levels[2];
	int ret = 0;

	if (stray)
		return malformed(
			in->report,
			"caps have colorimetry=, chroma-site=, mastering-display-info= and "
			"content-light-level=",
			stray);
	if (!colorimetry && !site && !volume && !light && !strstr(in->text, "video/"))
		return hdrmeta_fail(in->report, EBADMSG, "these are not the caps of a video");
	if (volume && !hdrmeta_scan_numbers(&volume, ":", coded, CODED_COUNT))
		return malformed(in->report,
				 "mastering-display-info must be 10 numbers with colons", volume);
	if (light && !hdrmeta_scan_numbers(&light, ":", levels, 2))
		return malformed(in->report, "content-light-level must be CLL:FALL", light);

	if (colorimetry || site || (!volume && !light)) {
		description->flags = HDRMETA_HAS_CICP;
		description->cicp = hdrmeta_cicp_unspecified;
	}
	if (site && !hdrmeta_ignores(in, HDRMETA_HAS_CICP))
		read_site(&description->cicp, site, in->report);
	if (colorimetry && !hdrmeta_ignores(in, HDRMETA_HAS_CICP))
		ret = read_colorimetry(&description->cicp, colorimetry, in);
	if (!ret && volume)
		ret = hdrmeta_found_mastering(description, coded, in);
	if (!ret && light)
		ret = hdrmeta_found_light(description, levels, in);
	return ret;
}

static void put_signal(struct hdrmeta_writing *out, const struct hdrmeta_cicp *cicp)
{
	bool bt601 = cicp->matrix == MATRIX_BT601_625;
	uint8_t values[PARTS] = { cicp->range, bt601 ? MATRIX_BT601_525 : cicp->matrix,
				  hdrmeta_cicp_transfer(cicp), cicp->primaries };
	int chroma_loc = hdrmeta_cicp_chroma_loc(cicp);
	const char *name = NULL;

	for (int i = 0; i < PARTS; i++) {
		const uint8_t *found = memchr(parts[i].ours, values[i], parts[i].count);

		values[i] = found ? (uint8_t)(found - parts[i].ours) : 0;
	}
	for (size_t i = 0; i < ARRAY_SIZE(named); i++) {
		if (!memcmp(values, named[i].values, PARTS))
			name = named[i].name;
	}
	if (name)
		hdrmeta_put_text(out, ",", "colorimetry=(string)%s", name);
	else
		hdrmeta_put_text(out, ",", "colorimetry=(string)%u:%u:%u:%u", values[RANGE],
				 values[MATRIX], values[TRANSFER], values[PRIMARIES]);
	if (chroma_loc >= 0 && chroma_loc <= 3)
		hdrmeta_put_text(out, ",", "chroma-site=(string)%s", sites[chroma_loc].name);
}

/* Without "(string)", GStreamer would take 1000:400 for a set of flags. */
int hdrmeta_write_gstreamer(const struct hdrmeta_description *description,
			    struct hdrmeta_writing *out)
{
	uint32_t coded[CODED_COUNT];

	hdrmeta_put_text(out, "", "video/x-raw");
	if (description->flags & HDRMETA_HAS_CICP)
		put_signal(out, &description->cicp);
	if (description->flags & HDRMETA_HAS_MASTERING) {
		hdrmeta_mastering_to_coded(&description->mastering, coded);
		hdrmeta_put_text(out, ",", "mastering-display-info=(string)");
		for (int i = 0; i < CODED_COUNT; i++)
			hdrmeta_put_text(out, i ? ":" : "", "%u", coded[i]);
	}
	if (description->flags & HDRMETA_HAS_LIGHT)
		hdrmeta_put_text(out, ",", "content-light-level=(string)%u:%u",
				 description->light.max_cll_nits, description->light.max_fall_nits);
	return 0;
}
