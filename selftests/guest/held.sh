#!/bin/bash
# SPDX-License-Identifier: MIT
# One hold for a whole playlist: what the command of `run` is told, and `set --held`.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

setup() {
	fresh_gpu ""
	plug hdr-tv
}

# hold ARGUMENT...: starts `run`, and takes on the environment of its command
hold() {
	rm -f told
	hdrmeta run "$@" -- sh -c 'export -p | grep " HDRMETA_[CEH]" >new && mv new told && exec sleep 1d' \
		2>errors &
	holder=$!
	eventually test -e told
	# shellcheck source=/dev/null
	. ./told
}

end_hold() {
	kill "$holder"
	wait "$holder" || true
}

has_peak() {
	[ "$(hdrmeta status --json HDMI-A-1 | jq .st2086.max_luminance)" = "$1" ]
}

test_each_item_costs_one_commit_and_the_end_goes_back_to_before_the_first() {
	local commits

	hdrmeta set HDMI-A-1 pq
	for backend in module drm; do
		hold --backend $backend hlg
		same "$HDRMETA_CONNECTOR $HDRMETA_EOTF" "HDMI-A-1 hlg"
		commits=$(wire commits)
		has "$(hdrmeta set pq --held --mastering none --light-level 1000,400)" "HDMI-A-1: the driver accepted PQ"
		same "$(wire infoframe)" "$(infoframe 2 0 0 0 0 0 0 0 0 0 0 1000 400)"
		has "$(hdrmeta set HDMI-A-1 hlg --held --test)" "would accept HLG"
		same "$(hdrmeta set card0-HDMI-A-1 sdr --held --json | jq -r .eotf)" sdr
		same "$(wire commits)" $((commits + 2))
		end_hold
		same "$(wire infoframe)" "$(hdr_tv_in_pq)"
	done
}

test_a_crash_restores_the_earlier_state_and_ends_the_hold_for_its_command() {
	local command

	hold HDMI-A-1 sdr
	hdrmeta set pq --held
	command=$(<"/proc/$holder/task/$holder/children")
	kill -KILL "$holder"
	eventually eotf_is 0
	refuses 1 "has ended" hdrmeta set pq --held
	eotf_is 0
	kill "${command% }"
}

test_what_cannot_be_done_is_refused_and_changes_nothing() {
	refuses 1 "only inside the command of 'hdrmeta run'" hdrmeta set pq --held
	plug hdr-monitor-plain
	hold HDMI-A-1 pq
	refuses 1 "holds another connector" hdrmeta set DP-1 pq --held
	refuses 2 "to 'hdrmeta run' instead" hdrmeta set pq --held --for 1
	refuses 1 "does not list the EOTF hlg" hdrmeta set hlg --held
	HDRMETA_HOLD=${HDRMETA_HOLD%:*}:0 timeout 2 hdrmeta set sdr --held && fail "any key will do"
	eotf_is 2
}

test_a_command_without_privileges_has_those_of_the_hold_and_no_more() {
	local as_nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups /run/tool)

	cp "$(command -v hdrmeta)" /run/tool
	hold HDMI-A-1 sdr
	"${as_nobody[@]}" set hlg --held
	start_master HDMI-A-1
	refuses 1 "is the DRM master" "${as_nobody[@]}" set pq --held --override-master
	eotf_is 3
	hdrmeta set pq --held --override-master
	eotf_is 2
}

test_follow_starts_in_sdr_until_a_display_takes_the_signal() {
	unplug
	refuses 1 "name its connector" hdrmeta run pq --follow -- true
	hold HDMI-A-1 pq --follow
	same "$HDRMETA_EOTF" sdr
	has "$(<errors)" "SDR for now"
	same "$(hdrmeta set hlg --held --json | jq -r '.eotf, .warnings[].code')" $'sdr\nfell-back'
	plug hdr-tv
	eventually eotf_is 3
	end_hold

	plug sdr-monitor-no-luminance
	has "$(hdrmeta set pq --follow 2>&1)" "SDR for now"
	plug hdr-tv
	eventually eotf_is 2
}

test_each_display_that_a_hold_follows_gets_its_own_corrections() {
	printf '%s\n' '[display TST 0x2]' 'no-hdr = yes' '[connector *]' 'default-max-luminance = 450' >conf
	for backend in module drm; do
		plug hdr-tv
		hold --backend $backend pq --follow --config conf --max-luminance 650
		plug tv-pq-hlg-no-luminance-anywhere
		eventually has_peak 450
		plug hdr-monitor-plain
		eventually eotf_is 0
		plug hdr-tv
		eventually has_peak 650
		end_hold
	done
}

run_tests
