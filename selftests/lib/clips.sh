# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Tiny video clips from real encoders.

# black FILE.y4m: three frames
black() {
	{
		echo 'YUV4MPEG2 W64 H64 F25:1 Ip A1:1 C420'
		for _ in 1 2 3; do
			echo FRAME
			head -c 6144 /dev/zero
		done
	} >"$1"
}

# hevc FILE.hevc [X265_OPTION...]
hevc() {
	[ -e black.y4m ] || black black.y4m
	x265 --log-level error --no-progress --preset ultrafast --pools none --bframes 0 \
		--output-depth 10 --input black.y4m --output "$@"
}

# mux ARGUMENT...: ffmpeg, in silence
mux() {
	SVT_LOG=1 ffmpeg -v error -nostdin -y "$@"
}

# wrap FILE.hevc OUTPUT [FFMPEG_OPTION...]: the same frames in a container
wrap() {
	mux -i "$1" -c copy -bsf:v setts=ts=N/25/TB "${@:3}" "$2"
}

# with_audio FILE.hevc FILE.mkv SECONDS: the audio is the first stream, and starts then
with_audio() {
	ffmpeg -v error -nostdin -itsoffset "$3" -f lavfi -i sine=duration=0.2 -i "$1" \
		-map 0 -map 1 -c:a flac -c:v copy -bsf:v setts=ts=N/25/TB "$2"
}

# probe FILE [FFPROBE_OPTION...]
probe() {
	ffprobe -v error -read_intervals '%+#1' -show_streams -show_frames -of json "$@"
}
