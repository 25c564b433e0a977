# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the tests of docs/playlists.md: lib.sh, mpv's remote control, and the pixels on the screen.

# shellcheck source=selftests/clients/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

signals[film]="$(infoframe 2 35400 14600 8500 39850 6550 2300 15635 16450 4000 1 4000 321) BT2020_RGB"

or_rest() {
	"$@" || ! sleep 1.5
}

# patiently COMMAND...: like eventually, but it leaves the guest's one CPU to the player
patiently() {
	eventually or_rest "$@"
}

# goes_to NAME: one of the signals
goes_to() {
	(patiently sending "${signals[$1]}") || fail "it sends $(on_the_wire)"$'\n'"$(tail -n 20 client.log)"
}

# films KIND...: writes playlist.m3u. Each film's subtitle is a white box in the top left corner.
films() {
	local kind

	for kind; do
		cp "$top/build/tests/clips/bars-$kind.mkv" "$kind.mkv"
		printf '%s\n' '[Script Info]' 'ScriptType: v4.00+' 'PlayResX: 640' 'PlayResY: 480' \
			'[Events]' 'Format: Start, End, Text' \
			'Dialogue: 0:00:00.00,0:01:00.00,{\an7\pos(0,0)\1c&HFFFFFF&\p1}m 0 0 l 99 0 99 99 0 99' \
			>"$kind.ass"
		echo "$kind.mkv"
	done >playlist.m3u
}

# Copies the screen to screen-EOTF whenever the script is about to ask for that EOTF.
watch_changes() {
	mkdir bin
	cat >bin/hdrmeta <<-EOF
		#!/bin/sh
		[ "\$1" != set ] || cat "$sim/HDMI-A-1/scanout" >"$PWD/screen-\$4"
		exec $(command -v hdrmeta) "\$@"
	EOF
	chmod +x bin/hdrmeta
	PATH=$PWD/bin:$PATH
}

# An $edit for the tests that need no gamut mapped, as that takes an emulated CPU long.
# shellcheck disable=SC2016,SC2034 # the tests use it
unmapped='$s/$/ --gamut-mapping-mode=clip/'

# play HEADING [MPV_OPTION...]: that section's command. The options keep an emulated CPU's work
# small, and each item at its first frame. sed runs $edit on the command.
play() {
	printf '%s\n' quiet audio=no gpu-sw video-unscaled hdr-compute-peak=no dither=no \
		{,c,d}scale=bilinear osc=no ytdl=no osd-font-provider=none \
		load-{stats-overlay,console,auto-profiles,select,commands,positioning}=no \
		"gpu-shader-cache-dir=$HOME/shaders" input-ipc-server=socket pause "${@:2}" >mpv.conf
	MPV_HOME=$PWD HDRMETA_VIDEO_TIMEOUT=600 on_console \
		bash -c "exec $(page_blocks playlists.md sh "$1" | sed "${edit-}")"
	patiently has_made socket
}

# tell COMMAND...: gives mpv that command, and prints what it answers
tell() {
	# shellcheck disable=SC2016 # for perl
	perl -MSocket -e 'socket(S, AF_UNIX, SOCK_STREAM, 0) && connect(S, pack_sockaddr_un("socket")) or die;
		syswrite S, "{\"command\":[" . join(",", map { "\"$_\"" } @ARGV) . "]}\n";
		while (<S>) { next unless /"request_id"/; print /"data":"?([^",]*)/; exit !/"success"/ }
		die' "$@"
}

# says PROPERTY VALUE
says() {
	[ "$(tell get_property "$1")" = "$2" ]
}

# Where the middle of each of the film's bars is, the subtitle, and a message of the tests'.
declare -A at=([dark]="256,240" [grey]="288,240" [bright]="320,240" [colour]="352,240" [green]="384,240"
	[subtitle]="245,212" [message]="600,440")

# read_pixel PLACE: sets rgb to its 10-bit codes, and fails unless the screen has that depth
read_pixel() {
	local header pixel

	client_lives
	rgb=none
	read -r header <"$sim/HDMI-A-1/scanout" && [ "$header" = "XR30 640 480" ] || return
	pixel=$(od -An -tu4 -N4 -j $((13 + 4 * (${at[$1]#*,} * 640 + ${at[$1]%,*}))) "$sim/HDMI-A-1/scanout")
	rgb="$((pixel >> 20 & 1023)) $((pixel >> 10 & 1023)) $((pixel & 1023))"
}

# is_shown PLACE R G B TOLERANCE
is_shown() {
	local r g b

	read_pixel "$1" && read -r r g b <<<"$rgb" &&
		(((r - $2) ** 2 <= $5 ** 2 && (g - $3) ** 2 <= $5 ** 2 && (b - $4) ** 2 <= $5 ** 2))
}

# shows PLACE "R G B"|GREY [TOLERANCE]: waits for those 10-bit codes
shows() {
	local codes=$2

	[[ $codes == *' '* ]] || codes="$2 $2 $2"
	# shellcheck disable=SC2086 # one word a code
	(patiently is_shown "$1" $codes "${3:-3}") && return
	read_pixel "$1" || true
	fail "it is $rgb, with $(on_the_wire)"$'\n'"$(tail -n 20 client.log)"
}

# pq NITS: the code of that luminance, by BT.2100. NITS is an expression of awk's.
pq() {
	awk "BEGIN { y = (($1) / 10000) ^ (2610 / 16384)"'
		print int(0.5 + 1023 * ((3424 / 4096 + 2413 / 128 * y) / (1 + 2392 / 128 * y)) ^ (2523 / 32)) }'
}

# hlg_for NITS PEAK: the same in HLG, for a grey above 50% on a display with that peak
hlg_for() {
	awk -v nits="$1" -v peak="$2" 'BEGIN {
		scene = (nits / peak) ^ (1 / (1.2 + 0.42 * log(peak / 1000) / log(10)))
		print int(0.5 + 1023 * (0.17883277 * log(12 * scene - 0.28466892) + 0.55991073)) }'
}

shows_the_bars_unchanged() {
	shows colour "563 512 460"
	shows dark 256
	shows grey 512
}
