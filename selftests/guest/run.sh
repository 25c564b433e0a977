#!/bin/bash
# SPDX-License-Identifier: MIT
# Signals that last for a while: run, --for, --follow, and watching it all.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	fresh_gpu ""
	plug hdr-tv
}

# start_holder OPTION...: holds PQ around a command that exits with 7 on SIGTERM
start_holder() {
	rm -f started
	# shellcheck disable=SC2016 # for the inner shell
	hdrmeta run HDMI-A-1 pq "$@" -- \
		sh -c 'trap "exit 7" TERM; echo $$ >started; while :; do sleep 0.2; done' 2>errors &
	holder=$!
	eventually test -s started
}

# ends_with STATUS PROCESS
ends_with() {
	local status=0

	wait "$2" || status=$?
	same $status "$1"
}

test_run_passes_on_the_output_the_status_and_the_right_to_be_master() {
	for backend in module drm; do
		has "$(hdrmeta --backend $backend run HDMI-A-1 pq -- hdrmeta status HDMI-A-1)" \
			"HDMI-A-1: PQ" "no other program drives card0"
		eotf_is 0
		refuses 3 "" hdrmeta --backend $backend run HDMI-A-1 pq -- sh -c 'exit 3'
		refuses 127 "cannot run" hdrmeta --backend $backend run HDMI-A-1 pq -- no-such-command
		eotf_is 0
	done
}

test_run_passes_on_signals() {
	for backend in module drm; do
		start_holder --backend $backend
		eotf_is 2
		kill -TERM "$holder"
		ends_with 7 "$holder"
		eotf_is 0
	done
	has "$(cat errors)" "does not come back if hdrmeta is killed"
}

test_sigkill_puts_the_state_back_while_the_command_lives_on() {
	start_holder
	refuses 1 "another process holds" hdrmeta run HDMI-A-1 hlg -- true
	kill -KILL "$holder"
	ends_with 137 "$holder"
	eotf_is 0
	kill "$(cat started)"
}

test_a_refused_signal_does_not_run_the_command() {
	plug sdr-monitor-no-luminance
	refuses 1 "does not list" hdrmeta run HDMI-A-1 pq -- touch ran
	[ ! -e ran ]
}

test_for_goes_back_to_the_earlier_state() {
	local commits

	hdrmeta set HDMI-A-1 hlg
	for backend in module drm; do
		commits=$(wire commits)
		has "$(hdrmeta --backend $backend set HDMI-A-1 pq --for 0.2)" "accepted PQ"
		same "$(wire commits) $(wire infoframe)" "$((commits + 2)) $(infoframe 3)"
	done
}

test_report_gives_its_steps_and_the_answers_as_json() {
	printf '%s\n' yes 'no, it stayed black' yes | hdrmeta report --for 0.1 --json >said
	same "$(jq -c '[.driver, .backend, .status_before.eotf, .status_after.history[-1].eotf, .display.name,
		.display.id == .status_before.id, (.edid | length), (.steps | length)]' said)" \
		'["hdrmeta-sim","module","sdr","sdr","HDR TV",true,512,5]'
	same "$(jq -c '.steps[1] | [.command, .as_planned, .went_back, (.answers[] | .answer, .remark)]' said)" \
		'["hdrmeta set HDMI-A-1 pq --for 0.1",true,true,"no","it stayed black","yes",null]'
	has "$(jq -r '.steps[1].output, .steps[4].skipped' said)" "accepted PQ" "the input ended"
}

test_follow_needs_no_process() {
	hdrmeta set HDMI-A-1 pq --follow
	plug sdr-monitor-no-luminance
	eventually no_infoframe
	plug hdr-monitor-plain
	eventually eotf_is 2
	has "$(wire infoframe)" a201f801a2014201
}

test_run_follows_on_libdrm_too() {
	start_holder --backend drm --follow
	plug sdr-monitor-no-luminance
	eventually no_infoframe
	plug hdr-monitor-plain
	eventually eotf_is 2
	kill -TERM "$holder"
	ends_with 7 "$holder"
	eotf_is 0
}

test_watch_tells_each_event_and_is_in_no_compositors_way() {
	hdrmeta watch --json >events 2>errors &
	eventually grep -q watching errors
	hdrmeta run HDMI-A-1 hlg -- true
	plug hdr-monitor-plain DP-1
	eventually grep -q DP-1 events
	echo hdrmeta-sim >"$sim_driver/unbind"
	eventually grep -q device-gone events
	same "$(jq -r '[.event, .connector, .eotf // .name] | map(values) | join(" ")' events | uniq)" \
		"applied HDMI-A-1 hlg
restored HDMI-A-1 sdr
display-changed DP-1 HDR monitor
device-gone"
}

test_watch_on_libdrm_sees_displays_and_says_what_it_misses() {
	hdrmeta --backend drm watch >events 2>errors &
	eventually grep -q "only changes of display" errors
	unplug
	eventually grep -q "HDMI-A-1: display-changed, now none" events
}

run_tests
