#!/bin/bash
# SPDX-License-Identifier: MIT
# What hdrmeta says of the link, and the encoding that it sets, against a board's registers.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

# A video capability block with a selectable RGB range; and both full YCbCr formats.
selectable="e2 00 40" cta_flags=30
has_range=$(! offers "Broadcast RGB" || echo yes) has_format=$(! offers "color format" || echo yes)

setup() {
	rm -rf /run/hdrmeta
	connect "$video $hdmi $hdr $selectable"
	console on
	hdrmeta reset >/dev/null
	[ -z "$has_range" ] || hdrmeta set HDMI-A-1 sdr --range auto >/dev/null
	[ -z "$has_format" ] || hdrmeta set HDMI-A-1 sdr --color-format auto >/dev/null
}

# CTA-861: Q is bits 3 and 2 of the AVI infoframe's third byte.
range_sent() {
	local names=(default limited full)

	echo "${names[0x$(wire avi) >> 2 & 3]}"
}

range_is() {
	[ "$(range_sent)" = "$1" ]
}

# agrees JSON MODE CERTAIN: with the registers. These modes' range is limited unless one is named.
agrees() {
	local certain=$3 low=false range

	range=$(range_sent)
	[[ $range != default && $(format_sent) == rgb ]] || range=limited
	[ "$(wire depth)" -ge 10 ] || low=true
	says "$1" '(.link | "\(.width)x\(.height)-\(.refresh_hz) \(.bpc) \(.format) \(.range) \(.certain)"),
		any(.warnings[]; .code == "low-bpc")' "$2 $(wire depth) $(format_sent) $range $certain"$'\n'$low
}

test_the_link_is_what_the_registers_hold_in_each_mode() {
	local mode modes=(1920x1080-60 3840x2160-30) certain=true

	# dw-hdmi tells neither DRM nor debugfs.
	[ "$HDRMETA_BOARD" != dw-hdmi ] || certain=false
	[ "$fastest" != 60 ] || modes+=(3840x2160-60)
	for mode in "${modes[@]}"; do
		start_master HDMI-A-1 "$mode"
		agrees "$(hdrmeta set --json HDMI-A-1 pq --max-bpc 10 --override-master)" "$mode" $certain
		agrees "$(hdrmeta status --json HDMI-A-1)" "$mode" $certain
		# The rules do not know that dw-hdmi-qp stops at 340 MHz.
		[ "$HDRMETA_BOARD $mode" = "dw-hdmi-qp 3840x2160-30" ] ||
			agrees "$(uninformed hdrmeta --backend drm status --json HDMI-A-1)" "$mode" false
		stop_master
	done
}

test_there_is_no_link_while_the_output_is_off() {
	console off
	says "$(hdrmeta status --json HDMI-A-1)" .link null
}

test_the_range_reaches_the_avi_infoframe_or_the_driver_is_named() {
	local backend range modesets

	if [ -z "$has_range" ]; then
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
			cut -c 6- $files/avi)" 4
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

	if [ -z "$has_format" ]; then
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
	[ -n "$has_format" ] || skip "this driver has no color format"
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
	[ -n "$has_format" ] || skip "this driver has no color format"
	hdrmeta set HDMI-A-1 sdr --color-format ycbcr444
	hdrmeta reset HDMI-A-1
	cta_flags=00 connect "$video $hdmi"
	ends_in auto rgb
	connect "$video $hdmi"
	ends_in ycbcr444 ycbcr444
}

run_tests
