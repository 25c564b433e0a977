// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Drivers number the entries as they like, so each goes by its name. */
#include "choice.h"

static const char *const ranges[HDRMETA_CHOICE_ENTRIES] = {
	[HDRMETA_RGB_RANGE_AUTO] = "Automatic",
	[HDRMETA_RGB_RANGE_FULL] = "Full",
	[HDRMETA_RGB_RANGE_LIMITED] = "Limited 16:235",
};

static const char *const pixels[HDRMETA_CHOICE_ENTRIES] = {
	[HDRMETA_PIXELS_AUTO] = "AUTO",		 [HDRMETA_PIXELS_RGB] = "RGB",
	[HDRMETA_PIXELS_YCBCR444] = "YUV 4:4:4", [HDRMETA_PIXELS_YCBCR422] = "YUV 4:2:2",
	[HDRMETA_PIXELS_YCBCR420] = "YUV 4:2:0",
};

u32 hdrmeta_choice_property(const char *name)
{
	if (!__builtin_strcmp(name, "Broadcast RGB"))
		return HDRMETA_PROPERTY_RANGE;
	return __builtin_strcmp(name, "color format") ? 0 : HDRMETA_PROPERTY_PIXELS;
}

u32 hdrmeta_choice_entry(u32 property, const char *name)
{
	const char *const *names = property == HDRMETA_PROPERTY_RANGE ? ranges : pixels;

	for (u32 i = 0; name && i < HDRMETA_CHOICE_ENTRIES; i++) {
		if (names[i] && !__builtin_strcmp(name, names[i]))
			return i;
	}
	return 0;
}

void hdrmeta_choices_see(struct hdrmeta_choices *choices, u32 property, u32 id, u64 now,
			 const char *entry, u64 value)
{
	bool is_range = property == HDRMETA_PROPERTY_RANGE;
	struct hdrmeta_choice *choice = is_range ? &choices->range : &choices->pixels;
	u32 number = hdrmeta_choice_entry(property, entry);

	if (!number)
		return;
	choice->id = id;
	choice->offered |= BIT(number);
	choice->values[number] = (u32)value;
	if (value == now && is_range)
		choices->now.range = number;
	else if (value == now)
		choices->now.pixels = number;
}
