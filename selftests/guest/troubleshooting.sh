#!/bin/bash
# SPDX-License-Identifier: MIT
# Brings about each cause of docs/troubleshooting.md, and runs the cure that is printed there.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"
# shellcheck source=selftests/lib/install.sh
. "$top/selftests/lib/install.sh"

page=troubleshooting.md
script=$(realpath "$0")

# The lines below a heading, as one.
section() {
	sed -n "/^#\+ $1\$/,/^#/p" "$top/docs/$page" | paste -sd ' '
}

# status_says HEADING: the page's first command prints all that is quoted below that heading.
status_says() {
	local quotes

	mapfile -t quotes < <(section "$1" | grep -o '"[^"]*"' | tr -d '"')
	[ ${#quotes[@]} -gt 0 ] || fail "nothing is quoted below '$1'"
	has "$(follow $page "Start here")" "${quotes[@]}"
}

# cure HEADING: checks that section's quotes, and runs its command.
cure() {
	status_says "$1"
	follow $page "$1"
}

# try_out HEADING: the same for a command that goes back by itself, but without the ten seconds.
try_out() {
	local command

	status_says "$1"
	command=$(recipe $page "$1")
	has "$(bash -ec "${command/--for 10/--for 0.1}")" "accepted PQ"
	no_infoframe HDMI-A-1 || eotf_is 0
}

# tv_on HABITS [DISPLAY]
tv_on() {
	fresh_gpu "$1"
	plug "${2:-hdr-tv}"
	eventually output_is_on
}

output_is_on() {
	grep -qx enabled /sys/class/drm/card*-HDMI-A-1/enabled
}

# The low byte of the infoframe's peak, and then the high one.
peak_sent() {
	wire infoframe | cut -c 45-48
}

test_no_hdr_sign() {
	tv_on no-hdr
	status_says "The driver has no HDR support"
	tv_on i915 hdr-without-hdmi-block
	status_says "The display is treated as DVI"
	tv_on "" sdr-tv-of-225-mhz
	try_out "The display does not offer HDR"
	plug hdr-tv
	status_says "Start here"
	try_out "Nothing has asked for HDR"
	start_master
	cure "A compositor is in control"
	same "$(wire infoframe)" "$(hdr_tv_in_pq)"
}

test_washed_out_colours() {
	tv_on no-colorspace
	status_says "The display is not told of BT.2020"
	tv_on ""
	cure "HDR pixels are sent as SDR"
	same "$(wire infoframe) $(wire colorspace)" "$(hdr_tv_in_pq) BT2020_RGB"
	cure "SDR pixels are sent as HDR"
	same "$(wire infoframe) $(wire colorspace)" "$(infoframe 0) Default"

	plug tv-pq-hlg-no-luminance-anywhere
	hdrmeta set HDMI-A-1 pq
	same "$(peak_sent)" 0000
	follow $page "The display states no peak luminance"
	same "$(peak_sent)" 5802
}

test_grey_blacks() {
	tv_on i915
	hdrmeta set HDMI-A-1 pq --range limited
	cure "The display expects full range"
	same "$(wire range)" 1
	hdrmeta reset
	same "$(wire range)" 1
}

test_banding() {
	tv_on ""
	hdrmeta set HDMI-A-1 pq --max-bpc 8
	cure "The connector is limited to 8 bits"
	same "$(wire max_bpc)" 10
	start_master HDMI-A-1 3840x2160
	status_says "The video mode is too fast for 10 bits"
	stop_master

	# Moves the HDMI block's deep colour bits into its address, so that the checksum stays.
	LC_ALL=C sed 's/\x0c\x00\x10\x00\x30/\x0c\x00\x40\x00\x00/' "$edids/hdr-tv.bin" >8-bit.bin
	plug 8-bit.bin
	hdrmeta set HDMI-A-1 pq
	status_says "The display does not offer 10 bits"
}

test_stuck_in_hdr() {
	tv_on ""
	hdrmeta --backend drm set HDMI-A-1 pq
	cure "A program left HDR on"
	eotf_is 0

	tv_on ""
	no_infoframe HDMI-A-1
	cure "The display missed the end of HDR"
	eotf_is 0
}

test_stuck_in_hdr_by_the_configuration() {
	tv_on ""
	# shellcheck disable=SC2317 # the page's commands call it, as the guest's /etc is read-only
	hdrmeta() { command hdrmeta "$@" --config conf; }
	export -f hdrmeta
	printf '%s\n' '[connector HDMI-A-1]' 'signal = pq' >conf
	hdrmeta apply
	eotf_is 2
	status_says "The configuration turns HDR on again"
	sed -i '/^signal/d' conf
	follow $page "The configuration turns HDR on again"
	eotf_is 0
}

test_a_dark_screen() {
	tv_on modeset-on-toggle
	refuses 1 modeset follow $page "It is dark only for a moment"
	no_infoframe HDMI-A-1

	hdrmeta set HDMI-A-1 pq --max-bpc 10
	hdrmeta reset
	same "$(wire max_bpc)" 10
	hdrmeta set HDMI-A-1 pq
	follow $page "It stays dark, or flickers, in HDR"
	same "$(wire infoframe) $(wire max_bpc)" "$(infoframe 0) 8"

	console off
	status_says "The output is off"
	console on

	start_master
	hdrmeta set HDMI-A-1 pq --override-master
	follow $page "The picture is frozen"
	eotf_is 0
}

test_every_command_and_quote_of_the_page_is_tested() {
	local headings

	mapfile -t headings < <(awk 'sub(/^#+ /, "") { heading = $0 }
		/"|^```/ { print "\"" heading "\"" }' "$top/docs/$page")
	# The simulator has no colour tables.
	has "$(cat "$script" "$top/selftests/boards/tables.sh")" "${headings[@]}"
}

run_tests
