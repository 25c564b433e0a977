#!/bin/bash
# SPDX-License-Identifier: MIT
# sway and cage know nothing of HDR, but set max bpc, and have seatd open the card.
# shellcheck source=selftests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

test_status_warns_that_pq_goes_out_at_8_bits() {
	tv_on ""
	hdrmeta set HDMI-A-1 pq
	same "$(status_of '[.warnings[].code]')" '["8-bit-framebuffer"]'
	start cage
	sends tv
	same "$(wire max_bpc)" 8
	has "$(hdrmeta status HDMI-A-1 | grep Warning)" "max bpc"
	same "$(status_of '[.warnings[].code]')" '["low-bpc","8-bit-framebuffer"]'
}

test_the_compositor_is_named_and_not_seatd() {
	tv_on ""
	start sway
	has "$(hdrmeta status HDMI-A-1)" "sway (process $client)" --override-master
	lacks "$(hdrmeta status HDMI-A-1)" seatd
	refuses 1 "sway (process $client)" hdrmeta set HDMI-A-1 pq
}

run_tests
