#!/bin/bash
# SPDX-License-Identifier: MIT
# Which kernels the build refuses and DKMS skips, on linked copies of Debian's headers;
# and what the Makefile gives to Kbuild.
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
	sed -i "s|^KBUILD_OUTPUT=.*|KBUILD_OUTPUT=$PWD/headers|" headers/Makefile
}

# set_version MAJOR MINOR PATCH
set_version() {
	sed -i "/LINUX_VERSION_CODE/s/[0-9]\+$/$(($1 << 16 | $2 << 8 | $3))/" \
		headers/include/generated/uapi/linux/version.h
}

configure() {
	sed -i "$1" headers/.config headers/include/config/auto.conf
}

project() {
	make -s -C "$top" BUILD="$PWD/out" KDIR="$PWD/headers" "$@"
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
	configure /^CONFIG_DRM_CLIENT=/d
	is_accepted
	rm -r headers
	copy_headers 7.3
	is_accepted
	configure /^CONFIG_DRM_CLIENT=/d
	is_refused "a kernel with CONFIG_DRM_CLIENT, which CONFIG_DRM_FBDEV_EMULATION selects"
	refuses 2 CONFIG_DRM_CLIENT project modules_install INSTALL_MOD_PATH="$PWD/target"
	[ ! -e target ]
}

# Kbuild says so itself.
test_a_kernel_without_modules_is_refused() {
	local kernel

	for kernel in 5.10 7.3; do
		rm -rf headers
		copy_headers $kernel
		configure /^CONFIG_MODULES=/d
		refuses 2 CONFIG_MODULES project modules
	done
}

test_a_kernel_that_trims_its_symbols_is_refused_unless_it_has_a_whitelist() {
	copy_headers 6.12
	configure '/^CONFIG_MODULES=/a CONFIG_TRIM_UNUSED_KSYMS=y\nCONFIG_UNUSED_KSYMS_WHITELIST=""'
	is_refused "a kernel without CONFIG_TRIM_UNUSED_KSYMS, or with a CONFIG_UNUSED_KSYMS_WHITELIST"
	configure '/WHITELIST/s/""/"symbols"/'
	is_accepted
}

# These headers stand in for a kernel's: they show what Kbuild is given, and build nothing.
stand_in_headers() {
	mkdir "$1"
	cat >"$1/Makefile" <<-'EOF'
		modules: ; @ls $(M) | grep '\.o$$'; touch $(M)/hdrmeta.o $(M)/hdrmeta.ko
		modules_install: ; @echo "$(INSTALL_MOD_PATH)"
	EOF
}

test_no_object_is_kept_for_another_kernel() {
	stand_in_headers headers
	stand_in_headers other
	project modules
	same "$(project modules)" hdrmeta.o
	same "$(project modules KDIR="$PWD/other")" ""
}

test_modules_install_never_takes_a_staged_install_for_this_machines() {
	stand_in_headers headers
	same "$(DESTDIR=$PWD/staged project modules_install | tail -n 1)" "$PWD/staged"
	same "$(project modules_install INSTALL_MOD_PATH=relative | tail -n 1)" "$top/relative"
	refuses 2 "a path with a space" project modules_install INSTALL_MOD_PATH="$PWD/a b"
}

test_dkms_does_not_take_missing_headers_for_a_kernel_to_skip() {
	mkdir headers
	refuses 1 "cannot be found" dkms_build
}

run_tests
