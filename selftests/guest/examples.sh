#!/bin/bash
# SPDX-License-Identifier: MIT
# The examples, built against an installed tree and linked to its shared library.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

examples=$top/build/tests/examples

setup() {
	fresh_gpu ""
	plug hdr-tv
}

test_compositor_commits_its_frame_and_the_signal_together() {
	local commits compositor

	hdrmeta set HDMI-A-1 sdr --max-bpc 8
	commits=$(wire commits)
	"$examples/compositor" HDMI-A-1 &
	compositor=$!
	eventually eotf_is 2
	same "$(wire infoframe) $(wire colorspace) $(wire max_bpc)" "$(hdr_tv_in_pq) BT2020_RGB 10"
	same "$(head -c 4 $sim/HDMI-A-1/scanout) $(wire commits)" "XR30 $((commits + 1))"
	kill $compositor
	wait $compositor
	same "$(wire infoframe) $(wire colorspace)" "$(infoframe 0) Default"
}

test_compositor_needs_no_module_and_leaves_an_sdr_display_alone() {
	rmmod hdrmeta
	plug sdr-monitor-no-luminance
	refuses 1 "does not list the EOTF pq" "$examples/compositor" HDMI-A-1
	same "$(wire infoframe) $(wire colorspace)" " Default"
}

test_daemon_holds_pq_reports_events_and_is_undone_by_sigkill() {
	local daemon

	"$examples/daemon" HDMI-A-1 >events &
	daemon=$!
	eventually grep -qx "applied 2" events
	same "$(wire infoframe)" "$(hdr_tv_in_pq)"
	start_master HDMI-A-1
	plug sdr-monitor-no-luminance
	eventually grep -qx "fell-back 0" events
	no_infoframe HDMI-A-1
	plug hdr-tv
	eventually eotf_is 2
	kill -9 $daemon
	eventually eotf_is 0
}

test_both_send_what_the_user_has_corrected() {
	mkdir etc
	printf '%s\n' '[display TST 0x1]' 'max-luminance = 650' '[display TST 0x2]' 'no-hdr = yes' >etc/hdrmeta.conf
	for example in compositor daemon; do
		unshare -m sh -ec "mount --bind etc /etc; exec $examples/$example HDMI-A-1" >events &
		eventually eotf_is 2
		same "$(wire infoframe)" \
			"$(infoframe 2 33985 16015 13230 34520 7520 2980 15625 16455 650 399 650 400)"
		[ $example = daemon ] || { kill $! && wait $!; }
	done
	plug hdr-monitor-plain
	eventually grep -qx "display-changed 1" events
	eotf_is 0
}

test_daemon_ends_when_the_gpu_goes() {
	local daemon

	"$examples/daemon" HDMI-A-1 >events &
	daemon=$!
	eventually eotf_is 2
	echo hdrmeta-sim >$sim_driver/unbind
	wait $daemon
	has "$(tail -n 1 events)" "-gone 0"
}

test_ioctls_describes_the_display_and_signals_a_film() {
	local gamut target

	read -ra target < <(card_and_connector)
	gamut=$(od -An -j 25 -N 10 -t x1 "$edids/hdr-tv.bin")
	has "$("$examples/ioctls" "${target[@]}")" "peak: 800 " "record: ${gamut// /}0320" accepted
	same "$(wire infoframe)" \
		"$(infoframe 2 34000 16000 13250 34500 7500 3000 15635 16450 1000 50 900 250)"
	has "$("$examples/ioctls" "${target[@]}")" "already in PQ"
}

run_tests
