#!/bin/bash
# SPDX-License-Identifier: MIT
# Bash completion of connectors.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

test_connectors_with_and_without_their_card() {
	fresh_gpu ""
	same "$(completions set pq '')" "DP-1 HDMI-A-1"
	same "$(completions run h)" "HDMI-A-1 hlg"
	same "$(completions set DP-1 h)" hlg
	same "$(completions pattern pq --output file.y4m '')" ""
	same "$(completions convert --from connector hd)" HDMI-A-1
	same "$(completions status DP-1 card)" "$(cd /sys/class/drm && echo card*-*)"
}

run_tests
