#!/bin/bash
# SPDX-License-Identifier: MIT
# Other machines: ARM's two widths, and s390x for its byte order.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

use_toolchain() {
	toolchain=$("$top/selftests/dist/toolchain" "$1")
	triplet=$(<"$toolchain/triplet")
	PATH=$toolchain/bin:$PATH
	tools=(CC="$triplet-gcc" AR="$triplet-ar" PKG_CONFIG="$triplet-pkg-config")
	out=$PWD/out
}

# builds_module_and_library GUEST KERNEL_ARCH MACHINE: and the module loads
builds_module_and_library() {
	local commands messages headers

	headers=$("$top/selftests/vm/kernel" "$1")/build
	commands=$(recipe packaging.md "Cross builds")
	commands=${commands//aarch64-linux-gnu/$triplet}
	commands=${commands//BUILD=build\/arm64/BUILD=$out}
	commands=${commands//ARCH=arm64/ARCH=$2}
	# Neither a compiler's warning nor modpost's may pass.
	messages=$(cd "$top" && HEADERS=$headers bash -ec "$commands" 2>&1) || fail "$messages"
	same "$messages" ""
	has "$(readelf -h out/hdrmeta.ko)" "$3"
	has "$(readelf -h out/libhdrmeta.so.0)" "$3"
	"$top/selftests/vm/run" --kernel "$1" sh -ec 'rmmod hdrmeta; insmod out/hdrmeta.ko; hdrmeta list'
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

test_the_module_and_the_library_build_for_arm64() {
	use_toolchain arm64
	builds_module_and_library arm64 arm64 AArch64
}

test_the_module_and_the_library_build_for_32_bit_arm_and_pass_the_unit_tests() {
	use_toolchain armhf
	builds_module_and_library armhf arm "Version5 EABI"
	passes_the_unit_tests qemu-arm
}

test_the_unit_tests_pass_on_a_big_endian_machine() {
	use_toolchain s390x
	passes_the_unit_tests qemu-s390x
	has "$(readelf -h "$out"/unit/edid)" "big endian"
}

run_tests
