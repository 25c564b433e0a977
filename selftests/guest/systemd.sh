#!/bin/bash
# SPDX-License-Identifier: MIT
# The udev rules and the units, under Debian's udev and systemd.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

# An /etc with our files, in which booting means no more than starting udev.
make_etc() {
	local unit units=etc/systemd/system

	mkdir -p $units etc/udev/rules.d rules empty
	cp /etc/{passwd,group,os-release} etc/
	printf '%032d\n' 1 >etc/machine-id
	cp /lib/udev/rules.d/99-systemd.rules rules/
	cp "$top"/userspace/udev/*-apply.rules etc/udev/rules.d/
	for unit in "$top"/userspace/systemd/*; do
		sed "s,@BINDIR@,$top/build," "$unit" >"$units/$(basename "$unit" .in)"
	done
	printf '%s\n' '[Unit]' DefaultDependencies=no \
		'Wants=systemd-udevd.service systemd-udev-trigger.service' >$units/sysinit.target
	printf '%s\n' '[Unit]' Wants=sysinit.target >$units/basic.target

	# The usual limits are too short for an emulated guest on a busy machine.
	mkdir $units/service.d
	printf '%s\n' '[Service]' TimeoutSec=600 WatchdogSec=0 >$units/service.d/patience.conf
	echo event_timeout=600 >etc/udev/udev.conf
}

# In namespaces of its own, so that nothing of it outlives the test.
boot() {
	container=selftest unshare --pid --kill-child --mount-proc bash -ec '
		mount --bind etc /etc
		mount --bind rules /lib/udev/rules.d
		mount --bind empty /lib/systemd/system-generators
		mount --bind empty /lib/systemd/system/sysinit.target.wants
		mount --bind empty /lib/systemd/system/sockets.target.wants
		mount -t tmpfs run /run
		mount -t cgroup2 none /sys/fs/cgroup
		exec /lib/systemd/systemd --system --unit=basic.target --log-target=null' &
}

# No rule is for the connector, so the module alone would get each step wrong.
test_the_file_is_applied_at_boot_and_on_each_hotplug() {
	grep -q cgroup2 /proc/filesystems || skip "systemd needs cgroups, which this kernel lacks"
	fresh_gpu ""
	plug hdr-tv
	make_etc
	printf '%s\n' '[display TST 0x1]' 'signal = pq' '[display TST 0x4]' 'signal = hlg' \
		>etc/hdrmeta.conf
	boot
	eventually eotf_is 2
	plug tv-pq-hlg-no-luminance-anywhere
	eventually eotf_is 3
	plug luminance-only-in-hdr10plus-block
	eventually eotf_is 0
}

run_tests
