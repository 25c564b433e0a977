# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What every script of the project needs: where things are, and how to speak.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${HDRMETA_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/hdrmeta}
PATH=$PATH:/usr/sbin:/sbin
export top cache

# Progress goes to standard error: standard output belongs to the result.
say() {
	echo "hdrmeta: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# Waits for, then holds until the script ends, the lock on a file or folder.
lock() {
	local fd

	mkdir -p "$(dirname "$1")"
	exec {fd}>"$1.lock"
	flock "$fd"
}

# Runs a command, and shows its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	echo "$output" >&2
	die "failed: $*"
}
