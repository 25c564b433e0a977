#!/bin/bash
# SPDX-License-Identifier: MIT
# show --edid takes an EDID in any form, with the result of the binary.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=selftests/lib/edid-forms.sh
. "$top/selftests/lib/edid-forms.sh"

tv=$edids/hdr-tv.bin
monitor=$edids/hdr-monitor-plain.bin
sdr=$edids/sdr-monitor-no-luminance.bin

described() {
	hdrmeta show --json --edid "$@" | sed 's/^{"input":"[^"]*",/{/'
}

# reads_as BINARY FILE...
reads_as() {
	same "$(described "${@:2}" | uniq)" "$(described "$1")"
}

# all_refused MESSAGE FILE...
all_refused() {
	same "$(hdrmeta show --edid "${@:2}" 2>&1 | grep -cF "$1")" $(($# - 1))
}

# set_byte FILE PLACE HEX
set_byte() {
	printf '%x: %s' "$2" "$3" | xxd -r - "$1"
}

# This one has three blocks, of which the last holds the luminance.
test_every_form_gives_what_the_binary_does() {
	local edid=$edids/extension-count-override.bin expected results i

	write_forms "$edid" forms
	expected=$(described "$edid")
	has "$expected" '"luminance":"cta"' '"warnings":[]'
	mapfile -t results < <(described $(seq -f forms/%g 0 $((${#edid_forms[@]} - 1))))
	for i in "${!edid_forms[@]}"; do
		[ "${results[i]}" = "$expected" ] || fail "${edid_forms[i]}"$'\n'"${results[i]}"
	done
}

test_flawed_edids_read_the_same_as_text() {
	local edid

	cp "$tv" damaged-header.bin
	set_byte damaged-header.bin 0 40
	set_byte damaged-header.bin 3 fe
	has "$(described damaged-header.bin)" header-damaged base-checksum
	for edid in damaged-header.bin "$sdr" \
		"$edids"/{extension-checksum-wrong,fewer-blocks-than-declared,dump-repeats-itself}.bin; do
		xxd -p "$edid" >plain
		hexdump -C "$edid" >offsets
		base64 "$edid" >encoded
		as_xrandr <"$edid" >xrandr
		with_block_labels <"$edid" >labelled
		reads_as "$edid" plain offsets encoded xrandr labelled
	done
}

# Random layouts of EDIDs with random bytes, so that any misread byte spoils a checksum.
test_random_layouts_give_what_the_binary_does() {
	local seed=${SEED:-1} count=400

	awk -v seed="$seed" -v count=$count -f "$top/selftests/lib/edid-layouts.awk" >all.hex
	xxd -r -p all.hex | split -b 384 -d -a 3 --additional-suffix .bin - ''
	described ./*.bin >expected
	same "$(grep -vc checksum expected)" $count
	described ./*.txt | diff - expected || fail "with SEED=$seed"
}

# Every 200th, and those that run on into another maker's EDID.
test_real_dumps_give_their_own_primaries() {
	[ -e "$corpus/displays.tsv.xz" ] || skip "no corpus of real EDIDs in $corpus"
	xzcat "$corpus/displays.tsv.xz" | awk -F '\t' '
		{ other = index(substr($2, 17), "00ffffffffffff00") }
		NR % 200 == 0 || (other && substr($2, 32 + other, 4) != substr($2, 17, 4)) {
			file = sprintf("%06d.hex", NR)
			print $2 >file
			close(file)
			print substr($NF, 1, 20)
		}' >expected
	described ./*.hex | jq -r '(.iec_record // .error // "-")[:20]' | diff - expected
}

test_a_pipe_that_delivers_in_pieces() {
	reads_as "$tv" - < <(head -c 5 "$tv" && sleep 0.1 && tail -c +6 "$tv")
	reads_as "$tv" <(xxd "$tv")
}

# As in sysfs, stat() gives these files in /proc the size 0.
test_a_file_whose_size_reads_as_0() {
	same "$(stat -c %s /proc/self/environ)" 0
	EDID=$(hex <"$tv") reads_as "$tv" /proc/self/environ
}

test_the_same_display_twice_is_one_display() {
	cat "$tv" "$tv" >binary
	{ as_xrandr <"$tv" && as_xrandr <"$tv"; } >xrandr
	{ hex <"$tv" && xxd "$tv" && base64 "$tv"; } >mixed
	{ head -c 128 "$tv" | as_ioreg && as_ioreg <"$tv"; } >short-then-whole
	reads_as "$tv" binary xrandr mixed short-then-whole 2>errors
	same "$(cat errors)" ""
}

test_separate_dumps_of_different_displays_are_refused_by_name() {
	local form

	for form in as_xrandr as_reg as_plist as_xorg_log edid-decode 'hexdump -C' od 'xxd -i -n e' base64; do
		{ $form <"$tv" && $form <"$monitor"; } >"two $form"
	done
	all_refused "2 different displays (1: HDR TV, 2: HDR monitor)" two*
	reads_as "$monitor" two* --display 2
	same "$(hdrmeta convert --from edid 'two od' --display 2 --to iec)" \
		"$(hdrmeta convert --from edid "$monitor" --to iec)"
	printf '{"a": "%s", "b": "%s"}' "$(hex <"$tv")" "$(base64 -w 0 "$sdr")" >json
	refuses 1 "--display N" hdrmeta show --edid json
	reads_as "$tv" json --display 1
	refuses 1 "no display 3: the file holds 2" hdrmeta show --edid json --display 3
	refuses 2 "from 1 up" hdrmeta show --edid json --display 0
	refuses 2 "--display needs --edid" hdrmeta show --display 1
}

test_one_model_with_hdr_on_and_off_is_two_displays() {
	cp "$tv" off.bin
	set_byte off.bin 138 01
	{ as_xrandr <"$tv" && as_xrandr <off.bin; } >two
	refuses 1 "2 different displays" hdrmeta show --edid two
}

# Real EEPROMs keep other inputs' EDIDs, and stale ones, after their own.
test_a_dump_that_runs_on_into_another_display_warns() {
	cat "$tv" "$monitor" >binary
	xxd binary >offsets
	{ spaced <"$tv" && echo && spaced <"$monitor"; } >plain
	same "$(described binary offsets plain 2>errors | jq -c '[.name, .warnings[].code]' | uniq)" \
		'["HDR TV","several-displays"]'
	same "$(grep -c 'holds 2 different displays.*this is the first' errors)" 3
	reads_as "$monitor" binary offsets plain --display 2
}

test_a_truncated_display_beside_a_whole_one_warns() {
	{ head -c 64 "$monitor" | as_xrandr && as_xrandr <"$tv"; } >text
	{ head -c 64 "$monitor" && cat "$tv"; } >binary
	same "$(described text binary 2>errors | jq -c '[.name, .warnings[].code]' | uniq)" \
		'["HDR TV","several-displays"]'
	has "$(cat errors)" "truncated at 64 bytes"
}

test_a_truncated_base_block_is_refused_with_its_size() {
	local form

	for form in cat hex xxd 'hexdump -C' hexdump od base64 as_xrandr as_reg; do
		head -c 127 "$tv" | $form >"short $form"
	done
	all_refused "truncated: its base block has 127 of 128 bytes" short*
}

test_numbers_in_other_text_do_not_complete_a_dump() {
	{ head -c 112 "$tv" | spaced && echo 'and my MAC table:' && seq 10 99; } >short
	refuses 1 "112 of 128 bytes, and the dump breaks off on line 8 at 'and my MAC table:'" \
		hdrmeta show --edid short
}

# saved_as BINARY FILE...: each gives exactly those bytes
saved_as() {
	local file

	for file in "${@:2}"; do
		hdrmeta show --edid "$file" --save saved >/dev/null
		cmp saved "$1" || fail "from $file"
	done
}

test_rulers_and_other_programs_lines_are_not_data() {
	local edid

	for edid in "$edids/extension-checksum-wrong.bin" "$tv"; do
		with_rulers <"$edid" >rulers
		saved_as "$edid" rulers
	done
	as_kernel_log <"$tv" | sed '11a [   40.225199] usb 1-2: new device' >foreign
	as_xorg_log <"$tv" | sed "12a [    10.000] (II) libinput(0): $(printf '%032x' 77)" >alike
	spaced <"$tv" | sed '1a 12 34' >numbers
	saved_as "$tv" foreign alike numbers
}

test_a_paste_that_no_checksum_can_sort_out_is_refused() {
	spaced <"$tv" | sed "10a $(printf ' %02x' {101..116})" >extra-line
	spaced <"$tv" | sed '10s/ ../ 5g/' >typo
	spaced <"$edids/extension-checksum-wrong.bin" | sed '10a a remark' >unproven
	hex <"$tv" | tr -d '\n' | sed 's/..//20' >lost-byte
	all_refused "the paste is garbled" extra-line typo unproven lost-byte
	refuses 1 "line 10 at '5g" hdrmeta show --edid typo
}

test_numbers_that_a_wrap_has_cut_are_joined() {
	local width

	for width in 23 72 80 105; do
		as_inf <"$tv" | fold -w $width >"inf$width"
		od -An -v -tu1 "$tv" | jq -sc . | fold -w $width | sed 's/^/> /' >"quoted$width"
	done
	saved_as "$tv" inf* quoted*
}

test_an_old_edid_decode_gives_the_base_block() {
	head -c 128 "$tv" >base
	as_old_edid_decode <"$tv" >report
	saved_as base report
}

test_hidden_bytes_warn_unless_they_may_bear_on_colour() {
	local mask

	for mask in XX xx '??' '**'; do
		spaced <"$tv" | sed -E "1s/( ..){4}\$/ $mask $mask $mask $mask/" >"serial $mask"
		spaced <"$tv" | sed -E "2s/ ..\$/ $mask/" >"colour $mask"
	done
	as_xrandr <"$tv" | sed '5s/........$/xxxxxxxx/' >"serial in a word"
	same "$(described serial* 2>errors | jq -c 'del(.warnings)' | uniq)" \
		"$(described "$tv" | jq -c 'del(.warnings)')"
	same "$(grep -c 'hides 4 of' errors) $(described serial* | grep -c bytes-hidden)" "5 5"
	all_refused "byte 31 of the EDID is hidden" colour*
	spaced <"$tv" | sed '10s/ ../ XX/' >extension
	refuses 1 "byte 144 of the EDID is hidden" hdrmeta show --edid extension
}

test_a_typo_or_a_lost_line_is_named() {
	spaced <"$tv" | sed '3s/ 54/ 5g/' >typo
	refuses 1 "line 3 at '5g" hdrmeta show --edid typo
	xxd "$tv" | sed 3d >gap
	refuses 1 "32 of 128 bytes, and the dump breaks off on line 3" hdrmeta show --edid gap
}

test_a_star_with_no_offsets_is_refused_unless_it_hides_only_padding() {
	od -An -tx1 "$tv" >elided
	refuses 1 "the * on line $(sed -n '/^\*/{=;q}' elided) stands for repeated lines, and no offset" \
		hdrmeta show --edid elided
	{ cat "$sdr" && pad 377 128; } | od -An -tx1 >padded
	has "$(cat padded)" '*'
	reads_as "$sdr" padded
}

test_what_holds_no_edid_gets_its_cause() {
	refuses 1 "no EDID: it is empty" hdrmeta show --edid /dev/null
	all_refused "no EDID: it is blank" <(pad 377 256) <(pad 0 256)
	all_refused "no EDID: the header" <(pad 377 256 | xxd) <(tail -c 128 "$tv") "$top/LICENSES/MIT"
	all_refused "dump of characters" <(od -c "$tv") <(hexdump -c "$tv")
	refuses 1 "compressed" hdrmeta show --edid <(gzip <"$tv")
	refuses 1 "saved as text" hdrmeta show --edid <(iconv -f LATIN1 -t UTF-8 "$tv")
	refuses 1 "not the hex dump" hdrmeta show --edid <(edid-decode -s "$tv")
	refuses 1 "No such file" hdrmeta show --edid absent
	refuses 1 "Is a directory" hdrmeta show --edid .
}

test_a_prompt_after_a_dump_adds_no_byte_and_hides_none() {
	local edid

	for edid in "$tv" "$edids/extension-checksum-wrong.bin"; do
		{ hex <"$edid" | tr -d '\n' && printf 'deck@tv:~ $ '; } >prompt
		saved_as "$edid" prompt
	done
	{ head -c 127 "$tv" | spaced && echo 'below is my log'; } >short
	refuses 1 "127 of 128 bytes" hdrmeta show --edid short
	hex <"$tv" | tr -d '\n' | sed 's/./O/300' >typo
	xxd -p "$tv" | sed '1s/./O/30' >first-line
	all_refused "no hex digit" typo first-line
}

test_a_log_or_a_film_gets_a_hint() {
	echo '├───"EDID" (immutable): blob = 97' >drm_info
	echo 'T:14 error <general>: [display-info] Block 0, Base EDID:' >kodi
	all_refused "the EDID is a file such as /sys/class/drm/" drm_info kodi
	refuses 1 "drm_info has printed only" hdrmeta show drm_info
	refuses 1 "Kodi's log" hdrmeta show kodi

	ffmpeg -v error -f lavfi -i color=size=64x64:duration=0.1 film.{mkv,mp4,ts,m2ts}
	cp film.mkv film.long
	truncate -s 5M film.long
	all_refused "'hdrmeta convert FILM --to json' describes one" film.*
	hdrmeta convert film.mkv --to json | jq -e .signal
}

test_the_limits_from_both_sides() {
	{ cat "$tv" && pad 0 $((32768 - 256)); } >largest.bin
	xxd largest.bin >largest.hex
	{ hex <"$tv" && pad 40 4194304; } | head -c 4194304 >largest.txt || true
	reads_as "$tv" largest.*

	echo | tee -a largest.bin >>largest.txt
	all_refused "limit of 32 KiB" largest.bin <(hexdump -C largest.bin) <(base64 largest.bin) \
		<(hexdump -C "$tv" | sed '$s/.*/*\nffffffffffffff00/')
	all_refused "limit of 4 MiB" largest.txt /dev/zero
}

test_too_many_displays_are_refused() {
	local i

	for i in {1..65}; do
		printf 'display 00ffffffffffff00%0240x\n--\nnext:\n' "$i"
	done >many
	refuses 1 "the limit is 64 displays" hdrmeta show --edid many
}

run_tests
