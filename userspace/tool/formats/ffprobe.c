// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "formats/ffprobe.h"
#include "formats/track-metadata.h"
#include "util/log.h"

#define ADVICE "give the film itself, or run ffprobe with -show_streams -show_frames -of json"
#define NO_BASE_LAYER                                                          \
	"has no base layer that can be signalled. If the player converts it, " \
	"give the signal that it draws"

/* Of ITU-T H.273. */
enum {
	UNSPECIFIED = 2,
	BT2020 = 9,
	TRANSFER_PQ = 16,
	MATRIX_IPT_C2 = 15,
};

/* With what the format cicp needs around each, and for one that is missing. */
static const struct {
	const char *key, *before, *missing;
} fields[] = {
	{ "color_primaries", "", "unknown" },	   { "color_transfer", "/", "/unknown" },
	{ "color_space", "/", "/unknown" },	   { "color_range", "/", "" },
	{ "chroma_location", " chroma-loc=", "" },
};

/* The format cicp knows FFmpeg's names. Any of @names may be NULL. */
static bool read_names(const char *const *names, struct hdrmeta_description *description)
{
	char text[256] = "";

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		size_t used = strlen(text);

		snprintf(text + used, sizeof(text) - used, "%s%.32s",
			 names[i] ? fields[i].before : fields[i].missing, names[i] ? names[i] : "");
	}
	return hdrmeta_description_read(description, "cicp", text, strlen(text), NULL, NULL) >= 0;
}

/* A player shows the frame's value, so that comes before the stream's. */
static void read_signal(const struct track *track, struct hdrmeta_description *description)
{
	const char *names[ARRAY_SIZE(fields)] = { 0 };

	read_names(names, description);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		const char *key = fields[i].key, *of_stream = track_name_in(track->stream, key);

		names[i] = track_name_in(track_frame(track), key);
		if (names[i] && !read_names(names, description)) {
			note("%s: %s %.40s is out of range, and is taken as unknown", track->about,
			     key, names[i]);
			names[i] = NULL;
		}
		if (names[i] && of_stream && strcmp(names[i], of_stream) != 0)
			note("%s: %s is %.40s on the stream, but the frame's %.40s is taken",
			     track->about, key, of_stream, names[i]);
		if (names[i] || !of_stream)
			continue;
		names[i] = of_stream;
		if (!read_names(names, description)) {
			note("%s: %s %.40s is out of range, and is taken as unknown", track->about,
			     key, of_stream);
			names[i] = NULL;
		}
	}
}

static int number_of(json_object *object, const char *key)
{
	json_object *number = json_member(object, key, json_type_int);

	return number ? json_object_get_int(number) : -1;
}

/*
 * The container's record says what the base layer is compatible with; early records of
 * profiles 4, 7 and 9 leave that 0. Without a record, the sample entry or the RPU tells.
 */
static int check_dolby_vision(const struct track *track, struct hdrmeta_error *error)
{
	json_object *record = track_stream_data(track, "DOVI configuration record");
	json_object *rpu = track_frame_data(track, "Dolby Vision Metadata");
	const char *entry = json_text(track->stream, "codec_tag_string");
	int profile = number_of(record, "dv_profile");

	if (profile == 5)
		return set_error(error, EDOM, "Dolby Vision profile 5 " NO_BASE_LAYER);
	if (!number_of(record, "dv_bl_signal_compatibility_id") && profile != 4 && profile != 7 &&
	    profile != 9)
		return set_error(error, EDOM, "Dolby Vision profile %d.0 " NO_BASE_LAYER, profile);
	if (!number_of(record, "bl_present_flag"))
		return set_error(error, EDOM,
				 "this track of Dolby Vision profile %d " NO_BASE_LAYER, profile);
	if (record)
		return 0;
	if (!strcmp(entry, "dvh1") || !strcmp(entry, "dvhe") || !strcmp(entry, "dav1") ||
	    (!number_of(rpu, "vdr_rpu_profile") && number_of(rpu, "bl_video_full_range_flag") == 1))
		return set_error(error, EDOM, "Dolby Vision profile %s " NO_BASE_LAYER,
				 track_is(track, "av1") ? "10.0" : "5");
	return 0;
}

/* The library decides whether the metadata means PQ. Here that becomes the signal. */
static void assume_pq(const struct track *track, struct hdrmeta_description *description)
{
	struct hdrmeta_cicp *cicp = &description->cicp;
	struct hdrmeta_request request = { 0 };

	hdrmeta_description_to_request(description, &request, NULL);
	if (cicp->transfer != UNSPECIFIED || request.eotf != HDRMETA_EOTF_PQ)
		return;
	note("%s: there is HDR metadata but the transfer is unspecified, so PQ%s is assumed",
	     track->about, cicp->primaries == UNSPECIFIED ? " with BT.2020" : "");
	cicp->transfer = TRANSFER_PQ;
	if (cicp->primaries == UNSPECIFIED)
		cicp->primaries = BT2020;
	if (cicp->primaries == BT2020 && cicp->matrix == UNSPECIFIED)
		cicp->matrix = BT2020;
}

int ffprobe_read_track(const struct track *track, uint32_t replaced,
		       struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	if (track->equals > 1)
		note("%s: the first of several video tracks is taken, "
		     "as there is no single default track",
		     track->about);
	if (!(replaced & HDRMETA_HAS_CICP)) {
		if (check_dolby_vision(track, error))
			return -EDOM;
		read_signal(track, description);
		if (track->has_matrix_15 || description->cicp.matrix == MATRIX_IPT_C2)
			return set_error(
				error, EDOM,
				"video with matrix 15, Dolby Vision's IPT-C2, " NO_BASE_LAYER);
	}
	/* Metadata that is replaced still shows what the transfer is. */
	if (track_read_metadata(track, HDRMETA_HAS_MASTERING, replaced & HDRMETA_HAS_MASTERING,
				description, error) ||
	    track_read_metadata(track, HDRMETA_HAS_LIGHT, replaced & HDRMETA_HAS_LIGHT, description,
				error))
		return -EBADMSG;
	if (!(replaced & HDRMETA_HAS_CICP))
		assume_pq(track, description);
	return 0;
}

/* -show_entries frame=side_data_list gives {} for each. */
static bool has_empty_side_data(json_object *owner)
{
	json_object *list = json_member(owner, "side_data_list", json_type_array);
	json_object *first = list ? json_object_array_get_idx(list, 0) : NULL;

	return json_object_is_type(first, json_type_object) &&
	       !json_object_object_get(first, "side_data_type");
}

/* ffprobe leaves out a colour that is unspecified, so pix_fmt shows that all was asked for. */
static bool lists_colours(json_object *owner)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (*json_text(owner, fields[i].key))
			return true;
	}
	return *json_text(owner, "pix_fmt") ||
	       (json_member(owner, "side_data_list", json_type_array) &&
		!has_empty_side_data(owner));
}

static int check_output(json_object *root, const struct track *track, struct hdrmeta_error *error)
{
	const char *failure = json_text(json_member(root, "error", json_type_object), "string");
	json_object *frame = track_frame(track);

	if (*failure)
		return set_error(error, EBADMSG, "ffprobe failed: %.200s", failure);
	if (!json_object_object_length(root))
		return set_error(error, EBADMSG, "ffprobe found nothing; could it open the file?");
	if (!track->stream && (json_object_object_get(root, "streams") || !frame))
		return set_error(error, EBADMSG,
				 "it lists no video stream; if there is one, " ADVICE);
	if (!lists_colours(frame) && !lists_colours(track->stream))
		return set_error(
			error, EBADMSG,
			"it has no colour entries%s, as -show_entries has left them out; " ADVICE,
			has_empty_side_data(frame) ? " and its side data is empty" : "");
	return 0;
}

/* What the way in which ffprobe was run may have hidden. */
static void note_gaps(const struct track *track, uint32_t replaced,
		      const struct hdrmeta_description *description)
{
	const struct hdrmeta_cicp *cicp = &description->cicp;

	if (!track->has_key_frame)
		note("ffprobe: no video frame that is a key frame is listed, so HLG or metadata "
		     "in the bitstream may be missed; give the film itself, or run ffprobe with "
		     "-select_streams V:0 -show_frames");
	else if (has_empty_side_data(track_frame(track)))
		note("ffprobe: -show_entries has left the side data empty, so metadata may be "
		     "missed; give the film itself");
	else if (track_is(track, "h264") && cicp->transfer == TRANSFER_PQ &&
		 !((description->flags | replaced) & HDRMETA_HAS_MASTERING))
		note("ffprobe: FFmpeg 5 does not list the metadata in an AVC bitstream; give the"
		     " film itself");
	if (cicp->transfer == TRANSFER_PQ && cicp->matrix == UNSPECIFIED &&
	    cicp->range == HDRMETA_RANGE_FULL)
		note("ffprobe: the matrix is unknown, which is also how FFmpeg 5 reports Dolby "
		     "Vision's matrix 15; give the film itself");
}

int format_read_ffprobe(const struct input *input, uint32_t replaced,
			struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	json_object *root = json_parse(input, ADVICE, error);
	struct track track;
	int ret;

	if (!root)
		return -EBADMSG;
	track = track_find(root, "ffprobe");
	ret = check_output(root, &track, error);
	if (!ret)
		ret = ffprobe_read_track(&track, replaced, description, error);
	if (!ret)
		note_gaps(&track, replaced, description);
	track_free(&track);
	json_object_put(root);
	return ret;
}
