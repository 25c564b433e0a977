# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2154 # root is the caller's
# Working inside a Debian tree in the folder $root.

# The mounts go with the namespace, so none is left when the tree is removed.
in_tree() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare -m sh -ec 'mount --bind "$0" "$0" && cd "$0"
		for folder in dev proc sys; do mount --rbind /$folder $folder; done
		mount --move . / && exec chroot . "$@"' "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root \
		DEBIAN_FRONTEND=noninteractive "$@"
}

start_no_services() {
	printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
}
