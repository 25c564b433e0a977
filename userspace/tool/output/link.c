// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "output/link.h"
#include "output/rows.h"

/* A lease can hide the mode. */
static struct text mode_text(const struct hdrmeta_link *link)
{
	struct text text = { "an unknown mode" };

	if (link->width)
		snprintf(text.s, sizeof(text.s), "%ux%u@%u", link->width, link->height,
			 link->refresh_hz);
	return text;
}

void link_print_row(const struct hdrmeta_link *link)
{
	const char *range = hdrmeta_rgb_range_name(link->sent.range);

	if (link->flags & HDRMETA_LINK_ON)
		print_row("Link", "%s, %u bits per colour, %s%s%s%s%s", mode_text(link).s,
			  link->bpc, text_pixels(link->sent.pixels), range ? ", " : "",
			  range ? range : "", range ? " range" : "",
			  link->flags & HDRMETA_LINK_CERTAIN ? "" : " (estimated)");
}

static const char *limit_name(uint32_t bit)
{
	static const char *const names[] = { "max-bpc", "driver", "display",
					     "clock",	"mode",	  "displayport" };

	return bit < ARRAY_SIZE(names) ? names[bit] : NULL;
}

void link_add_json(json_object *object, const struct hdrmeta_link *link)
{
	json_add_text(object, "range", hdrmeta_rgb_range_name(link->asked.range));
	json_add_text(object, "color_format", hdrmeta_pixels_name(link->asked.pixels));
	if (!(link->flags & HDRMETA_LINK_ON)) {
		json_add_text(object, "link", NULL);
		return;
	}
	object = json_add_object(object, "link");
	json_add_number(object, "width", link->width, 1);
	json_add_number(object, "height", link->height, 1);
	json_add_number(object, "refresh_hz", link->refresh_hz, 1);
	json_add_number(object, "pixel_clock_mhz", link->pixel_khz, 1000);
	json_add_int(object, "bpc", link->bpc);
	json_add_text(object, "format", hdrmeta_pixels_name(link->sent.pixels));
	json_add_text(object, "range", hdrmeta_rgb_range_name(link->sent.range));
	json_add_bool(object, "certain", link->flags & HDRMETA_LINK_CERTAIN);
	json_add_bits(object, "limits", link->limits, limit_name);
}

static void explain_cures(FILE *out, const struct hdrmeta_link *link)
{
	const struct hdrmeta_size_and_rate *mode = &link->cure_mode;
	const char *joint = ": use ";

	if (link->cure_max_bpc) {
		fprintf(out, "%s--max-bpc %u", joint, link->cure_max_bpc);
		joint = link->cure_pixels && (link->cure_hz || mode->width) ? " with either " :
									      " with ";
	}
	if (link->cure_hz)
		fprintf(out, "%s%u Hz", joint, link->cure_hz);
	else if (mode->width)
		fprintf(out, "%s%ux%u@%u", joint, mode->width, mode->height, mode->refresh_hz);
	if (link->cure_pixels)
		fprintf(out, "%s%s (--color-format %s)",
			link->cure_hz || mode->width ? ", or " : joint,
			text_pixels(link->cure_pixels), hdrmeta_pixels_name(link->cure_pixels));
}

static void explain_causes(FILE *out, const struct hdrmeta_link *link)
{
	const char *pixels = text_pixels(link->sent.pixels);

	if (link->limits & HDRMETA_LIMIT_MAX_BPC)
		fprintf(out, ". The connector's max bpc is %u, as a compositor may have set it",
			link->max_bpc);
	if (link->limits & HDRMETA_LIMIT_DRIVER)
		fprintf(out, ". The GPU's driver sends no more bits as %s at %s", pixels,
			mode_text(link).s);
	if (link->limits & HDRMETA_LIMIT_MODE)
		fprintf(out, ". HDMI allows only 8 bits at %s", mode_text(link).s);
	if (link->limits & HDRMETA_LIMIT_DISPLAYPORT)
		fprintf(out, ". The DisplayPort link, or its adapter, does not carry 10 bits at %s",
			mode_text(link).s);
	if (link->limits & HDRMETA_LIMIT_DISPLAY)
		fprintf(out, ". This display lists no deep colour (10 bits) for %s", pixels);
	if (link->limits & HDRMETA_LIMIT_CLOCK)
		fprintf(out, ". %s needs %u MHz for 10-bit %s, and this display takes %u%s",
			mode_text(link).s, (link->needed_khz + 999) / 1000, pixels,
			link->max_tmds_khz / 1000,
			link->flags & HDRMETA_LINK_FRL_UNUSED ?
				" without FRL, the faster link of HDMI 2.1, which the driver does "
				"not use" :
				"");
}

void link_explain_depth(FILE *out, const struct hdrmeta_link *link)
{
	explain_causes(out, link);
	if (link->cure_max_bpc || link->cure_hz || link->cure_mode.width || link->cure_pixels)
		explain_cures(out, link);
	else if (link->limits)
		fputs(". There is no cure: none of the display's modes and formats gives 10 bits "
		      "here",
		      out);
}

void link_explain_range(FILE *out, const struct hdrmeta_link *link)
{
	if (link->sent.pixels != HDRMETA_PIXELS_RGB)
		fprintf(out, ". The link is %s, which is always in limited range",
			text_pixels(link->sent.pixels));
	else
		fprintf(out,
			". This display cannot be told the range: "
			"set its HDMI black level to %s range in its menu",
			hdrmeta_rgb_range_name(link->asked.range));
}
