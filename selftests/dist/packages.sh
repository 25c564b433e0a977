#!/bin/bash
# SPDX-License-Identifier: MIT
# From the Debian packages, and from a clone, to a working machine. This machine
# only builds, in scratch folders; ./installed does the installing, in a guest.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

# dkms_build SOURCE_TREE KERNEL: leaves DKMS's tree in ./dkms, with a module signed by a new key.
# A guest without KVM would take minutes over it.
dkms_build() {
	local kernel release

	kernel=$("$top/selftests/vm/kernel" "$2")
	release=$(<"$kernel/release")
	mkdir dkms modules
	sign_file=$kernel/build/scripts/sign-file mok_signing_key=$PWD/mok.key \
		mok_certificate=$PWD/mok.pub dkms build "hdrmeta/$version" -k "$release" \
		--sourcetree "$PWD/$1" --dkmstree "$PWD/dkms" --installtree "$PWD/modules" \
		--kernelsourcedir "$kernel/build/" || fail "$(cat dkms/hdrmeta/*/build/make.log)"
}

# in_guest KERNEL TEST
in_guest() {
	WORK=$PWD TEST_ONLY=$2 "$top/selftests/vm/run" --one-cpu --timeout 3600 --kernel "$1" \
		"$top/selftests/dist/installed" | tee report
	grep -q '^ok 1 ' report
}

test_the_debs_pass_lintian_and_work_in_a_guest() {
	local before

	before=$(ls -A "$top" "$top/debian")
	make -s -C "$top" deb
	same "$(ls -A "$top" "$top/debian")" "$before"
	same "$(cd "$top/build" && echo ./*.deb | sed "s/_${version}_[a-z0-9]*\.deb//g")" \
		"./hdrmeta-dkms ./hdrmeta ./libhdrmeta-dev ./libhdrmeta0"
	lintian --fail-on error "$top"/build/hdrmeta_*.changes

	mkdir build
	cp "$top"/build/*.deb build
	dpkg-deb -x build/hdrmeta-dkms_*.deb unpacked
	dkms_build unpacked/usr/src 6.12
	in_guest 6.12 debs
}

test_a_clone_installs_and_works_in_a_guest() {
	git -C "$top" rev-parse HEAD || skip "this tree is not a git checkout"
	git clone -q "file://$top" clone
	make -s -C clone userspace
	make -s -C clone install-dkms DESTDIR="$PWD/unpacked"
	dkms_build unpacked/usr/src 6.1
	in_guest 6.1 clone
}

test_make_install_stages_a_module_that_can_be_signed() {
	local kernel where module

	kernel=$("$top/selftests/vm/kernel" 6.12)
	where=(BUILD="$PWD/out" DESTDIR="$PWD/root" PREFIX=/usr)
	module=root/lib/modules/$(<"$kernel/release")/updates/hdrmeta.ko
	make -s -C "$top" install "${where[@]}" KDIR="$kernel/build" CFLAGS=-O0
	same "$(modinfo -F version "$module")" "$version"
	grep -qx hdrmeta root/usr/lib/modules-load.d/hdrmeta.conf
	same "$(root/usr/bin/hdrmeta --version)" "hdrmeta $version"

	KDIR=$kernel/build MODULE=$module follow packaging.md "Signing without DKMS"
	same "$(modinfo -F signer "$module")" hdrmeta

	make -s -C "$top" uninstall "${where[@]}"
	same "$(ls -A root)" ""
}

run_tests
