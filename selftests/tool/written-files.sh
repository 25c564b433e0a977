#!/bin/bash
# SPDX-License-Identifier: MIT
# What holds for every file that the tool writes, and for what it says in the journal.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

tv=$edids/hdr-tv.bin

# each FUNCTION: calls it with the usual ending, and a command that lacks only the file's name
each() {
	"$1" bin show "$tv" --save
	"$1" svg plot "$tv" --output
	"$1" y4m pattern pq --size 640x480 --output
	"$1" bin repair "$tv" --no-hdr --output
}

on_a_full_disk() {
	(ulimit -f 0 && exec "$@") 2>&1 | cat >&2
}

leaves_the_earlier_file() {
	echo earlier >"old.$1"
	refuses 1 "cannot write old.$1: File too large" on_a_full_disk hdrmeta "${@:2}" "old.$1"
	refuses 1 "cannot write new.$1" on_a_full_disk hdrmeta "${@:2}" "new.$1"
	same "$(ls -A) $(<"old.$1")" "old.$1 earlier"
	rm "old.$1"
}

test_a_failed_write_leaves_the_earlier_file_and_no_other() {
	each leaves_the_earlier_file
}

pipes() {
	hdrmeta "${@:2}" "file.$1" >/dev/null 2>&1
	hdrmeta "${@:2}" - 2>/dev/null | cmp - "file.$1"
	[ ! -e ./- ]
	same "$(hdrmeta "${@:2}" - 2>&1 >/dev/full | grep -c "No space left")" 1
}

test_a_dash_is_standard_output() {
	each pipes
	refuses 2 "with --json" hdrmeta show "$tv" --save - --json
}

warns_of_the_ending() {
	refuses 0 "though its name ends in .PNG" hdrmeta "${@:2}" picture.PNG
	lacks "$(hdrmeta "${@:2}" "a.png.$1" 2>&1; hdrmeta "${@:2}" rev-1.2 2>&1)" "name ends in"
}

test_a_name_whose_ending_is_another_formats_gets_a_warning() {
	each warns_of_the_ending
	refuses 0 "is an SVG drawing, though its name ends in .y4m" hdrmeta plot "$tv" --output a.y4m
	refuses 0 "is plain text, though" hdrmeta report --edid "$tv" --output report.pdf
}

test_the_name_of_a_checked_file_is_escaped() {
	touch $'a\e[2J.conf'
	has "$(hdrmeta apply --check --config $'a\e[2J.conf')" 'a\x1b[2J.conf: 0 rules'
}

# The levels are syslog's, as sd-daemon(3) spells them: 3 is an error, and 4 a warning.
test_a_line_has_its_level_only_in_the_journal() {
	local journal

	touch log
	journal=$(stat -c %d:%i log)
	JOURNAL_STREAM=$journal hdrmeta show absent.bin 2>>log || true
	JOURNAL_STREAM=$journal hdrmeta plot "$tv" --output a.png 2>>log
	same "$(cut -c -11 log)" $'<3>hdrmeta:\n<4>hdrmeta:'
	same "$(JOURNAL_STREAM=$journal hdrmeta plot "$tv" --output a.png 2>&1 | cut -c -8)" hdrmeta:
}

run_tests
