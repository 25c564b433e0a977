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

# rpu VDR_RPU_PROFILE [RESIDUAL]: prints a NAL unit of Dolby Vision metadata that maps nothing.
# Its profile is 0 in Dolby's profile 5, and else 1. RESIDUAL announces values that do not follow.
rpu() {
	perl -e '($profile, $residual) = @ARGV;
		$header = sprintf "%06b%011b%04b0000", 2, 18, $profile;
		$sequence = "1000" . "000011000" . "01" . (1 - $profile) . "011011" . "00101" . "0000";
		$pivots = ("1" . "0" x 10 . "1" x 10) x 3;
		$curves = ("110" . "1" . "0" x 23 . "010" . "0" x 23) x 3;
		$display = "111" . "0" x 464 . "01100" . "0" x 40 . "1";
		$_ = pack "B*", $header . $sequence . ($residual ? "10" : "01") . "10111$pivots" . "11$curves$display";
		$_ .= "\0\0\0\0\x80";
		s/\0\0(?=[\0-\3])/\0\0\x03/g;
		print "\0\0\0\1\x7c\1\x19$_"' "$@"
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
