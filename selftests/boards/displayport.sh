#!/bin/bash
# SPDX-License-Identifier: MIT
# The files of the i915 board's DisplayPort connector and its panel, in a fresh guest.
# shellcheck source=selftests/boards/displayport-lib.sh
. "$(dirname "$0")/displayport-lib.sh"

# reads CONNECTOR FILE TEXT
reads() {
	same "$(<"$sim/$1/$2")" "$3"
}

gets_nothing() {
	local file

	for file in infoframe depth vsc msa; do
		reads "$1" $file ""
	done
}

status_is() {
	same "$(<"/sys/class/drm/card0-$1/status")" "$2"
}

# over_aux CONNECTOR ADDRESS COUNT: those bytes of the DPCD, as the driver reads them
over_aux() {
	local node=("/sys/class/drm/card0-$1"/drm_dp_aux*)

	dd if="/dev/${node[0]##*/}" bs=1 skip=$((0x$2)) count="$3" status=none | od -An -tx1 | tr -d ' '
}

setup() {
	[ ! -e /sys/class/drm/card0-eDP-1 ] || remove_panel
}

# The tests run in the order of their names.
test_a_display_is_in_one_socket_at_a_time() {
	gets_nothing DP-1
	reads DP-1 modesets 0
	connect_dp "$video $hdr"
	status_is DP-1 connected
	status_is HDMI-A-1 disconnected
	cmp edid.bin /sys/class/drm/card0-DP-1/edid
	reads DP-1 depth 10
	reads DP-1 modesets 1
	reads HDMI-A-1 depth ""
	reads HDMI-A-1 modesets 0

	unplug HDMI-A-1
	status_is DP-1 connected

	connect "$video $hdmi"
	status_is DP-1 disconnected
	status_is HDMI-A-1 connected
	gets_nothing DP-1
	reads HDMI-A-1 modesets 1
}

test_an_edid_of_eight_blocks_is_read_over_aux() {
	video_input=b5 make_edid "$video" "41 0"{1..6}
	plug_dp edid.bin
	cmp edid.bin /sys/class/drm/card0-DP-1/edid
}

test_changes_to_the_dpcd_are_for_the_next_display_alone() {
	connect_dp "$video"
	change_dpcd DP-1 "$dpcd_1_2" 1=0ac2
	same "$(dpcd DP-1 0 3)" 141ec4
	unplug DP-1
	same "$(dpcd DP-1 0 3)" 120ac2
	connect_dp "$video"
	same "$(dpcd DP-1 0 3) $(over_aux DP-1 0 3)" "120ac2 120ac2"
	connect_dp "$video"
	same "$(over_aux DP-1 0 3)" 141ec4
	refuses 1 "File too large" change_dpcd DP-1 4000=01
}

# At 0x100 the driver sets the link's rate, and its lanes with enhanced framing.
test_the_link_and_the_depth_follow_the_dpcd() {
	connect_dp "$video" "$dpcd_hbr" "$dpcd_two_lanes"
	flip 1920x1080-60 DP-1
	same "$(dpcd DP-1 100 2)" 0a82
	reads DP-1 depth 8
	reads DP-1 msa 0029
	stop_master

	connect_dp "$video"
	flip 3840x2160-30 DP-1
	reads DP-1 depth 10
	stop_master
	flip 3840x2160-60 DP-1
	same "$(dpcd DP-1 100 2)" 1484
	reads DP-1 depth 8
}

# Bit 14 of MSA leaves the colorimetry to the VSC packet, in which 06 is BT.2020 RGB.
test_hdr_is_a_packet_and_its_colorimetry_another() {
	connect_dp "$video $hdr"
	reads DP-1 infoframe ""
	reads DP-1 vsc ""
	hdrmeta set DP-1 pq
	reads DP-1 infoframe "$(hdr_tv_in_pq)"
	has "<$(wire vsc DP-1)" "<06"
	same $((0x$(wire vsc DP-1) >> 8 & 7)) 2 # 10 bits
	same $((0x$(wire msa DP-1) >> 14)) 1

	console off
	gets_nothing DP-1
	console on
	hdrmeta reset DP-1
}

# Linux 6.1 does not ask the display.
test_vsc_colorimetry_can_be_taken_from_a_display() {
	local vsc=''

	[[ $(uname -r) != 6.1.* ]] || vsc=060200
	connect_dp "$video $hdr" "$dpcd_no_vsc"
	hdrmeta set DP-1 pq
	reads DP-1 infoframe "$(hdr_tv_in_pq)"
	reads DP-1 vsc "$vsc"
	hdrmeta reset DP-1
}

# 0x3050 is the adapter's HDMI mode, and 0x3051 its conversion to 4:2:0.
test_an_adapter_limits_the_depth_and_is_told_to_convert() {
	make_edid "$video $hdmi"
	plug_dp edid.bin "$(hdmi_adapter 300)"
	flip 3840x2160-30 DP-1
	reads DP-1 depth 8
	same "$(dpcd DP-1 3050 2)" 0100
	stop_master

	plug_dp edid.bin "$(hdmi_adapter 600)"
	flip 3840x2160-30 DP-1
	reads DP-1 depth 12
	stop_master

	# This display takes 2160p60 only in 4:2:0.
	make_edid "41 10 e2 0e 61 $hdmi"
	plug_dp edid.bin "$(hdmi_adapter 600 converts)"
	flip 3840x2160-60 DP-1
	same "$(dpcd DP-1 3050 2)" 0101
}

# In 0x344, bit 0 has the panel decode PQ. Linux 6.1 only ever sets bit 4, for brightness in nits.
test_the_panel_is_told_of_hdr_in_its_dpcd() {
	local decodes=1

	[[ $(uname -r) != 6.1.* ]] || decodes=0
	connect_panel "41 10 $hdr" "$dpcd_intel_hdr"
	status_is eDP-1 connected
	same "$(over_aux eDP-1 340 3)" 017f01
	same $((0x$(dpcd eDP-1 344) & 0x11)) $((0x10))

	hdrmeta set eDP-1 pq
	reads eDP-1 depth 10
	same $((0x$(dpcd eDP-1 344) & 1)) $decodes
	hdrmeta reset eDP-1
	same $((0x$(dpcd eDP-1 344) & 1)) 0
}

test_the_panel_without_intels_registers_gets_only_packets() {
	connect_panel "41 10 $hdr"
	hdrmeta set eDP-1 pq
	has "<$(wire vsc eDP-1)" "<06"
	same "$(dpcd eDP-1 344)" 00
	reads eDP-1 infoframe "$(hdr_tv_in_pq)"

	remove_panel
	gets_nothing eDP-1
	[ ! -e /sys/class/drm/card0-eDP-1 ]
	connect "$video $hdmi"
	status_is HDMI-A-1 connected
}

run_tests
