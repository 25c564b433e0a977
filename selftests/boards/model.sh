#!/bin/bash
# SPDX-License-Identifier: MIT
# A board's five files, in a fresh guest. Only the HDR packet needs hdrmeta, since modetest
# cannot make a blob.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

sysfs=/sys/class/drm/card0-HDMI-A-1

reads() {
	same "$(<"$files/$1")" "$2"
}

gets_nothing() {
	reads infoframe ""
	reads avi ""
	reads depth ""
}

# set_property NAME VALUE
set_property() {
	local id

	id=$(modetest -M "$driver" -c | awk '$4 == "HDMI-A-1" { print $1 }')
	same "$(modetest -M "$driver" -w "$id:$1:$2" 2>&1)" ""
}

# Only a master can make the driver probe.
driver_has_the_edid() {
	modetest -M "$driver" -c >/dev/null
	cmp edid.bin $sysfs/edid
}

# The tests run in the order of their names.
test_a_board_starts_unplugged() {
	modetest -M "$driver" -c >/dev/null
	same "$(<$sysfs/status)" disconnected
	gets_nothing
	reads modesets 0
}

test_a_write_returns_once_the_driver_knows() {
	for _ in 1 2 3; do
		connect "$video $hdmi"
		same "$(<$sysfs/status)" connected
		head -c 127 edid.bin >$files/edid
		same "$(<$sysfs/status)" disconnected
	done
}

test_an_edid_of_eight_blocks_is_read_whole() {
	connect "$video $hdmi" "41 0"{1..6}
	same "$(wc -c <edid.bin)" 1024
	driver_has_the_edid
}

test_an_edid_that_is_too_long_is_refused() {
	refuses 1 "File too large" dd if=/dev/zero of=$files/edid bs=$((257 * 128)) count=1
}

test_a_write_over_a_display_is_an_unplug_and_a_plug() {
	local events

	connect "$video $hdmi"
	flip 640x480
	events=$(</sys/kernel/uevent_seqnum)
	connect "$video $hdmi $hdr"
	[ "$(</sys/kernel/uevent_seqnum)" -ge $((events + 2)) ]
	stop_master
	driver_has_the_edid
}

# RGB, with an active format and underscan; no colorimetry; 4:3 or 16:9, and all of it active.
# amdgpu adds bars, and gives modetest's modes no shape. So its second mode is one that the display
# takes only as 4:2:0, which is BT.709.
test_the_avi_infoframe_follows_the_mode() {
	local blocks=$video first=1218 mode=1920x1080-60 second=1228

	[ "$driver" != amdgpu ] || blocks="42 10 5f e2 0e 61" first=1e08 mode=3840x2160-60 second=7e88
	connect "$blocks $hdmi"
	flip 640x480
	has "<$(<$files/avi)" "<$first"
	stop_master
	flip "$mode"
	has "<$(<$files/avi)" "<$second"
}

test_the_depth_follows_max_bpc_as_far_as_the_driver_does() {
	connect "$video $hdmi"
	set_property "max bpc" 8
	flip 1920x1080-60
	reads depth 8
	stop_master
	set_property "max bpc" $((deepest > 10 ? deepest : 10))
	flip 1920x1080-60
	reads depth "$deepest"
}

test_each_modeset_is_counted_in_dvi_and_hdmi_and_no_flip_is() {
	local blocks before

	for blocks in "$video" "$video $hdmi"; do
		connect "$blocks"
		before=$(<$files/modesets)
		for _ in {1..5}; do
			console off
			console on
		done
		reads modesets $((before + 5))
	done
	flip 1920x1080-60
	before=$(<$files/modesets)
	: >master.log
	eventually grep -q freq: master.log
	reads modesets "$before"
}

test_a_master_can_flip_at_4k() {
	connect "$video $hdmi"
	flip "3840x2160-$fastest"
	has "$(cat /sys/kernel/debug/dri/0/state)" "\"3840x2160\": $fastest "
	reads depth 8
}

test_the_hdr_packet_is_shown_only_while_the_display_gets_it() {
	connect "$video $hdmi $hdr"
	reads infoframe ""
	hdrmeta set HDMI-A-1 pq
	reads infoframe "$(hdr_tv_in_pq)"

	console off
	gets_nothing
	console on
	reads infoframe "$(hdr_tv_in_pq)"

	# With no HDMI block the display is driven as DVI, and the registers keep their packets.
	connect "$video $hdr"
	console off
	console on
	reads infoframe ""
	reads avi ""
	reads depth 8

	# A master keeps the output on.
	connect "$video $hdmi $hdr"
	flip 640x480
	reads infoframe "$(hdr_tv_in_pq)"
	echo >$files/edid
	gets_nothing
}

run_tests
