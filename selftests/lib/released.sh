# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the tests of the compatibility promise: each release, and its JSON beside today's.

declare -A RELEASES=([0.1.0]=b7e1465 [0.2.0]=9b37baa)

# use_release VERSION: all below is about that one
use_release() {
	commit=${RELEASES[$1]}
	released=${top:?}/build/released-$commit
	old_tool=$released/build/hdrmeta
}

# Makes a test of each function named each_release_*, for each release.
add_release_tests() {
	local name release

	for name in $(compgen -A function each_release_); do
		for release in "${!RELEASES[@]}"; do
			eval "test_${release}_${name#each_release_}() { use_release $release; $name; }"
		done
	done
}

# Builds its library, its tool and its examples, once.
build_release() {
	local example

	[ ! -e "$released/done" ] || return 0
	git -C "$top" cat-file -e "$commit" || fail "this needs a clone with the whole history"
	mkdir -p "$released"
	git -C "$top" archive "$commit" | tar -x -C "$released"
	make -s -C "$released" -j"$(nproc)" -f userspace/Makefile CFLAGS=-O0
	for example in compositor daemon ioctls; do
		# shellcheck disable=SC2046 # one word a flag
		cc -o "$released/build/$example" "$released/userspace/examples/$example.c" \
			-I"$released/uapi" -I"$released/userspace/lib" -L"$released/build" -lhdrmeta \
			$(pkg-config --cflags --libs libdrm)
	done
	touch "$released/done"
}

# includes TODAY RELEASED: every line of the second is one of the first
includes() {
	[ -n "$2" ] || fail "found nothing in the release"
	same "$(comm -13 <(sort -u <<<"$1") <(sort -u <<<"$2"))" ""
}

# The keys of the objects on standard input, each with its path and the type of its value.
json_keys() {
	jq -r 'paths as $p | ($p | map(strings) | join(".")) + " " + (getpath($p) | type)'
}

# keeps_json_keys ARGUMENT...: whether the command succeeds or not
keeps_json_keys() {
	local old

	old=$("$old_tool" "$@") || true
	includes "$({ hdrmeta "$@" || true; } | json_keys)" "$(json_keys <<<"$old")"
}
