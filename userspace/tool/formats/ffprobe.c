// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "content/content.h"
#include "formats/ffprobe.h"
#include "formats/json-input.h"
#include "util/log.h"

#define ADVICE "run ffprobe with -show_streams -show_frames -of json"
#define MASTERING "Mastering display metadata"
#define LIGHT "Content light level metadata"

/* The first video stream and its frames. Either may be missing. */
struct video {
	json_object *stream, *frames;
};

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

static json_object *find_stream(json_object *root)
{
	json_object *streams = json_member(root, "streams", json_type_array), *found = NULL;

	for (size_t i = 0; i < length(streams); i++) {
		json_object *stream = json_object_array_get_idx(streams, i);
		json_object *disposition = json_member(stream, "disposition", json_type_object);

		if (!is_video(stream, "codec_type") ||
		    json_object_get_int(json_member(disposition, "attached_pic", json_type_int)))
			continue;
		if (found) {
			note("ffprobe: the first of several video streams is taken; ffprobe's "
			     "-select_streams picks another");
			break;
		}
		found = stream;
	}
	return found;
}

/* A new array of the frames of @stream or, without one, of the first video that has any. */
static json_object *find_frames(json_object *root, json_object *stream)
{
	json_object *all = json_member(root, "frames", json_type_array);
	json_object *index = json_member(stream, "index", json_type_int);
	json_object *frames = allocated(json_object_new_array());

	if (!all)
		all = json_member(root, "packets_and_frames", json_type_array);
	for (size_t i = 0; i < length(all); i++) {
		json_object *frame = json_object_array_get_idx(all, i);
		json_object *own_index = json_member(frame, "stream_index", json_type_int);

		if (!is_video(frame, "media_type") || !strcmp(json_text(frame, "type"), "packet") ||
		    (index && own_index && !json_object_equal(index, own_index)))
			continue;
		if (!index)
			index = own_index;
		json_object_array_add(frames, json_object_get(frame));
	}
	return frames;
}

static bool is_stated(const char *name)
{
	return *name && strcmp(name, "unknown") != 0 && strcmp(name, "unspecified") != 0 &&
	       strcmp(name, "reserved") != 0;
}

/* FFmpeg's name for a value, or NULL. */
static const char *find_name(const struct video *video, const char *key)
{
	const char *of_frame = json_text(json_object_array_get_idx(video->frames, 0), key);
	const char *of_stream = json_text(video->stream, key);

	if (is_stated(of_frame) && is_stated(of_stream) && strcmp(of_frame, of_stream) != 0)
		note("ffprobe: %s is %.40s on the stream, but the frame's %.40s is taken", key,
		     of_stream, of_frame);
	return is_stated(of_frame) ? of_frame : is_stated(of_stream) ? of_stream : NULL;
}

/* The format cicp knows FFmpeg's names. */
static int read_signal(const struct video *video, struct hdrmeta_description *description,
		       struct hdrmeta_error *error)
{
	static const struct {
		const char *key, *before, *missing;
	} fields[] = {
		{ "color_primaries", "", "unknown" },	   { "color_transfer", "/", "/unknown" },
		{ "color_space", "/", "/unknown" },	   { "color_range", "/", "" },
		{ "chroma_location", " chroma-loc=", "" },
	};
	char text[256] = "";

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		const char *name = find_name(video, fields[i].key);
		size_t used = strlen(text);

		snprintf(text + used, sizeof(text) - used, "%s%.32s",
			 name ? fields[i].before : fields[i].missing, name ? name : "");
	}
	return hdrmeta_description_read(description, "cicp", text, strlen(text), NULL, error);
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

/* The first side data of @type that has @key: the frames', else the stream's. */
static json_object *find_side_data(const struct video *video, const char *type, const char *key)
{
	for (size_t i = 0; i <= length(video->frames); i++) {
		json_object *frame = json_object_array_get_idx(video->frames, i);
		json_object *side_data = side_data_of(frame ? frame : video->stream, type);

		if (json_object_object_get(side_data, key))
			return side_data;
	}
	return NULL;
}

static int read_mastering(const struct video *video, struct hdrmeta_description *description,
			  struct hdrmeta_error *error)
{
	static const char *const keys[] = { "red_x",	     "red_y",	      "green_x",
					    "green_y",	     "blue_x",	      "blue_y",
					    "white_point_x", "white_point_y", "max_luminance",
					    "min_luminance" };
	json_object *gamut = find_side_data(video, MASTERING, "red_x");
	json_object *luminance = find_side_data(video, MASTERING, "max_luminance");
	double v[ARRAY_SIZE(keys)];

	if (!gamut && !luminance)
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (json_to_real(json_object_object_get(i < 8 ? gamut : luminance, keys[i]),
				 keys[i], &v[i], error))
			return -EBADMSG;
	}
	return content_remark("ffprobe",
			      hdrmeta_description_set_mastering(description, v, v[8], v[9], error),
			      error);
}

static int read_video(const struct video *video, struct hdrmeta_description *description,
		      struct hdrmeta_error *error)
{
	json_object *light = find_side_data(video, LIGHT, "max_content");
	struct hdrmeta_request request = { 0 };
	int ret = read_signal(video, description, error);

	if (!ret)
		ret = read_mastering(video, description, error);
	if (!ret && light)
		ret = json_to_light(light, "max_content", "max_average", "ffprobe", description,
				    error);
	if (ret)
		return ret;

	hdrmeta_description_to_request(description, &request, NULL);
	if (request.eotf == HDRMETA_EOTF_PQ && !length(video->frames) &&
	    !(description->flags & HDRMETA_HAS_MASTERING))
		note("ffprobe: no video frame is listed, so any metadata in the bitstream is "
		     "missed; run ffprobe with -select_streams v:0 -show_frames");
	return 0;
}

int format_read_ffprobe(const struct input *input, struct hdrmeta_description *description,
			struct hdrmeta_error *error)
{
	json_object *root = json_parse(input, ADVICE, error);
	const char *failure = json_text(json_member(root, "error", json_type_object), "string");
	struct video video;
	int ret;

	if (!root)
		return -EBADMSG;
	video.stream = find_stream(root);
	video.frames = find_frames(root, video.stream);
	if (*failure)
		ret = set_error(error, EBADMSG, "ffprobe failed: %.200s", failure);
	else if (!json_object_object_length(root))
		ret = set_error(error, EBADMSG, "ffprobe found nothing; could it open the file?");
	else if (!video.stream &&
		 (json_object_object_get(root, "streams") || !length(video.frames)))
		ret = set_error(error, EBADMSG,
				"it lists no video stream; if there is one, " ADVICE);
	else
		ret = read_video(&video, description, error);
	json_object_put(video.frames);
	json_object_put(root);
	return ret;
}
