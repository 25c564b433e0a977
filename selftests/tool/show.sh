#!/bin/bash
# SPDX-License-Identifier: MIT
# What show prints for an EDID. Expected values are worked out from the EDID's codes.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

tv=$edids/hdr-tv.bin
monitor=$edids/hdr-monitor-plain.bin

# shown FILTER ARGUMENT...
shown() {
	hdrmeta show --json --edid "${@:2}" | jq -c "$1"
}

# patch FILE PLACE: overwrites bytes with standard input
patch() {
	dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

test_json_has_the_promised_keys_in_human_units() {
	same "$(shown '{ input, name, vendor, product, eotfs, colorimetries,
		sources: (.sources | { primaries, luminance }), iec_record, st2086,
		frame_average_luminance, warnings }' - <"$monitor")" "$(jq -c . <<-'END'
			{ "input": "-", "name": "HDR monitor", "vendor": "TST", "product": 2,
			  "eotfs": ["sdr", "hdr-gamma", "pq"], "colorimetries": ["BT2020YCC", "BT2020RGB"],
			  "sources": { "primaries": "base", "luminance": "cta" },
			  "iec_record": "2665ae5045a0250e505401a20008",
			  "st2086": { "red": [0.6797, 0.3145], "green": [0.2705, 0.627],
			              "blue": [0.1455, 0.0566], "white": [0.3135, 0.3291],
			              "max_luminance": 418, "min_luminance": 0.0504 },
			  "frame_average_luminance": 322, "warnings": [] }
		END
		)"
}

test_text_has_each_value_with_its_source() {
	has "$(hdrmeta show --edid "$monitor" | tr -s ' ')" \
		"HDR monitor (vendor TST, product 0x0002)" "EOTFs SDR, HDR gamma, PQ (from the CTA" \
		"Primaries from the base block" "Green x 0.2705 y 0.6270" \
		"Peak luminance 418 cd/m² (from the CTA" "Frame average 322 cd/m²" \
		"Black level 0.0504 cd/m²" "2665ae5045a0250e505401a20008"
}

test_json_has_what_the_link_takes() {
	same "$(shown '{ gamma, hdr_formats, panel_bpc, pixel_formats, rgb_range_selectable, hdmi }' \
		"$edids/hdr-tv-4k60-only-as-420.bin")" "$(jq -c . <<-'END'
			{ "gamma": 2.2, "hdr_formats": ["hdr10", "hlg"], "panel_bpc": null,
			  "pixel_formats": ["rgb", "ycbcr420"], "rgb_range_selectable": false,
			  "hdmi": { "max_tmds_mhz": 300, "max_frl_gbps": null,
			            "rgb_depths": [8, 10, 12], "rgb_bpc": 12,
			            "ycbcr444_depths": [], "ycbcr444_bpc": null,
			            "ycbcr420_depths": [8], "ycbcr420_bpc": 8 } }
		END
		)"
	same "$(shown '[has("hdmi"), .hdmi]' "$edids/hdr-without-hdmi-block.bin")" '[true,null]'
}

test_text_has_what_the_link_takes() {
	has "$(hdrmeta show --edid "$tv" | tr -s ' ')" "HDR formats HDR10, HLG" "Gamma 2.2" \
		"TMDS up to 600 MHz, no FRL" "RGB 8, 10, 12 bits" "RGB range not selectable"
	has "$(hdrmeta show --edid "$edids"/{tv-dolby-v1,luminance-only-in-hdr10plus-block}.bin)" \
		"HLG, Dolby Vision" "HLG, HDR10+" "no HDMI block"
}

test_text_tells_a_stated_level_from_a_missing_one() {
	has "$(hdrmeta show --edid "$edids/peak-code-255.bin" | tr -s ' ')" \
		"Black level the EDID states 0" "Peak luminance unknown (the stated one is out of range)"
	has "$(hdrmeta show --edid "$edids/hdr-block-overruns-its-area.bin" | tr -s ' ')" \
		"Black level unknown (the EDID does not say)"
}

test_unknown_is_null_and_has_a_warning() {
	local receiver=$edids/chromaticity-all-zero.bin

	same "$(shown '[.iec_record, .st2086[], .frame_average_luminance, .coverage_percent[][]] |
		unique' "$receiver")" '[null]'
	same "$(shown '[.sources.primaries, .sources.luminance, (.warnings[] | .code, keys)]' \
		"$receiver")" '["unknown","unknown","primaries-unusable",["code","message"]]'
	has "$(hdrmeta show --edid "$receiver")" "unknown; give them with --primaries" "[primaries-unusable]"
}

test_a_failed_operand_has_its_object_and_the_others_are_done() {
	local status=0

	hdrmeta show --json --edid "$tv" absent /dev/null "$monitor" >out 2>errors || status=$?
	same "$status $(wc -l <out) $(wc -l <errors)" "1 4 2"
	same "$(jq -c '.name // [.input, keys]' out | xargs)" \
		"HDR TV [absent,[error,input]] [/dev/null,[error,input]] HDR monitor"
	has "$(sed -n 2p out)" "No such file"
}

test_a_hostile_name_is_escaped() {
	local file=$'\e]0;"\xff\n.bin' output

	cp "$tv" "$file"
	printf '\e[2J"\\\x7f\x9b\xff%%n\r!' | patch "$file" 77
	output=$(hdrmeta show --edid "$file")
	has "$output" '\x1b]0;"\xff\x0a.bin: \x1b[2J"\\\x7f\x9b\xff%n\x0d! (vendor'
	output=$(hdrmeta show --json --edid "$file")
	same "$(LC_ALL=C tr -d ' -~' <<<"$output")" ""
	same "$(jq -c '.name | explode' <<<"$output")" '[27,91,50,74,34,92,127,155,255,37,110,13,33]'
	cat "$file" "$monitor" >two
	lacks "$(hdrmeta show --edid two 2>&1)" $'\e'
}

test_each_override_replaces_its_value_alone() {
	local filter='[.eotfs, .st2086.green, .st2086.max_luminance, .st2086.min_luminance,
		.frame_average_luminance, (.sources | with_entries(select(.value == "override")) | keys)]'

	same "$(shown "$filter" "$tv" --eotfs HLG --primaries bt2020)" \
		'[["sdr","hlg"],[0.17,0.797],800,0.0399,400,["eotfs","primaries"]]'
	same "$(shown "$filter" "$tv" --max-luminance 1000 --min-luminance 0.0001)" \
		'[["sdr","pq","hlg"],[0.2646,0.6904],1000,0.0001,400,["luminance","min_luminance"]]'
	same "$(shown "$filter" "$tv" --frame-average 0)" \
		'[["sdr","pq","hlg"],[0.2646,0.6904],800,0.0399,null,["frame_average_luminance"]]'
	same "$(shown '.sources | [.primaries, .luminance]' --no-vendor-blocks \
		"$edids/tv-bt709-placeholder-dolby-v2.bin")" '["base","unknown"]'
}

test_a_bad_override_is_refused_by_name() {
	refuses 2 "max-luminance must be a number" hdrmeta show --edid "$tv" --max-luminance bright
	refuses 1 "maximum luminance" hdrmeta show --edid "$tv" --max-luminance 5000000
	refuses 1 "multiple of 0.0001" hdrmeta show --edid "$tv" --min-luminance 0.00005
	refuses 2 "'dolby'" hdrmeta show --edid "$tv" --eotfs pq,dolby
	refuses 2 "8 numbers" hdrmeta show --edid "$tv" --primaries 0.6,0.3
	refuses 1 "white is not inside" hdrmeta show --edid "$tv" \
		--primaries 0.64,0.33,0.3,0.6,0.15,0.06,0.1,0.8
}

# The tool clips polygons. This counts evenly spread points of each reference instead.
test_coverage_agrees_with_counting_points() {
	shown '[.st2086 | .red, .green, .blue] + [.coverage_percent[][]] | flatten | join(" ")' \
		"$monitor" "$edids"/{sdr-monitor-no-luminance,luminance-only-in-hdr10plus-block}.bin |
		tr -d '"' >shares
	same "$(wc -w <shares)" 36
	awk '
	function load(text, x, y, uv,    v, i, d) {
		split(text, v)
		for (i = 0; i < 3; i++) {
			d = 12 * v[2 * i + 2] - 2 * v[2 * i + 1] + 3
			x[i] = v[2 * i + 1] * (uv ? 4 / d : 1)
			y[i] = v[2 * i + 2] * (uv ? 9 / d : 1)
		}
	}
	function share(    n, a, b, i, x, y, inside) {
		for (n = 0; n < 10000; n++) {
			a = sqrt((n + 0.5) / 10000)
			b = n * 0.6180339887 % 1
			x = rx[0] * (1 - a) + a * (rx[1] * b + rx[2] * (1 - b))
			y = ry[0] * (1 - a) + a * (ry[1] * b + ry[2] * (1 - b))
			for (i = 0; i < 3; i++)
				if ((dx[(i + 1) % 3] - dx[i]) * (y - dy[i]) < (dy[(i + 1) % 3] - dy[i]) * (x - dx[i]))
					break
			inside += i == 3
		}
		return inside / 100
	}
	BEGIN {
		split(".64 .33 .3 .6 .15 .06,.68 .32 .265 .69 .15 .06,.708 .292 .17 .797 .131 .046", gamuts, ",")
	}
	{
		for (k = 0; k < 6; k++) {
			load($0, dx, dy, k >= 3)
			load(gamuts[k % 3 + 1], rx, ry, k >= 3)
			if ((share() - $(7 + k)) ^ 2 > 0.2 ^ 2) {
				print "share " k " of " $0 " should be " share()
				bad = 1
			}
		}
	}
	END { exit bad }' shares
}

# Found by fuzzing: DisplayID's half floats can state a level that rounds to nothing.
test_a_frame_average_that_rounds_to_0_has_no_source() {
	cp "$edids/luminance-only-in-displayid.bin" dim.bin
	printf '\x00\x34' | patch dim.bin $((128 + 8 + 21))
	same "$(shown '[.st2086.max_luminance, .frame_average_luminance,
		.sources.frame_average_luminance]' dim.bin)" '[300,null,"unknown"]'
}

run_tests
