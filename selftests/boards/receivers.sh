#!/bin/bash
# SPDX-License-Identifier: MIT
# What hdrmeta says and sets on the i915 board's DisplayPort, through adapters, and on its panel.
# shellcheck source=selftests/boards/displayport-lib.sh
. "$(dirname "$0")/displayport-lib.sh"

only_420="42 10 5f e2 0e 61"
deep_420="67 03 0c 00 10 00 30 3c 67 d8 5d c4 01 78 80 03"

# DisplayPort's VSC packet has the pixel format and the colorimetry in one byte. As YCbCr, 6 is
# constant luminance.
rgb_bt2020=06 ycbcr420_bt2020=37 ycbcr444_bt2020=17

setup() {
	rm -rf /run/hdrmeta
	hdrmeta reset >/dev/null
	[ ! -e /sys/class/drm/card0-eDP-1 ] || remove_panel
}

vsc_is() {
	[[ $(wire vsc DP-1) == "$1"* ]]
}

pq() {
	hdrmeta set --json DP-1 pq --override-master "$@"
}

# connect_tv DATA_BLOCKS CHANGE...: an HDMI display, behind an adapter
connect_tv() {
	make_edid "$1"
	plug_dp edid.bin "${@:2}"
}

# The port of this GPU ends at HBR2, whatever the display has.
test_4k60_over_hbr2_has_8_bits_and_30_hz_cures_that() {
	local rate result

	for rate in "$dpcd_hbr2" ""; do
		connect_dp "$video $hdr" "$rate"
		start_master DP-1 3840x2160-60
		result=$(pq)
		same "$(wire depth DP-1)" 8
		says "$result" '.link | "\(.bpc) \(.certain) \(.limits[])"' "8 true displayport"
		has "$result" low-bpc "use 30 Hz"
		warns "$(uninformed hdrmeta status --json DP-1)" unverified
		stop_master
	done
	start_master DP-1 3840x2160-30
	warns "$(pq)"
	warns "$(uninformed hdrmeta status --json DP-1)"
	same "$(wire depth DP-1)" 10
}

test_a_display_that_cannot_be_told_of_bt2020_is_warned_of() {
	local backend

	connect_dp "$video $hdr" "$dpcd_no_vsc"
	for backend in module drm; do
		warns "$(hdrmeta --backend $backend set --json --test DP-1 pq)" no-colorimetry
		warns "$(hdrmeta --backend $backend set --json DP-1 pq)" no-colorimetry
		warns "$(hdrmeta --backend $backend status --json DP-1)" no-colorimetry
		hdrmeta --backend $backend reset
	done
}

test_bt2020_follows_the_mode_that_a_player_sets_after_the_signal() {
	connect_dp "$only_420 $hdr"
	# i915 may detect the display again a second later, and 6.1 then needs a probe: see drivers.md.
	sleep 2
	hdrmeta set DP-1 pq
	vsc_is $rgb_bt2020
	start_master DP-1 3840x2160-60
	eventually vsc_is $ycbcr420_bt2020
	warns "$(hdrmeta status --json DP-1)" wrong-matrix
	stop_master
	eventually vsc_is $rgb_bt2020
}

test_bt2020_for_the_wrong_pixel_format_is_warned_of_and_cured_as_it_says() {
	connect_dp "$only_420 $hdr"
	hdrmeta --backend drm set DP-1 pq
	start_master DP-1 3840x2160-60
	vsc_is 36
	warns "$(hdrmeta status --json DP-1)" wrong-colorspace wrong-matrix
	warns "$(pq)" wrong-matrix
	vsc_is $ycbcr420_bt2020
}

test_an_adapters_clock_limits_the_depth() {
	local result

	connect_tv "$video $hdmi $hdr" "$(hdmi_adapter 300)"
	start_master DP-1 3840x2160-30
	result=$(pq)
	same "$(wire depth DP-1)" 8
	has "$result" low-bpc "or its adapter" "use 1920x1080@60"
	has "$(pq --test --max-bpc 10)" low-bpc
	warns "$(uninformed hdrmeta status --json DP-1)" unverified
	stop_master
	start_master DP-1 1920x1080-60
	warns "$(pq --max-bpc 12)"
	same "$(wire depth DP-1)" 12
	stop_master

	connect_tv "$video $hdmi $hdr" "$(hdmi_adapter 600)"
	start_master DP-1 3840x2160-60
	warns "$(pq)" low-bpc
	warns "$(uninformed hdrmeta status --json DP-1)" low-bpc
	same "$(wire depth DP-1)" 8
}

# through_adapter FORMATS VSC FORMAT: FORMATS is the last byte of the adapter's port.
through_adapter() {
	local result

	connect_tv "$only_420 $deep_420 $hdr" "5=150101 80=0bf002$1"
	start_master DP-1 3840x2160-60
	result=$(pq)
	vsc_is "$2"
	says "$result" '"\(.link.format) \(.link.bpc)"' "$3 $(wire depth DP-1)"
	has "$result" wrong-matrix
	lacks "$(hdrmeta status DP-1)" "another pixel format"
	stop_master
}

test_bt2020_is_that_of_the_link_before_an_adapter_that_makes_420() {
	through_adapter 50 $rgb_bt2020 rgb
	# In 6.1, i915 takes every later adapter for one that converts RGB too: see drivers.md.
	unplug DP-1
	echo $i915_device >$i915_driver/unbind
	echo $i915_device >$i915_driver/bind
	through_adapter 10 $ycbcr444_bt2020 ycbcr444
	through_adapter 04 $ycbcr420_bt2020 ycbcr420
}

test_bt2020_is_ycbcr_where_a_slow_adapter_brings_420_about() {
	local result

	connect_tv "$video e2 0f 04 $deep_420 $hdr" "$(hdmi_adapter 300 passes)"
	start_master DP-1 3840x2160-60
	result=$(pq)
	vsc_is $ycbcr420_bt2020
	says "$result" '"\(.link.format) \(.link.bpc)"' "ycbcr420 $(wire depth DP-1)"
	warns "$result" low-bpc wrong-matrix
}

# One lane of HBR2 carries 4.32 Gbit/s, and 2560x1080 at 60 Hz needs 4.75 at 8 bits.
test_a_slow_link_to_an_adapter_has_6_bits() {
	connect_tv "42 10 5a $hdmi $hdr" "$(hdmi_adapter 600)" "$dpcd_hbr2" "$dpcd_one_lane"
	start_master DP-1 2560x1080-60
	says "$(pq --test --max-bpc 9)" '.link | "\(.bpc) \(.certain)"' "6 false"
	pq --max-bpc 9
	same "$(wire depth DP-1)" 6
}

# The adapter's port is DisplayPort with a dual mode, into which a passive plug puts HDMI.
test_a_dual_mode_adapters_clock_limits_the_depth() {
	connect_tv "$video $hdmi $hdr" "5=170101 80=0d780200"
	start_master DP-1 3840x2160-30
	has "$(pq --test --max-bpc 10)" low-bpc "use 1920x1080@60"
	pq --max-bpc 10
	same "$(wire depth DP-1)" 8
}

# panel_says EOTF: warns exactly if bit 0 of Intel's control register, "decode PQ", is clear.
panel_says() {
	local result expected=()

	result=$(hdrmeta set --json eDP-1 "$1")
	((0x$(dpcd eDP-1 344) & 1)) || expected=(panel-in-sdr)
	warns "$result" "${expected[@]}"
	warns "$(hdrmeta status --json eDP-1)" "${expected[@]}"
}

test_a_panel_that_is_not_told_to_decode_the_eotf_is_warned_of() {
	connect_panel "$hdr" "$dpcd_intel_hdr"
	panel_says pq
	[[ $(uname -r) == 6.1.* ]] || warns "$(hdrmeta status --json eDP-1)"
	warns "$(uninformed hdrmeta status --json eDP-1)" unverified
	panel_says hlg
	warns "$(uninformed hdrmeta status --json eDP-1)" panel-in-sdr

	connect_panel "$hdr"
	panel_says pq
	has "$(hdrmeta status eDP-1)" "does not tell this built-in panel"

	connect_panel "${hdr/0d 01/0d 00}" "$dpcd_intel_hdr"
	panel_says pq
	warns "$(uninformed hdrmeta status --json eDP-1)" panel-in-sdr
}

run_tests
