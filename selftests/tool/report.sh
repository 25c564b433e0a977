#!/bin/bash
# SPDX-License-Identifier: MIT
# The report's file, and its EDID as edid-decode reads it: no serial number, and the same colours.
# Of the real displays one in REPORT_STEP is tried, more with DisplayID, and all with a container id.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# "SECRET" and "SECR" in ASCII; edid-decode prints the second as the number below.
secret=534543524554 short=53454352 number=1380140371
id=$secret$secret$short

# sealed HEX: with the byte that makes its sum 0
sealed() {
	local sum=0 i

	for ((i = 0; i < ${#1}; i += 2)); do
		sum=$((sum + 0x${1:i:2}))
	done
	printf '%s%02x' "$1" $((-sum & 255))
}

# block HEX...
block() {
	local hex

	printf -v hex %s "$@" "$(printf %0254d 0)"
	sealed "${hex:0:254}"
}

# displayid VERSION DATA_BLOCK...
displayid() {
	local data

	printf -v data %s "${@:2}"
	block 70 "$(sealed "$1$(printf %02x $((${#data} / 2)))0300$data")"
}

descriptor() {
	echo "000000${1}00${secret}0a202020202020"
}

# hdr-tv's colours, with a serial number in each place that can have one, and no name.
with_every_serial() {
	local base microsoft=755c12ca0308$id

	base=$(xxd -p -c 128 -l 128 "$edids/hdr-tv.bin")
	block "${base:0:24}" $short "${base:32:112}" "$(descriptor ff)" "$(descriptor fe)" \
		"$(descriptor 01)" 05
	block 02032b00 e6060d01806012 "$microsoft" 69fa1000$secret "$(descriptor ff)"
	displayid 13 00000c5453540100${short}011400 0a0006$secret 0b0006$secret \
		120016801000007f0737040000000000545354 0100$short 7f00090010fa$secret
	displayid 20 20000c0010fa0100${short}011400 290010$id 7e00090010fa$secret \
		280016801000007f07370400000000000010fa 0100$short 810016"$microsoft"
	block 50 0100400010 00 0000 0000 0141 0142 06$secret
	block ff $secret
}

# The EDID in the last code block of a report.
hex_in() {
	grep -E '^([0-9a-f]{2} ){15}[0-9a-f]{2}$' "$1"
}

decode() {
	edid-decode -s "$1" 2>/dev/null || true
}

# The lines that give a serial number or an id, unless it is empty or all 0.
serials() {
	LC_ALL=C grep -aE "(Serial Number|Container ID|Alphanumeric Data String): " "$1" |
		LC_ALL=C grep -avE ": ('')?[-0 ]*$" || true
}

# What it says of colour, luminance and video modes.
picture() {
	LC_ALL=C grep -aiE '^ *(red|green|blue|white) *:|primary|luminance|cd/m|gamma|2084|2020| [kM]Hz' "$1" || true
}

test_a_serial_number_in_each_place_is_removed() {
	with_every_serial | xxd -r -p >tv
	decode tv >before
	has "$(<before)" "Display Product Serial Number: 'SECRET'" "Data String: 'SECRET'" \
		"Tiled Display Serial Number: $number" "Text: 'SECRET'" "Serial Number: 'SECRET'"
	same "$(grep -c "Serial Number: $number" before) $(grep -c 'Container ID: 5' before)" "5 3"
	has "$(hdrmeta show tv)" SECRET

	hdrmeta report --edid tv --output report
	lacks "$(<report)" SECRET
	lacks "$(hex_in report | tr -d ' \n')" $short
	hex_in report | xxd -r -p >cleaned
	decode cleaned >after
	same "$(serials after)" ""
	lacks "$(<after)" "should be 0x"
	has "$(picture after)" "SMPTE ST2084" "(800.000 cd/m^2)"
	same "$(picture after)" "$(picture before)"

	hdrmeta show --edid report --save read
	cmp read cleaned
}

# The corpus has its base blocks' serial numbers blanked, so they are given one again.
test_real_displays_lose_their_serial_numbers_and_keep_their_colours() {
	local files file ids=0

	[ -e "$corpus/displays.tsv.xz" ] || skip "no displays.tsv.xz in EDID_CORPUS"
	xz -dc -- "$corpus/displays.tsv.xz" |
		awk -F '\t' -v OFS='\t' -v step="${REPORT_STEP:-3000}" -v short=$short -v secret=$secret '
			NR == 1 { next }
			{ rare = substr($2, 257, 2) == 70 || substr($2, 513, 2) == 70 }
			NR % step && !/755c12ca/ && !(rare && !(++rares % int(step / 30 + 1))) { next }
			{
				$2 = substr($2, 1, 24) short substr($2, 33)
				for (at = 109; at < 253; at += 36) {
					if (substr($2, at, 10) == "000000ff00")
						$2 = substr($2, 1, at + 9) secret substr($2, at + 22)
				}
				print
			}' | awk -F '\t' -f "$top/selftests/lib/edid-unpack.awk" >list
	mapfile -t files <list
	for file in "${files[@]}"; do
		echo "$file"
		hdrmeta report --edid "$file" --display 1 --output "$file.md" >/dev/null
		hex_in "$file.md" | xxd -r -p >cleaned
		# Many dumps go on past the EDID's end, and edid-decode would read on.
		xxd -r -p "$file" | head -c "$(wc -c <cleaned)" >edid
		decode edid >before
		decode cleaned >after
		# edid-decode crashes on a few.
		[ -s before ] || continue
		has "$(serials before)" $number
		! grep -q "Container ID" before || ids=$((ids + 1))
		same "$(serials after)" ""
		lacks "$(<after)" "should be 0x"
		same "$(picture after)" "$(picture before)"
	done
	[ $ids -gt 0 ]
	same "$(hdrmeta show --json --edid "${files[@]/%/.md}" | jq -c 'del(.input, .name, .warnings)')" \
		"$(hdrmeta show --json --display 1 --edid "${files[@]}" | jq -c 'del(.input, .name, .warnings)')"
}

test_no_file_is_overwritten() {
	echo precious >hdrmeta-report.md
	has "$(hdrmeta report --edid "$edids/hdr-tv.bin")" "The report is in hdrmeta-report-2.md"
	has "$(<hdrmeta-report-2.md)" "HDR TV"
	lacks "$(<hdrmeta-report-2.md)" "$edids"
	refuses 1 "File exists" hdrmeta report --edid "$edids/hdr-tv.bin" --output hdrmeta-report.md
	same "$(<hdrmeta-report.md)" precious
}

test_a_report_that_does_not_fit_is_printed_and_leaves_no_file() {
	has "$(ulimit -f 1 && ! hdrmeta report --edid "$edids/hdr-tv.bin" 2>&1)" \
		"File too large" "00 ff ff ff ff ff ff 00"
	same "$(ls -A)" ""
}

test_bad_input_is_refused_and_leaves_no_file() {
	refuses 2 "not 'notes.md'" hdrmeta report notes.md
	refuses 2 "one connector" hdrmeta report HDMI-A-1 DP-1
	refuses 2 "--output must name" hdrmeta report --output ''
	refuses 2 "one file" hdrmeta report --edid
	refuses 2 "goes with a connector" hdrmeta report --edid tv --for 1
	refuses 1 "holds no EDID" hdrmeta report --edid /dev/null
	same "$(ls -A)" ""
}

test_the_edid_in_a_report_keeps_its_id_also_as_json() {
	with_every_serial | xxd -r -p >unit.bin
	hdrmeta report --edid unit.bin --json >said
	same "$(jq -r .display.id said)" "$(hdrmeta show --json unit.bin | jq -r .id)"
	same "$(jq -r .edid said)" "$(hdrmeta report --edid unit.bin --output - | hex_in - | tr -d ' \n')"
	same "$(hdrmeta report --edid unit.bin --json --output report.json 2>errors)" ""
	cmp said report.json
	lacks "$(<errors)" warning
}

run_tests
