# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the tests of the compatibility promise: the last release, and its JSON beside today's.

RELEASED_COMMIT=b7e1465
released=${top:?}/build/released-$RELEASED_COMMIT
old_tool=$released/build/hdrmeta
export old_tool

# Builds its library, its tool and its examples, once.
build_release() {
	local example

	[ ! -e "$released/done" ] || return 0
	git -C "$top" cat-file -e $RELEASED_COMMIT || fail "this needs a clone with the whole history"
	mkdir -p "$released"
	git -C "$top" archive $RELEASED_COMMIT | tar -x -C "$released"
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
