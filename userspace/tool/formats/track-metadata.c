// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/track-metadata.h"
#include "util/log.h"
#include "util/text.h"

#define ALL_MEMBERS (HDRMETA_HAS_CICP | HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT)
#define FLAWS (HDRMETA_REMARK_MASTERING_LOST | HDRMETA_REMARK_LIGHT_LOST | HDRMETA_REMARK_SUSPECT)
/* Containers and codecs round coordinates differently; 0.001 is more than any of them does. */
#define XY_TOLERANCE_50K 50

/* What one side says of one member, with the library's remarks on that. */
struct statement {
	const char *side;
	struct hdrmeta_description values;
	uint32_t remarks;
	char words[1040];
};

enum worth {
	ABSENT,
	ZEROS,
	FLAWED,
	SOUND,
};

static void add_remarks(struct statement *statement, int remarks, const struct hdrmeta_error *words)
{
	size_t used = strlen(statement->words);

	if (remarks <= 0)
		return;
	statement->remarks |= (uint32_t)remarks;
	snprintf(statement->words + used, sizeof(statement->words) - used, "%s%s", used ? "; " : "",
		 words->message);
}

static int read_side_data(struct statement *statement, uint32_t member, json_object *side_data,
			  struct hdrmeta_error *error)
{
	static const char *const keys[] = { "red_x",	     "red_y",	      "green_x",
					    "green_y",	     "blue_x",	      "blue_y",
					    "white_point_x", "white_point_y", "max_luminance",
					    "min_luminance", "max_content",   "max_average" };
	struct hdrmeta_description *values = &statement->values;
	double v[ARRAY_SIZE(keys)];
	struct hdrmeta_error words;
	bool any = false;
	int remarks;

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		json_object *value = json_object_object_get(side_data, keys[i]);

		any |= !!value;
		if (json_to_real(value, keys[i], &v[i], error))
			return -EBADMSG;
	}
	if (!any)
		return 0;
	if (member == HDRMETA_HAS_MASTERING)
		remarks = hdrmeta_description_salvage_mastering(values, v, v[8], v[9], &words);
	else
		remarks = hdrmeta_description_salvage_light(values, v[10], v[11], &words);
	add_remarks(statement, remarks, &words);
	add_remarks(statement, hdrmeta_description_judge(values, &words), &words);
	return 0;
}

static void read_sei(struct statement *statement, uint32_t member, const struct input *key_frame)
{
	const struct hdrmeta_format_options options = { .flags = HDRMETA_OPTION_IGNORE(ALL_MEMBERS &
										       ~member) };
	struct hdrmeta_error words;

	add_remarks(statement,
		    hdrmeta_description_read(&statement->values, "sei", key_frame->bytes,
					     key_frame->size, &options, &words),
		    &words);
}

static bool has_gamut(const struct hdrmeta_st2086 *volume)
{
	static const struct hdrmeta_primaries unknown;

	return memcmp(&volume->primaries, &unknown, sizeof(unknown)) != 0;
}

static enum worth worth_of(const struct statement *statement)
{
	const struct hdrmeta_description *values = &statement->values;
	const struct hdrmeta_description zeros = { .flags = values->flags };

	if (!values->flags)
		return ABSENT;
	if (statement->remarks & FLAWS)
		return FLAWED;
	return memcmp(values, &zeros, sizeof(zeros)) ? SOUND : ZEROS;
}

static bool differ(uint32_t a, uint32_t b, uint32_t tolerance)
{
	return a && b && (a > b ? a - b : b - a) > tolerance;
}

static bool points_differ(struct hdrmeta_xy a, struct hdrmeta_xy b)
{
	return differ(a.x_50k, b.x_50k, XY_TOLERANCE_50K) ||
	       differ(a.y_50k, b.y_50k, XY_TOLERANCE_50K);
}

static void note_differences(const char *about, const struct hdrmeta_description *taken,
			     const struct hdrmeta_description *container)
{
	const struct hdrmeta_st2086 *a = &taken->mastering, *b = &container->mastering;

	if (differ(a->max_nits, b->max_nits, 0) || differ(a->min_nits_10k, b->min_nits_10k, 1))
		note("%s: the container says a peak of %u and a black of %s cd/m², but the "
		     "bitstream's %u and %s are taken",
		     about, b->max_nits, text_decimal(b->min_nits_10k, 10000).s, a->max_nits,
		     text_decimal(a->min_nits_10k, 10000).s);
	if (points_differ(a->primaries.red, b->primaries.red) ||
	    points_differ(a->primaries.green, b->primaries.green) ||
	    points_differ(a->primaries.blue, b->primaries.blue) ||
	    points_differ(a->primaries.white, b->primaries.white))
		note("%s: the container says other mastering primaries, but the bitstream's are "
		     "taken",
		     about);
	if (differ(taken->light.max_cll_nits, container->light.max_cll_nits, 0) ||
	    differ(taken->light.max_fall_nits, container->light.max_fall_nits, 0))
		note("%s: the container says MaxCLL %u and MaxFALL %u, but the bitstream's %u "
		     "and %u are taken",
		     about, container->light.max_cll_nits, container->light.max_fall_nits,
		     taken->light.max_cll_nits, taken->light.max_fall_nits);
}

static void explain(const char *about, uint32_t member, const struct statement *taken,
		    const struct statement *other)
{
	const char *what = member == HDRMETA_HAS_MASTERING ? "mastering volume" : "light level";

	if (taken->remarks)
		note("%s: %s", about, taken->words);
	if (worth_of(taken) == SOUND && worth_of(other) == SOUND)
		note_differences(about, &taken->values, &other->values);
	else if (worth_of(other) != ABSENT && worth_of(other) < worth_of(taken))
		note("%s: the %s's %s is taken, as the %s's is faulty: %s", about, taken->side,
		     what, other->side, other->remarks ? other->words : "it is all zeros");
}

/* The primaries and the luminances are two groups, and a side may have only one. */
static void fill_gaps(struct hdrmeta_st2086 *volume, const struct statement *other)
{
	const struct hdrmeta_st2086 *spare = &other->values.mastering;

	if (!has_gamut(volume) && !(other->remarks & HDRMETA_REMARK_SUSPECT))
		volume->primaries = spare->primaries;
	if (!volume->max_nits && spare->max_nits) {
		volume->max_nits = spare->max_nits;
		volume->min_nits_10k = spare->min_nits_10k;
	}
}

int track_read_metadata(const struct track *track, uint32_t member, bool quiet,
			struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	const char *type = member == HDRMETA_HAS_MASTERING ? SIDE_DATA_MASTERING : SIDE_DATA_LIGHT;
	struct statement bitstream = { .side = "bitstream" }, container = { .side = "container" };
	const struct statement *taken = &bitstream, *other = &container;

	if (track->key_frame.size)
		read_sei(&bitstream, member, &track->key_frame);
	if ((!bitstream.values.flags &&
	     read_side_data(&bitstream, member, track_frame_data(track, type), error)) ||
	    read_side_data(&container, member, track_stream_data(track, type), error))
		return quiet ? 0 : -EBADMSG;
	if (worth_of(&container) > worth_of(&bitstream)) {
		taken = &container;
		other = &bitstream;
	}
	if (!quiet)
		explain(track->about, member, taken, other);

	description->flags |= taken->values.flags;
	if (member == HDRMETA_HAS_LIGHT) {
		description->light = taken->values.light;
		return 0;
	}
	description->mastering = taken->values.mastering;
	fill_gaps(&description->mastering, other);
	/* FFmpeg 7 leaves out a group that it finds out of range. */
	if (!quiet && track_frame_data(track, type) && !track->key_frame.size &&
	    worth_of(taken) != FLAWED &&
	    (!description->mastering.max_nits || !has_gamut(&description->mastering)))
		note("%s: the mastering display's %s missing or out of range, and taken as unknown",
		     track->about,
		     description->mastering.max_nits ? "primaries are" : "maximum luminance is");
	return 0;
}
