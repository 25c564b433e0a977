// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "formats/track.h"
#include "util/base.h"

static size_t length(json_object *array)
{
	return array ? json_object_array_length(array) : 0;
}

/* -show_entries can leave out the type, and then only video has colours. */
static bool is_video(json_object *object, const char *type_key)
{
	const char *type = json_text(object, type_key);

	if (*type)
		return !strcmp(type, "video");
	return *json_text(object, "color_transfer") || *json_text(object, "color_primaries") ||
	       json_member(object, "side_data_list", json_type_array);
}

static json_object *side_data_of(json_object *owner, const char *type)
{
	json_object *list = json_member(owner, "side_data_list", json_type_array);

	for (size_t i = 0; i < length(list); i++) {
		json_object *side_data = json_object_array_get_idx(list, i);

		if (!strcmp(json_text(side_data, "side_data_type"), type))
			return side_data;
	}
	return NULL;
}

static bool has_disposition(json_object *stream, const char *key)
{
	json_object *disposition = json_member(stream, "disposition", json_type_object);

	return json_object_get_int(json_member(disposition, key, json_type_int));
}

bool track_is_enhancement(json_object *stream)
{
	json_object *record = side_data_of(stream, SIDE_DATA_DOLBY_VISION);

	return json_object_get_int(json_member(record, "el_present_flag", json_type_int)) &&
	       !json_object_get_int(json_member(record, "bl_present_flag", json_type_int));
}

/* 0 is no video. Some muxers store a cover as an ordinary track, in a codec for pictures. */
static int claim_of(json_object *stream)
{
	static const char *const pictures[] = { "mjpeg", "png", "bmp", "gif", "webp" };
	int claim = track_is_enhancement(stream) ? 1 : 3;

	if (!is_video(stream, "codec_type") || has_disposition(stream, "attached_pic"))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(pictures); i++) {
		if (!strcmp(json_text(stream, "codec_name"), pictures[i]))
			claim = 1;
	}
	return claim + has_disposition(stream, "default");
}

static void find_stream(struct track *track, json_object *root)
{
	json_object *streams = json_member(root, "streams", json_type_array);
	int best = 0;

	for (size_t i = 0; i < length(streams); i++) {
		json_object *stream = json_object_array_get_idx(streams, i);
		int claim = claim_of(stream);

		if (!claim)
			continue;
		track->listed++;
		track->equals += claim == best;
		if (claim > best) {
			best = claim;
			track->stream = stream;
			track->equals = 1;
		}
	}
}

/* Without a stream, the frames are those of the first video that has any. */
static void find_frames(struct track *track, json_object *root)
{
	json_object *all = json_member(root, "frames", json_type_array);
	json_object *index = json_member(track->stream, "index", json_type_int);

	if (!all)
		all = json_member(root, "packets_and_frames", json_type_array);
	for (size_t i = 0; i < length(all); i++) {
		json_object *frame = json_object_array_get_idx(all, i);
		json_object *own_index = json_member(frame, "stream_index", json_type_int);
		json_object *key = json_member(frame, "key_frame", json_type_int);

		if (!is_video(frame, "media_type") || !strcmp(json_text(frame, "type"), "packet") ||
		    (index && own_index && !json_object_equal(index, own_index)))
			continue;
		if (!index)
			index = own_index;
		if (!track->has_key_frame && (!key || json_object_get_int(key))) {
			track->has_key_frame = true;
			json_object_array_del_idx(track->frames, 0, length(track->frames));
		}
		json_object_array_add(track->frames, json_object_get(frame));
	}
}

struct track track_find(json_object *root, const char *about)
{
	struct track track = { .about = about, .frames = allocated(json_object_new_array()) };

	find_stream(&track, root);
	find_frames(&track, root);
	return track;
}

void track_free(struct track *track)
{
	json_object_put(track->frames);
	json_object_put(track->container);
	free(track->key_frame.bytes);
	free(track->rpu.bytes);
	*track = (struct track){ 0 };
}

const char *track_name_in(json_object *owner, const char *key)
{
	const char *name = json_text(owner, key);

	if (!*name || !strcmp(name, "unknown") || !strcmp(name, "unspecified"))
		return NULL;
	return name;
}

json_object *track_frame(const struct track *track)
{
	return json_object_array_get_idx(track->frames, 0);
}

bool track_is(const struct track *track, const char *codec)
{
	return !strcmp(json_text(track->stream, "codec_name"), codec);
}

json_object *track_frame_data(const struct track *track, const char *type)
{
	json_object *found = NULL;

	for (size_t i = 0; !found && i < length(track->frames); i++)
		found = side_data_of(json_object_array_get_idx(track->frames, i), type);
	return found;
}

json_object *track_stream_data(const struct track *track, const char *type)
{
	return side_data_of(track->stream, type);
}
