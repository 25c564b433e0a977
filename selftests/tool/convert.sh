#!/bin/bash
# SPDX-License-Identifier: MIT
# DESCRIPTION on the command line, the tool's own formats, and the examples in the manual.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

hdr10=(BT2100_PQ_YCC --mastering P3D65x1000n0005 --light-level "1000,400")
rtp=0910091503e8000584d03e8033c286c41d4c0bb83d13404203e80190

convert() {
	hdrmeta convert "$@"
}

# Each "$ " line of the page's console blocks must print what follows it, errors first.
test_the_examples_in_the_manual() {
	local example format

	cp "$edids/hdr-monitor-plain.bin" monitor.bin
	awk '/^```/ { inside = $0 == "```console"; next }
		!inside { next }
		/^\$ / { n++; continued = 1; printf "" >(n ".out"); sub(/^\$ /, "") }
		continued { print >(n ".sh"); continued = /[\\|]$/; next }
		{ print >(n ".out") }' "$top/docs/formats.md"
	for example in $(printf '%s\n' ./*.sh | sort -V); do
		same "$(bash "$example" 2>&1 || true)" "$(cat "${example%.sh}.out")"
	done
	for format in $(convert --list | cut -d ' ' -f 1); do
		grep -q "^| \`$format\`" "$top/docs/formats.md" || fail "$format is not in the table"
		[ "$format" = connector ] || grep -qE -e "--(from|to) $format( |\$)" ./*.sh ||
			fail "$format has no example"
	done
}

test_a_conversion_without_loss_says_nothing() {
	same "$(convert "${hdr10[@]}" --to rtp 2>&1)" $rtp
	same "$(convert bt2100_hlg_ycc --to RTP 2>&1)" 09120915
}

test_remarks_go_to_standard_error_only() {
	same "$(convert "${hdr10[@]}" --to iec 2>errors)" 0f91ae5243b0260f505403e80000
	has "$(cat errors)" "coordinates are rounded" "0.0005 becomes 0" "light levels"
}

test_bytes_come_as_a_value_a_file_or_a_pipe() {
	local file

	xxd -r -p <<<$rtp >raw
	xxd -p -c 8 raw | sed 's/$/\r/' >dos
	xxd -u raw | sed 's/$/\n /' >dump
	hexdump -C raw >canonical
	xxd -i <raw >array
	iconv -t UTF-16 dos >wide
	for file in raw dos dump canonical array wide; do
		same "$(convert --from rtp $file --to rtp)" $rtp
	done
	same "$(convert --from rtp - --to rtp --binary <raw | xxd -p -c 32)" $rtp
	for file in '09 12 09 15' 0x09120915 09:12:09:15 '\x09\x12\x09\x15' '{0x9, 0x12, 0x9, 0x15}' \
		'0×09, 0×12, 0×09, 0×15'; do
		same "$(convert --from rtp "$file" --to tag)" BT2100_HLG_YCC
	done
	# Four bytes that happen to be printable.
	printf 0a0b >light
	same "$(convert --from sei light --to sei)" 30613062
}

# as_amdgpu HEX: 32 bytes, as its fill_hdr_info_packet() logs them
as_amdgpu() {
	printf '%-64s\n' "$1" | tr ' ' 0 | fold -w 32 | sed 's/../& /g; s/ $//; s/^/[   12.500000] HDR SB:/'
}

test_amdgpus_log_of_the_infoframe() {
	# CTA-861's payload: PQ, type 0, P3 and D65, 1000 and 0.0005, 1000 and 400.
	local payload=0200d084803ec233c4864c1db80b133d4240e8030500e8039001 log
	local expected='["P3D65x1000n0005",16,1000,400]'

	as_amdgpu a1$payload >hdmi
	as_amdgpu 011a$payload >displayport
	{ echo 'VO: [gpu] grep for "HDR SB:"' && sed '1a usb 1-2: new device' hdmi; } >journal
	{ tail -n 1 hdmi && cat hdmi hdmi; } | fold -sw 50 | sed 's/^/> /; s/$/\r/' >mail
	for log in hdmi displayport journal mail; do
		same "$(convert --from infoframe $log --to json 2>&1 |
			jq -c '[.mastering_tag, .signal.transfer, .max_cll, .max_fall]')" "$expected"
	done
	as_amdgpu 5b03 >hlg
	same "$(cat hdmi hlg | convert --from infoframe - --to cicp 2>errors)" 2/18/2
	has "$(cat errors)" "the last is taken"

	head -n 1 hlg | cat hlg - | tail -n 2 >swapped
	head -n 1 hdmi | cat hlg - >unfinished
	head -c 30 hdmi | cat hlg - >partial
	for log in swapped unfinished partial; do
		refuses 1 "does not end with a whole packet" convert --from infoframe $log --to json
	done
	refuses 1 "checksum must be a1" convert --from infoframe "$(as_amdgpu a2$payload)" --to json
	refuses 1 "read it with --from infoframe" convert --from drm hdmi --to json
}

test_options_replace_what_was_read() {
	same "$(convert hlg --from rtp $rtp --mastering none --light-level none --to rtp)" 09120915
	same "$(convert --from rtp $rtp --light-level 0,0 --to rtp)" "${rtp%03e80190}00000000"
	same "$(convert --from rtp $rtp --mastering bt709X100n05 --to tag)" "BT2100_PQ_YCC BT709x100n05"
}

test_a_display_gives_the_record_that_show_gives() {
	local name file

	for name in hdr-monitor-plain tv-dolby-v0 luminance-only-in-displayid peak-code-zero; do
		file=$edids/$name.bin
		same "$(convert --from edid "$file" --to iec)" "$(hdrmeta show --json --edid "$file" | jq -r .iec_record)"
	done
	same "$(convert --from edid "$file" --max-luminance 600 --to json | jq .max_cll)" 600
	refuses 1 "primaries or white point are unknown" convert --from edid "$edids/chromaticity-all-zero.bin" --to iec
}

# Byte 4 of the infoframe is CTA-861's EOTF: 0 for SDR, 2 for PQ and 3 for HLG.
test_a_display_without_pq_is_not_called_pq() {
	local sdr=(--from edid "$edids/sdr-tv-of-225-mhz.bin") tv=(--from edid "$edids/hdr-tv.bin")

	same "$(convert "${sdr[@]}" --to infoframe 2>errors | cut -c 9-10)" 00
	has "$(cat errors)" "takes neither PQ nor HLG, so SDR is assumed"
	same "$(convert "${sdr[@]}" --to cicp)" 1/1/1/0
	same "$(convert "${sdr[@]}" --to json | jq -r .signal_tag)" BT709_YCC
	same "$(hdrmeta show --json --edid "${sdr[2]}" | convert --from json - --to infoframe | cut -c 9-10)" 00
	same "$(convert "${tv[@]}" --eotfs hlg --to infoframe | cut -c 9-10)" 03
	same "$(convert "${tv[@]}" --to infoframe | cut -c 9-10)" 02
	same "$(convert pq "${sdr[@]}" --to infoframe | cut -c 9-10)" 02
	# This format has no signal, so there is none to assume or to lose.
	convert "${sdr[@]}" --to xyz >/dev/null 2>errors
	same "$(grep -e signal -e SDR errors)" ''
}

test_json_keeps_everything() {
	local json

	json=$(convert --from cicp '9/14/0/1 chroma-loc=5 preferred-transfer=18' --light-level 0,0 --to json)
	same "$(jq -c '[.signal[], .st2086, .max_cll]' <<<"$json")" '[9,14,0,"full","half","bottom",18,null,0]'
	same "$(convert --from json "$json" --to json 2>&1)" "$json"
	same "$(convert "${hdr10[@]}" --to json | jq . | convert --from json - --to rtp)" $rtp
	json='{"eotf": "pq", "mastering_tag": "P3D65x1000n0005", "max_cll": "1000", "max_fall": 400.0}'
	same "$(convert --from json "$json" --to rtp)" $rtp
	same "$(convert --from json '{"signal": {"primaries": 9.0, "transfer": "16"}}' --to cicp)" 9/16/2
	same "$(hdrmeta show --json --edid "$edids/hdr-tv.bin" | convert --from json - --to x265)" \
		"$(convert --from edid "$edids/hdr-tv.bin" --to x265)"
}

test_bad_json_names_the_key() {
	refuses 1 "not JSON" convert --from json '{"max_cll": 4' --to rtp
	refuses 1 "not one JSON object" convert --from json '{"max_cll": 4} {}' --to rtp
	refuses 1 "none of signal" convert --from json '{}' --to rtp
	refuses 1 "transfer must be a number from 0 to 255" convert --from json '{"signal": {"transfer": 272}}' --to rtp
	refuses 1 "range must be narrow" convert --from json '{"signal": {"range": "tv"}}' --to rtp
	refuses 1 "red must be [x, y]" convert --from json '{"st2086": {"red": 0.68}}' --to rtp
	refuses 1 "maximum luminance 5000000 is out of range" \
		convert --from json '{"st2086": {"max_luminance": 5000000}}' --to rtp
	refuses 0 "'peak' of st2086 is unknown" convert --from json '{"st2086": {"peak": 400}}' --to rtp
}

# ffprobe_of STREAM_SIDE_DATA FRAME_SIDE_DATA: after audio and cover art
ffprobe_of() {
	echo '{"frames": [{"media_type": "video", "stream_index": 1, "color_transfer": "iec61966-2-1"},
		{"media_type": "video", "stream_index": 2, "side_data_list": ['"$2"']}],
		"streams": [{"index": 0, "codec_type": "audio"},
		{"index": 1, "codec_type": "video", "disposition": {"attached_pic": 1}},
		{"index": 2, "codec_type": "video", "color_primaries": "bt2020", "color_range": "tv",
		"color_transfer": "smpte2084", "color_space": "bt2020nc", "side_data_list": ['"$1"']}]}'
}

luminance() {
	echo '{"side_data_type": "Mastering display metadata", "max_luminance": "'"$1"'", "min_luminance": "'"$2"'"}'
}

test_ffprobe_takes_the_frame_and_then_the_stream() {
	local light='{"side_data_type": "Content light level metadata", "max_content": 0, "max_average": 0}'

	same "$(ffprobe_of "$(luminance 4000/1 1/200), $light" "$(luminance 1000/1 1/10000)" |
		convert --from ffprobe - --to json | jq -c '[.signal_tag, .st2086[], .max_cll]')" \
		'["BT2100_PQ_YCC",null,null,null,null,1000,0.0001,0]'
	has "$(convert --from ffprobe "$(ffprobe_of "$(luminance 4000/1 1/200)" '')" --to x265)" 'L(40000000,50)'
}

test_bad_ffprobe_output_names_the_cause() {
	refuses 0 "maximum luminance 5000000 is out of range, and is taken as unknown" \
		convert --from ffprobe "$(ffprobe_of "$(luminance 5000000/1 1/200)" '')" --to rtp
	refuses 0 "minimum luminance is not below the maximum" \
		convert --from ffprobe "$(ffprobe_of '' "$(luminance 5/1 5/1)")" --to rtp
	refuses 1 "max_luminance must be a number, not '1000/0'" \
		convert --from ffprobe "$(ffprobe_of '' "$(luminance 1000/0 0/1)")" --to rtp
	refuses 1 "no video stream" convert --from ffprobe '{"streams": [{"codec_type": "audio"}]}' --to rtp
	refuses 1 "could it open the file" convert --from ffprobe '{ }' --to rtp
	refuses 1 "-of json" convert --from ffprobe '[STREAM]' --to rtp
	refuses 1 "empty" convert --from ffprobe - --to rtp
}

test_wrong_usage_exits_2() {
	refuses 2 "give --to" convert pq
	refuses 2 "give a signal" convert --to rtp
	refuses 2 "give a signal" hdrmeta set HDMI-A-1 --mastering P3D65x1000n0005
	refuses 2 "'hlg' is one operand too many" convert pq hlg --to rtp
	refuses 2 "no format 'ffprobe' can be written" convert pq --to ffprobe
	refuses 2 "no format 'xyz' can be read" convert --from xyz - --to rtp
	refuses 2 "did you mean BT2100_PQ_YCC?" convert BT2100_PQ_YC --to rtp
	refuses 2 "is a mastering tag" convert P3D65x1000n0005 --to rtp
	refuses 2 "did you mean BT709x100n05?" convert pq --mastering BT709x100n5 --to rtp
	refuses 2 "B(...) is missing" convert pq --mastering 'R(1,1)G(1,1)' --to rtp
	refuses 2 "2 numbers" convert pq --light-level 1000 --to rtp
	refuses 2 "'display' needs --from edid" convert pq --mastering display --to rtp
	refuses 2 "--max-luminance needs --from edid" convert pq --max-luminance 400 --to rtp
	refuses 2 "from 1 to 255" convert pq --to rtp --rtp-id 0
	refuses 2 "rtp only" convert pq --to sei --rtp-id 1
}

test_bad_values_exit_1() {
	refuses 1 "MaxCLL 70000 is out of range" convert pq --light-level 70000,400 --to rtp
	refuses 1 "odd number of digits" convert --from rtp 0912091 --to tag
	refuses 1 "not hex, at 'g915'" convert --from rtp 0912g915 --to tag
	refuses 1 "there is no file 'film.hevc'" convert --from sei film.hevc --to tag
	refuses 1 "Is a directory" convert --from sei . --to tag
	refuses 1 "no Colorspace for ICtCp" hdrmeta set HDMI-A-1 BT2100_PQ_ICTCP
}

run_tests
