#!/bin/bash
# SPDX-License-Identifier: MIT
# The recipes of docs/kiosk.md and the README, as they are written there.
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

# Sets bars to R, G and B in the middle of each, in 10 bits, and fails while there are none.
bars_are_shown() {
	local format width height x pixel

	client_lives
	cat "$sim/HDMI-A-1/scanout" >screen
	read -r format width height <screen || return
	tail -n +2 screen >pixels
	bars=''
	for x in -48 -16 16 48; do
		pixel=$(od -An -tu4 -N4 -j $((4 * ((height + 1) * width / 2 + x))) pixels)
		((pixel & 0xffffff)) || return
		bars+=" $((pixel >> 20 & 1023)) $((pixel >> 10 & 1023)) $((pixel & 1023))"
	done
	same "$format" XR30
}

test_the_readmes_film_reaches_the_display_with_its_pixels_unchanged() {
	tv_on ""
	cp "$top/build/tests/clips/bars.mkv" film.mkv
	HDRMETA_VIDEO_TIMEOUT=600 on_console bash -c \
		"exec $(grep -A1 -e '^hdrmeta run .* mpv ' "$top/README.md")"
	eventually is_master mpv
	eventually is_on_screen vo
	eventually bars_are_shown
	near "$bars" "256 256 256 512 512 512 767 767 767 767 512 256" 2
	sends tv
	end_client TERM 4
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
