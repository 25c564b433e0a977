#!/bin/bash
# SPDX-License-Identifier: MIT
# The tool beside other programs, and when it is stopped or its output is blocked.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	fresh_gpu ""
	plug hdr-tv
}

is_in_sdr_with_no_master() {
	eotf_is 0 && ! is_master hdrmeta
}

is_stopped() {
	grep -q '^State:.*stopped' "/proc/$1/status"
}

commits_exceed() {
	(($(wire commits) > $1))
}

# start_briefly ARGUMENT...: returns once it has set its signal, which may already have ended
start_briefly() {
	local commits

	commits=$(wire commits)
	hdrmeta "$@" &
	eventually commits_exceed "$commits"
}

# Leaves a pipe named "full", which takes no more.
make_full_pipe() {
	mkfifo full
	exec 9<>full
	head -c 65536 /dev/zero >&9
}

test_a_time_limit_ends_though_the_tool_is_stopped() {
	local command

	for command in set "set --backend drm" pattern; do
		# shellcheck disable=SC2086 # one word an argument
		start_briefly $command HDMI-A-1 pq --for 3
		kill -STOP $! || true # On a busy host, its time may be up already.
		eventually is_in_sdr_with_no_master
		wait $!
	done
	start_briefly run HDMI-A-1 pq --for 3 -- sleep 600
	kill -STOP $!
	eventually eotf_is 0
	kill $!
}

test_a_time_limit_ends_though_the_output_is_blocked() {
	local commits

	make_full_pipe
	commits=$(wire commits)
	hdrmeta set HDMI-A-1 pq --for 1 >full &
	eventually commits_exceed $((commits + 1))
	eotf_is 0
}

test_ctrl_z_ends_the_pattern() {
	set -m
	hdrmeta pattern HDMI-A-1 pq &
	eventually eotf_is 2
	kill -TSTP $!
	wait $!
	is_in_sdr_with_no_master
}

# chvt returns once the terminal has changed, which is when a seat manager asks for the master.
test_the_pattern_has_gone_when_its_terminal_is_left() {
	local backend

	[ -e /dev/tty0 ] || skip "this kernel has no virtual terminals"
	for backend in module drm; do
		busybox chvt 1
		hdrmeta --backend $backend pattern HDMI-A-1 pq &
		eventually eotf_is 2
		kill -STOP $!
		eventually is_stopped $!
		busybox chvt 2
		is_in_sdr_with_no_master
		wait $!
	done
	busybox chvt 1
}

test_set_rides_out_another_hdrmetas_turn_as_master() {
	local backend

	for backend in module drm; do
		start_briefly pattern HDMI-A-1 pq --for 2
		hdrmeta --backend $backend set HDMI-A-1 hlg --light-level 500,100
		wait $!
		hdrmeta reset
	done
}

test_no_set_fails_beside_a_loop_of_looks() {
	local backend round

	for backend in module drm; do
		while hdrmeta --backend $backend status >/dev/null; do :; done &
		for round in {1..5}; do
			hdrmeta --backend $backend set HDMI-A-1 pq --light-level "$round,1"
		done
		kill $!
	done
}

in_container() {
	unshare --pid --fork --mount-proc "$@"
}

# The example is atomic, and idle after its one frame.
test_an_override_from_a_container_is_refused_with_the_cause() {
	plug hdr-tv DP-1
	"$top/build/tests/examples/compositor" HDMI-A-1 &
	eventually eotf_is 2
	refuses 1 "another process" in_container hdrmeta set HDMI-A-1 hlg --override-master
	refuses 1 "its code cannot be read" in_container hdrmeta set DP-1 hlg --override-master
	eotf_is 2
}

test_watch_ends_at_once_with_a_full_pipe() {
	make_full_pipe
	hdrmeta watch >full 2>errors &
	eventually grep -q watching errors
	hdrmeta set HDMI-A-1 pq
	eventually grep -q pipe_write "/proc/$!/wchan"
	kill $!
	wait $!
	rmmod hdrmeta
}

test_a_late_watch_names_no_display_that_it_did_not_see() {
	local watcher

	hdrmeta watch >prompt 2>errors &
	eventually grep -q watching errors
	hdrmeta watch >late 2>late-errors &
	watcher=$!
	eventually grep -q watching late-errors
	kill -STOP $watcher
	plug sdr-tv-of-225-mhz
	eventually grep -q "accepts SDR)" prompt
	plug hdr-tv
	eventually grep -q "now HDR TV" prompt
	kill -CONT $watcher
	eventually grep -q "now HDR TV" late
	same "$(grep -v "now none" late)" "HDMI-A-1: display-changed
HDMI-A-1: display-changed, now HDR TV (accepts SDR, PQ, HLG), id $(hdrmeta list --json | jq -r '.id // empty')"
}

test_run_says_that_its_connector_has_gone_and_owes_nothing() {
	local backend

	for backend in module drm; do
		echo 1 >$sim/mst/present
		plug hdr-tv mst
		hdrmeta --backend $backend run DP-2 pq -- sh -c "touch $backend; exec sleep 600" 2>errors &
		eventually test -e $backend
		echo 0 >$sim/mst/present
		eventually grep -q "DP-2: the connector has been removed" errors
		kill $!
		wait $! || true
		has "$(tail -n 1 errors)" "has been removed"
	done
}

run_tests
