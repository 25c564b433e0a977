// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "property.h"

#ifdef __KERNEL__
#include <uapi/drm/drm_mode.h>
#else
#include <drm_mode.h>
#endif

static const char *const colorspace_names[HDRMETA_COLORSPACES] = {
	[HDRMETA_COLORSPACE_DEFAULT] = "Default",
	[HDRMETA_COLORSPACE_SMPTE_170M_YCC] = "SMPTE_170M_YCC",
	[HDRMETA_COLORSPACE_BT709_YCC] = "BT709_YCC",
	[HDRMETA_COLORSPACE_XVYCC_601] = "XVYCC_601",
	[HDRMETA_COLORSPACE_XVYCC_709] = "XVYCC_709",
	[HDRMETA_COLORSPACE_SYCC_601] = "SYCC_601",
	[HDRMETA_COLORSPACE_OPYCC_601] = "opYCC_601",
	[HDRMETA_COLORSPACE_OPRGB] = "opRGB",
	[HDRMETA_COLORSPACE_BT2020_CYCC] = "BT2020_CYCC",
	[HDRMETA_COLORSPACE_BT2020_RGB] = "BT2020_RGB",
	[HDRMETA_COLORSPACE_BT2020_YCC] = "BT2020_YCC",
	[HDRMETA_COLORSPACE_P3_RGB_D65] = "DCI-P3_RGB_D65",
	[HDRMETA_COLORSPACE_P3_RGB_THEATER] = "DCI-P3_RGB_Theater",
	[HDRMETA_COLORSPACE_RGB_WIDE_FIXED] = "RGB_WIDE_FIXED",
	[HDRMETA_COLORSPACE_RGB_WIDE_FLOAT] = "RGB_WIDE_FLOAT",
	[HDRMETA_COLORSPACE_BT601_YCC] = "BT601_YCC",
};

const char *hdrmeta_property_colorspace_name(u32 colorspace)
{
	return colorspace < HDRMETA_COLORSPACES ? colorspace_names[colorspace] : NULL;
}

enum hdrmeta_colorspace hdrmeta_property_colorspace(const char *name)
{
	for (u32 i = HDRMETA_COLORSPACE_DEFAULT; i < HDRMETA_COLORSPACES; i++) {
		if (!__builtin_strcmp(name, colorspace_names[i]))
			return i;
	}
	/* Linux 6.1 spells two of them differently. */
	if (!__builtin_strcmp(name, "RGB_Wide_Gamut_Fixed_Point"))
		return HDRMETA_COLORSPACE_RGB_WIDE_FIXED;
	if (!__builtin_strcmp(name, "RGB_Wide_Gamut_Floating_Point"))
		return HDRMETA_COLORSPACE_RGB_WIDE_FLOAT;
	return HDRMETA_COLORSPACE_AUTO;
}

void hdrmeta_property_to_blob(const struct hdrmeta_signal *signal, struct hdr_output_metadata *blob)
{
	const struct hdrmeta_primaries *primaries = &signal->mastering.primaries;
	const struct hdrmeta_xy rgb[] = { primaries->red, primaries->green, primaries->blue };
	struct hdr_metadata_infoframe *frame = &blob->hdmi_metadata_type1;

	/*
	 * Drivers compare blobs with memcmp(), so the padding must be 0. Both
	 * type members stay 0 too: that is the number of "static metadata type 1".
	 */
	__builtin_memset(blob, 0, sizeof(*blob));
	frame->eotf = (u8)signal->eotf;
	for (size_t i = 0; i < ARRAY_SIZE(rgb); i++) {
		frame->display_primaries[i].x = (u16)rgb[i].x_50k;
		frame->display_primaries[i].y = (u16)rgb[i].y_50k;
	}
	frame->white_point.x = (u16)primaries->white.x_50k;
	frame->white_point.y = (u16)primaries->white.y_50k;
	frame->max_display_mastering_luminance = (u16)signal->mastering.max_nits;
	frame->min_display_mastering_luminance = (u16)signal->mastering.min_nits_10k;
	frame->max_cll = (u16)signal->light.max_cll_nits;
	frame->max_fall = (u16)signal->light.max_fall_nits;
}

void hdrmeta_property_from_blob(struct hdrmeta_signal *signal,
				const struct hdr_output_metadata *blob)
{
	const struct hdr_metadata_infoframe *frame = &blob->hdmi_metadata_type1;

	signal->flags = HDRMETA_SIGNAL_HAS_METADATA;
	if (blob->metadata_type || frame->metadata_type)
		signal->flags |= HDRMETA_SIGNAL_BAD_TYPE;
	signal->eotf = frame->eotf;
	signal->mastering.primaries = (struct hdrmeta_primaries){
		.red = { frame->display_primaries[0].x, frame->display_primaries[0].y },
		.green = { frame->display_primaries[1].x, frame->display_primaries[1].y },
		.blue = { frame->display_primaries[2].x, frame->display_primaries[2].y },
		.white = { frame->white_point.x, frame->white_point.y },
	};
	signal->mastering.max_nits = frame->max_display_mastering_luminance;
	signal->mastering.min_nits_10k = frame->min_display_mastering_luminance;
	signal->light = (struct hdrmeta_light){ frame->max_cll, frame->max_fall };
}

u32 hdrmeta_property_diff(const struct hdrmeta_signal *a, const struct hdrmeta_signal *b)
{
	bool metadata = a->flags != b->flags || a->eotf != b->eotf ||
			__builtin_memcmp(&a->mastering, &b->mastering, sizeof(a->mastering)) != 0 ||
			__builtin_memcmp(&a->light, &b->light, sizeof(a->light)) != 0;

	return (metadata ? HDRMETA_PROPERTY_METADATA : 0) |
	       (a->colorspace != b->colorspace ? HDRMETA_PROPERTY_COLORSPACE : 0) |
	       (a->max_bpc != b->max_bpc ? HDRMETA_PROPERTY_MAX_BPC : 0);
}
