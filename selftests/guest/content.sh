#!/bin/bash
# SPDX-License-Identifier: MIT
# From a description of content to the sink.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

clips=$top/build/tests/clips
of_the_clip=(35400 14600 8500 39850 6550 2300 15635 16450 4000 50 1234 321)
p3=(34000 16000 13250 34500 7500 3000 15635 16450)
# The coordinates of hdr-tv, from 1/1024 to four decimals; then its codes 128, 18 and 96.
of_the_display=(33985 16015 13230 34520 7520 2980 15625 16455 800 399 800 400)

setup() {
	fresh_gpu ''
	plug hdr-tv
}

# sends COLORSPACE EOTF [VALUE...]
sends() {
	same "$(wire colorspace) $(wire infoframe)" "$1 $(infoframe "${@:2}")"
}

# ffprobe takes long to start without KVM, so the other clips come with its output.
test_a_film_and_the_output_of_ffprobe() {
	HDRMETA_VIDEO_TIMEOUT=600 hdrmeta set "$clips/audio-earlier.mkv"
	sends BT2020_RGB 2 "${of_the_clip[@]}"
	hdrmeta set HDMI-A-1 --from ffprobe - <"$clips/hlg.json"
	sends BT2020_RGB 3
	hdrmeta set HDMI-A-1 --from ffprobe - <"$clips/sdr.json"
	sends Default 0
}

test_a_file_whose_first_stream_is_audio() {
	hdrmeta set HDMI-A-1 --from ffprobe "$clips/audio-first.json"
	sends BT2020_RGB 2 "${of_the_clip[@]}"
	refuses 0 "-select_streams V:0" hdrmeta set HDMI-A-1 --from ffprobe "$clips/audio-earlier.json"
	sends BT2020_RGB 2 "${of_the_display[@]}"
}

test_tags_and_the_origin_of_metadata() {
	hdrmeta set HDMI-A-1 bt2100_pq_rgb --mastering P3D65x1000n0005
	sends BT2020_RGB 2 "${p3[@]}" 1000 5
	hdrmeta set HDMI-A-1 pq --mastering none
	sends BT2020_RGB 2
	hdrmeta set HDMI-A-1 hlg --from sei "$clips/pq.hevc" --mastering display
	sends BT2020_RGB 3 "${of_the_display[@]:0:10}" 1234 321
	hdrmeta set HDMI-A-1 BT2020_YCC_NCL
	sends BT2020_RGB 0
	refuses 1 ICtCp hdrmeta set HDMI-A-1 BT2100_PQ_ICTCP
	sends BT2020_RGB 0
}

test_a_connector_describes_its_display() {
	same "$(hdrmeta convert --from connector HDMI-A-1 --to infoframe)" "$(infoframe 2 "${of_the_display[@]}")"
	refuses 1 "no display" hdrmeta convert --from connector DP-1 --to iec
}

run_tests
