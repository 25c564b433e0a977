#!/bin/bash
# SPDX-License-Identifier: MIT
# What docs/playlists.md promises, beyond the one playlist of recipes.sh. The stage
# long-clients runs it.
# shellcheck source=selftests/clients/playlist-lib.sh
. "$(dirname "$0")/playlist-lib.sh"

# HLG's grey of 50% is 1/12 of the scene's peak. BT.2100 gives the system gamma for a display's.
test_staying_in_pq_converts_each_item_to_the_corrected_display_with_no_blank() {
	local before

	tv_on modeset-always
	printf '%s\n' '[display TST 0x0001]' 'max-luminance = 600' 'primaries = bt709' >/etc/hdrmeta.conf
	signals[corrected]="$(infoframe 2 32000 16500 15000 30000 7500 3000 15635 16450 600 399 600 400) BT2020_RGB"
	films sdr hdr10 hlg
	play 'Staying in PQ'
	goes_to corrected
	before=$(wire modesets)
	shows grey "$(pq '203 * 0.5 ^ 2.4')"
	shows bright "$(pq '203 * 0.9 ^ 2.4')"
	# A box in the bottom right corner: mpv lays a message out on 384 by 288.
	# shellcheck disable=SC2016 # for mpv
	tell expand-properties show-text \
		'${osd-ass-cc/0}{\\fnmpv-osd-symbols\\an7\\pos(320,240)\\p1}m 0 0 l 64 0 64 48 0 48' 9999999
	shows message "$(pq 203)"

	tell playlist-next
	shows bright "$(pq 600)"
	shows grey 512
	same "$(tell get_property target-gamut)" bt.709

	tell playlist-next
	shows grey "$(pq '600 / 12 ^ (1.2 + 0.42 * log(0.6) / log(10))')"
	sends corrected
	same "$(wire modesets)" "$before"
}

test_it_starts_with_the_tv_off_and_follows_displays_and_terminals() {
	fresh_gpu modeset-on-toggle
	films hlg
	edit=$unmapped play 'With mpv'
	patiently says current-vo null
	sending_sdr

	plug hdr-tv
	goes_to hlg
	shows subtitle "$(hlg_for 203 800)"
	shows_the_bars_unchanged

	# This one takes PQ, but not HLG.
	plug hdr-monitor-plain
	goes_to monitor
	shows grey "$(pq '418 / 12 ^ (1.2 + 0.42 * log(0.418) / log(10))')"

	switch_to 1
	patiently sending_sdr
	switch_to 2
	goes_to monitor
	shows subtitle "$(pq 203)"

	# The hold ends with `run`, even if mpv lives on.
	mpv=$(tell get_property pid)
	end_client KILL 137
	patiently sending_sdr
	kill -KILL "$mpv"
}

test_a_list_that_plays_by_itself_costs_one_blank_for_each_change() {
	local before

	tv_on modeset-always
	films hdr10 hdr10 hlg sdr hdr10
	before=$(wire modesets)
	edit=$unmapped play 'With mpv' pause=no
	wait "$client" || fail "$(<client.log)"
	# The fifth is the return to SDR at the end.
	same "$(wire modesets)" $((before + 5))
	sending_sdr
}

# segment TYPE HEX...: one of Blu-ray's subtitle format, at time 0
segment() {
	local body

	body=$(tr -d ' ' <<<"${*:2}")
	printf '5047%016x%s%04x%s' 0 "$1" $((${#body} / 2)) "$body" | xxd -r -p
}

# A box of 24 by 12 in the corner of the film: its place, window, palette and pixels. Its luma of
# 143 is 58% of the range from 16 to 235, which BT.2408 gives for graphics white in PQ.
bitmap_subtitle() {
	segment 16 00a0 0040 10 0000 80 00 00 01 0000 00 00 0000 0000
	segment 17 01 00 0000 0000 0018 000c
	segment 14 00 00 01 8f 80 80 ff
	segment 15 0000 00 c0 000040 0018 000c "$(printf '0098010000%.0s' {1..12})"
	segment 80
}

test_a_stream_gets_mpvs_light_levels_and_a_bitmap_subtitle_made_for_pq_is_unchanged() {
	tv_on ""
	films hdr10
	bitmap_subtitle >box.sup
	echo "slice://0@hdr10.mkv" >playlist.m3u
	edit=$unmapped play 'With mpv' load-unsafe-playlists sub-files=box.sup
	signals[levels]="$(infoframe 2 0 0 0 0 0 0 0 0 0 0 4000 321) BT2020_RGB"
	goes_to levels
	shows subtitle "$(pq 203)"
	shows grey 512
}

test_a_refused_change_leaves_both_pixels_and_signal_in_sdr() {
	tv_on ""
	films hlg
	edit="s/--override-master//; $unmapped" play 'With mpv'
	patiently grep -q "cannot send hlg" client.log
	shows subtitle 1023
	sending_sdr
}

# The recipe for kmssink. It is told the simulator's name, and runs `after` after each film.
play_with_kmssink() {
	mkdir plugins
	ln -s "${GST_DECODERS:?}"/libgst{matroska,libav,debug}.so /run/gstreamer/* \
		/usr/lib/*/gstreamer-1.0/libgst{playback,typefindfunctions,videoconvertscale}.so plugins
	GST_PLUGIN_SYSTEM_PATH=$PWD/plugins GST_REGISTRY=$HOME/decoders HDRMETA_VIDEO_TIMEOUT=600 on_console \
		bash -c "exec $(page_blocks playlists.md sh 'With GStreamer' |
			sed 's/kmssink .*/& driver-name=hdrmeta-sim; . .\/after/')"
}

test_kmssink_gets_each_films_signal_with_one_blank_for_each_change() {
	local before

	tv_on modeset-always
	films hdr10 hdr10 hlg sdr
	echo "cd $sim/HDMI-A-1; echo \$(cat infoframe colorspace modesets) >>$PWD/seen; cd $PWD" >after
	before=$(wire modesets)
	play_with_kmssink
	wait "$client" || fail "$(cat client.log /tmp/playlist.log)"
	same "$(<seen)" "${signals[film]} $((before + 1))
${signals[film]} $((before + 1))
${signals[hlg]} $((before + 2))
$(infoframe 0) Default $((before + 3))"
}

test_kmssink_fails_with_the_display_off() {
	fresh_gpu
	films sdr
	touch after
	play_with_kmssink
	! wait "$client" || fail "it has played"
	has "$(</tmp/playlist.log)" KMSSink
}

run_tests
