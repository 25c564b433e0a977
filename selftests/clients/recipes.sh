#!/bin/bash
# SPDX-License-Identifier: MIT
# The recipes of docs/kiosk.md, as they are written there.
# shellcheck source=selftests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

# follow HEADING STARTER: the recipe's last command becomes the client
follow() {
	tv_on modeset-on-toggle
	kiosk_files "$1"
	"$2" bash -ec "$(kiosk_blocks sh "$1" | sed '$s/^/exec /')"
	first_frames
}

test_a_player_on_the_bare_console() {
	# mpv goes by a file's content.
	make_film film.mkv
	follow 'A player' on_console
	will_send mpv
	end_client KILL 137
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
