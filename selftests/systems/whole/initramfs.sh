#!/bin/bash
# SPDX-License-Identifier: MIT
# The installed hooks, under initramfs-tools and dracut themselves. This runs in the guest's tree.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../../lib/tap.sh"
# shellcheck source=selftests/systems/tree.sh
. "$top/selftests/systems/tree.sh"

root=$top/build/system/root
release=$(ls "$root/usr/lib/modules")

# takes_each_edid MAKER LISTER: the first gets the image and the kernel's release
takes_each_edid() {
	rm -rf "$root/usr/lib/firmware/edid"
	in_tree sh -ec "$1 /tmp/image $release; $2 /tmp/image" >listing
	lacks "$(<listing)" firmware/edid
	install -D -m 644 "$edids/hdr-tv.bin" "$root/usr/lib/firmware/edid/tv.bin"
	in_tree sh -ec "$1 /tmp/image $release; $2 /tmp/image" >listing
	has "$(<listing)" lib/firmware/edid/tv.bin
	rm "$root/usr/lib/firmware/edid/tv.bin"
	in_tree sh -ec "$1 /tmp/image $release"
}

test_initramfs_tools_takes_each_edid_and_is_content_with_none() {
	takes_each_edid "mkinitramfs -o" lsinitramfs
}

test_dracut_takes_each_edid_and_is_content_with_none() {
	takes_each_edid "dracut -qf --no-hostonly --no-kernel --no-compress -m base" lsinitrd
}

run_tests
