/* SPDX-License-Identifier: MIT */
/*
 * Finding the film's video track in ffprobe's JSON. A container's metadata is on the
 * stream, and the bitstream's on its frames. The stream's signal may be from either.
 */
#ifndef TOOL_FORMATS_TRACK_H
#define TOOL_FORMATS_TRACK_H

#include "formats/json-input.h"

#define SIDE_DATA_MASTERING "Mastering display metadata"
#define SIDE_DATA_LIGHT "Content light level metadata"
#define SIDE_DATA_DOLBY_VISION "DOVI configuration record"

/**
 * struct track - one video track
 * @about: what its remarks start with
 * @stream: may be NULL
 * @container: the stream as it is before anything is decoded, where that was fetched
 * @frames: an array. If there is a key frame, it starts with the first.
 * @has_key_frame: whether there is
 * @listed: how many video tracks there are
 * @equals: how many of them have as good a claim as this one, which is counted
 * @key_frame: the key frame's bytes in Annex B form, where they were fetched
 * @rpu: likewise its Dolby Vision RPU
 * @has_matrix_15: the bitstream's headers say so, though ffprobe does not
 */
struct track {
	const char *about;
	json_object *stream, *container, *frames;
	bool has_key_frame;
	size_t listed, equals;
	struct input key_frame, rpu;
	bool has_matrix_15;
};

/* The default track, never cover art. @root must outlive it. */
struct track track_find(json_object *root, const char *about);
void track_free(struct track *track);

/* FFmpeg's name for a value of a stream or a frame; NULL if that is unspecified. */
const char *track_name_in(json_object *owner, const char *key);
/* The first frame, or NULL. */
json_object *track_frame(const struct track *track);
bool track_is(const struct track *track, const char *codec);
/* Whether @stream is only Dolby Vision's enhancement layer, which is no picture by itself. */
bool track_is_enhancement(json_object *stream);

/* The first side data of @type: the frames', or the stream's. NULL if there is none. */
json_object *track_frame_data(const struct track *track, const char *type);
json_object *track_stream_data(const struct track *track, const char *type);

#endif
