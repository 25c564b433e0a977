#!/bin/bash
# SPDX-License-Identifier: MIT
# Weston 14 writes the three properties in every flip, with HDR configured or not.
# shellcheck source=selftests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

# attempt ARGUMENT...: whatever hdrmeta answers, the frames are what counts
attempt() {
	hdrmeta "$@" || true
}

# Its flips allow no modeset, so on these habits they would fail for as long as we had a blob there.
test_no_command_freezes_it_where_removing_a_blob_needs_a_modeset() {
	local habit when

	tv_on ""
	configure pq
	start weston
	for habit in modeset-on-toggle modeset-always; do
		habits $habit
		for when in while_drawing while_idle; do
			$when attempt set HDMI-A-1 pq --override-master --follow
			$when attempt run HDMI-A-1 pq --override-master -- true
			$when attempt reset HDMI-A-1 --override-master --force
			$when attempt apply
		done
	done
	sends none
	lacks "$(<client.log)" "couldn't commit"
}

test_a_signal_that_follows_the_display_does_not_freeze_it_at_a_hotplug() {
	tv_on modeset-on-toggle
	hdrmeta set HDMI-A-1 pq --follow --override-master
	start weston
	while_idle plug hdr-monitor-plain
	while_drawing plug hdr-tv
	sends none
	lacks "$(<client.log)" "couldn't commit"
}

test_a_signal_that_it_would_undo_is_neither_claimed_nor_advised() {
	tv_on ""
	configure pq
	start weston
	refuses 1 weston.ini hdrmeta set HDMI-A-1 pq --override-master
	refuses 0 weston.ini hdrmeta apply # It says so, and that is no failure.
	has "$(hdrmeta status HDMI-A-1)" "weston (process $client)" weston.ini Configuration
	lacks "$(hdrmeta status HDMI-A-1)" --override-master
	same "$(status_of '[.eotf, .configured_eotf]')" '["sdr","pq"]'

	# The rule was noted all the same.
	end_client TERM 0
	will_send tv
}

test_apply_leaves_its_own_hdr_signal_alone() {
	local commits

	tv_on ""
	configure pq
	start weston_hdr
	will_send weston
	commits=$(wire commits)
	while_idle hdrmeta apply >report
	same "$(wire commits)" "$commits"
	has "$(<report)" "HDMI-A-1: left alone"
	is_left_to weston reset HDMI-A-1 --override-master
	sends weston
}

run_tests
