#!/bin/bash
# SPDX-License-Identifier: MIT
# The pattern as a file. The codes are from ARIB STD-B67's and ST 2084's formulas.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# draw pq|hlg OPTION...: writes the file, and has FFmpeg make planes of it
draw() {
	hdrmeta pattern "$@" --size 640x480 --output pattern.y4m
	ffmpeg -v error -nostdin -y -i pattern.y4m -f rawvideo planes
}

# runs PLANE ROW: the codes along that row, each once for each run of it
runs() {
	od -An -v -tu2 --endian=little -w2 -j $((2 * 640 * (480 * $1 + $2))) -N 1280 planes | uniq | xargs
}

test_hlg_at_10_bits() {
	draw hlg
	same "$(ffprobe -v error -show_entries stream=width,height,pix_fmt,color_range -of csv=p=0 pattern.y4m)" \
		640,480,yuv444p10le,tv
	same "$(runs 0 60)" "64 152 239 327 414 502 590 677 765 852 940"
	same "$(runs 1 60) $(runs 2 60)" "512 512"
	[[ $(runs 0 180) == "64 65 67 "*" 937 939 940" ]]
	same "$(runs 0 390)" "721 682 548 509 276 237 103 64"
	same "$(runs 0 450)" "940 888 710 658 346 294 116 64"
	same "$(runs 1 450)" "512 64 637 189 835 387 960 512"
	same "$(runs 2 450)" "512 548 64 100 924 960 476 512"
}

test_hlg_at_12_bits() {
	draw hlg --depth 12
	same "$(runs 0 60)" "256 606 957 1307 1658 2008 2358 2709 3059 3410 3760"
	has "$(runs 1 450)" "2048 256 " " 3840 2048"
}

test_pq_with_patches_around_a_given_peak() {
	draw pq --max-luminance 4000
	same "$(runs 0 60)" "64 119 195 327 450 509 573 636 723 855 940"
	has "$(runs 0 424)" "64 789 940 789 64 " " 64 855 940 855 64 "
}

test_any_size_is_filled_to_its_edges_and_no_further() {
	local size

	for size in 320x240 421x241 16384x240 320x4000; do
		same "$(hdrmeta pattern pq --max-luminance 10000 --size $size --output - | tail -n +3 | wc -c)" \
			$((6 * ${size/x/*}))
	done
}

test_wrong_usage_writes_nothing() {
	refuses 2 "pq or hlg" hdrmeta pattern sdr --output out.y4m
	refuses 2 "either one connector or --output" hdrmeta pattern pq HDMI-A-1 DP-1
	refuses 2 "either one connector or --output" hdrmeta pattern pq HDMI-A-1 --output out.y4m
	refuses 2 "10 or 12" hdrmeta pattern pq --output out.y4m --depth 8
	refuses 2 "--size is from 320x240" hdrmeta pattern pq --output out.y4m --size 319x240
	refuses 2 "--depth goes with --output" hdrmeta pattern pq HDMI-A-1 --depth 12
	refuses 2 "--for goes with a connector" hdrmeta pattern pq --output out.y4m --for 1
	[ ! -e out.y4m ]
	refuses 1 "No space left" hdrmeta pattern pq --size 320x240 --output /dev/full
}

run_tests
