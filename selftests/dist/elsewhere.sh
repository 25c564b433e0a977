#!/bin/bash
# SPDX-License-Identifier: MIT
# The scripts on a system that is not Debian, or not x86-64. This machine plays one: its PATH
# has no apt or dpkg, and a private mount namespace shows an unpacked kernel as installed.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

setup() {
	local folders

	kernel=$("$top/selftests/vm/kernel" 6.12)
	release=$(<"$kernel/release")
	mkdir bin boot modules
	IFS=: read -ra folders <<<"$PATH"
	find "${folders[@]/%//}" -mindepth 1 -maxdepth 1 ! -name 'apt*' ! -name 'dpkg*' \
		-exec cp -sn -t bin {} + 2>/dev/null || true
	export HDRMETA_CACHE=$PWD/cache
}

# As Fedora and Arch lay it out, with the image beside the modules.
install_kernel() {
	cp -rs "$kernel/lib/modules/$release" modules
	ln -sfn "$kernel/build" "modules/$release/build"
	ln -s "$kernel/vmlinuz" "modules/$release/vmlinuz"
}

elsewhere() {
	mkdir -p lib/modules
	# shellcheck disable=SC2016 # for the inner shell
	PATH=$PWD/bin unshare -rm bash -ec '
		[ -d /lib/modules ] || mount -t overlay -o "lowerdir=$PWD/lib:/usr/lib" lib /usr/lib
		mount --bind modules /lib/modules
		mount --bind boot /boot
		exec "$@"' - "$@"
}

test_the_demo_boots_the_installed_kernel() {
	install_kernel
	has "$(elsewhere make -C "$top" demo 2>&1)" "has no apt, so the guest gets this machine's own kernel" \
		87011aab0200 "accepted SDR" 87011a5e0000
	same "$(ls cache/*/ -d)" "cache/kernel-installed-$release/"
}

test_only_what_is_missing_is_listed() {
	rm bin/{cpio,qemu-system-x86_64}
	refuses 2 "install these first" elsewhere make -C "$top" demo
	same "$(elsewhere make -C "$top" demo 2>&1 | grep '^  ' | cut -d ' ' -f 3)" $'qemu-system-x86_64\ncpio'
}

test_a_kernel_that_cannot_be_booted_is_named_with_the_reason() {
	local find=$top/selftests/vm/installed-kernel

	refuses 1 "Linux $(uname -r) has no image" elsewhere "$find"
	install_kernel
	rm "modules/$release/build"
	refuses 1 "Linux $release has no headers in /lib/modules/$release/build" elsewhere "$find"
	mkdir -p "modules/$release/build/include/config"
	touch "modules/$release/build/Makefile"
	grep -v 9P_FS "$kernel/build/include/config/auto.conf" >"modules/$release/build/include/config/auto.conf"
	refuses 1 "Linux $release cannot be a guest, as it lacks CONFIG_9P_FS" elsewhere "$find"
}

test_an_arm_machine_fetches_nothing_for_x86() {
	mkdir arm
	printf '%s\n' '#!/bin/sh' "[ \"\$1\" = -m ] && echo aarch64 || exec $(command -v uname) \"\$@\"" >arm/uname
	chmod +x arm/uname
	PATH=$PWD/arm:$PATH refuses 2 "this machine is aarch64, not x86-64" make -C "$top" check
	PATH=$PWD/arm:$PATH refuses 1 "this machine is aarch64" "$top/selftests/vm/kernel" arm64
	same "$(find cache -type f -size +0)" ""

	cp --remove-destination arm/uname bin
	rm -f bin/qemu-system-aarch64
	refuses 2 "qemu-system-aarch64 (in" elsewhere make -C "$top" demo
}

test_the_tests_say_that_they_need_debian() {
	refuses 2 "this needs Debian 12 or 13 on x86-64, and this machine has no apt" \
		elsewhere make -C "$top" check
}

run_tests
