#!/bin/bash
# SPDX-License-Identifier: MIT
# What show says that a display takes on its link, beside what edid-decode says.
# Of the real displays one in EDID_STEP is compared; EDID_STEP=1 compares all.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# Each prints lines of "FILE FIELD VALUE" for the files in the list on standard input.
ours() {
	xargs hdrmeta show --json --edid 2>/dev/null | jq -r '.input as $file |
		{ gamma, panel_bpc, pixel_formats, rgb_range_selectable, hdr_formats, states_zero_black,
		  name: (.name // ""), hdmi: (.hdmi != null),
		  colorimetries: (.colorimetries | map(select(test("RGB")))) } +
		(.hdmi // null | if . then { max_tmds_mhz, max_frl_gbps, rgb_deep: .rgb_depths[1:],
		  ycbcr444_deep: .ycbcr444_depths[1:], ycbcr420_deep: .ycbcr420_depths[1:] } else {} end) |
		to_entries[] | "\($file) \(.key) \(.value | if type == "array" then join(",") else . end)"'
}

theirs() {
	local file

	while read -r file; do
		echo "@ $file"
		edid-decode -s "$file" 2>/dev/null || true
	done | LC_ALL=C awk -f "$top/selftests/lib/edid-decode.awk"
}

# agree LIST: each value that edid-decode gives is ours. It crashes on a few real EDIDs.
agree() {
	ours <"$1" >ours.txt
	theirs <"$1" >theirs.txt
	LC_ALL=C awk -v files="$(wc -l <"$1")" '
		{ key = $1 " " $2; value = substr($0, length(key) + 2) }
		NR == FNR { ours[key] = value; next }
		{ displays += $2 == "gamma"; values++ }
		key in ours && ours[key] == value { next }
		$2 == "name" && index(value "\t", "\t" ours[key] "\t") { next }
		{ print key ": we say \"" ours[key] "\", and edid-decode \"" value "\""; differ++ }
		END {
			printf "%d of %d values differ, on %d of %d displays\n", differ, values, displays, files
			exit differ || !displays || displays < 0.99 * files
		}' ours.txt theirs.txt
}

test_the_built_displays() {
	cp "$edids"/*.bin .
	printf '%s\n' *.bin >list
	agree list
}

test_real_displays() {
	[ -e "$corpus/displays.tsv.xz" ] || skip "no displays.tsv.xz in EDID_CORPUS"
	xz -dc -- "$corpus/displays.tsv.xz" |
		awk -v step="${EDID_STEP:-60}" 'NR > 1 && NR % step == 0' |
		awk -F '\t' -f "$top/selftests/lib/edid-unpack.awk" >list
	agree list
}

run_tests
