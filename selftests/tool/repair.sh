#!/bin/bash
# SPDX-License-Identifier: MIT
# The command repair: its options, its words and its file. edid-decode reads the result.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

tv=$edids/hdr-tv.bin
amd=$edids/luminance-only-in-amd-block.bin

decoded() {
	edid-decode -s "$1" | tr -s ' '
}

test_it_says_what_changed_and_how_to_load_the_file() {
	has "$(xxd "$amd" | hdrmeta repair --edid - --output amd.bin)" \
		"wrote the repaired EDID to amd.bin" "block 1: rewrote the HDR static metadata block" \
		"peak 497 cd/m²" "amd.bin /lib/firmware/edid/amd.bin" initramfs \
		"drm.edid_firmware=CONNECTOR:edid/amd.bin"
	has "$(decoded amd.bin)" "content max luminance: 106 (496.7" "content min luminance: 47 "
}

test_the_printed_steps_write_nothing_in_etc() {
	local steps

	steps=$(hdrmeta repair --edid "$amd" --output amd.bin | grep '^     ')
	has "$steps" "update-initramfs -u" "dracut -f"
	lacks "$steps" /etc
}

test_a_name_that_the_kernel_or_a_shell_would_misread_is_not_in_the_steps() {
	has "$(hdrmeta repair --edid "$amd" --output $'a,b:\e c')" 'a,b:\x1b c' \
		"644 FILE /lib/firmware/edid/repaired.bin" :edid/repaired.bin
}

test_with_nothing_to_repair_it_says_so_and_writes_the_edid() {
	has "$(hdrmeta repair --edid "$tv" --output out)" "nothing to repair"
	cmp "$tv" out
}

test_json() {
	same "$(hdrmeta repair --json --edid - --output a.bin <"$amd" |
		jq -c '(.changes, .warnings) |= map(.code)')" "$(jq -c . <<-'END'
			{ "input": "-", "output": "a.bin", "changed": true, "changes": ["hdr-static"],
			  "warnings": ["no-hdmi-block", "no-frame-average"],
			  "kernel_parameter": "drm.edid_firmware=CONNECTOR:edid/a.bin" }
		END
		)"
	same "$(hdrmeta repair --json --edid "$tv" --output a.bin | jq -c '[.changed, .changes]')" \
		'[false,[]]'
	has "$(hdrmeta repair --json --edid "$tv" --output absent/a | jq .error)" "No such file"
}

# backlight_warning FILE [OPTION...]
backlight_warning() {
	hdrmeta repair --json --edid "$@" --output out |
		jq -r '.warnings[] | select(.code == "backlight-interface").message'
}

# patched NAME OFFSET HEX_BYTES: the path of a copy of that EDID, with those bytes there
patched() {
	cat "$edids/$1.bin" >patched.bin
	printf '%x: %s' "$2" "$3" | xxd -r - patched.bin
	echo patched.bin
}

test_a_panel_that_gains_or_loses_metadata_type_1_is_warned_of_its_backlight() {
	local panel=luminance-only-in-displayid nested=hdr-block-nested-in-displayid

	has "$(backlight_warning "$edids/$panel.bin" --eotfs pq)" "may change to"
	has "$(backlight_warning "$edids/$nested.bin" --no-hdr)" "may stop using"
	# EDID 1.4, for DisplayPort
	has "$(backlight_warning "$(patched $panel 19 "04 a5")" --eotfs pq)" "may change to"
	# Linux skips a DisplayID extension with a wrong checksum.
	has "$(backlight_warning "$(patched $nested 250 01)")" "may change to"

	same "$(backlight_warning "$edids/$nested.bin")" ""
	same "$(backlight_warning "$edids/$panel.bin" --max-luminance 400)" ""
	same "$(backlight_warning "$tv" --no-hdr)" ""
	# EDID 1.4 for DVI; an analogue one; and EDID 1.2
	same "$(backlight_warning "$(patched $panel 19 "04 a1")" --eotfs pq)" ""
	same "$(backlight_warning "$(patched $panel 20 00)" --eotfs pq)" ""
	same "$(backlight_warning "$(patched $panel 19 02)" --eotfs pq)" ""
}

test_corrections_come_from_options_and_from_the_configuration() {
	printf '%s\n' '[display TST 0x0001]' 'max-luminance = 1600' 'frame-average = 100' >conf
	hdrmeta repair --edid "$tv" --config conf --frame-average 200 --primaries bt2020 --output out
	has "$(decoded out)" "max luminance: 160 (1600" "frame-average luminance: 64 (200" \
		"Green: 0.1699, 0.7968"
}

test_no_hdr_is_the_same_in_each_spelling() {
	local dolby=$edids/tv-dolby-v1.bin

	has "$(decoded "$dolby")" Dolby ST2084
	printf '%s\n' '[display TST 0x0006]' 'no-hdr = yes' >conf
	hdrmeta repair --edid "$dolby" --config conf --output out
	lacks "$(decoded out)" "(Dolby)"
	lacks "$(decoded out)" HDR
	hdrmeta repair --edid "$dolby" --no-hdr --output - | cmp - out
	hdrmeta repair --edid "$dolby" --eotfs sdr --output - | cmp - out
}

# 50 x 2^(118 / 32) is 644, the nearest to 650.
test_a_given_peak_is_also_the_frame_average_that_kwin_sends() {
	has "$(hdrmeta repair "$edids/sdr-tv-of-225-mhz.bin" --eotfs pq --max-luminance 650 \
		--output out 2>&1)" KWin --frame-average
	has "$(decoded out)" "max luminance: 118 (644" "frame-average luminance: 118 (644"
}

test_no_ycbcr_leaves_edid_decode_no_such_format() {
	local formats='Supports YCbCr|YCbCr 4:2:0|DC_Y444|Deep Color 4:2:0' edid claims=0

	for edid in "$edids"/*.bin; do
		echo "$edid"
		claims=$((claims + $(decoded "$edid" | grep -cE "$formats" || true)))
		hdrmeta repair "$edid" --no-ycbcr --output out
		same "$(decoded out | grep -E "$formats")" ""
	done
	[ $claims -gt 0 ]
}

test_edid_decode_finds_the_same_timings_and_right_checksums() {
	local edid

	for edid in "$edids"/*.bin; do
		echo "$edid"
		hdrmeta repair --edid "$edid" --eotfs pq --max-luminance 800 --output out
		has "$(decoded out)" ST2084 BT2020RGB "max luminance: 128 (800"
		lacks "$(decoded out)" "should be"
		same "$(decoded out | grep MHz)" "$(decoded "$edid" | grep MHz | awk '!seen[$0]++')"
	done
}

# shellcheck disable=SC2094 # reading and writing one file is what is refused
test_it_never_overwrites_an_input() {
	local name

	cp "$amd" in
	ln in hard
	ln -s in soft
	ln -s . here
	for name in in ./in hard soft here/in; do
		refuses 1 "never overwrites" hdrmeta repair --edid in --output $name
		refuses 1 "never overwrites" hdrmeta repair --edid $name --output in
	done
	refuses 1 "never overwrites" hdrmeta repair --edid - --output hard <in
	refuses 1 "never overwrites" bash -c 'hdrmeta repair --edid in --output - >>soft'
	cmp "$amd" in
	echo '[connector *]' >conf
	refuses 1 "never overwrites" hdrmeta repair --edid in --config conf --output conf
}

test_a_failure_leaves_the_earlier_file_and_no_other() {
	echo earlier >out
	refuses 1 "File too large" prlimit --fsize=100 hdrmeta repair --edid "$amd" --output out
	refuses 1 "File too large" prlimit --fsize=100 hdrmeta repair --edid "$amd" --output new
	refuses 1 "holds no EDID" hdrmeta repair --edid /dev/null --output out
	refuses 1 10000 hdrmeta repair --edid "$amd" --max-luminance 20000 --output out
	refuses 1 "Is a directory" hdrmeta repair --edid "$amd" --output .
	same "$(ls -A) $(cat out)" "out earlier"
}

test_links_pipes_and_modes_are_kept() {
	install -m 640 /dev/null file
	ln -s file link
	hdrmeta repair --edid "$tv" --output link
	same "$(readlink link) $(stat -c %a file)" "file 640"
	cmp "$tv" file
	(umask 022 && hdrmeta repair --edid "$tv" --output new)
	same "$(stat -c %a new)" 644

	mkfifo pipe
	hdrmeta repair --edid "$tv" --output pipe &
	cmp "$tv" pipe
	wait $!
	[ -p pipe ]
}

test_wrong_usage() {
	refuses 2 "one connector" hdrmeta repair --output out
	refuses 2 "one file" hdrmeta repair --edid "$tv" "$amd" --output out
	refuses 2 "--output must name" hdrmeta repair --edid "$tv"
	refuses 2 "not both" hdrmeta repair --edid "$tv" --no-hdr --eotfs pq --output out
	refuses 2 "with --json" hdrmeta repair --edid "$tv" --json --output -
	refuses 2 "--display needs --edid" hdrmeta repair HDMI-A-1 --display 1 --output out
	same "$(ls -A)" ""
}

test_show_says_that_it_saved_no_correction() {
	local said="none of the corrections; 'hdrmeta repair'"

	printf '%s\n' '[display TST 0x0001]' 'no-hdr = yes' >conf
	has "$(hdrmeta show --edid "$tv" --save out --max-luminance 600 2>&1)" "$said"
	has "$(hdrmeta show --edid "$tv" --save out --no-vendor-blocks 2>&1)" "$said"
	has "$(hdrmeta show --edid "$tv" --save out --config conf 2>&1)" "$said"
	cmp "$tv" out
	lacks "$(hdrmeta show --edid "$amd" --save out --config conf 2>&1)" "$said"
}

test_the_manual_explains_every_code() {
	local code codes

	codes=$(cat "$top"/userspace/tool/repair/*.c | tr -d '\n\t' |
		grep -oP '(->(changes|warnings)|CTA_EXTENDED_[A-Z_]+), ?"\K[a-z-]+(?=")' | sort -u)
	has "$codes" hdr-static trailing-bytes
	for code in $codes; do
		has "$(cat "$top/docs/repair.md")" "| \`$code\` |"
	done
}

run_tests
