// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/x265.h"
#include "scan.h"

static const char *const keys[FIELD_COUNT] = {
	[FIELD_PRIMARIES] = "colorprim color-primaries",
	[FIELD_TRANSFER] = "transfer transfer-characteristics",
	[FIELD_MATRIX] = "colormatrix matrix-coefficients",
	[FIELD_RANGE] = "range color-range",
	[FIELD_CHROMA_LOC] = "chromaloc",
	[FIELD_PREFERRED_TRANSFER] = "atc-sei",
};

/* In the order of a coded volume. */
static const char *const groups[] = { "R", "G", "B", "WP", "L" };

/* Moves past "NAME(" for one of the groups, and returns its index; or -1. */
static int scan_group(const char **text)
{
	for (int i = 0; i < (int)ARRAY_SIZE(groups); i++) {
		const char *at = *text;

		if (hdrmeta_scan(&at, groups[i]) && hdrmeta_scan(&at, "(")) {
			*text = at;
			return i;
		}
	}
	return -1;
}

static int read_volume(struct hdrmeta_description *description, const char *at,
		       struct hdrmeta_error *report)
{
	unsigned int seen = 0, real = 0;
	double values[CODED_COUNT];
	int group;

	while ((group = scan_group(&at)) >= 0) {
		const char *start = at;

		if (seen & BIT(group))
			return hdrmeta_fail(report, EBADMSG, "%s(...) comes twice", groups[group]);
		if (!hdrmeta_scan_numbers(&at, ",", &values[2 * (size_t)group], 2) ||
		    !hdrmeta_scan(&at, ")"))
			return hdrmeta_fail(report, EBADMSG,
					    "%s(...) must hold two numbers, not '%.*s'",
					    groups[group], hdrmeta_quotable(start), start);
		seen |= BIT(group);
		if (memchr(start, '.', (size_t)(at - start)))
			real |= BIT(group);
	}
	if (seen != BIT(ARRAY_SIZE(groups)) - 1)
		return hdrmeta_fail(report, EBADMSG,
				    "%s(...) is missing from G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min)",
				    groups[__builtin_ctz(~seen)]);
	if (!strchr(HDRMETA_SPACE ":;/", *at))
		return hdrmeta_fail(report, EBADMSG, "'%.*s' follows the volume",
				    hdrmeta_quotable(at), at);
	if (real == BIT(CODED_MAX / 2) && values[CODED_RED] > 1)
		return hdrmeta_fail(
			report, EBADMSG,
			"beside whole coordinates, L(max,min) is in whole 0.0001 cd/m²");
	if (real)
		hdrmeta_mastering_scale(values);
	return hdrmeta_take_mastering(description, values, report);
}

static int read_signal(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	struct hdrmeta_cicp cicp = hdrmeta_cicp_unspecified;

	for (enum hdrmeta_field field = 0; field < FIELD_COUNT; field++) {
		/* In a stream's settings, "chromaloc" only says whether there is one. */
		bool settings = field == FIELD_CHROMA_LOC && strstr(in->text, "cpuid=");
		const char *value = hdrmeta_scan_key(in->text,
						     settings ? "chromaloc-top" : keys[field],
						     in->report);
		int ret = value ? hdrmeta_cicp_scan(&cicp, field, &value, in->report) : 0;

		if (ret)
			return ret;
		if (value) {
			description->flags |= HDRMETA_HAS_CICP;
			description->cicp = cicp;
		}
	}
	return 0;
}

int hdrmeta_read_x265(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const char *volume = hdrmeta_scan_key(in->text, "master-display mastering-display",
					      in->report);
	const char *light = hdrmeta_scan_key(in->text, "max-cll cll content-light", in->report);
	int ret = read_signal(description, in);
	double levels[2];

	/* A bare string may come after a title, or before options. */
	for (const char *at = in->text; !volume && *at; at++) {
		const char *group = at;

		if (!strchr(HDRMETA_SPACE, *at) &&
		    (at == in->text || strchr(HDRMETA_SPACE ":=", at[-1])) &&
		    scan_group(&group) >= 0)
			volume = at;
	}
	if (!ret && volume)
		ret = read_volume(description, volume, in->report);
	if (ret)
		return ret;
	if (light && !hdrmeta_scan_numbers(&light, ",", levels, 2))
		return hdrmeta_fail(in->report, EBADMSG, "max-cll must be CLL,FALL, not '%.*s'",
				    hdrmeta_quotable(light), light);
	if (light)
		return hdrmeta_take_light(description, levels, in->report);
	if (!description->flags)
		return hdrmeta_fail(
			in->report, EBADMSG,
			"there is no G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min) or colour option");
	return 0;
}

int hdrmeta_write_x265(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	static const uint8_t order[] = { CODED_GREEN, CODED_BLUE, CODED_RED, CODED_WHITE,
					 CODED_MAX };
	uint32_t coded[CODED_COUNT];

	if (!(description->flags & HDRMETA_HAS_MASTERING))
		return hdrmeta_fail(out->report, ENOMSG, "no mastering volume is stated");
	hdrmeta_mastering_to_coded(&description->mastering, coded);
	for (size_t i = 0; i < ARRAY_SIZE(order); i++)
		hdrmeta_put_text(out, "", "%s(%u,%u)", groups[order[i] / 2], coded[order[i]],
				 coded[order[i] + 1]);
	return 0;
}

/* x265 knows primaries up to 12, and matrices up to 14. */
static void put_signal(struct hdrmeta_writing *out, const struct hdrmeta_cicp *cicp)
{
	if (cicp->primaries <= PRIMARIES_P3_D65)
		hdrmeta_put_text(out, ":", "colorprim=%s",
				 hdrmeta_cicp_name(FIELD_PRIMARIES, cicp->primaries));
	hdrmeta_put_text(out, ":", "transfer=%s",
			 hdrmeta_cicp_name(FIELD_TRANSFER, cicp->transfer));
	if (cicp->matrix <= MATRIX_ICTCP)
		hdrmeta_put_text(out, ":", "colormatrix=%s",
				 hdrmeta_cicp_name(FIELD_MATRIX, cicp->matrix));
	if (cicp->range == HDRMETA_RANGE_NARROW || cicp->range == HDRMETA_RANGE_FULL)
		hdrmeta_put_text(out, ":", "range=%s",
				 cicp->range == HDRMETA_RANGE_FULL ? "full" : "limited");
	if (hdrmeta_cicp_chroma_loc(cicp) >= 0)
		hdrmeta_put_text(out, ":", "chromaloc=%d", hdrmeta_cicp_chroma_loc(cicp));
	if (cicp->preferred_transfer)
		hdrmeta_put_text(out, ":", "atc-sei=%u", cicp->preferred_transfer);
}

int hdrmeta_write_x265_params(const struct hdrmeta_description *description,
			      struct hdrmeta_writing *out)
{
	if (description->flags & HDRMETA_HAS_CICP)
		put_signal(out, &description->cicp);
	if (description->flags & HDRMETA_HAS_MASTERING) {
		hdrmeta_put_text(out, ":", "master-display=");
		hdrmeta_write_x265(description, out);
	}
	if (description->flags & HDRMETA_HAS_LIGHT)
		hdrmeta_put_text(out, ":", "max-cll=%u,%u", description->light.max_cll_nits,
				 description->light.max_fall_nits);
	return 0;
}
