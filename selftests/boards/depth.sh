#!/bin/bash
# SPDX-License-Identifier: MIT
# Displays that get fewer bits, or another format, than their EDID suggests: what hdrmeta says,
# and that its cures work. For the boards that have deep colour and 4K at 60 Hz.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

# hdmi_1 DEPTHS MHZ and hdmi_2 MHZ FRL_AND_420_DEPTHS: the two vendor blocks. Of DEPTHS, 10 is
# 10 bits, 20 is 12 bits, and 08 extends those to YCbCr 4:4:4.
hdmi_1() {
	printf '67 03 0c 00 10 00 %s %02x' "$1" $(($2 / 5))
}

hdmi_2() {
	printf '67 d8 5d c4 01 %02x 80 %s' $(($1 / 5)) "$2"
}

also_420="e2 0f 04" only_420="e2 0e 61"
has_format=$(! offers "color format" || echo yes)

setup() {
	rm -rf /run/hdrmeta
	connect "$video $hdmi $hdr"
	hdrmeta set HDMI-A-1 sdr --max-bpc 8 ${has_format:+--color-format auto} >/dev/null
}

# pq [OPTION...]: sets it beside the master, and sets result and warning.
pq() {
	result=$(hdrmeta set --json HDMI-A-1 pq --override-master "$@")
	warning=$(jq -r '.warnings[] | select(.code == "low-bpc").message' <<<"$result")
}

# sends DEPTH FORMAT: as the registers have it, and as root and any other user are told
sends() {
	local filter='"\(.link.bpc) \(.link.format) \(any(.warnings[]; .code == "low-bpc"))"' low=false

	same "$(wire depth) $(format_sent)" "$1 $2"
	[ "$1" -ge 10 ] || low=true
	says "$result" "$filter" "$1 $2 $low"
	says "$(uninformed hdrmeta --backend drm status --json HDMI-A-1)" "$filter" "$1 $2 $low"
}

in_mode() {
	[ -z "${master-}" ] || stop_master
	start_master HDMI-A-1 "$1"
}

test_an_hdmi_2_1_tv_gets_8_bits_at_4k60_and_10_at_30_hz() {
	connect "$video $(hdmi_1 30 300) $(hdmi_2 600 60) $hdr"
	in_mode 3840x2160-60
	pq
	sends 8 rgb
	# 594 MHz times 10 / 8
	has "$warning" "needs 743 MHz for 10-bit RGB, and this display takes 600 without FRL" "use 30 Hz"
	in_mode 3840x2160-30
	pq
	sends 10 rgb
}

test_30_hz_is_not_named_where_it_is_too_fast_as_well() {
	connect "42 10 5f $only_420 $(hdmi_1 30 300) $hdr"
	# vc4 has no 4:2:0.
	if [ "$HDRMETA_BOARD" != pi4 ]; then
		in_mode 3840x2160-60
		pq
		sends 8 ycbcr420
		has "$warning" "use 1920x1080@60"
	fi
	in_mode 3840x2160-30
	pq
	sends 8 rgb
	has "$warning" "use 1920x1080@60"
	in_mode 1920x1080-60
	pq
	sends 10 rgb
}

test_a_display_without_deep_colour_has_no_cure() {
	cta_flags=10 connect "$video $(hdmi_1 00 300) $hdr"
	in_mode 1920x1080-60
	pq
	sends 8 rgb
	has "$warning" "lists no deep colour" "There is no cure"
	[ -n "$has_format" ] || return 0
	pq --color-format ycbcr422
	sends 8 ycbcr422
}

test_a_display_that_lists_only_12_bits_gets_deep_colour() {
	connect "$video $(hdmi_1 20 300) $hdr"
	in_mode 1920x1080-60
	pq
	if [ "$HDRMETA_BOARD" = amdgpu ]; then
		sends 10 rgb
		return
	fi
	sends 12 rgb
	pq --max-bpc 10
	sends 8 rgb
	has "$warning" "use --max-bpc 12"
}

test_the_depth_of_an_edid_1_4_beats_its_hdmi_blocks() {
	local input format=rgb

	# In an EDID 1.4, this base block lists YCbCr 4:4:4, which amdgpu prefers in 6.1 and 6.12.
	[[ $HDRMETA_BOARD != amdgpu || -n $has_format ]] || format=ycbcr444
	# HDMI with 8 bits, and with an undefined depth.
	for input in a2 82; do
		video_input=$input connect "$video $hdmi $hdr"
		in_mode 1920x1080-60
		pq
		sends 8 $format
	done
}

test_amdgpu_before_color_format_takes_ycbcr_444_or_else_full_range() {
	local format=rgb range=limited avi_q=1

	# That driver never learns that a display's range is selectable, so it names none.
	[[ $HDRMETA_BOARD != amdgpu || -n $has_format ]] || format=ycbcr444 range=full avi_q=0
	cta_flags=30 connect "$video $(hdmi_1 38 300) $hdr"
	in_mode 1920x1080-60
	pq
	sends 10 $format
	connect "$video $hdmi $hdr e2 00 40"
	in_mode 1920x1080-60
	pq
	says "$result" .link.range $range
	same $((0x$(wire avi) >> 2 & 3)) $avi_q
}

# VIC 90 is 2560x1080 at 60 Hz, whose 1100 lines no other format has.
test_each_format_of_cta_861_is_in_limited_range() {
	local backend

	[[ $HDRMETA_BOARD != amdgpu || -n $has_format ]] || return 0
	connect "42 10 5a $hdmi $hdr e2 00 40"
	in_mode 2560x1080-60
	same $((0x$(wire avi) >> 2 & 3)) 1
	for backend in module drm; do
		says "$(hdrmeta --backend $backend status --json HDMI-A-1)" .link.range limited
	done
}

connect_420_tv() {
	[ -n "$has_format" ] || skip "this driver has no color format"
	cta_flags=30 connect "$video $(hdmi_1 38 300) $(hdmi_2 600 03) $also_420 $hdr"
	in_mode 3840x2160-60
}

test_420_is_the_cure_at_4k60_and_422_is_none() {
	connect_420_tv
	pq
	has "$warning" "(--color-format ycbcr420)"
	pq --color-format ycbcr422
	sends 8 ycbcr422
	pq --color-format ycbcr420
	sends 10 ycbcr420
	warns "$result" format-binds-mode
}

format_is() {
	[[ -n $(wire avi) && $(format_sent) == "$1" ]]
}

test_420_keeps_no_later_master_from_its_mode() {
	connect_420_tv
	pq --color-format ycbcr420 --follow
	stop_master
	eventually format_is rgb
	flip 1920x1080-60
	refuses 1 "only in the modes that it lists" \
		hdrmeta set HDMI-A-1 pq --color-format ycbcr420 --override-master
	in_mode 3840x2160-60
	eventually format_is ycbcr420
}

test_420_is_not_configured_in_a_mode_that_lacks_it() {
	connect_420_tv
	in_mode 1920x1080-60
	printf '%s\n' '[connector HDMI-A-1]' 'signal = pq' 'color-format = ycbcr420' >conf
	warns "$(hdrmeta apply --json --config conf)" format-fell-back
	eotf_is 2
}

run_tests
