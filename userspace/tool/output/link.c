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
	const char *pixels = text_pixels(link->sent.pixels);

	if (link->flags & HDRMETA_LINK_CERTAIN)
		print_row("Link", "%s, %u bits per colour, %s, %s range", mode_text(link).s,
			  link->bpc, pixels, range);
	else if (link->flags & HDRMETA_LINK_ON)
		print_row("Link", "%s, at most %u bits per colour (estimated), probably %s%s%s%s",
			  mode_text(link).s, link->bpc, pixels, range ? " in " : "",
			  range ? range : "", range ? " range" : "");
}

static const char *limit_name(uint32_t bit)
{
	static const char *const names[] = { "max-bpc", "driver", "display", "clock", "mode" };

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
	if (link->cure_hz)
		fprintf(out, ": use %u Hz", link->cure_hz);
	else if (link->limits & HDRMETA_LIMIT_CLOCK)
		fputs(": use a smaller mode", out);
	else
		fputs(": turn deep colour on in the display's menu, if it has that setting", out);
	if (!link->cure_pixels)
		return;
	if (link->offered_pixels & 1U << link->cure_pixels)
		fprintf(out, ", or 4:2:2 (--color-format %s)",
			hdrmeta_pixels_name(link->cure_pixels));
	else
		fputs(", or 4:2:2 (but this driver has no property to choose it)", out);
}

void link_explain_depth(FILE *out, const struct hdrmeta_link *link)
{
	const char *pixels = text_pixels(link->sent.pixels);

	if (link->limits & HDRMETA_LIMIT_MAX_BPC)
		fprintf(out,
			". The connector's max bpc is %u: raise it with --max-bpc 10, or in the "
			"compositor that lowered it",
			link->max_bpc);
	if (link->limits & HDRMETA_LIMIT_DRIVER)
		fputs(". The GPU's driver sends no more bits on this connector", out);
	if (link->limits & HDRMETA_LIMIT_MODE)
		fprintf(out, ". HDMI allows only 8 bits at %s: use another mode",
			mode_text(link).s);

	if (link->limits & HDRMETA_LIMIT_DISPLAY)
		fprintf(out, ". This display lists no deep colour (10 bits) for %s", pixels);
	if (link->limits & HDRMETA_LIMIT_CLOCK)
		fprintf(out, ". %s needs %u MHz for 10-bit %s, and this display takes %u",
			mode_text(link).s, (link->needed_khz + 999) / 1000, pixels,
			link->max_tmds_khz / 1000);
	if (link->limits & (HDRMETA_LIMIT_DISPLAY | HDRMETA_LIMIT_CLOCK))
		explain_cures(out, link);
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
