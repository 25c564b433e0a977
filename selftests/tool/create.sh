#!/bin/bash
# SPDX-License-Identifier: MIT
# repair --create. edid-decode reads each result, and works out the timings to expect.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# create ARGUMENT...: sets said, and decoded to what edid-decode reads in an EDID that it passes
create() {
	said=$(hdrmeta repair --create --output out "$@" 2>&1) || fail "$said"
	decoded=$(edid-decode --check -s out | tr -s ' ') || fail "$decoded"
	has "$decoded" "EDID conformity: PASS"
}

# A line for each modeline on standard input, without its name: MHz, eight numbers, two polarities
modelines() {
	sed -n 's/^ *Modeline "[^"]*" *//p' | tr -s ' '
}

# has_timing EDID_DECODE_OPTION...: the file has that timing, with its clock in steps of 10 kHz
has_timing() {
	local mhz rest

	read -r mhz rest < <(edid-decode -X "$@" | modelines)
	edid-decode -X -L out | modelines | grep -F " $rest" |
		awk -v mhz="$mhz" '($1 - mhz) ^ 2 < 0.0051 ^ 2 { found = 1 } END { exit !found }' ||
		fail "no timing $mhz $rest in:"$'\n'"$decoded"
}

# cvt WxH@HZ: edid-decode's name for that mode
cvt() {
	local size=${1%@*}

	echo "w=${size%x*},h=${size#*x},fps=${1#*@},rb=2"
}

test_each_mode_has_the_timing_of_cta_861_or_of_cvt() {
	local mode vic others=(2560x1440@144 3440x1440@100 1280x800@90 2560x1600@120 2560x1440@59.94
		1366x768@60 1080x2400@120 5120x1440@120 1920x1080@360 3840x2160@144 1920x1080@75)

	create --mode 1920x1080@{60,24,25,30} 3840x2160@{60,120} "${others[@]}"
	for vic in 16 32 33 34 97 118; do
		has_timing --vic $vic
	done
	for mode in "${others[@]}"; do
		has_timing --cvt "$(cvt "$mode")"
	done
	# And 640x480
	same "$(edid-decode -X -L out | modelines | sort -u | wc -l)" $((6 + ${#others[@]} + 1))
}

test_each_progressive_format_of_cta_861_gets_a_number() {
	local size hz mhz count=0

	while read -r size hz mhz; do
		[[ ${size#*x} -ge 480 && ${mhz%.*} -le 1777 ]] || continue
		create --mode "$size@$hz"
		has "$(grep '^ VIC' <<<"$decoded")" " $size $hz Hz"
		count=$((count + 1))
	done < <(edid-decode --list-vics | awk '$3 !~ /i/ && !seen[$3 $4]++ { print $3, $4, $9 }')
	[ $count -gt 50 ]
}

test_the_first_mode_is_preferred() {
	create --mode 1920x1080@59.94 3840x2160@60
	# 148.5 MHz / 1.001, to 10 kHz
	has "$decoded" "DTD 1: 1920x1080 59.939394 Hz 16:9 67.432 kHz 148.350000 MHz"
	same "$(stat -c %s out)" 256

	# CVT's front porch of 89 lines and back porch of 6, in a field that ends at 63
	has "$(edid-decode --cvt "$(cvt 2560x1440@144)" | tr -s ' ')" "Vfront 89 Vsync 8 Vback 6" 586.586
	create --mode 2560x1440@144
	has "$decoded" "DTD 1: 2560x1440 144.00" "Vfront 63 Vsync 8 Vback 32" "586.590000 MHz"

	create --mode 3840x2160@120 1280x800@90
	has "$(grep preferred <<<"$decoded")" "3840x2160 120.000000 Hz"
	has "$decoded" "DTD 1: 1280x800"
}

test_modes_may_follow_one_option_or_several_and_repeats_count_once() {
	create --mode 1920x1080@60 1280x800@90 3840x2160@23.976
	hdrmeta repair --mode=1920X1080@60 --create --mode 1280x800@90 1920x1080@60.0 --output - \
		--mode 3840x2160@23.98 | cmp - out
}

test_the_link_is_as_fast_as_10_bits_need() {
	create --mode 1920x1080@60
	# 148.5 MHz x 10 / 8, in steps of 5
	has "$decoded" DC_30bit DC_36bit "Maximum TMDS clock: 190 MHz" "Linear PCM"
	lacks "$decoded" "HDMI Forum"

	create --mode 3840x2160@30
	has "$decoded" "Maximum TMDS Character Rate: 375 MHz" "SCDC Present"
	create --mode 3840x2160@60
	has "$decoded" "Maximum TMDS Character Rate: 600 MHz"
	lacks "$decoded" "Fixed Rate Link"
	lacks "$decoded" "YCbCr 4"
	lacks "$said" warning
}

test_a_mode_beyond_hdmi_2_0_gets_frl_and_420_and_a_warning() {
	create --mode 1920x1080@60 3840x2160@120
	has "$decoded" "12 Gbps on 4 lanes" $'4:2:0 Capability Map Data Block:\n VIC 118'
	has "$said" "3840x2160@120 is too fast for HDMI 2.0" "only as YCbCr 4:2:0"
	create --mode 1920x1080@60 3840x2160@120 --no-ycbcr
	lacks "$decoded" "YCbCr 4"
	has "$said" "may leave it out"
}

# Code 138 is the nearest to 1,000 cd/m². P3's green is at 0.265 and 0.690.
test_the_defaults() {
	create --mode 1920x1080@60
	has "$decoded" ST2084 "Hybrid Log-Gamma" "metadata type 1" BT2020RGB "Green: 0.2646, 0.6904" \
		"max luminance: 138 (993" "frame-average luminance: 138 (993"
	has "$said" "Wrote a new EDID to out" "peak 993" "green 0.265, 0.69" \
		drm.edid_firmware=CONNECTOR:edid/out video=CONNECTOR:e
	has "$(hdrmeta repair out --output again 2>&1)" "nothing to repair"
	same "$(hdrmeta show --json out | jq -c .warnings)" "[]"
}

test_corrections_replace_the_defaults() {
	create --mode 1920x1080@60 --eotfs pq --primaries bt2020 --max-luminance 800 \
		--frame-average 400 --min-luminance 0.5
	has "$decoded" "Green: 0.1699, 0.7968" "max luminance: 128 (800" \
		"frame-average luminance: 96 (400" "min luminance: 64 (0.50"
	lacks "$decoded" Hybrid
	create --mode 1920x1080@60 --frame-average 1600
	has "$decoded" "max luminance: 160 (1600"
	create --mode 1920x1080@60 --no-hdr
	has "$decoded" "(sRGB) color space is primary"
	lacks "$decoded" HDR
	create --mode 1920x1080@60 --primaries 0.6406,0.33,0.3,0.6,0.15,0.06,0.3127,0.329
	lacks "$decoded" "color space is primary"
}

test_json() {
	same "$(hdrmeta repair --json --create --mode 3840x2160@120 --output a.bin |
		jq -c '(.changes, .warnings) |= map(.code)')" "$(jq -c . <<-'END'
			{ "input": null, "output": "a.bin", "changed": true,
			  "changes": ["hdr-static", "colorimetry", "primaries", "mode"],
			  "warnings": ["needs-frl"],
			  "kernel_parameter": "drm.edid_firmware=CONNECTOR:edid/a.bin" }
		END
		)"
	has "$(hdrmeta repair --json --create --mode 1920x1080@1 --output a.bin | jq .error)" "the rate"
}

test_thirty_modes_fit_in_ten_blocks() {
	create --mode 5120x1440@{31..60}
	has_timing --cvt "$(cvt 5120x1440@60)"
	[ "$(stat -c %s out)" -le 1280 ]
	create --mode 1920x1200@{31..60}
	[ "$(stat -c %s out)" -le 1280 ]
}

test_bad_input_is_named_and_changes_nothing() {
	local mode create=(hdrmeta repair --output out --create)

	echo earlier >out
	for mode in "" 4k 1920x1080 1920x1080@ x1080@60 1920x1080i@60 1920x1080@60Hz 1920x1080@6.0.0 \
		1920x1080@1e2 1920x-1080@60 1920x1080@. HDMI-A-1; do
		refuses 2 "WxH@HZ, such as 1920x1080@59.94, not '$mode'" "${create[@]}" --mode "$mode"
	done
	for mode in 0x0@60 319x4000@60 16385x1080@60 4294969216x1080@60; do
		refuses 1 "$mode: the width and the height" "${create[@]}" --mode 1920x1080@60 $mode
	done
	refuses 1 "from 23 to 500 Hz" "${create[@]}" --mode 1920x1080@0
	refuses 1 "from 23 to 500 Hz" "${create[@]}" --mode 1920x1080@501
	refuses 1 "clock of 2376.0 MHz" "${create[@]}" --mode 7680x4320@60
	refuses 1 "HDMI carries from 25" "${create[@]}" --mode 640x480@30
	refuses 1 "HDMI carries from 25" "${create[@]}" --mode 16384x16384@500
	refuses 1 "30 modes, and not for 1920x1200@61" "${create[@]}" --mode 1920x1200@{31..61}
	refuses 2 "too many" "${create[@]}" --mode 1920x1200@{31..95}
	refuses 1 10000 "${create[@]}" --mode 1920x1080@60 --max-luminance 20000

	refuses 2 "needs a mode" "${create[@]}"
	refuses 2 "--mode needs WxH@HZ" "${create[@]}" --mode
	refuses 2 "no connector" "${create[@]}" HDMI-A-1 --mode 1920x1080@60
	refuses 2 "no configuration" "${create[@]}" --mode 1920x1080@60 --config /dev/null
	refuses 2 "--mode needs --create" hdrmeta repair HDMI-A-1 --mode 1920x1080@60 --output out
	refuses 2 "--output must name" hdrmeta repair --create --mode 1920x1080@60
	same "$(ls -A) $(cat out)" "out earlier"
}

run_tests
