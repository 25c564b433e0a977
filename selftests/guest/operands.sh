#!/bin/bash
# SPDX-License-Identifier: MIT
# The connector may come first, last or not at all; and other slips that need a machine.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	fresh_gpu ""
	plug hdr-tv
}

test_the_connector_and_the_signal_come_in_either_order() {
	hdrmeta set hdr10 HDMI-A-1
	same "$(wire infoframe)" "$(hdr_tv_in_pq)"
	hdrmeta set HDMI-A-1 off
	eotf_is 0
	same "$(hdrmeta run hlg HDMI-A-1 -- cat "$sim/HDMI-A-1/infoframe")" "$(infoframe 3)"
	has "$(hdrmeta pattern HDMI-A-1 pq --for 100ms)" "HDMI-A-1: " "for 0.1 s"
	refuses 1 "there are: HDMI-A-1" hdrmeta set pq HDMI-1
	refuses 1 "no such connector" hdrmeta set "" pq
}

test_the_only_connected_connector_need_not_be_named() {
	has "$(hdrmeta set pq)" "HDMI-A-1: "
	same "$(wire infoframe)" "$(hdr_tv_in_pq)"
	hdrmeta --backend drm set --from tag BT2100_HLG_YCC
	eotf_is 3
	has "$(hdrmeta set pq --for 0.1s)" "Going back in 0.1 s"
	has "$(hdrmeta pattern pq --for 0.1)" "HDMI-A-1: "

	plug hdr-tv DP-1
	refuses 2 "several have a display: HDMI-A-1, DP-1" hdrmeta set pq
	eotf_is 3
	unplug
	hdrmeta set pq
	eotf_is 2 DP-1
	unplug DP-1
	refuses 1 "no display is connected" hdrmeta set pq
}

test_show_takes_connectors_and_files_together() {
	cp "$edids/hdr-monitor-plain.bin" monitor
	cp monitor HDMI-A-1
	same "$(hdrmeta show --json HDMI-A-1 monitor | jq -r .name)" $'HDR TV\nHDR monitor'
}

test_a_check_says_when_there_is_no_file() {
	[ ! -e /etc/hdrmeta.conf ]
	has "$(hdrmeta apply --check)" "/etc/hdrmeta.conf: there is no such file"
	has "$(hdrmeta apply --check --json)" '"exists":false'
}

run_tests
