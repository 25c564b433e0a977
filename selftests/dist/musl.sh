#!/bin/bash
# SPDX-License-Identifier: MIT
# The library and the tool as firmware builds them: with musl, static, and without lcms2.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

out=$top/build/musl

# build MAKEFILE ARGUMENT...
build() {
	make -s -j"$(nproc)" -C "$top" -f "$1" CC="$sysroot/bin/musl-cc" \
		PKG_CONFIG="$sysroot/bin/musl-pkg-config" WERROR=1 LDFLAGS=-static "${@:2}"
}

setup() {
	sysroot=$("$top/selftests/dist/musl-sysroot")
	build userspace/Makefile BUILD="$out"
}

# passes PROGRAM...
passes() {
	(cd "$top" && selftests/lib/run-programs musl "$@") | awk -f "$top/selftests/lib/tally.awk"
}

test_the_library_needs_only_musl_and_the_tool_needs_nothing() {
	same "$(readelf -d "$out/libhdrmeta.so" | grep -oP 'NEEDED.*\[\K[^]]+')" libc.so
	has "$(readelf -d "$out/hdrmeta")" "no dynamic section"
}

# All but locale.c: in every locale of musl, numbers and ASCII's letters are as in "C".
test_the_unit_tests_pass() {
	local programs

	mapfile -t programs < <(basename -s .c "$top"/selftests/unit/*.c | grep -vx locale)
	programs=("${programs[@]/#/$out/tests/unit/}")
	build selftests/Makefile BUILD="$out" SANITIZE= UNIT_LIBRARY="$out/libhdrmeta.a" "${programs[@]}"
	passes "${programs[@]}"
}

test_the_tests_of_the_tool_pass() {
	PATH=$out:$PATH TEST_ONLY='' passes "$top"/selftests/tool/*.sh
}

# The library is not there to be found.
build_without_lcms2() {
	mkdir -p packages
	ln -sf "$sysroot"/lib/pkgconfig/{libdrm,json-c}.pc packages
	build userspace/Makefile BUILD="$PWD/out" LCMS2=no \
		PKG_CONFIG="env PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=$PWD/packages pkg-config"
}

test_without_lcms2_the_tool_says_so_and_does_all_else() {
	local tool=out/hdrmeta volume=(--mastering P3D65x1000n0005)

	cp -a "$out" out
	build_without_lcms2
	lacks "$(nm $tool)" cmsCreateRGBProfile
	refuses 1 "built without lcms2" $tool convert "${volume[@]}" --to ICC
	same "$($tool convert "${volume[@]}" --to icc 2>/dev/null | wc -c || true)" 0
	same "$($tool convert --list)" "$("$out/hdrmeta" convert --list | grep -v '^icc ')"
	refuses 2 "json" $tool convert pq --to unknown
	lacks "$($tool convert pq --to unknown 2>&1 || true)" icc
	same "$($tool convert HDR10 --to tag)" BT2100_PQ_YCC

	# Each change of the variable takes effect, though no object is newer than the tool.
	build userspace/Makefile BUILD="$PWD/out"
	$tool convert "${volume[@]}" --to icc >profile
	has "$(strings profile)" acsp
	build_without_lcms2
	refuses 1 "built without lcms2" $tool convert "${volume[@]}" --to icc
	refuses 2 "LCMS2 is yes or no" build userspace/Makefile BUILD="$PWD/out" LCMS2=off
}

run_tests
