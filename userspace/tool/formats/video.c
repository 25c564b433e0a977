// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/dolby-vision.h"
#include "formats/ffprobe.h"
#include "formats/video.h"
#include "util/child.h"
#include "util/log.h"
#include "util/text.h"

#define DEFAULT_SECONDS 30
#define MOST_SECONDS 3600
/* SEI messages come before a frame's slices. */
#define HEAD_SIZE ((size_t)1 << 20)
/* 20 seconds at 50 Hz. */
#define MOST_PACKETS 1024

/*
 * Only files, and only demuxers that read the one file. The list of protocols is not
 * enough: a playlist's demuxer may open its parts without it.
 */
static const char demuxers[] = "mov,matroska,mpegts,mpeg,mxf,avi,flv,asf,ogg,nut,wtv,ivf,"
			       "hevc,h264,vvc,obu,av1,mpegvideo,m4v,vc1,dv,dnxhd,yuv4mpegpipe";
#define INPUT_OF(film) \
	"-protocol_whitelist", "file", "-format_whitelist", demuxers, "-i", (film)->url

/* @tracks is what ffprobe is to look at: all of them, and then the index of the one. */
struct film {
	char *url, tracks[16];
	uint32_t seconds;
	bool ignores_edits;
	json_object *root;
	struct track track;
};

static int explain_child(const struct film *film, int ret, struct hdrmeta_error *error)
{
	if (ret == -ENOENT)
		return set_error(
			error, ENOEXEC,
			"reading a film needs ffprobe, which is not on PATH: install FFmpeg (in "
			"Debian, the package ffmpeg)");
	if (ret == -ETIMEDOUT)
		return set_error(
			error, ETIMEDOUT,
			"ffprobe did not finish in %u seconds; HDRMETA_VIDEO_TIMEOUT sets that "
			"limit",
			film->seconds);
	if (ret == -EFBIG)
		return set_error(error, EFBIG,
				 "ffprobe's output is larger than the limit of 4 MiB");
	return set_error(error, ENOEXEC, "cannot run ffprobe: %s", strerror(-ret));
}

/* Lists the streams, and decodes the key frames among the first @packets. */
static int probe(struct film *film, unsigned int packets, struct hdrmeta_error *error)
{
	char interval[16];
	const char *const argv[] = { "ffprobe",
				     "-v",
				     "quiet",
				     "-of",
				     "json",
				     "-show_error",
				     "-show_streams",
				     "-show_frames",
				     "-show_entries",
				     "format=format_name",
				     "-skip_frame",
				     "nokey",
				     "-select_streams",
				     film->tracks,
				     "-read_intervals",
				     interval,
				     INPUT_OF(film),
				     film->ignores_edits ? "-ignore_editlist" : NULL,
				     "1",
				     NULL };
	const struct child child = { argv, STDOUT_FILENO, INPUT_MAX_SIZE, film->seconds };
	struct input output;
	const char *failure;
	int ret;

	snprintf(interval, sizeof(interval), "%%+#%u", packets);
	ret = child_read(&child, &output);
	track_free(&film->track);
	json_object_put(film->root);
	film->root = ret ? NULL : json_parse(&output, "", error);
	free(output.bytes);
	if (ret)
		return explain_child(film, ret, error);
	if (!film->root)
		return set_error(error, EBADMSG, "ffprobe ended without an answer");
	failure = json_text(json_member(film->root, "error", json_type_object), "string");
	if (*failure)
		return set_error(
			error, EBADMSG,
			"ffprobe finds no video file in it (%.100s). A playlist or a picture is "
			"not read, and another format needs --from FORMAT, such as --from edid",
			failure);
	film->track = track_find(film->root, "video");
	if (!film->track.stream)
		return set_error(error, EBADMSG, "it has no video track");
	return 0;
}

static bool has_format(const struct film *film, const char *name)
{
	json_object *format = json_member(film->root, "format", json_type_object);

	return !strncmp(json_text(format, "format_name"), name, strlen(name));
}

/*
 * Nearly every film starts with a key frame, but a recording starts anywhere. An MP4 that was
 * trimmed has an edit list, which hides the key frame that its first picture is decoded from.
 */
static int find_key_frame(struct film *film, struct hdrmeta_error *error)
{
	int ret = probe(film, 1, error);
	size_t equals = film->track.equals;
	unsigned int packets = film->track.listed > 1 ? 1 : 32;

	snprintf(film->tracks, sizeof(film->tracks), "%d",
		 json_object_get_int(json_object_object_get(film->track.stream, "index")));
	film->ignores_edits = has_format(film, "mov");
	for (; !ret && !film->track.has_key_frame && packets <= MOST_PACKETS; packets *= 32)
		ret = probe(film, packets, error);
	film->track.equals = equals;
	return ret;
}

/* Once FFmpeg has decoded a frame, the bitstream's tags hide the container's. */
static void fetch_container_tags(struct film *film)
{
	const char *const argv[] = { "ffprobe",
				     "-v",
				     "quiet",
				     "-of",
				     "json",
				     "-show_streams",
				     "-nofind_stream_info",
				     "-select_streams",
				     film->tracks,
				     INPUT_OF(film),
				     NULL };
	const struct child child = { argv, STDOUT_FILENO, INPUT_MAX_SIZE, film->seconds };
	struct hdrmeta_error ignored;
	struct track container;
	struct input output;
	json_object *root;

	if (!has_format(film, "mov") && !has_format(film, "matroska") && !has_format(film, "mxf"))
		return;
	root = child_read(&child, &output) ? NULL : json_parse(&output, "", &ignored);
	container = track_find(root, "video");
	film->track.container = json_object_get(container.stream);
	track_free(&container);
	json_object_put(root);
	free(output.bytes);
}

/* Has ffmpeg copy the first key frame through @filter to @muxer, and reads its @fd. */
static struct input copy_key_frame(const struct film *film, const char *filter, const char *muxer,
				   int fd)
{
	char map[sizeof(film->tracks) + 2];
	const char *const argv[] = { "ffmpeg",	  "-nostdin", "-hide_banner", INPUT_OF(film),
				     "-map",	  map,	      "-c",	      "copy",
				     "-frames:v", "1",	      "-bsf:v",	      filter,
				     "-f",	  muxer,      "pipe:1",	      NULL };
	const struct child child = { argv, fd, HEAD_SIZE, film->seconds };
	struct input output;

	snprintf(map, sizeof(map), "0:%s", film->tracks);
	child_read(&child, &output);
	return output;
}

/* FFmpeg 5 lists no SEI of AVC's, and FFmpeg 7 leaves out values that are out of range. */
static void fetch_sei(struct film *film)
{
	struct track *track = &film->track;
	json_object *volume = track_frame_data(track, SIDE_DATA_MASTERING);
	const char *transfer = track_name_in(track_frame(track), "color_transfer");
	bool avc = track_is(track, "h264");
	bool partial = volume && (!json_object_object_get(volume, "red_x") ||
				  !json_object_object_get(volume, "max_luminance"));
	bool unlisted = avc && !volume &&
			(!transfer || !strcmp(transfer, "smpte2084") ||
			 !strcmp(transfer, "arib-std-b67"));

	if (!unlisted && !(partial && (avc || track_is(track, "hevc"))))
		return;
	track->key_frame = copy_key_frame(film, "null", avc ? "h264" : "hevc", STDOUT_FILENO);
	if (!track->key_frame.size)
		note("video: ffmpeg gave no key frame, so metadata in the bitstream may be missed");
}

/* FFmpeg 7 does not read an RPU that the container's record rules out. */
static void fetch_rpu(struct film *film)
{
	if (track_is(&film->track, "hevc") && dolby_vision_needs_rpu(&film->track))
		film->track.rpu = copy_key_frame(film,
						 "hevc_mp4toannexb,filter_units=pass_types=62",
						 "data", STDOUT_FILENO);
}

/* FFmpeg 5 calls matrix 15 unknown, but its trace of the headers has the number. */
static void look_for_matrix_15(struct film *film)
{
	struct track *track = &film->track;
	struct input trace;
	const char *line, *value;

	if (track_name_in(track_frame(track), "color_space") ||
	    !(track_is(track, "hevc") || track_is(track, "h264") || track_is(track, "av1")))
		return;
	trace = copy_key_frame(film, "trace_headers", "null", STDERR_FILENO);
	line = strstr((char *)trace.bytes, " matrix_coefficients ");
	value = line ? strchr(line, '=') : NULL;
	track->has_matrix_15 = value && !strncmp(value, "= 15\n", 5);
	if (!trace.size)
		note("video: the matrix is unknown, and ffmpeg did not say whether it is Dolby "
		     "Vision's matrix 15");
	free(trace.bytes);
}

/* After "file:" FFmpeg takes any name as it is. It is read more than once, so no pipe will do. */
static int name_film(struct film *film, const char *path, struct hdrmeta_error *error)
{
	struct stat status;
	char *real;

	if (!strcmp(path, "-"))
		return set_error(error, EIO, "a film must be a file, and not standard input");
	if (stat(path, &status) || access(path, R_OK))
		return set_error(error, EIO, "cannot open it: %s", strerror(errno));
	if (!S_ISREG(status.st_mode))
		return set_error(error, EIO, "a film must be a regular file, and this is a %s",
				 S_ISDIR(status.st_mode) ? "directory" : "pipe or a device");
	/* A name such as /dev/stdin would mean another file to the child. */
	real = realpath(path, NULL);
	if (asprintf(&film->url, "file:%s", real ? real : path) < 0)
		allocated(NULL);
	free(real);
	return 0;
}

static int read_limit(struct film *film, struct hdrmeta_error *error)
{
	const char *text = getenv("HDRMETA_VIDEO_TIMEOUT");

	if (text && (hdrmeta_text_to_number(text, 1, "", &film->seconds, error) || !film->seconds ||
		     film->seconds > MOST_SECONDS))
		return set_error(error, EINVAL,
				 "HDRMETA_VIDEO_TIMEOUT must be from 1 to %d seconds",
				 MOST_SECONDS);
	return 0;
}

static int read_film(struct film *film, uint32_t replaced, struct hdrmeta_description *description,
		     struct hdrmeta_error *error)
{
	int ret = find_key_frame(film, error);

	if (ret)
		return ret;
	fetch_sei(film);
	if (!(replaced & HDRMETA_HAS_CICP)) {
		fetch_container_tags(film);
		fetch_rpu(film);
		look_for_matrix_15(film);
	}
	ret = ffprobe_read_track(&film->track, replaced, description, error);
	if (ret || film->track.has_key_frame)
		return ret;
	if (!track_name_in(film->track.stream, "pix_fmt") &&
	    !track_name_in(film->track.stream, "color_transfer"))
		return set_error(error, EBADMSG, "FFmpeg can decode no frame of it");
	note("video: no key frame was decoded in the first %d frames, so HLG or metadata in the "
	     "bitstream may be missed",
	     MOST_PACKETS);
	return 0;
}

int format_read_video(const char *path, uint32_t replaced, struct hdrmeta_description *description,
		      struct hdrmeta_error *error)
{
	struct film film = { .tracks = "V", .seconds = DEFAULT_SECONDS };
	int ret = read_limit(&film, error);

	if (!ret)
		ret = name_film(&film, path, error);
	if (!ret)
		ret = read_film(&film, replaced, description, error);
	track_free(&film.track);
	json_object_put(film.root);
	free(film.url);
	return ret;
}
