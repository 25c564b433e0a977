#!/bin/bash
# SPDX-License-Identifier: MIT
# Removing and upgrading the packages, while HDR is on. The tests run in the order of their names.
# shellcheck source=selftests/systems/whole/lib.sh
. "$(dirname "$0")/lib.sh"

test_1_a_purge_ends_hdr_for_good() {
	will_send tv
	dpkg --purge hdrmeta hdrmeta-dkms libhdrmeta0 libhdrmeta-dev
	sending_sdr
	[ ! -e /sys/module/hdrmeta ]
	plug hdr-monitor-plain
	settle
	sending_sdr
	same "$(systemctl --failed --no-legend)" ""
	grep -q pq /etc/hdrmeta.conf
}

# It ends in PQ, so boot's check shows that the upgrade has armed the next shutdown.
test_2_an_upgrade_from_the_last_release_leaves_the_signal_alone() {
	local before

	plug hdr-tv
	dpkg -i /opt/released/build/*.deb
	modprobe hdrmeta
	same "$(</sys/module/hdrmeta/version)" 0.2.0
	will_send tv
	settle
	before="$(wire commits) $(wire modesets)"

	dpkg -i /opt/today/build/*.deb
	settle
	same "$(wire commits) $(wire modesets)" "$before"
	same "$(dkms status hdrmeta | cut -d , -f 1) $(modinfo -F version hdrmeta)" \
		"hdrmeta/$(</opt/today/VERSION) $(</opt/today/VERSION)"

	# The earlier module stays loaded until the next boot.
	plug hdr-monitor-plain
	will_send monitor
	is_healthy
	same "$(hdrmeta run sdr -- hdrmeta status --json HDMI-A-1 | jq .eotf)" '"sdr"'
	will_send monitor
}

run_tests
