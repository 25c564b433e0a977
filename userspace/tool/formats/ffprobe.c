// SPDX-License-Identifier: MIT
#include <errno.h>

#include "formats/ffprobe.h"
#include "formats/track-metadata.h"
#include "formats/track-signal.h"
#include "util/log.h"

#define ADVICE "give the film itself, or run ffprobe with -show_streams -show_frames -of json"

int ffprobe_read_track(const struct track *track, uint32_t replaced,
		       struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	if (track->equals > 1)
		note("%s: the first of several video tracks is taken, "
		     "as there is no single default track",
		     track->about);
	if (!(replaced & HDRMETA_HAS_CICP) && track_read_signal(track, description, error))
		return -EDOM;
	/* Metadata that is replaced still shows what the transfer is. */
	if (track_read_metadata(track, HDRMETA_HAS_MASTERING, replaced & HDRMETA_HAS_MASTERING,
				description, error) ||
	    track_read_metadata(track, HDRMETA_HAS_LIGHT, replaced & HDRMETA_HAS_LIGHT, description,
				error))
		return -EBADMSG;
	if (!(replaced & HDRMETA_HAS_CICP))
		track_settle_signal(track, description);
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
	return track_lists_signal(owner) || *json_text(owner, "pix_fmt") ||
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
	if (cicp->transfer == TRANSFER_PQ && cicp->matrix == CICP_UNSPECIFIED &&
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
