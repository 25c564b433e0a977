#!/bin/bash
# SPDX-License-Identifier: MIT
# convert --to icc, read back by lcms2's transicc.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# xyY PROFILE RGB...: by the absolute intent with no adaptation, as a meter would read them
xyY() {
	printf '%s\n' "${@:2}" | transicc -n -t 3 -d 0 -i "$1" -o '*XYZ' 2>/dev/null |
		awk 'NF == 3 { s = $1 + $2 + $3; print $1 / s, $2 / s, $2 / 100 }'
}

corners() {
	xyY "$1" '255 0 0' '0 255 0' '0 0 255' '255 255 255' | cut -d ' ' -f 1,2
}

# The EDID's codes, over 1024.
test_a_display_has_its_primaries_white_name_and_peak() {
	hdrmeta convert --from edid "$edids/tv-pq-hlg-no-luminance-anywhere.bin" \
		--max-luminance 600 --to icc >tv.icc
	near "$(corners tv.icc)" "0.6494 0.3340 0.3242 0.5889 0.1445 0.0508 0.2803 0.2900" 0.0002
	same "$(head -c 24 tv.icc | tail -c 12)" "mntrRGB XYZ "
	has "$(strings -e b tv.icc)" "Silent TV"
	# An XYZ of 0, 600, 0 in s15Fixed16.
	has "$(xxd -p -c 9999 tv.icc)" 58595a2000000000000000000258000000000000
}

test_a_mastering_volume_has_its_primaries_and_gamma() {
	hdrmeta convert pq --mastering P3D65x1000n0005 --light-level 1000,400 --to icc >p3.icc 2>notes
	near "$(corners p3.icc)" "0.68 0.32 0.265 0.69 0.15 0.06 0.3127 0.329" 0.0002
	# 0.5 ^ 2.2
	near "$(xyY p3.icc '127.5 127.5 127.5')" "0.3127 0.329 0.2176" 0.0002
	has "$(cat notes)" "signal is left out" "black level" "light levels"
}

# with_gamma CODE: writes tv.icc for a TV with that byte 23, and prints the light at half the signal
with_gamma() {
	cp "$edids/hdr-tv.bin" tv.bin
	printf %b "\\x$1" | dd of=tv.bin bs=1 seek=23 conv=notrunc status=none
	hdrmeta convert --from edid tv.bin --to icc >tv.icc 2>notes
	xyY tv.icc '127.5 127.5 127.5' | cut -d ' ' -f 3
}

# 0.5 ^ 2.6, 0.5 ^ 2.2 and 0.5 ^ 1
test_a_display_has_its_stated_gamma() {
	near "$(with_gamma a0)" 0.1649 0.0002
	lacks "$(cat notes)" gamma
	near "$(with_gamma ff)" 0.2176 0.0002
	has "$(cat notes)" "gamma is unknown"
	near "$(with_gamma 00)" 0.5 0.0002
	has "$(cat notes)" "gamma of 1, which is unlikely"
}

test_without_a_gamut_there_is_no_profile() {
	refuses 1 "give --mastering" hdrmeta convert pq --to icc
	refuses 1 "give --primaries" hdrmeta convert --from edid "$edids/chromaticity-all-zero.bin" --to icc
	refuses 1 "white is not inside" hdrmeta convert --to icc \
		--mastering 'G(13250,34500)B(7500,3000)R(34000,16000)WP(500,500)L(10000000,50)'
}

test_a_terminal_gets_no_binary() {
	has "$(script -qc 'hdrmeta convert --mastering P3D65x1000n0005 --to icc' /dev/null)" \
		"send it to a file"
}

run_tests
