#!/bin/bash
# SPDX-License-Identifier: MIT
# What repair knows of a connector, and cannot know of a file.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

# warnings_on HABITS CONNECTOR: for a repair that adds metadata type 1
warnings_on() {
	fresh_gpu "$1"
	plug luminance-only-in-displayid
	hdrmeta repair "$2" --eotfs pq --json --output out | jq -ec '.warnings | map(.code)'
}

test_only_a_panel_on_an_intel_gpu_is_warned_of_its_backlight() {
	local warnings

	warnings=$(warnings_on "i915 panel" eDP-1)
	has "$warnings" backlight-interface
	warnings=$(warnings_on i915 HDMI-A-1)
	lacks "$warnings" backlight-interface
	warnings=$(warnings_on "amdgpu panel" eDP-1)
	lacks "$warnings" backlight-interface
}

run_tests
