#!/bin/bash
# SPDX-License-Identifier: MIT
# Which kernels the build refuses and DKMS skips, on linked copies of Debian's headers.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

setup() {
	make -s -C "$top" install-dkms DESTDIR="$PWD/root"
	source=$PWD/root/usr/src/hdrmeta-$version
}

# copy_headers KERNEL: to ./headers. sed -i replaces a link, and so leaves the original alone.
copy_headers() {
	local kernel

	kernel=$("$top/selftests/vm/kernel" "$1")
	cp -rs "$(realpath "$kernel/build")" headers
}

# set_version MAJOR MINOR PATCH
set_version() {
	sed -i "/LINUX_VERSION_CODE/s/[0-9]\+$/$(($1 << 16 | $2 << 8 | $3))/" \
		headers/include/generated/uapi/linux/version.h
}

configure() {
	sed -i "$1" headers/.config headers/include/config/auto.conf
}

# From Linux 6.13 on there is this header, which asks for the option.
make_clients_optional() {
	local common

	common=$(sed -n 's|^include \(.*\)/Makefile$|\1|p' headers/Makefile)
	cp -rs "$common" common
	echo '#if defined(CONFIG_DRM_CLIENT)' >common/include/drm/drm_client_event.h
	sed -i "s|$common|$PWD/common|" headers/Makefile
}

kbuild() {
	make -s -C headers M="$source" "$@"
}

# A whole build takes a minute, so this one only leaves a file to show that DKMS began it.
dkms_build() {
	rm -rf dkms modules begun
	mkdir dkms modules
	sign_file=/none dkms build "hdrmeta/$version" -k any --sourcetree "${source%/*}" \
		--dkmstree "$PWD/dkms" --installtree "$PWD/modules" --kernelsourcedir "$PWD/headers" \
		--directive "MAKE=touch $PWD/begun; false" --directive CLEAN=true
}

# is_refused REASON: make adds lines of its own, which say only that it has stopped.
is_refused() {
	local output

	! output=$(kbuild -k -j2 modules 2>&1) || fail "it was built"
	output=$(grep -vE '^make(\[[0-9]+\])?: ' <<<"$output")
	same "${output#*'*** '}" "hdrmeta needs $1.  Stop."

	touch "$source/driver/main.o"
	kbuild clean
	[ ! -e "$source/driver/main.o" ]

	refuses 77 BUILD_EXCLUSIVE dkms_build
	[ ! -e begun ]
}

is_accepted() {
	kbuild driver/core/st2086.o
	rm "$source/driver/core/st2086.o"
	refuses 10 "Bad return status" dkms_build
	[ -e begun ]
}

test_a_kernel_before_5_10_is_refused() {
	copy_headers 5.10
	set_version 5 9 255
	is_refused "Linux 5.10 or later"
	set_version 4 19 0
	is_refused "Linux 5.10 or later"
}

test_5_10_and_5_15_are_accepted() {
	copy_headers 5.10
	set_version 5 10 0
	is_accepted
	set_version 5 15 0
	is_accepted
}

test_a_kernel_without_drm_is_refused() {
	copy_headers 6.12
	configure /^CONFIG_DRM/d
	is_refused "a kernel with CONFIG_DRM"
}

test_drm_clients_are_needed_where_they_are_an_option() {
	copy_headers 6.12
	is_accepted
	make_clients_optional
	is_refused "a kernel with CONFIG_DRM_CLIENT, which CONFIG_DRM_FBDEV_EMULATION selects"
	configure '/^CONFIG_DRM=/a CONFIG_DRM_CLIENT=y'
	is_accepted
}

test_dkms_does_not_take_missing_headers_for_a_kernel_to_skip() {
	mkdir headers
	refuses 1 "cannot be found" dkms_build
}

run_tests
