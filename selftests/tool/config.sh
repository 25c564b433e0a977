#!/bin/bash
# SPDX-License-Identifier: MIT
# The format of hdrmeta.conf, and the files that have it applied. guest/apply.sh
# has what needs a GPU.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

format_1=$top/selftests/tool/format-1.conf
manual=$top/userspace/man/hdrmeta.conf.5.scd

# corrected CONF [OPTION...]: the displays that format-1.conf names, and one that it does not
corrected() {
	hdrmeta show --json --config "$@" --edid "$edids"/{tv-pq-hlg-no-luminance-anywhere,hdr-tv}.bin \
		"$edids"/{hdr-monitor-plain,sdr-monitor-no-luminance,luminance-only-in-amd-block}.bin \
		"$edids"/dump-repeats-itself.bin
}

summary() {
	jq -c '[.eotfs, .st2086.red, .st2086.max_luminance, .st2086.min_luminance,
		.frame_average_luminance, .sources.luminance]'
}

# mistake LINE MESSAGE TEXT
mistake() {
	printf '%b\n' "$3" >bad.conf
	refuses 1 "bad.conf: line $1: $2" hdrmeta apply --config bad.conf
}

test_format_1_keeps_its_meaning() {
	same "$(hdrmeta apply --check --json --config "$format_1" | jq .rules)" 8
	same "$(corrected "$format_1" | summary)" \
		'[["sdr","pq","hlg"],[0.68,0.32],600,0.05,350,"override"]
[["sdr","pq","hlg"],[0.7,0.3],800,null,400,"cta"]
[["sdr"],[0.6797,0.3145],418,0.0504,322,"cta"]
[["sdr","pq","hlg"],[0.6396,0.3398],null,null,null,"unknown"]
[["sdr","pq"],[0.6699,0.3096],null,null,null,"unknown"]
[["sdr","pq"],[0.6396,0.3301],409,0.4436,409,"cta"]'
}

test_it_reads_the_same_however_it_is_saved() {
	local expected file

	expected=$(corrected "$format_1")
	{ printf '\xef\xbb\xbf' && sed '1,4d; s/$/\r/' "$format_1"; } >bom-crlf
	iconv -t UTF-16 "$format_1" >utf-16
	tr '[:lower:]' '[:upper:]' <"$format_1" >upper
	tr '[:upper:]\n' '[:lower:]\r' <"$format_1" >lower-cr
	sed 's/^/ \t/; s/ = /\t=  /; s/\[/[  /; s/ 0x/   0x/; s/]/ ] /; s/$/  /' "$format_1" >spaces
	sed 's/= \([^"]*\)$/= "\1"/; s/ *;.*"$/"/' "$format_1" >quoted
	printf %s "$(sed '/hdrmeta]/d; /^format/d; s/ = /=/' "$format_1")" >bare
	sed 's/ = /: /' "$format_1" >colons
	for file in bom-crlf utf-16 upper lower-cr spaces quoted bare colons; do
		same "$(corrected $file)" "$expected"
	done
}

test_an_option_wins_over_its_key_and_leaves_the_others() {
	same "$(corrected "$format_1" --max-luminance 0 --eotfs hlg | summary | sed -n '1p; 3p')" \
		'[["sdr","hlg"],[0.68,0.32],null,0.05,350,"override"]
[["sdr","hlg"],[0.6797,0.3145],null,0.0504,322,"override"]'
}

peaks() {
	corrected "$@" | jq -j '"\(.st2086.max_luminance) "'
}

test_a_default_peak_fills_in_only_an_unknown_one() {
	printf '[display TST %s]\ndefault-max-luminance = 450\n' 0x1 0x4 0x8 >conf
	same "$(peaks conf)" "450 800 418 null 497 409 "
	same "$(peaks conf --no-vendor-blocks)" "450 800 418 null 450 409 "
	same "$(peaks conf --max-luminance 0)" "null null null null null null "
}

test_an_id_is_more_specific_than_a_vendor_and_a_product() {
	local id

	id=$(hdrmeta show --json "$edids/hdr-tv.bin" | jq -r .id)
	printf '%s\n' "[Display ID ${id^^}]" 'max-luminance = 650' '[display TST 0x1]' 'max-luminance = 500' >conf
	same "$(peaks conf)" "null 650 418 null 497 409 "
}

test_a_mistake_in_the_syntax_names_its_line() {
	local c='[connector DP-1]\n'

	mistake 1 "signal comes before any section" 'signal = pq'
	mistake 4 "it is neither a [section] nor key = value" "$c"'\n# x\nsignal pq\nmax-bpc = 99'
	mistake 3 "it is neither" "$c"'signal = pq\n   hlg'
	mistake 1 "a heading must be in brackets and alone" '[connector DP-1'
	mistake 1 "a heading must be in brackets and alone" '[connector DP-1] signal = pq'
	mistake 2 "it is longer than 190" "${c}signal = $(printf %0200d 0)"
	mistake 2 "it has a NUL" "$c"'signal = pq\0x'
	mistake 3 "Signal is set on line 2 already" "$c"'signal = pq\r\nSignal = hlg'
	mistake 2 "[Connector dp-1] is on line 1 already" "${c}[Connector dp-1]"
	mistake 2 "max-luminance has no value" "${c}max-luminance = ; later"
}

test_a_mistake_in_a_heading_names_its_line() {
	mistake 2 "a section is [connector NAME]" '\n[HDMI-A-1]'
	mistake 1 "'HDMI-1' is not a connector's name" '[connector HDMI-1]'
	mistake 1 "a vendor is three letters" '[display Dell 0x1]'
	mistake 1 "an id is 12 hex digits" '[display id 12345]'
	mistake 1 "a product is 0x and" '[display DEL 1234]'
	mistake 1 "a product is 0x and" '[display DEL 0x10000]'
}

test_a_mistake_in_a_value_names_its_line() {
	local d='[display TST 0x1]\n'

	mistake 2 "there is no key 'peak'; the keys are signal," "${d}peak = 600"
	mistake 2 "" "${d}signal = hdr"
	mistake 2 "" "${d}mastering = P3"
	mistake 2 "light-level must be 2 numbers" "${d}light-level = 1000"
	mistake 2 "colorspace must be one of" "${d}colorspace = rgb"
	mistake 2 "max bpc" "${d}max-bpc = 17"
	mistake 2 "maximum luminance" "${d}max-luminance = 10001"
	mistake 2 "min-luminance must be a number" "${d}min-luminance = 0,05"
	mistake 3 "minimum luminance" "$d"'min-luminance = 5\nmax-luminance = 5'
	mistake 3 "maximum luminance" "$d"'max-luminance = 600\ndefault-max-luminance = 4'
	mistake 2 "no-hdr must be yes or no" "${d}no-hdr = maybe"
}

test_a_newer_format_is_refused_by_its_number() {
	mistake 2 "format 2 needs a newer hdrmeta" '[hdrmeta]\nformat = 2\n[new kind]\nnew = key'
	mistake 2 "format is a number" '[hdrmeta]\nformat = one'
	mistake 2 "[hdrmeta] has only the key format" '[hdrmeta]\nsignal = pq'
	mistake 2 "[hdrmeta] must be the first" '[connector *]\n[hdrmeta]'
}

test_a_named_file_must_be_there() {
	refuses 1 "absent.conf: cannot open it" hdrmeta apply --check --config absent.conf
	refuses 1 "absent.conf: cannot open it" corrected absent.conf
	refuses 2 "name a file with --config" hdrmeta apply --check my.conf
	touch rules
	refuses 2 "'rules' is no connector; name a file with --config" hdrmeta apply rules
}

test_the_example_turns_nothing_on_and_is_right_with_its_rules_in() {
	local example=$top/userspace/examples/hdrmeta.conf

	has "$(hdrmeta apply --check --config "$example")" ": 0 rules"
	has "$(sed 's/^#\([^ ]\)/\1/' "$example" | hdrmeta apply --check --config -)" ": 3 rules"
}

test_the_manual_has_every_key_and_a_right_example() {
	local keys

	keys=$(printf '[connector *]\nx = 1\n' | hdrmeta apply --check --config - 2>&1 || true)
	same "$(sed -n 's/^\*\([a-z-]*\)\* = .*/\1/p' "$manual" | sort)" \
		"$(tr -s ', ' '\n' <<<"${keys#*the keys are }" | sort)"
	has "$(sed -n '/^# EXAMPLE/,/^# FILES/{/^[#`]/!p}' "$manual" | hdrmeta apply --check --config -)" ": 3 rules"
}

test_systemd_accepts_the_units_that_udev_names() {
	local unit units

	units=$(grep -o 'hdrmeta-[a-z]*\.service' "$top"/userspace/udev/*-apply.rules | sort -u)
	same "$units" "$(basename -s .in "$top"/userspace/systemd/*)"
	for unit in $units; do
		sed "s,@BINDIR@,$(dirname "$(command -v hdrmeta)")," "$top/userspace/systemd/$unit.in" >"$unit"
	done
	same "$(systemd-analyze verify --man=no ./*.service 2>&1)" ""
}

run_tests
