#!/bin/bash
# SPDX-License-Identifier: MIT
# hdrmeta.conf on real connectors. tool/config.sh has its format.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"
# shellcheck source=selftests/lib/kiosk.sh
. "$top/selftests/lib/kiosk.sh"

silent_tv=tv-pq-hlg-no-luminance-anywhere # product 4; hdr-tv is 1, and hdr-monitor-plain 2
silent_gamut=(32470 16700 16210 29445 7225 2540 14015 14500)
p3=(34000 16000 13250 34500 7500 3000 15635 16450)

setup() {
	rm -rf /run/hdrmeta
	fresh_gpu
}

conf() {
	printf '%s\n' "$@" >conf
}

apply() {
	hdrmeta apply --config conf "$@"
}

test_format_1_keeps_its_meaning() {
	plug hdr-tv
	plug srgb-flag-on-wide-gamut-panel DP-1
	sed "s/card0/$(basename /dev/dri/card*)/" "$top/selftests/tool/format-1.conf" >conf
	apply
	same "$(wire infoframe) $(wire colorspace)" "$(infoframe 2 "${p3[@]}" 1000 5 1000 400) BT2020_RGB"
	same "$(wire infoframe DP-1)" ""

	plug $silent_tv
	plug hdr-tv DP-1
	apply
	same "$(wire infoframe)" "$(infoframe 2 "${p3[@]}" 600 500 600 350)"
	same "$(wire infoframe DP-1) $(wire colorspace DP-1)" \
		"$(infoframe 3 "${p3[@]}" 4000 50) BT2020_YCC"
}

test_beside_a_master_it_commits_once_and_the_module_follows() {
	local commits

	plug hdr-tv
	start_master HDMI-A-1
	conf '[connector *]' 'signal = pq' '[connector DP-2]'
	has "$(apply --test 2>&1)" "would accept PQ" "line 3: there is no connector DP-2"
	same "$(wire infoframe)" ""
	apply
	eotf_is 2
	commits=$(wire commits)
	unplug
	has "$(apply --json)" '"input":"HDMI-A-1","left_alone":"no display is connected"'
	plug hdr-tv
	has "$(apply HDMI-A-1)" "nothing to commit"
	same "$(wire commits)" "$commits"

	plug sdr-monitor-no-luminance
	eventually no_infoframe
	stop_master
	plug hdr-tv DP-1
	eventually eotf_is 2 DP-1

	unplug DP-1
	conf
	has "$(apply DP-1)" "accepted SDR"
}

test_a_rule_for_one_display_does_not_stay_on_another() {
	conf '[display TST 0x4]' 'signal = pq'
	plug $silent_tv
	plug hdr-tv DP-1
	hdrmeta set DP-1 hlg --follow
	apply
	eotf_is 2
	plug hdr-tv
	apply
	eotf_is 0
	eotf_is 3 DP-1

	plug $silent_tv
	apply
	eotf_is 2
	conf '[display TST 0x1]' 'no-hdr = yes'
	apply
	eotf_is 0
	eotf_is 0 DP-1
}

test_it_is_not_master_while_it_works() {
	local applier

	plug sdr-tv-of-225-mhz
	plug hdr-tv DP-1
	conf '[connector *]' 'signal = pq'
	# The warning about HDMI-A-1 stops it, in the midst of its work, on a pipe that is full.
	mkfifo errors
	exec 3<>errors
	head -c 65536 /dev/zero >&3
	hdrmeta apply --config conf 2>&3 &
	applier=$!
	eventually grep -q pipe_write /proc/$applier/wchan
	start_master DP-1
	head -c 65536 <&3 >/dev/null
	wait $applier
	eotf_is 2 DP-1
	stop_master
}

test_a_display_section_that_matches_nothing_is_mentioned() {
	local notes

	plug hdr-tv
	conf '[display TST 0x1]' 'signal = pq' '[display TST 0x4]' 'signal = pq'
	notes=$(apply 2>&1)
	has "$notes" "line 3: no display TST 0x0004 is plugged in"
	lacks "$notes" "line 1"
}

test_a_mistake_changes_nothing_and_does_not_stand_in_the_way_of_sdr() {
	plug hdr-tv
	conf '[connector HDMI-A-1]' 'signal = pq' '[connector DP-1]' 'signal = qp'
	refuses 1 "conf: line 4" apply
	refuses 1 "conf: line 4" hdrmeta set HDMI-A-1 pq --config conf
	same "$(wire infoframe)" ""
	hdrmeta set HDMI-A-1 sdr --config conf
}

test_a_held_signal_stays_and_the_rule_follows_it() {
	local holder waiter

	plug hdr-tv
	conf '[connector HDMI-A-1]' 'signal = pq'
	hdrmeta set HDMI-A-1 hlg --for 600 &
	holder=$!
	eventually eotf_is 3
	apply --wait >log &
	waiter=$!
	eventually grep -q "HDMI-A-1: left alone, as another process holds" log
	eotf_is 3
	lacks "$(cat /sys/kernel/debug/dri/[0-9]/clients)" hdrmeta
	kill $holder
	wait $waiter
	eotf_is 2
}

# The example replaces the held signal with its own, as mpv does.
test_wait_outlasts_a_player_that_replaces_the_held_signal() {
	local holder waiter

	plug hdr-tv
	conf '[connector HDMI-A-1]' 'signal = pq'
	apply
	hdrmeta run HDMI-A-1 hlg -- sleep 600 2>errors &
	holder=$!
	eventually eotf_is 3
	conf '[connector HDMI-A-1]' 'signal = pq' '[display TST 0x1]' 'no-hdr = yes'
	apply --wait >log &
	waiter=$!
	eventually grep -q "another process holds" log
	"$top/build/tests/examples/compositor" HDMI-A-1 &
	eventually grep -q "replaced the signal" errors
	kill -9 $!
	kill $holder
	wait $waiter
	eventually eotf_is 0
	has "$(hdrmeta status HDMI-A-1)" "HDMI-A-1: SDR" "SDR until a display"
}

test_corrections_reach_the_other_commands() {
	plug $silent_tv
	plug hdr-tv DP-1
	conf '[display TST 0x4]' 'max-luminance = 600' 'min-luminance = 0.05' \
		'[connector *]' 'max-luminance = 100' 'frame-average = 90' \
		'[display TST 0x1]' 'no-hdr = yes'
	has "$(hdrmeta show --json --config conf)" '"max_luminance":600' '"eotfs":["sdr"]'
	hdrmeta set HDMI-A-1 pq --config conf --min-luminance 0
	same "$(wire infoframe)" "$(infoframe 2 "${silent_gamut[@]}" 600 0 600 90)"
	same "$(hdrmeta run HDMI-A-1 pq --config conf -- cat $sim/HDMI-A-1/infoframe)" \
		"$(infoframe 2 "${silent_gamut[@]}" 600 500 600 90)"

	refuses 1 "conf says that this display does not take PQ" hdrmeta set DP-1 pq --config conf
	has "$(hdrmeta status DP-1 --config conf)" "conf allows it neither PQ nor HLG"
	hdrmeta set DP-1 pq --config conf --force
	eotf_is 2 DP-1
}

test_without_the_module_it_sets_once_and_takes_back() {
	plug hdr-tv
	conf '[connector HDMI-A-1]' 'signal = hlg'
	has "$(apply --backend drm 2>&1)" "accepted HLG" "nothing follows the display"
	eotf_is 3
	conf
	apply --backend drm
	eotf_is 0
}

test_the_wildcard_passes_over_a_connector_without_hdr() {
	fresh_gpu no-hdr
	plug hdr-tv
	conf '[connector *]' 'signal = pq'
	has "$(apply 2>&1)" "HDMI-A-1: left alone, as its driver cannot"
	conf '[connector HDMI-A-1]' 'signal = pq'
	refuses 1 HDR_OUTPUT_METADATA apply
}

test_every_command_gives_the_id_and_show_the_section_that_selects_by_it() {
	local id

	hdrmeta watch --json >events 2>errors &
	eventually grep -q watching errors
	plug hdr-tv
	id=$(hdrmeta show --json "$edids/hdr-tv.bin" | jq -r .id)
	eventually grep -q "\"id\":\"$id\"" events
	same "$({ hdrmeta list --json && hdrmeta status --json HDMI-A-1; } | jq -r '.id | values')" "$id"$'\n'"$id"
	has "$(hdrmeta list)" "id $id"
	conf "$(hdrmeta show HDMI-A-1 --save saved.bin | tail -n 1)" 'signal = pq' 'max-luminance = 650' \
		'[display TST 0x1]' 'max-luminance = 500' '[display id 0123456789ab]'
	cmp saved.bin "$edids/hdr-tv.bin"
	has "$(apply 2>&1)" "peak 650" "line 6: no display with the id 0123456789ab"
}

# with_etc SCRIPT: runs it where /etc is this folder's etc
with_etc() {
	unshare -m bash -ec "mount --bind etc /etc; $1"
}

# clients/recipes.sh runs the rest of kiosk.md.
test_the_recipe_in_the_docs() {
	plug $silent_tv
	mkdir etc
	has "$(with_etc 'hdrmeta apply' 2>&1)" "nothing to apply"
	kiosk_blocks ini 'The configuration' >etc/hdrmeta.conf
	with_etc "$(kiosk_blocks sh 'The configuration' && page_blocks formats.md sh 'A picture')"
	same "$(wire infoframe)" "$(infoframe 2 "${silent_gamut[@]}" 600 500 600 350)"
	has "$(cat display.svg)" "peak 600 cd/m²"
	test -s display.icc
}

run_tests
