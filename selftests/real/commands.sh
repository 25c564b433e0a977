#!/bin/bash
# SPDX-License-Identifier: MIT
# After each command the display gets what the tool said, or the tool has warned.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	rm -rf /run/hdrmeta
	if [ -z "$HDRMETA_BOARD" ]; then
		fresh_gpu hdmi-helper
	else
		rmmod hdrmeta
		insmod "$HDRMETA_MODULES/hdrmeta.ko"
	fi
	plug hdr-tv
	console on
	hdrmeta reset >/dev/null
}

sends() {
	same "$(wire infoframe)" "$1"
}

main_job() {
	local tool=(hdrmeta --backend "$1")

	has "$("${tool[@]}" set HDMI-A-1 pq)" "accepted PQ"
	sends "$(hdr_tv_in_pq)"
	has "$("${tool[@]}" set HDMI-A-1 hlg)" "accepted HLG"
	sends "$(infoframe 3)"
	same "$("${tool[@]}" run HDMI-A-1 pq -- cat "$sim/HDMI-A-1/infoframe")" "$(hdr_tv_in_pq)"
	sends "$(infoframe 3)"

	printf '%s\n' '[connector *]' 'signal = pq' >conf
	has "$("${tool[@]}" apply --config conf)" "accepted PQ"
	sends "$(hdr_tv_in_pq)"
	has "$("${tool[@]}" reset)" "accepted SDR"
	sends "$(infoframe 0)"
}

test_set_run_apply_and_reset_through_the_module() {
	main_job module
}

test_set_run_apply_and_reset_through_libdrm() {
	main_job drm
}

test_a_display_with_no_hdmi_block_is_said_to_get_nothing() {
	plug hdr-without-hdmi-block
	has "$(hdrmeta status HDMI-A-1)" "no; see: Display" "driven as DVI"
	has "$(hdrmeta set HDMI-A-1 pq 2>&1)" "gets no infoframe"
	sends ""
	has "$(hdrmeta status HDMI-A-1)" "PQ, but the display is not sent it"
}

test_a_blanked_console_stays_blank_and_set_says_so() {
	local modesets

	console off
	modesets=$(wire modesets)
	hdrmeta list >/dev/null
	hdrmeta status >/dev/null
	same "$(wire modesets)" "$modesets"
	has "$(hdrmeta set HDMI-A-1 pq 2>&1)" "the output is off"
	sends ""
	console on
	sends "$(hdr_tv_in_pq)"
}

# With no Colorspace to change, amdgpu goes on sending the packet that says SDR.
is_owed_or_sdr() {
	[[ $(hdrmeta status --json HDMI-A-1) == *'"owed":true'* ]] || no_infoframe HDMI-A-1 || eotf_is 0
}

is_on_in_sdr() {
	[[ $(hdrmeta status --json HDMI-A-1) == *'"active":true,"eotf":"sdr"'* ]]
}

test_a_way_back_that_is_refused_at_4k_is_shown_as_owed() {
	hdrmeta set HDMI-A-1 pq --follow --override-master
	start_master HDMI-A-1 3840x2160
	plug sdr-tv-of-225-mhz
	eventually is_owed_or_sdr
	# Only DRM's HDMI helper holds the mode to an HDMI display's clock.
	if [[ $HDRMETA_BOARD != @(dw-hdmi|i915|amdgpu) ]]; then
		has "$(hdrmeta status HDMI-A-1)" Owed "a mode that the display lists"
		refuses 1 "SDR stays owed" hdrmeta reset --override-master
	fi
	stop_master
	eventually is_on_in_sdr
	sends ""
}

run_tests
