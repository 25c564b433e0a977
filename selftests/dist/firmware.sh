#!/bin/bash
# SPDX-License-Identifier: MIT
# The calls of docs/firmware.md make a root that has only busybox, and the pi4 board boots that.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

# Busybox, and the shared libraries that the tool needs.
add_base() {
	mkdir -p root/{bin,dev,etc,proc,run,sys,lib/aarch64-linux-gnu}
	cp "$userland/guest/bin/busybox" root/bin
	cp "$userland"/guest/lib/ld-* root/lib
	cp "$userland"/guest/lib/aarch64-linux-gnu/lib{c,m,drm,json-c,lcms2}.so.? root/lib/aarch64-linux-gnu
	echo video:x:28: >root/etc/group
	# The last line keeps init from ending firmware-guest, which has to report.
	cat >root/etc/inittab <<-EOF
		::sysinit:/bin/mount -t proc proc /proc
		::sysinit:/bin/mount -t sysfs sys /sys
		::sysinit:/bin/mount -t devtmpfs dev /dev
		::sysinit:/bin/mount -t tmpfs run /run
		::sysinit:/bin/mdev -d
		::sysinit:/bin/sh -c '/etc/init.d/S20hdrmeta start >/run/said 2>&1; echo \$? >/run/started'
		::shutdown:/bin/sh -c '/etc/init.d/S20hdrmeta stop >/run/said 2>&1; echo \$? >/run/stopped'
		::shutdown:/bin/sleep 1000
	EOF
}

# The module follows a swap by itself, but only mdev's rule can bring in a display's own section.
add_configuration() {
	local id

	id=$("$top/build/hdrmeta" show --json --edid "$edids/hdr-tv-4k60-only-as-420.bin" | jq -r .id)
	cat >root/etc/hdrmeta.conf <<-EOF
		[connector HDMI-A-1]
		signal = pq
		[display id $id]
		signal = hlg
	EOF
}

test_a_read_only_root_with_only_busybox_comes_up_in_pq_and_follows_swaps() {
	local toolchain section

	toolchain=$("$top/selftests/dist/toolchain" arm64)
	userland=$("$top/selftests/vm/userland" arm64)
	KERNEL=$("$top/selftests/vm/kernel" arm64)/build
	for section in "The module" "The library and the tool" "With only busybox"; do
		(
			export KERNEL ROOT=$PWD/root MAKEFLAGS="BUILD=$PWD/out" PATH=$toolchain/bin:$PATH
			export PKG_CONFIG_SYSROOT_DIR=$userland
			export PKG_CONFIG_LIBDIR=$userland/usr/lib/aarch64-linux-gnu/pkgconfig
			cd "$top"
			follow firmware.md "$section"
		) 2>&1 | tee -a messages
	done
	# Neither a compiler's warning nor modpost's may pass.
	lacks "$(<messages)" warning:
	lacks "$(<messages)" modpost
	has "$(readelf -h root/usr/lib/hdrmeta/hdrmeta-read-only.so)" AArch64

	add_base
	add_configuration
	cp "$edids"/{hdr-tv,hdr-monitor-plain,sdr-monitor-no-luminance,hdr-tv-4k60-only-as-420}.bin .
	# The runner copies in what can be executed.
	tar -c --owner=0 --group=0 root ./*.bin | install /dev/stdin firmware.tar
	"$top/selftests/vm/run" --board pi4 --initramfs --append rdinit=/job/programs/firmware-guest \
		"$top/selftests/dist/firmware-guest" firmware.tar
}

run_tests
