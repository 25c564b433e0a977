// SPDX-License-Identifier: MIT
#include <string.h>

#include "encoder-options.h"
#include "formats/x265.h"
#include "scan.h"

#define DIGITS "0123456789"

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
		       const struct hdrmeta_reading *in)
{
	struct hdrmeta_error *report = in->report;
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
	if (!strchr(HDRMETA_SPACE ":;/", *at) || hdrmeta_is_digit(at[strspn(at, " :;/")]))
		return hdrmeta_fail(report, EBADMSG, "'%.*s' follows the volume",
				    hdrmeta_quotable(at), at);
	if (real == BIT(CODED_MAX / 2) && values[CODED_RED] > 1)
		return hdrmeta_fail(
			report, EBADMSG,
			"with whole coordinates, L(max,min) must be whole, in 0.0001 cd/m²");
	if (real)
		hdrmeta_mastering_scale(values);
	return hdrmeta_found_mastering(description, values, in);
}

/* Whether @text starts with a number such as 1,000 or 1.000. */
static bool has_thousands(const char *text, char separator)
{
	size_t lead = strspn(text, DIGITS);

	return lead && lead <= 2 && *text != '0' && text[lead] == separator &&
	       strspn(text + lead + 1, DIGITS) == 3;
}

static int read_light(struct hdrmeta_description *description, const char *text,
		      const struct hdrmeta_reading *in)
{
	const char *end = text, *second;
	double levels[2];

	if (!hdrmeta_scan_numbers(&end, ",", levels, 2))
		return hdrmeta_fail(in->report, EBADMSG, "max-cll must be CLL,FALL, not '%.*s'",
				    hdrmeta_quotable(text), text);
	second = strchr(text, ',') + 1;
	if (has_thousands(text, ',') || has_thousands(text, '.') ||
	    has_thousands(second + strspn(second, HDRMETA_SPACE), '.'))
		return hdrmeta_fail(
			in->report, EBADMSG,
			"'%.*s' is ambiguous: write CLL,FALL with no thousands separator, as in "
			"1000,400",
			(int)(end - text), text);
	return hdrmeta_found_light(description, levels, in);
}

int hdrmeta_read_x265(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const char *volume = hdrmeta_scan_key(in->text, VOLUME_KEYS, in->report);
	const char *light = hdrmeta_scan_key(in->text, LIGHT_KEYS, in->report);
	int ret = hdrmeta_read_encoder_options(description, in);

	/* A bare string may come after a title, or before options. */
	for (const char *at = in->text; !volume && *at; at++) {
		const char *group = at;

		if (!strchr(HDRMETA_SPACE, *at) &&
		    (at == in->text || strchr(HDRMETA_SPACE ":=", at[-1])) &&
		    scan_group(&group) >= 0)
			volume = at;
	}
	if (!ret && volume && !hdrmeta_ignores(in, HDRMETA_HAS_MASTERING))
		ret = read_volume(description, volume, in);
	if (!ret && light && !hdrmeta_ignores(in, HDRMETA_HAS_LIGHT))
		ret = read_light(description, light, in);
	if (ret)
		return ret;
	if (!description->flags && !volume && !light)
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

/* The 0 keeps such levels as 50 and 400 from looking like 50,400. */
static void put_light(struct hdrmeta_writing *out, const struct hdrmeta_light *light)
{
	uint32_t cll = light->max_cll_nits, fall = light->max_fall_nits;

	hdrmeta_put_text(out, ":", "max-cll=%u,%s%u", cll,
			 cll && cll < 100 && fall >= 100 && fall < 1000 ? "0" : "", fall);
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
		put_light(out, &description->light);
	return 0;
}
