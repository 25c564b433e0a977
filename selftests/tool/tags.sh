#!/bin/bash
# SPDX-License-Identifier: MIT
# The tags command, against ITU-T H Suppl. 19's Tables 2, 8, 9 and B.1.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# The columns of Tables 8 and 9, and then the tags of Annex A.
columns='["BT709_YCC", "BT709_RGB", "BT601_525", "BT601_625", "BT2020_YCC_NCL", "BT2020_RGB",
	"BT2100_PQ_YCC", "BT2100_HLG_YCC", "BT2100_PQ_ICTCP", "BT2100_PQ_RGB", "BT2100_HLG_RGB",
	"FR709_RGB", "FR2020_RGB", "FRP3D65_YCC"]'

# table KEY: a row for each carrier, with an x in the column of each tag that has it
table() {
	hdrmeta tags --json | jq -rs --arg key "$1" --argjson columns "$columns" '
		INDEX(.input) as $tags | [.[][$key][] | sub("(,| \\().*"; "")] | unique[] as $row |
		([$columns[] | if any($tags[.][$key][]; startswith($row)) then "x" else "." end] | add) +
		" " + $row'
}

test_baseband_carriage() {
	same "$(table baseband)" "\
xxxxxxxxxxx... CTA-861.4
xx..xxxxxxx... ST 2036-3
xx..xxxxxxx... ST 2036-4
xx..xxxxxxx... ST 2081-10
xx..xxxxxxx... ST 2082-10
xx..xxxxxxx... ST 2082-12
xx..xxxxxxx... ST 2110-20
..xx.......... ST 259
xx....xxx..... ST 292-1
xx....xxxxx... ST 372
xx....xxxxx... ST 425-1
xx..xxxxxxx... ST 425-5"
}

test_picture_sizes() {
	same "$(hdrmeta tags BT601_525 BT2100_PQ_YCC | sed -n 's/.*\(ST [0-9-]*\).*SDI):/\1/p')" "\
ST 259 720x480 720x576
ST 292-1 1280x720 1920x1080 2048x1080
ST 372 1920x1080 2048x1080
ST 425-1 1920x1080 2048x1080
ST 425-5 3840x2160 4096x2160
ST 2081-10 1920x1080 2048x1080 3840x2160 4096x2160
ST 2082-10 3840x2160 4096x2160
ST 2082-12 3840x2160 4096x2160 7680x4320
ST 2036-3 3840x2160 7680x4320
ST 2036-4 3840x2160 7680x4320"
	has "$(hdrmeta tags BT709_RGB)" "ST 2036-4 (U-SDI), up to 60 Hz: 3840x2160"$'\n'
}

test_distribution_formats() {
	same "$(table distribution)" "\
x...x..x...... ARIB STD-B32
x............. ATSC 1.0 HD
..xx.......... ATSC 1.0 SD
x...x.xxx..... ATSC 3.0
x............. Blu-ray
x............. DVB HD
x...x.xx...... DVB UHD
..xx.......... DVD
....x.x....... Ultra HD Blu-ray"
}

test_every_signal_tag_has_an_eotf_and_a_colorspace_or_a_reason() {
	same "$(hdrmeta tags --json | jq -r 'select(.signal) | "\(.input) \(.refusal // "\(.eotf) \(.colorspace)")"')" "\
BT601_525 sdr Default
BT601_625 sdr Default
BT709_YCC sdr Default
BT709_RGB sdr Default
FR709_RGB sdr Default
BT2020_YCC_NCL sdr BT2020_RGB
BT2020_RGB sdr BT2020_RGB
FR2020_RGB sdr BT2020_RGB
FRP3D65_YCC sdr DCI-P3_RGB_D65
BT2100_PQ_YCC pq BT2020_RGB
BT2100_PQ_ICTCP DRM has no Colorspace for ICtCp: convert the pixels to R'G'B', and signal that
BT2100_PQ_RGB pq BT2020_RGB
BT2100_HLG_YCC hlg BT2020_RGB
BT2100_HLG_RGB hlg BT2020_RGB"
}

test_the_text_for_a_person() {
	same "$(hdrmeta tags | wc -l)" 18
	has "$(hdrmeta tags bt2100_hlg_ycc)" 9/18/9/0 "ChromaLocType 2" "EOTF HLG, Colorspace BT2020_RGB" \
		06.0E.2B.34.04.01.01.0D.04.01.01.01.01.0B.00.00 "ARIB STD-B32"
	has "$(hdrmeta tags FRP3D65_YCC)" "full range" "ChromaLocType 1" "none listed"
	has "$(hdrmeta tags P3D65x4000n005)" "peak 4000 cd/m², black 0.005 cd/m²" "L(40000000,50)"
	refuses 1 "did you mean BT709_YCC?" hdrmeta tags BT709_YUV
}

run_tests
