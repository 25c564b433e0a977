#!/bin/bash
# SPDX-License-Identifier: MIT
# Runs the examples that each command's --help gives.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"
# shellcheck source=selftests/lib/install.sh
. "$top/selftests/lib/install.sh"

# Waits are cut short. Other tests cover the player, and a report's questions.
try() {
	case $1 in
	*watch*) timeout --preserve-status 3 bash -c "exec $1" || [ $? = 143 ] ;;
	"hdrmeta report HDMI-A-1") bash -c "$1" <<<no >/dev/null 2>&1 ;;
	*) bash -c "$(sed 's/ 10$/ 0.1/; s/hdrmeta-mpv/test -e/' <<<"$1")" >/dev/null ;;
	esac
}

test_each_command_has_examples_that_work() {
	local command examples example

	fresh_gpu ''
	plug hdr-tv
	cp "$edids/hdr-tv.bin" tv.bin
	cp "$top/build/tests/clips/audio-earlier.mkv" film.mkv
	export HDRMETA_VIDEO_TIMEOUT=600
	for command in $(commands_in_help); do
		mapfile -t examples < <(hdrmeta "$command" --help | sed -n '/^Examples:/,/^$/s/^  //p')
		[ ${#examples[@]} -gt 0 ] || fail "$command has no example"
		for example in "${examples[@]}"; do
			try "$example" || fail "$example"
		done
	done
}

run_tests
