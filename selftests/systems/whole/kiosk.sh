#!/bin/bash
# SPDX-License-Identifier: MIT
# A machine with no desktop, from its boot on. The tests run in the order of their names.
# shellcheck source=selftests/systems/whole/lib.sh
. "$(dirname "$0")/lib.sh"

# sends_for DISPLAY: the configured signal
sends_for() {
	if [ "$(parameter signal)" = pq ]; then will_send "$1"; else eventually sending_sdr; fi
}

# moment UNIT PROPERTY
moment() {
	systemctl show -P "$2TimestampMonotonic" "$1"
}

test_1_the_file_is_applied_once_the_gpu_is_there() {
	if [ "$(parameter gpu)" = late ]; then
		modprobe hdrmeta-sim
		plug hdr-tv
	else
		(($(moment hdrmeta-apply ExecMainExit) <= $(moment systemd-user-sessions ExecMainStart))) ||
			fail "$(journalctl -b -o short-monotonic -u 'hdrmeta*' -u systemd-user-sessions)"
		same "$(journal | grep -c '^HDMI-A-1: ')" 1
	fi
	sends_for tv
	is_healthy
	same "$(status_of '[.resting, .wanted_eotf]')" "[true,\"$(parameter signal)\"]"
	has "$(dkms status hdrmeta)" installed
}

test_2_each_new_display_gets_its_own_values() {
	plug hdr-monitor-plain
	sends_for monitor
	is_healthy
	plug hdr-tv
	sends_for tv
	is_healthy
}

test_3_the_signal_is_back_after_a_suspend() {
	suspend
	sends_for tv
	is_healthy
}

test_4_the_user_at_the_seat_can_look_and_hold_and_no_other_can() {
	refuses 1 "join the group video" as_user hdrmeta status
	log_in 3 sleep infinity
	has "$(as_user hdrmeta status HDMI-A-1)" "Can HDR be set?  yes"
	same "$(as_user hdrmeta run hlg -- hdrmeta status --json HDMI-A-1 | jq .eotf)" '"hlg"'
	sends_for tv
	has "$(as_user hdrmeta list)$(as_user hdrmeta show HDMI-A-1)" "HDR TV" "IEC 61966-12-2"
	has "$(as_user hdrmeta plot HDMI-A-1 --output -)" "</svg>"
	as_user hdrmeta set HDMI-A-1 hlg --for 1
	sends_for tv
	refuses 1 "root" as_user hdrmeta set HDMI-A-1 hlg --override-master
	end "$session"
}

test_4_the_users_own_signal_lasts_through_a_hotplug_a_suspend_and_a_kill() {
	log_in 3 sleep infinity
	as_user hdrmeta watch >events 2>errors &
	eventually grep -q watching errors
	as_user hdrmeta run hlg --follow -- sleep infinity &
	will_send hlg
	unplug
	plug hdr-tv
	# The hotplug's unit waits for the hold, so nothing settles until that has ended.
	suspend_to_ram
	will_send hlg
	pkill -KILL -f '^hdrmeta run'
	sends_for tv
	eventually grep -q restored events
	has "$(as_user hdrmeta status HDMI-A-1 --history)" "a hold has ended"
	pkill -f '^hdrmeta watch'
	as_user hdrmeta reset
	sending_sdr
	as_user hdrmeta apply
	sends_for tv
	is_healthy
	end "$session"
}

test_5_a_real_failure_is_an_error_in_the_journal() {
	cp /etc/hdrmeta.conf .
	configure qp
	plug hdr-tv
	settle
	has "$(journal -p err)" "/etc/hdrmeta.conf: line 2"
	systemctl -q is-failed hdrmeta-hotplug
	cp hdrmeta.conf /etc
}

# boot fails unless this has ended at poweroff.
test_6_hdr_is_on_when_the_shutdown_begins() {
	log_in 3 sleep infinity
	as_user hdrmeta set HDMI-A-1 hlg --follow --rest
	sends hlg
}

run_tests
