// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "formats/dolby-vision.h"
#include "util/base.h"
#include "util/log.h"

#define SIDE_DATA_RPU "Dolby Vision Metadata"

/* The values of vdr_rpu_profile. */
enum rpu_kind {
	RPU_UNKNOWN = -1,
	RPU_IPT, /* Dolby's own colours, as in profile 5 */
	RPU_COMPATIBLE,
};

static int number_of(json_object *object, const char *key)
{
	json_object *number = json_member(object, key, json_type_int);

	return number ? json_object_get_int(number) : -1;
}

bool dolby_vision_has_rpu(const struct track *track)
{
	return track_frame_data(track, SIDE_DATA_RPU) ||
	       track_frame_data(track, "Dolby Vision RPU Data") || track->rpu.size;
}

static enum rpu_kind rpu_kind(const struct track *track)
{
	/* A start code, NAL type 62, the RPU's prefix, and its type 2 and format 18. */
	static const uint8_t start[] = { 0, 0, 1, 62 << 1, 1, 25, 0x08, 0x09 };
	int kind = number_of(track_frame_data(track, SIDE_DATA_RPU), "vdr_rpu_profile");
	const uint8_t *nal = NULL;

	if (track->rpu.size)
		nal = memmem(track->rpu.bytes, track->rpu.size - 1, start, sizeof(start));
	if (nal)
		kind = nal[sizeof(start)] >> 3 & 0xf;
	return kind == RPU_IPT || kind == RPU_COMPATIBLE ? kind : RPU_UNKNOWN;
}

/* The profile with no compatible base layer that the container names, or -1. */
static int claimed_profile(const struct track *track)
{
	json_object *record = track_stream_data(track, SIDE_DATA_DOLBY_VISION);
	const char *entry = json_text(track->stream, "codec_tag_string");
	int profile = number_of(record, "dv_profile");

	if (!record && (!strcmp(entry, "dvh1") || !strcmp(entry, "dvhe")))
		return 5;
	if (!record)
		return strcmp(entry, "dav1") ? -1 : 10;
	if (profile == 5)
		return 5;
	/* These always have one. A record that lists no base layer has been left blank. */
	if (profile == 4 || (profile >= 7 && profile <= 9) || !number_of(record, "bl_present_flag"))
		return -1;
	return number_of(record, "dv_bl_signal_compatibility_id") ? -1 : profile;
}

bool dolby_vision_needs_rpu(const struct track *track)
{
	return !track_frame_data(track, SIDE_DATA_RPU) &&
	       (dolby_vision_has_rpu(track) || claimed_profile(track) >= 0);
}

int dolby_vision_check(const struct track *track, struct hdrmeta_error *error)
{
	json_object *record = track_stream_data(track, SIDE_DATA_DOLBY_VISION);
	int profile = number_of(record, "dv_profile"), claimed = claimed_profile(track);
	const char *suffix = claimed == 5 ? "" : ".0";
	enum rpu_kind kind = rpu_kind(track);

	if (track_is_enhancement(track->stream))
		return set_error(error, EDOM,
				 "this track of Dolby Vision profile %d " NO_BASE_LAYER, profile);
	if (claimed >= 0 && kind != RPU_COMPATIBLE)
		return set_error(error, EDOM, "Dolby Vision profile %d%s " NO_BASE_LAYER, claimed,
				 suffix);
	if (kind == RPU_IPT)
		return set_error(error, EDOM,
				 "by its RPU this is Dolby Vision profile %s, which " NO_BASE_LAYER,
				 track_is(track, "av1") ? "10.0" : "5");
	if (claimed >= 0)
		note("%s: the container says Dolby Vision profile %d%s, but by the bitstream's RPU "
		     "there is a compatible base layer, which is taken",
		     track->about, claimed, suffix);
	else if (!number_of(record, "bl_present_flag") ||
		 (profile == 8 && !number_of(record, "dv_bl_signal_compatibility_id")))
		note("%s: the Dolby Vision record of profile %d names no compatible base layer, "
		     "so it is taken as faulty",
		     track->about, profile);
	return 0;
}

const char *dolby_vision_signal(const struct track *track)
{
	/* By compatibility id: HDR10, SDR, HLG and Ultra HD Blu-ray. */
	static const char *const signals[] = { [1] = "pq", [2] = "sdr", [4] = "hlg", [6] = "pq" };
	json_object *record = track_stream_data(track, SIDE_DATA_DOLBY_VISION);
	size_t id = (size_t)number_of(record, "dv_bl_signal_compatibility_id");
	int profile = number_of(record, "dv_profile");

	if (id < ARRAY_SIZE(signals) && signals[id])
		return signals[id];
	/* These profiles have only one kind of base layer, and early records leave the id 0. */
	if (profile == 7)
		return "pq";
	return profile == 4 || profile == 9 ? "sdr" : NULL;
}
