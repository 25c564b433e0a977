// SPDX-License-Identifier: MIT
/* The names of the ABI's numbers. The tool's JSON has them, so they never change. */
#include "core/property.h"
#include "hdrmeta.h"

static const char *const eotfs[] = { "sdr", "hdr-gamma", "pq", "hlg" };

static const char *const colorimetries[] = {
	"xvYCC601",   "xvYCC709",  "sYCC601",	"opYCC601", "opRGB",
	"BT2020cYCC", "BT2020YCC", "BT2020RGB", "ICtCp",    "ST2113RGB",
};

static const char *const properties[] = {
	[HDRMETA_PROPERTY_METADATA] = "HDR_OUTPUT_METADATA",
	[HDRMETA_PROPERTY_COLORSPACE] = "Colorspace",
	[HDRMETA_PROPERTY_MAX_BPC] = "max bpc",
	[HDRMETA_PROPERTY_RANGE] = "Broadcast RGB",
	[HDRMETA_PROPERTY_PIXELS] = "color format",
};

static const char *const rgb_ranges[] = { NULL, "auto", "full", "limited" };

static const char *const pixel_formats[] = {
	NULL, "auto", "rgb", "ycbcr444", "ycbcr422", "ycbcr420",
};

static const char *const sources[] = {
	"unknown", "base", "srgb-flag", "cta", "displayid", "amd", "dolby", "hdr10plus", "override",
};

static const char *const events[] = {
	[HDRMETA_EVENT_DISPLAY_CHANGED] = "display-changed",
	[HDRMETA_EVENT_APPLIED] = "applied",
	[HDRMETA_EVENT_FELL_BACK] = "fell-back",
	[HDRMETA_EVENT_RESTORED] = "restored",
	[HDRMETA_EVENT_REPLACED] = "replaced",
	[HDRMETA_EVENT_FAILED] = "failed",
	[HDRMETA_EVENT_CONNECTOR_GONE] = "connector-gone",
	[HDRMETA_EVENT_DEVICE_GONE] = "device-gone",
	[HDRMETA_EVENT_OVERFLOW] = "overflow",
};

/* In the order of enum hdrmeta_warning. */
static const struct {
	const char *name, *message;
} warnings[] = {
	{ "header-damaged", "One or two bytes of the EDID's header are wrong." },
	{ "base-checksum", "The base block's checksum is wrong, so its values may be too." },
	{ "extension-checksum", "An extension's checksum is wrong, so its values may be too." },
	{ "extensions-missing",
	  "Some of the EDID's extensions are missing, so HDR data may be too." },
	{ "block-overrun", "A data block runs past its area; the excess was not read." },
	{ "block-too-short", "A colour data block is too short to read, and was left out." },
	{ "primaries-unusable", "The base block's primaries are impossible." },
	{ "primaries-reordered", "The primaries were not in the order red, green, blue." },
	{ "primaries-placeholder", "The base block's primaries are placeholders for wider ones." },
	{ "srgb-flag-contradicted", "The sRGB flag is set, but the stated primaries are wider." },
	{ "peak-out-of-range", "A stated peak is outside 5 to 10000 cd/m², and was left out." },
	{ "average-above-peak", "The frame average was above the peak, and was lowered to it." },
	{ "minimum-out-of-range",
	  "The black level is above 5 cd/m² or the peak; it was left out." },
	{ "no-luminance", "The display accepts PQ, but states no usable peak luminance." },
	{ "no-metadata-type-1", "The display accepts PQ, but does not list static metadata." },
	{ "no-bt2020", "The display accepts PQ, but does not list BT.2020 signals." },
	{ "primaries-stock",
	  "The primaries look like stock values for SDR; the HDR gamut may differ." },
};

const char *hdrmeta_eotf_name(uint32_t eotf)
{
	return eotf < ARRAY_SIZE(eotfs) ? eotfs[eotf] : NULL;
}

const char *hdrmeta_colorspace_name(uint32_t colorspace)
{
	return hdrmeta_property_colorspace_name(colorspace);
}

const char *hdrmeta_colorimetry_name(uint32_t colorimetry)
{
	return colorimetry < ARRAY_SIZE(colorimetries) ? colorimetries[colorimetry] : NULL;
}

const char *hdrmeta_property_name(uint32_t property)
{
	return property < ARRAY_SIZE(properties) ? properties[property] : NULL;
}

const char *hdrmeta_rgb_range_name(uint32_t range)
{
	return range < ARRAY_SIZE(rgb_ranges) ? rgb_ranges[range] : NULL;
}

const char *hdrmeta_pixels_name(uint32_t pixels)
{
	return pixels < ARRAY_SIZE(pixel_formats) ? pixel_formats[pixels] : NULL;
}

const char *hdrmeta_source_name(uint32_t source)
{
	return source < ARRAY_SIZE(sources) ? sources[source] : NULL;
}

const char *hdrmeta_event_name(uint32_t type)
{
	return type < ARRAY_SIZE(events) ? events[type] : NULL;
}

const char *hdrmeta_warning_name(uint32_t warning)
{
	return warning < ARRAY_SIZE(warnings) ? warnings[warning].name : NULL;
}

const char *hdrmeta_warning_message(uint32_t warning)
{
	return warning < ARRAY_SIZE(warnings) ? warnings[warning].message : NULL;
}
