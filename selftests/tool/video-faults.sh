#!/bin/bash
# SPDX-License-Identifier: MIT
# A film that is none, and an ffprobe that is missing or misbehaves.
# shellcheck source=selftests/lib/films.sh
. "$(dirname "$0")/../lib/films.sh"

# stand_in SCRIPT: for ffprobe
stand_in() {
	printf '#!/bin/sh\n%s\n' "$1" >ffprobe
	chmod +x ffprobe
	FILM_PATH=$PWD
}

has_ended() {
	! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

setup() {
	echo "no film" >film.mkv
}

test_what_is_no_film_is_named() {
	mkfifo fifo
	rejects "finds no video file in it" film.mkv
	rejects "absent.mkv: cannot open it: No such file" absent.mkv
	rejects "this is a directory" .
	rejects "this is a pipe" fifo
	rejects "not standard input" --from video -
}

test_without_ffprobe_it_says_what_to_install() {
	refuses 1 "the package ffmpeg" env PATH="$PWD" "$(command -v hdrmeta)" convert film.mkv --to json
}

test_the_childs_time_is_bounded() {
	stand_in 'exec sleep 1000'
	HDRMETA_VIDEO_TIMEOUT=1 rejects "did not finish in 1 seconds" film.mkv
	HDRMETA_VIDEO_TIMEOUT=soon rejects "HDRMETA_VIDEO_TIMEOUT must be" film.mkv
}

test_the_childs_output_is_bounded_and_nothing_is_left_running() {
	stand_in 'sleep 1000 & echo $! >pid; yes'
	rejects "limit of 4 MiB" film.mkv
	eventually has_ended "$(cat pid)"
}

test_a_child_that_dies_is_a_failure() {
	stand_in 'echo {; exit 1'
	rejects "ended without an answer" film.mkv
}

run_tests
