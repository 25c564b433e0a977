// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>

#include "output/capabilities.h"
#include "output/display.h"
#include "output/json.h"
#include "output/rows.h"

#define WARNING_BITS 64

const struct display_reference display_references[DISPLAY_REFERENCES] = {
	{ "bt709", "BT.709", &hdrmeta_primaries_bt709 },
	{ "p3", "P3", &hdrmeta_primaries_p3 },
	{ "bt2020", "BT.2020", &hdrmeta_primaries_bt2020 },
};

static const struct {
	const char *key, *name;
} diagrams[] = {
	[HDRMETA_DIAGRAM_CIE1931_XY] = { "cie1931_xy", "CIE 1931 xy" },
	[HDRMETA_DIAGRAM_CIE1976_UV] = { "cie1976_uv", "CIE 1976 u'v'" },
};

static bool has_gamut(const struct hdrmeta_display *display)
{
	return display->st2086.primaries.white.x_50k;
}

static double percent(const struct hdrmeta_primaries *primaries, size_t reference, size_t diagram)
{
	return 100 * hdrmeta_primaries_coverage(primaries, display_references[reference].primaries,
						(enum hdrmeta_diagram)diagram);
}

struct text display_coverage(const struct hdrmeta_primaries *primaries, size_t diagram)
{
	struct text text;

	snprintf(text.s, sizeof(text.s), "%s %.1f%%, %s %.1f%%, %s %.1f%%",
		 display_references[0].name, percent(primaries, 0, diagram),
		 display_references[1].name, percent(primaries, 1, diagram),
		 display_references[2].name, percent(primaries, 2, diagram));
	return text;
}

static bool has_warning(const struct hdrmeta_display *display, uint32_t warning)
{
	return display->warnings >> warning & 1 && hdrmeta_warning_name(warning);
}

static const char *origin(uint8_t source)
{
	static const char *const phrases[] = {
		[HDRMETA_SOURCE_UNKNOWN] = "the EDID does not say",
		[HDRMETA_SOURCE_BASE] = "from the base block",
		[HDRMETA_SOURCE_SRGB_FLAG] = "from the sRGB flag",
		[HDRMETA_SOURCE_CTA] = "from the CTA HDR block",
		[HDRMETA_SOURCE_DISPLAYID] = "from DisplayID",
		[HDRMETA_SOURCE_AMD] = "from the AMD block",
		[HDRMETA_SOURCE_DOLBY] = "from the Dolby Vision block",
		[HDRMETA_SOURCE_HDR10PLUS] = "from the HDR10+ block",
		[HDRMETA_SOURCE_OVERRIDE] = "from an override",
	};

	return source < ARRAY_SIZE(phrases) ? phrases[source] : "from a newer kind of source";
}

static void print_level(const char *label, uint32_t value, uint32_t scale, uint8_t source)
{
	print_row(label, "%s (%s)", print_luminance(value, scale).s, origin(source));
}

/* Where the EDID does state a level that cannot be used, its warning says why. */
static void print_levels(const struct hdrmeta_display *display)
{
	const struct hdrmeta_sources *sources = &display->sources;

	if (!sources->max && has_warning(display, HDRMETA_WARNING_PEAK_OUT_OF_RANGE))
		print_row("Peak luminance", "unknown (the stated one is out of range)");
	else
		print_level("Peak luminance", display->st2086.max_nits, 1, sources->max);
	print_level("Frame average", display->frame_average_nits, 1, sources->frame_average);
	if (sources->zero_min)
		print_row("Black level", "the EDID states 0, which in ST 2086 means unknown (%s)",
			  origin(sources->zero_min));
	else if (!sources->min && has_warning(display, HDRMETA_WARNING_MINIMUM_OUT_OF_RANGE))
		print_row("Black level", "unknown (the stated one is out of range)");
	else
		print_level("Black level", display->st2086.min_nits_10k, 10000, sources->min);
}

static const char *colorimetry_text(uint32_t bit)
{
	return bit == HDRMETA_COLORIMETRY_ST2113_RGB ? "ST2113RGB (P3)" :
						       hdrmeta_colorimetry_name(bit);
}

static void print_colorimetries(const struct hdrmeta_display *display)
{
	if (!display->colorimetry)
		print_row("Colorimetries", "only the default");
	else
		print_row("Colorimetries", "%s%s",
			  text_bits(display->colorimetry, colorimetry_text).s,
			  display->sources.colorimetry == HDRMETA_SOURCE_DISPLAYID ?
				  " (from DisplayID)" :
				  "");
}

static void print_gamut(const struct hdrmeta_display *display)
{
	if (!has_gamut(display)) {
		print_row("Primaries", "unknown; give them with --primaries");
		return;
	}
	print_row("Primaries", "%s", origin(display->sources.primaries));
	print_primaries(&display->st2086.primaries);
	for (size_t i = 0; i < ARRAY_SIZE(diagrams); i++)
		print_row(i ? "" : "Coverage", "%s (%s)",
			  display_coverage(&display->st2086.primaries, i).s, diagrams[i].name);
}

void display_print_text(const char *input, const struct hdrmeta_display *display, const char *id,
			bool separate)
{
	const struct hdrmeta_sources *sources = &display->sources;

	if (separate)
		putchar('\n');
	text_print(input, TEXT_UTF8);
	printf(": ");
	text_print(display->name[0] ? display->name : "a display with no name", 0);
	printf(" (vendor ");
	text_print(display->vendor, 0);
	printf(", product 0x%04x)\n", display->product);

	print_row("EOTFs", "%s (%s)", text_bits(display->eotfs, text_eotf).s,
		  sources->eotfs ? origin(sources->eotfs) : "the EDID has no HDR block");
	print_colorimetries(display);
	print_gamut(display);
	print_levels(display);
	print_row("IEC 61966-12-2", "%s",
		  has_gamut(display) ? text_hex(display->iec_record, HDRMETA_IEC_RECORD_SIZE).s :
				       "no record, as the primaries are unknown");
	capabilities_print(&display->input);
	for (uint32_t i = 0; i < WARNING_BITS; i++) {
		if (has_warning(display, i))
			print_row("Warning", "%s [%s]", hdrmeta_warning_message(i),
				  hdrmeta_warning_name(i));
	}
	print_row("To correct it", "put the right values in hdrmeta.conf, under this heading:");
	print_row("", "[display id %s]", id);
}

static void add_sources(json_object *object, const struct hdrmeta_sources *sources)
{
	json_add_text(object, "primaries", hdrmeta_source_name(sources->primaries));
	json_add_text(object, "luminance", hdrmeta_source_name(sources->max));
	json_add_text(object, "min_luminance", hdrmeta_source_name(sources->min));
	json_add_text(object, "frame_average_luminance",
		      hdrmeta_source_name(sources->frame_average));
	json_add_text(object, "eotfs", hdrmeta_source_name(sources->eotfs));
	json_add_text(object, "colorimetries", hdrmeta_source_name(sources->colorimetry));
}

static void add_coverage(json_object *object, const struct hdrmeta_display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(diagrams); i++) {
		json_object *shares = json_add_object(object, diagrams[i].key);

		for (size_t j = 0; j < DISPLAY_REFERENCES; j++)
			json_add_number(shares, display_references[j].key,
					(uint32_t)lround(percent(&display->st2086.primaries, j, i) *
							 10),
					10);
	}
}

void display_print_json(const char *input, const struct hdrmeta_display *display, const char *id,
			const char *others, const char *hidden)
{
	json_object *object = json_record(input), *warnings;

	json_add_display_bytes(object, "name", display->name);
	json_add_display_bytes(object, "vendor", display->vendor);
	json_add_int(object, "product", display->product);
	json_add_text(object, "id", id);
	json_add_bits(object, "eotfs", display->eotfs, hdrmeta_eotf_name);
	json_add_bits(object, "colorimetries", display->colorimetry, hdrmeta_colorimetry_name);
	add_sources(json_add_object(object, "sources"), &display->sources);
	json_add_text(object, "iec_record",
		      has_gamut(display) ?
			      text_hex(display->iec_record, HDRMETA_IEC_RECORD_SIZE).s :
			      NULL);
	json_add_st2086(object, "st2086", &display->st2086);
	json_add_number(object, "frame_average_luminance", display->frame_average_nits, 1);
	json_add_bool(object, "states_zero_black", display->sources.zero_min);
	add_coverage(json_add_object(object, "coverage_percent"), display);
	capabilities_add(object, &display->input);

	warnings = json_add_array(object, "warnings");
	for (uint32_t i = 0; i < WARNING_BITS; i++) {
		if (has_warning(display, i))
			json_append_remark(warnings, hdrmeta_warning_name(i),
					   hdrmeta_warning_message(i));
	}
	if (*others)
		json_append_remark(warnings, "several-displays", others);
	if (*hidden)
		json_append_remark(warnings, "bytes-hidden", hidden);
	json_print(object);
}
