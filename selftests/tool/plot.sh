#!/bin/bash
# SPDX-License-Identifier: MIT
# plot, read back by libxml2. Pixels are turned into values by the plot's own axes.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

tv=$edids/hdr-tv.bin

# value XPATH: in plot.svg, with no need to name the namespace
value() {
	sed 's/ xmlns="[^"]*"//' plot.svg | xmllint --xpath "string($1)" -
}

# coordinates XPATH: a polygon's points as lines of "x y"
coordinates() {
	value "$1/@points" | tr ' ' '\n' | awk -F, -v left="$(value '//line[1]/@x1')" \
		-v bottom="$(value '//line[1]/@y1')" -v half="$(value '//text[.="0.5"]/@x')" \
		'NF { print ($1 - left) / (half - left) / 2, (bottom - $2) / (half - left) / 2 }'
}

test_the_locus_is_that_of_the_cie_tables_in_colord() {
	hdrmeta plot --edid "$tv" >plot.svg
	near "$(coordinates '//polygon[@id="locus"]')" "$(awk '
		/^END_DATA$/ { for (i = 5; i <= 69; i++) print v[1, i] / sum[i], v[2, i] / sum[i]; exit }
		row { for (i = 1; i <= NF; i++) sum[i] += v[row, i] = $i; row++ }
		/^BEGIN_DATA$/ { row = 1 }' /usr/share/colord/cmf/CIE1931-2deg-XYZ.cmf)" 0.0002
}

test_the_triangles_are_the_display_and_the_three_standards() {
	local i expected=("0.7 0.29 0.2 0.72 0.14 0.05" "0.64 0.33 0.3 0.6 0.15 0.06"
		"0.68 0.32 0.265 0.69 0.15 0.06" "0.708 0.292 0.17 0.797 0.131 0.046")

	hdrmeta plot --edid "$tv" --primaries 0.7,0.29,0.2,0.72,0.14,0.05,0.3,0.3 --output plot.svg
	for i in "${!expected[@]}"; do
		near "$(coordinates "//g[@fill='none'][$((i + 1))]/polygon")" "${expected[i]}" 0.0002
	done
}

test_the_bar_runs_from_black_to_peak() {
	hdrmeta plot --edid "$tv" --min-luminance 0.01 --max-luminance 100 >plot.svg
	same "$(value '//line[@stroke-width=10]/@x1') $(value '//line[@stroke-width=10]/@x2')" \
		"$(value '//text[.="0.01"]/@x') $(value '//text[.="100"]/@x')"
	has "$(value /)" "Black 0.01 cd/m², peak 100 cd/m²"
}

test_names_stay_text() {
	local file=$'<a>&\e\xef\xbf\xbf.bin'

	cp "$tv" "$file"
	printf '</text>&"\1\377\n' | dd of="$file" bs=1 seek=77 conv=notrunc status=none
	hdrmeta plot --edid "$file" >plot.svg
	same "$(value '//text[@font-weight="bold"]')" '</text>&"\x01\xff'
	has "$(value /)" '<a>&\x1b.bin'
}

test_every_display_is_listed_and_only_known_gamuts_are_drawn() {
	local files=("$edids"/*.bin) known

	hdrmeta plot --edid "${files[@]}" >plot.svg
	known=$(hdrmeta show --json --edid "${files[@]}" | grep -vc '"iec_record":null')
	same "$(value 'count(//text[@font-weight="bold"])')" ${#files[@]}
	same "$(value 'count(//circle)')" "$known"
	same "$(value 'count(//text[.="Primaries unknown"])')" $((${#files[@]} - known))
	same "$(value 'count(//text[@y > /svg/@height])')" 0
}

test_a_failure_leaves_the_other_displays_or_the_earlier_file() {
	refuses 1 "absent" hdrmeta plot --edid absent "$tv" --output plot.svg
	refuses 1 "absent" hdrmeta plot --edid absent --output plot.svg
	same "$(value '//text[@font-weight="bold"]')" "HDR TV"
	refuses 1 "cannot write no/plot.svg" hdrmeta plot --edid "$tv" --output no/plot.svg
}

test_it_never_overwrites_an_input() {
	cp "$tv" in
	ln -s in link
	echo '[hdrmeta]' >conf
	refuses 1 "never overwrites" hdrmeta plot "$tv" in --output link
	refuses 1 "never overwrites" hdrmeta plot in --config conf --output conf
	cmp in "$tv"
	same "$(<conf)" '[hdrmeta]'
}

test_the_picture_in_the_docs_is_todays() {
	(cd "$edids" && hdrmeta plot --edid tv-bt709-placeholder-dolby-v2.bin hdr-monitor-plain.bin \
		srgb-flag-on-wide-gamut-panel.bin) | cmp - "$top/docs/gamut.svg"
}

run_tests
