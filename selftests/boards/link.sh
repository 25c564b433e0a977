#!/bin/bash
# SPDX-License-Identifier: MIT
# What hdrmeta says of the link, and the encoding that it sets, against a board's registers.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

# A video capability block with a selectable RGB range; and both full YCbCr formats.
selectable="e2 00 40" cta_flags=30

setup() {
	rm -rf /run/hdrmeta
	connect "$video $hdmi $hdr $selectable"
	console on
	hdrmeta reset >/dev/null
	case $HDRMETA_BOARD in
	pi4) hdrmeta set HDMI-A-1 sdr --range auto >/dev/null ;;
	dw-hdmi-qp) hdrmeta set HDMI-A-1 sdr --color-format auto >/dev/null ;;
	esac
}

# CTA-861: Y is bits 6 and 5 of the AVI infoframe's first byte, and Q bits 3 and 2 of its third.
format_sent() {
	local names=(rgb ycbcr422 ycbcr444 ycbcr420)

	echo "${names[0x$(wire avi) >> 21 & 3]}"
}

range_sent() {
	local names=(default limited full)

	echo "${names[0x$(wire avi) >> 2 & 3]}"
}

range_is() {
	[ "$(range_sent)" = "$1" ]
}

# says JSON FILTER EXPECTED
says() {
	same "$(jq -r "$2" <<<"$1")" "$3"
}

# agrees JSON MODE: with the registers. dw-hdmi does not use the HDMI helper, and names no range.
agrees() {
	local certain=true low=false range

	range=$(range_sent)
	[ "$HDRMETA_BOARD" != dw-hdmi ] || certain=false range=limited
	[ "$(wire depth)" -ge 10 ] || low=true
	says "$1" '(.link | "\(.width)x\(.height)-\(.refresh_hz) \(.bpc) \(.format) \(.range) \(.certain)"),
		any(.warnings[]; .code == "low-bpc")' "$2 $(wire depth) $(format_sent) $range $certain"$'\n'$low
}

test_the_link_is_what_the_registers_hold_in_each_mode() {
	local mode modes=(1920x1080-60 3840x2160-30) bound

	[ "$fastest" != 60 ] || modes+=(3840x2160-60)
	for mode in "${modes[@]}"; do
		start_master HDMI-A-1 "$mode"
		agrees "$(hdrmeta set --json HDMI-A-1 pq --max-bpc 10 --override-master)" "$mode"
		agrees "$(hdrmeta status --json HDMI-A-1)" "$mode"

		bound=$(hdrmeta --backend drm status --json HDMI-A-1)
		says "$bound" ".link | [.certain, .bpc >= $(wire depth), .format, .range] | @tsv" \
			$'false\ttrue\trgb\tlimited'
		stop_master
	done
}

test_4k60_is_warned_of_with_its_cause_and_its_cures() {
	[ "$fastest" = 60 ] || skip "this transmitter stops at 4K30"
	start_master HDMI-A-1 3840x2160-60
	# 594 MHz times 10 / 8
	has "$(hdrmeta set HDMI-A-1 pq --override-master 2>&1)" \
		"3840x2160@60 needs 743 MHz for 10-bit RGB, and this display takes 600: use 30 Hz, or 4:2:2"
	same "$(wire depth)" 8
}

test_there_is_no_link_while_the_output_is_off() {
	console off
	says "$(hdrmeta status --json HDMI-A-1)" .link null
}

test_the_range_reaches_the_avi_infoframe_or_the_driver_is_named() {
	local backend range modesets

	if [ "$HDRMETA_BOARD" != pi4 ]; then
		refuses 1 "(the driver is $driver)" hdrmeta set HDMI-A-1 pq --range full
		lacks "<$(wire infoframe)" "<87011aab02"
		return
	fi
	for backend in module drm; do
		for range in limited full; do
			modesets=$(wire modesets)
			hdrmeta --backend $backend set HDMI-A-1 pq --range $range
			same "$(range_sent) $(wire modesets)" "$range $((modesets + 1))"
			hdrmeta --backend $backend reset
			range_is $range
		done
		same "$(hdrmeta --backend $backend run HDMI-A-1 sdr --range limited -- \
			cut -c 5- $files/avi)" 04
		range_is full
	done

	start_master HDMI-A-1 1920x1080-60
	printf '%s\n' '[connector HDMI-A-1]' 'range = limited' >conf
	hdrmeta apply --config conf
	range_is limited
	hdrmeta set HDMI-A-1 hlg --range full --override-master --for 3600 &
	eventually range_is full
	kill -KILL $!
	eventually range_is limited
}

test_the_color_format_reaches_the_avi_infoframe_or_the_driver_is_named() {
	local backend

	if [ "$HDRMETA_BOARD" != dw-hdmi-qp ]; then
		refuses 1 "no color format ycbcr422" hdrmeta set HDMI-A-1 pq --color-format ycbcr422
		return
	fi
	for backend in module drm; do
		says "$(hdrmeta --backend $backend set --json HDMI-A-1 pq --color-format ycbcr444)" \
			.link.format ycbcr444
		same "$(format_sent)" ycbcr444
		hdrmeta --backend $backend run HDMI-A-1 sdr --color-format rgb -- true
		same "$(format_sent)" ycbcr444
		hdrmeta --backend $backend set HDMI-A-1 sdr --color-format auto
		same "$(format_sent)" rgb
	done
}

asks_for() {
	[ "$(hdrmeta status --json HDMI-A-1 | jq -r .color_format)" = "$1" ]
}

# ends_in PROPERTY FORMAT. The console's own modeset may have come first, and been refused.
ends_in() {
	eventually asks_for "$1"
	console off
	console on
	[ -n "$(wire avi)" ]
	same "$(format_sent)" "$2"
}

format_is() {
	[[ -n $(wire avi) && $(format_sent) == "$1" ]]
}

test_a_color_format_is_configured_held_and_followed_beside_a_master() {
	[ "$HDRMETA_BOARD" = dw-hdmi-qp ] || skip "this driver has no color format"
	start_master HDMI-A-1 1920x1080-60
	printf '%s\n' '[connector HDMI-A-1]' 'signal = pq' 'color-format = ycbcr444' >conf
	hdrmeta apply --config conf
	format_is ycbcr444
	hdrmeta set HDMI-A-1 hlg --color-format rgb --override-master --for 3600 &
	eventually format_is rgb
	kill -KILL $!
	eventually format_is ycbcr444

	cta_flags=00 connect "$video $hdmi $hdr"
	eventually format_is rgb
	connect "$video $hdmi $hdr"
	eventually format_is ycbcr444
	stop_master
}

test_a_color_format_is_kept_from_a_display_that_lacks_it() {
	[ "$HDRMETA_BOARD" = dw-hdmi-qp ] || skip "this driver has no color format"
	hdrmeta set HDMI-A-1 sdr --color-format ycbcr444
	hdrmeta reset HDMI-A-1
	cta_flags=00 connect "$video $hdmi"
	ends_in auto rgb
	connect "$video $hdmi"
	ends_in ycbcr444 ycbcr444
}

run_tests
