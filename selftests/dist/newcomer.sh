#!/bin/bash
# SPDX-License-Identifier: MIT
# What a newcomer types: the demo, the README's commands, and the guest runner.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

vm=$top/selftests/vm/run

test_the_demo_shows_what_the_readme_says() {
	local output line

	output=$(make -C "$top" demo)
	has "$output" 87011aab0200 "accepted SDR" 87011a5e0000
	while IFS= read -r line; do
		has "$output" "$line"
	done < <(sed -n '/^...console/,/^To install/p' "$top/README.md" | grep '^[H $]')
}

# In the AVI infoframe, the second byte's top two bits say that the colorimetry is an extended one.
test_the_demo_runs_on_a_board() {
	has "$(make -C "$top" demo BOARD=pi4)" 87011aab0200 "AVI bytes 12d8" "accepted SDR" 87011a5e0000
}

test_the_demo_takes_the_users_own_display() {
	xxd "$edids/sdr-monitor-no-luminance.bin" >"my display.txt"
	has "$(make -C "$top" demo EDID="$PWD/my display.txt")" \
		c5c6a3574a9c23124f5400000000 "does not take PQ" "accepted SDR"
	refuses 2 "holds no EDID" make -C "$top" demo EDID="$top/VERSION"
}

test_the_commands_of_the_readme_work() {
	cp "$top/build/tests/clips/pq.hevc" film.mkv
	{
		echo "export HDRMETA_VIDEO_TIMEOUT=3000"
		echo "cat '$edids/hdr-tv.bin' >/sys/kernel/debug/hdrmeta-sim/HDMI-A-1/edid"
		# The guest has no player.
		recipe ../README.md "Everyday use" | sed 's/-- hdrmeta-mpv /-- true /'
	} >commands
	has "$("$vm" --one-cpu --timeout 3600 bash -euo pipefail commands)" \
		'"max_luminance":4000' "accepted PQ" 09100915 "accepted SDR"
}

test_the_runner_passes_on_output_and_status_and_isolates_the_guest() {
	local output status=0

	# shellcheck disable=SC2016 # for the guest's shell
	output=$("$vm" --kernel 6.1 -- sh -c 'echo "$1" "$PWD" "$(ls /sys/class/net)"; uname -r
		touch new; sleep 1000 & exit 42' - "a  'b" 2>errors) || status=$?
	same $status 42
	has "$output" "a  'b $PWD lo"$'\n'6.1.
	has "$(cat errors)" "Read-only file system"
}

test_a_guest_has_two_cpus_unless_one_is_asked_for() {
	same "$("$vm" nproc) $("$vm" --one-cpu nproc)" "2 1"
}

test_the_runner_fails_on_a_crash_a_time_out_and_silence() {
	refuses 125 "kernel complained" "$vm" sh -c 'echo c >/proc/sysrq-trigger'
	refuses 125 "kernel complained" "$vm" sh -c 'echo "<4>WARNING: a drill" >/dev/kmsg'
	refuses 125 "without a report" "$vm" sh -c 'echo b >/proc/sysrq-trigger'
	refuses 125 "did not finish" "$vm" --timeout 2 sleep 1000
}

test_the_runner_refuses_a_guest_that_does_not_exist() {
	refuses 1 "no kernel or board 'pi5'" "$vm" --board pi5 true
	refuses 1 "pi4 is a board" "$vm" --kernel pi4 true
	refuses 1 "6.1 is a kernel" "$vm" --board 6.1 true
	refuses 1 "has the arm64 kernel" "$vm" --board pi4 --kernel 6.1 true
}

test_an_arm_board_has_this_machines_files_and_reports_as_any_guest() {
	local output status=0

	printf '%s\n' '#!/usr/bin/env bash' 'uname -m; hdrmeta --version; jq -n 1+1' \
		'touch /tmp/new /run/new && echo done >&2; exit 42' >script
	chmod +x script
	output=$("$vm" --board pi4 ./script 2>errors) || status=$?
	same "$status $output" "42 aarch64"$'\n'"hdrmeta $version"$'\n'2
	same "$(tail -n 1 errors)" "done"
	refuses 125 "kernel complained" "$vm" --board pi4 sh -c 'echo "<4>WARNING: a drill" >/dev/kmsg'
}

run_tests
