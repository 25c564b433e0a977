#!/bin/bash
# SPDX-License-Identifier: MIT
# The install and uninstall targets. Those that build a module are tested in selftests/dist.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

project() {
	make -s -C "$top" "$@"
}

test_a_staged_install_is_complete_and_names_only_its_prefix() {
	local root="$PWD/staged here" file

	umask 077
	project install-userspace DESTDIR="$root" PREFIX=/opt/x
	for file in bin/hdrmeta include/{,linux/}hdrmeta.h lib/libhdrmeta.{a,so,so.0} \
		lib/pkgconfig/libhdrmeta.pc lib/udev/rules.d/{70-hdrmeta,90-hdrmeta-apply}.rules \
		share/doc/hdrmeta/examples/hdrmeta.conf share/bash-completion/completions/hdrmeta \
		share/initramfs-tools/hooks/hdrmeta lib/dracut/dracut.conf.d/50-hdrmeta.conf; do
		[ -s "$root/opt/x/$file" ] || fail "$file is missing"
	done
	same "$(files_in "$root" | grep -v ^opt/x/)" ""
	same "$(find "$root" ! -type l ! -perm 644 ! -perm 755)" ""
	same "$(grep -rlIE "$PWD|@[A-Z]+@" "$root")" ""
	same "$(PKG_CONFIG_PATH=$root/opt/x/lib/pkgconfig pkg-config --variable=libdir libhdrmeta)" \
		/opt/x/lib
	grep -qx "ExecStart=/opt/x/bin/hdrmeta apply" "$root/opt/x/lib/systemd/system/hdrmeta-apply.service"
	same "$(env -i "$root/opt/x/bin/hdrmeta" --version)" "hdrmeta $version"

	project uninstall-userspace DESTDIR="$root" PREFIX=/opt/x
	same "$(ls -A "$root")" ""
}

test_the_users_configuration_and_other_files_survive() {
	local before

	mkdir -p root/{etc,usr/bin}
	echo "[HDMI-A-1]" >root/etc/hdrmeta.conf
	echo other >root/usr/bin/other
	before=$(find root | sort && cat root/etc/hdrmeta.conf)
	project install-userspace install-dkms DESTDIR="$PWD/root" PREFIX=/usr
	same "$(cat root/etc/hdrmeta.conf)" "[HDMI-A-1]"
	project uninstall uninstall-dkms DESTDIR="$PWD/root" PREFIX=/usr
	same "$(find root | sort && cat root/etc/hdrmeta.conf)" "$before"
}

test_a_private_prefix_can_be_installed_twice_and_emptied() {
	local where=(PREFIX="$PWD/a&b/" LIBDIR="$PWD/a&b/lib64")

	project install-userspace "${where[@]}"
	project install-userspace "${where[@]}"
	same "$(readlink -e 'a&b/lib64/libhdrmeta.so')" "$PWD/a&b/lib64/libhdrmeta.so.0"
	has "$(cat 'a&b/lib64/pkgconfig/libhdrmeta.pc')" "prefix=$PWD/a&b"$'\n' "{prefix}/lib64"
	project uninstall-userspace "${where[@]}"
	same "$(find .)" $'.\n./a&b'
}

# The whole-system guest runs it under initramfs-tools itself.
test_the_initramfs_hook_copies_each_edid_and_is_content_with_none() {
	sed "s,/lib/firmware,$PWD&," "$prefix/share/initramfs-tools/hooks/hdrmeta" >hook
	DESTDIR=$PWD/image sh hook
	mkdir -p lib/firmware/edid/folder
	DESTDIR=$PWD/image sh hook
	cp "$edids/hdr-tv.bin" "lib/firmware/edid/my tv.bin"
	same "$(DESTDIR=$PWD/image sh hook prereqs && ls)" $'hook\nlib'
	DESTDIR=$PWD/image sh hook
	cmp "$edids/hdr-tv.bin" "image$PWD/lib/firmware/edid/my tv.bin"
}

test_the_installed_hdrmeta_mpv_gives_mpv_its_script_and_its_preload() {
	local root="$PWD/staged: here"

	project install-userspace DESTDIR="$root" PREFIX=/usr LIBDIR=/usr/lib64
	refuses 2 "usage: hdrmeta run" "$root/usr/bin/hdrmeta-mpv" film.mkv
	cat >mpv <<-'EOF'
		#!/bin/sh
		printf '%s\n' "$@" && cat "${1#--script=}" /proc/self/maps
	EOF
	chmod +x mpv
	has "$(PATH=$PWD:$PATH HDRMETA_HOLD=1 HDRMETA_CONNECTOR=DP-2 "$root/usr/bin/hdrmeta-mpv" 'a film')" \
		$'\n--drm-connector=DP-2\n' $'\na film\n'"$(<"$top/userspace/mpv/hdrmeta.lua")" \
		"$root/usr/lib64/hdrmeta/hdrmeta-read-only.so"
}

test_the_library_can_be_installed_alone() {
	DESTDIR=$PWD/root project install-library PREFIX=/usr
	same "$(files_in root/usr)" "$(printf '%s\n' include/{,linux/}hdrmeta.h lib/libhdrmeta.{a,so,so.0} \
		lib/pkgconfig/libhdrmeta.pc)"
	project uninstall-library DESTDIR="$PWD/root" PREFIX=/usr
	same "$(ls -A root)" ""
}

test_a_relative_prefix_is_refused() {
	refuses 2 "PREFIX must be an absolute path" project install-dkms DESTDIR="$PWD/" PREFIX=usr
	same "$(ls -A)" ""
}

test_everything_has_the_version_in_VERSION() {
	same "$(pkg-config --modversion "$prefix/lib/pkgconfig/libhdrmeta.pc")" "$version"
	has "$(head -n 1 "$top/debian/changelog")" "hdrmeta ($version) "
	has "$(cat "$top/dkms.conf")" "PACKAGE_VERSION=\"$version\""
}

test_the_debs_build_depend_on_each_library_that_the_build_needs() {
	local needed

	needed=$(awk '$1 ~ /^userspace/ && $2 == "module" { print $4 }' "$top/scripts/needs")
	same "$(grep -oP '^ \Klib[\w-]+-dev' "$top/debian/control" | sort)" "$(sort <<<"$needed")"
}

# The last file cannot be written, as its folder's name is taken.
test_an_install_that_fails_late_changes_nothing() {
	local before

	mkdir -p root/usr/{bin,lib}
	echo earlier >root/usr/bin/hdrmeta
	touch root/usr/lib/modules-load.d
	before=$(find root | sort && cat root/usr/bin/hdrmeta)
	refuses 2 "nothing was installed" \
		project install-userspace install-dkms DESTDIR="$PWD/root" PREFIX=/usr
	same "$(find root | sort && cat root/usr/bin/hdrmeta)" "$before"
}

run_tests
