#!/bin/bash
# SPDX-License-Identifier: MIT
# The pixels that are scanned out for the pattern, and what is left after it.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	fresh_gpu ''
	plug hdr-tv
	eventually shows "XR24 640 480"
}

shows() {
	[ "$(wire scanout)" = "$1" ]
}

# start EOTF_NUMBER ARGUMENT...: sets shower to the process id, and copies the frame
start() {
	hdrmeta pattern "${@:2}" &
	shower=$!
	eventually eotf_is "$1"
	cat "$sim/HDMI-A-1/scanout" >frame
	same "$(head -n 1 frame)" "XR30 640 480"
}

# runs ROW: the colours along that row, each once for each run of it; a grey is one code
runs() {
	local pixel red green blue colours=()

	for pixel in $(od -An -v -tu4 -w4 -j $((13 + 4 * 640 * $1)) -N 2560 frame | uniq); do
		red=$((pixel >> 20 & 1023)) green=$((pixel >> 10 & 1023)) blue=$((pixel & 1023))
		((red == green && green == blue)) && colours+=("$red") || colours+=("$red,$green,$blue")
	done
	echo "${colours[*]}"
}

is_put_back() {
	eotf_is 0 && shows "XR24 640 480" && [ "$(wire colorspace)" = Default ]
}

# The codes are ST 2084's for the pattern's levels, and a peak of 800 cd/m².
test_pq() {
	local patch patches=0

	start 2 pq HDMI-A-1
	same "$(wire colorspace)" BT2020_RGB
	same "$(runs 50)" "0 64 153 307 450 520 594 668 769 923 1023"
	[[ $(runs 140) == "0 2 3 5 "*" 1020 1021 1023" ]]
	same "$(runs 200)" "$(seq -s ' ' 320 383)"
	same "$(runs 240)" "$(seq -s ' ' 320 4 380)"
	same "$(runs 320)" "594 594,594,0 0,594,594 0,594,0 594,0,594 594,0,0 0,0,594 0"
	for patch in 668 705 726 744 765 789 822; do
		patches+=" $patch 1023 $patch 0"
	done
	same "$(runs 424)" "$patches"
	kill $shower
	wait $shower
	is_put_back
}

test_hlg_without_the_module() {
	start 3 hlg HDMI-A-1 --backend drm
	same "$(runs 60)" "0 102 205 307 409 512 614 716 818 921 1023"
	has "$(runs 390)" "767 767,767,0 0,767,767 "
	kill -INT $shower
	wait $shower
	is_put_back
}

test_sigkill_leaves_nothing_behind() {
	start 2 pq HDMI-A-1
	kill -KILL $shower
	eventually is_put_back
}

# While another process has the card open, the kernel does not bring the console back.
keep_card_open() {
	local cards=("$sim_driver"/hdrmeta-sim/drm/card*)

	exec 3<>"/dev/dri/${cards[0]##*/}"
}

test_an_earlier_signal_and_picture_come_back() {
	local earlier

	hdrmeta set HDMI-A-1 hlg --light-level 500,100
	earlier=$(wire infoframe)
	start 2 pq HDMI-A-1
	keep_card_open
	kill $shower
	wait $shower
	same "$(wire infoframe) $(wire scanout)" "$earlier XR24 640 480"
}

test_it_ends_by_itself_with_for() {
	has "$(hdrmeta pattern hlg HDMI-A-1 --for 0.1)" "accepted HLG"
	is_put_back
}

test_a_refusal_changes_nothing() {
	local before

	plug hdr-monitor-plain
	before="$(wire commits) $(wire scanout)"
	refuses 1 "does not list the EOTF hlg" hdrmeta pattern hlg HDMI-A-1
	refuses 1 "no display" hdrmeta pattern pq DP-1
	same "$(wire commits) $(wire scanout)" "$before"
}

test_after_another_master_has_left_the_connector_off() {
	start_master HDMI-A-1
	refuses 1 "DRM master" hdrmeta pattern pq HDMI-A-1
	keep_card_open
	stop_master
	eventually shows ""
	start 2 pq HDMI-A-1
	kill $shower
	wait $shower
	shows ""
}

run_tests
