#!/bin/bash
# SPDX-License-Identifier: MIT
# Other machines: 32-bit ARM, and s390x for its byte order. firmware.sh has arm64.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

use_toolchain() {
	toolchain=$("$top/selftests/dist/toolchain" "$1")
	triplet=$(<"$toolchain/triplet")
	PATH=$toolchain/bin:$PATH
	tools=(CC="$triplet-gcc" AR="$triplet-ar" PKG_CONFIG="$triplet-pkg-config")
	out=$PWD/out
}

# passes_the_unit_tests EMULATOR: without the sanitizers, which qemu-user cannot run
passes_the_unit_tests() {
	local programs=("$top"/selftests/unit/*.c)

	programs=("${programs[@]/#*\//$out/unit/}")
	programs=("${programs[@]%.c}")
	make -s -C "$top" library BUILD="$out" "${tools[@]}"
	make -s -j"$(nproc)" -C "$top" -f selftests/Makefile OUT="$out" SANITIZE= \
		UNIT_LIBRARY="$out/libhdrmeta.a" "${tools[@]}" "${programs[@]}"
	cd "$top"
	EMULATOR=$1 QEMU_LD_PREFIX=$toolchain/usr/$triplet \
		QEMU_SET_ENV=LD_LIBRARY_PATH=$toolchain/usr/lib/$triplet \
		selftests/lib/run-programs "$triplet" "${programs[@]}" | awk -f selftests/lib/tally.awk
}

# These are the two calls of Yocto's module class. Neither a compiler's warning nor modpost's may pass.
test_the_module_builds_for_32_bit_arm_and_loads() {
	local given

	use_toolchain armhf
	given=(BUILD="$out" KERNEL_SRC="$("$top/selftests/vm/kernel" armhf)/build"
		CC="$triplet-gcc -DMARK='a b'")
	export ARCH=arm CROSS_COMPILE=$triplet-
	same "$(make -s -C "$top" "${given[@]}" 2>&1)" ""
	same "$(ls out)" $'hdrmeta.ko\nmodule'
	has "$(<out/module/driver/.main.o.cmd)" "-DMARK='a b'"
	make -s -C "$top" "${given[@]}" DEPMOD=echo MODLIB="$PWD/modules" modules_install
	unset ARCH CROSS_COMPILE
	"$top/selftests/vm/run" --kernel armhf sh -ec 'rmmod hdrmeta; insmod modules/*/hdrmeta.ko; hdrmeta list'
}

# This toolchain has libdrm and libc alone.
test_the_library_installs_for_32_bit_arm_and_passes_the_unit_tests() {
	local commands

	use_toolchain armhf
	commands=$(recipe firmware.md "The library alone")
	(cd "$top" && ROOT=$out/root MAKEFLAGS=BUILD=$out bash -ec "${commands//aarch64-linux-gnu/$triplet}") 2>messages
	same "$(<messages)" ""
	has "$(readelf -h out/root/usr/lib/libhdrmeta.so.0)" "Version5 EABI"
	passes_the_unit_tests qemu-arm
}

test_the_unit_tests_pass_on_a_big_endian_machine() {
	use_toolchain s390x
	passes_the_unit_tests qemu-s390x
	has "$(readelf -h "$out"/unit/edid)" "big endian"
}

run_tests
