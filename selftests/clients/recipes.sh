#!/bin/bash
# SPDX-License-Identifier: MIT
# The recipes of docs/kiosk.md and docs/playlists.md, as they are written there.
# shellcheck source=selftests/clients/playlist-lib.sh
. "$(dirname "$0")/playlist-lib.sh"

# follow HEADING STARTER: the recipe's last command becomes the client
follow() {
	tv_on modeset-on-toggle
	kiosk_files "$1"
	"$2" bash -ec "$(kiosk_blocks sh "$1" | sed 's/^sudo //; $s/^/exec /')"
	first_frames
}

# 203 cd/m² is the white of BT.2408, and 800 the TV's peak. playlists.sh has the rest.
test_a_playlist_has_the_right_pixels_and_signal_through_a_swap_and_sigkill() {
	local before

	tv_on modeset-always
	films sdr hdr10
	watch_changes
	edit=$unmapped play 'With mpv'
	shows_the_bars_unchanged
	shows subtitle 1023
	sending_sdr
	before=$(wire modesets)

	tell playlist-next
	goes_to film
	shows subtitle "$(pq 203)"
	shows_the_bars_unchanged
	shows bright "$(pq 800)"
	same "$(wire modesets)" $((before + 1))
	same "$(tail -n +2 screen-pq | tr -d '\0\300' | wc -c) $(head -n 1 screen-pq)" "0 XR30 640 480"

	plug sdr-tv-of-225-mhz
	shows subtitle 1023
	shows bright 1023
	sending_sdr

	plug hdr-tv
	goes_to film
	kill -KILL "$(tell get_property pid)"
	eventually sending_sdr
}

test_a_compositor_without_hdr() {
	follow 'A compositor without HDR' start_compositor
	sends tv
	same "$(wire max_bpc) $(head -c 4 "$sim/HDMI-A-1/scanout")" "10 XR30"
	same "$(status_of .warnings)" '[]'

	plug hdr-monitor-plain
	will_send monitor
	frames_come
}

test_weston_14() {
	follow 'Weston 14' start_compositor
	will_send weston
	while_drawing hdrmeta apply
	sends weston
	end_client TERM 0
	eventually sending_sdr
}

run_tests
