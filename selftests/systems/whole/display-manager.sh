#!/bin/bash
# SPDX-License-Identifier: MIT
# A boot into KWin, with its HDR off, though hdrmeta.conf asks for PQ.
# shellcheck source=selftests/systems/whole/lib.sh
. "$(dirname "$0")/lib.sh"

test_the_desktop_starts_after_the_file_is_applied_and_is_no_failure() {
	has "$(journal)" "accepted PQ"
	eventually is_on_screen kwin_wayland
	will_send none
	plug hdr-monitor-plain
	is_healthy
	has "$(journal)" "left alone, as kwin_wayland" "in Plasma's display settings"
	sends none
}

run_tests
