#!/bin/bash
# SPDX-License-Identifier: MIT
# hdrmeta report: what a board's registers hold in each step and at each question.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

# A "max bpc" of 0, as dw-hdmi has at first, could not be put back.
setup() {
	connect "$video $hdmi $hdr"
	console on
	hdrmeta set HDMI-A-1 sdr --max-bpc 8 >/dev/null
}

# start COMMAND...: in the background, reading what `answer` writes. Sets report to its process id.
start() {
	rm -f answers hdrmeta-report.md
	mkfifo answers
	: >said
	"$@" <answers >>said 2>&1 &
	report=$!
	exec 3>answers
	asked=0
}

answer() {
	echo "$*" >&3
}

has_asked() {
	[ "$(grep -c '? \[yes' said)" -ge "$1" ]
}

is_sdr() {
	no_infoframe HDMI-A-1 || eotf_is 0
}

# asks TEXT ANSWER: the next question has that text, and comes while the display gets SDR.
asks() {
	eventually has_asked $((++asked))
	has "$(tail -n 1 said)" "$1"
	is_sdr || fail "asked while sending $(wire infoframe)"
	answer "$2"
}

# ends_with STATUS: sets text to the report.
ends_with() {
	local status=0

	wait "$report" || status=$?
	same "$status" "$1"
	text=$(<hdrmeta-report.md)
	has "$(<said)" "The report is in hdrmeta-report.md"
}

step() {
	sed -n "/^## Step $1/,/^## /p" <<<"$text"
}

# A display that has been in HDR is left with an infoframe that says SDR.
state() {
	hdrmeta status --json HDMI-A-1 | sed 's/"has_metadata":[a-z]*//'
}

# The process of the step that runs.
child() {
	tr -d " " <"/proc/$report/task/$report/children"
}

# hurry PACKET: waits until that is sent, and then makes the step go back as if its time were up.
hurry() {
	eventually sends "$1"
	kill -TERM "$(child)"
}

sends() {
	[ "$(wire infoframe)" = "$1" ]
}

draws() {
	grep -qE 'format=X[RB]30' /sys/kernel/debug/dri/[0-9]/state
}

test_each_step_is_sent_and_is_gone_when_its_question_comes() {
	local before

	before=$(state)
	start hdrmeta report --for 1h
	asks Start? yes
	hurry "$(hdr_tv_in_pq)"
	asks "in HDR?" "maybe"
	asks "in HDR?" "Yes, the sign said HDR10"
	asks "out of HDR" y
	hurry "$(infoframe 3)"
	asks "in HDR?" "no: it stayed black"
	asks "out of HDR" "not sure"
	eventually draws
	hurry "$(hdr_tv_in_pq)"
	asks ramp nothing
	! draws || fail "the pattern is still shown"
	asks ramp n
	asks squares "no idea"
	asks "out of HDR" yes
	# The report would kill this one in an hour. Anyone else's kill is a failure.
	eventually sends "$(hdr_tv_in_pq)"
	kill -KILL "$(child)"
	ends_with 1
	is_sdr

	has "$text" "Kernel: $(uname -r)" "Machine: $(uname -m)" "Driver: $driver" "Back end: module" \
		"hdrmeta: $(<"$top/VERSION")" "Can HDR be set?" "HDR TV"
	has "$text" "hdrmeta status HDMI-A-1 --history" "apply SDR: a hold has ended"
	has "$(step 1)" "would accept PQ"
	has "$(step 2)" "accepted PQ" "afterwards: as before" "in HDR? **yes**: the sign said HDR10"
	has "$(step 3)" "accepted HLG" "in HDR? **no**: it stayed black" "picture? **not sure**"
	has "$(step 4)" "smooth? **no**" "row? **not sure**"
	has "$(step 5)" FAILED "afterwards: as before" "not asked"
	same "$(state)" "$before"
}

test_each_step_ends_by_itself_and_only_with_the_module_is_one_killed() {
	local before

	before=$(state)
	text=$(printf 'yes\n%.0s' {1..9} | hdrmeta report --for 0.1 --output -)
	same "$(grep -c 'afterwards: as before' <<<"$text")" 5
	has "$(step 5)" "accepted PQ" "(ended by signal 9)" "as planned" "in HDR? **yes**" \
		"picture? **not answered**"
	same "$(state)" "$before"

	text=$(printf 'yes\n%.0s' {1..8} | hdrmeta report --for 0.1 --output - --backend drm)
	same "$(grep -c 'afterwards: as before' <<<"$text")" 4
	has "$text" "Back end: drm"
	has "$(step 5)" "Skipped: only the kernel module"
	same "$(state)" "$before"
	eotf_is 0
}

test_an_interruption_puts_the_connector_back_and_keeps_the_report() {
	local backend before

	before=$(state)
	for backend in module drm; do
		start hdrmeta report hdmi-a-1 --for 1h --backend $backend
		asks Start? yes
		eventually sends "$(hdr_tv_in_pq)"
		kill -INT "$report"
		ends_with 1
		is_sdr
		has "$(step 2)" "was interrupted" "as before" "not asked"
		has "$(step 3)" "Skipped: the report was interrupted"
		lacks "$text" "**yes**"
		same "$(state)" "$before"
	done
}

test_without_the_module_a_killed_step_or_report_leaves_no_hdr() {
	local before

	before=$(state)
	start hdrmeta report --for 1h --backend drm
	asks Start? yes
	eventually sends "$(hdr_tv_in_pq)"
	kill -KILL "$(child)"
	ends_with 1
	has "$(step 2)" FAILED "NOT as before (PQ), until the report put it back" "not asked"
	has "$(step 3)" "Skipped: an earlier step did not go back"
	same "$(state)" "$before"

	start hdrmeta report --for 1h --backend drm
	asks Start? yes
	eventually sends "$(hdr_tv_in_pq)"
	kill -KILL "$report"
	eventually eotf_is 0
	[ ! -e hdrmeta-report.md ]
}

# changes_nothing INPUT REASON: every step is skipped for that reason.
changes_nothing() {
	local before

	before="$(wire modesets) $(wire infoframe)"
	text=$(printf %b "$1" | hdrmeta report --output - 2>said)
	same "$(grep -c "^Skipped: .*$2" <<<"$text")" 5
	has "$(<said)" "$2"
	has "$text" "Can HDR be set?" "00 ff ff ff ff ff ff 00"
	same "$(wire modesets) $(wire infoframe)" "$before"
}

test_nothing_is_changed_without_a_yes_or_in_hdr_or_on_an_sdr_display() {
	changes_nothing 'no\n' "chose not to start"
	changes_nothing '' "the input ended"
	hdrmeta set HDMI-A-1 hlg
	changes_nothing 'yes\n' "hdrmeta reset"
	connect "$video $hdmi"
	hdrmeta reset
	changes_nothing 'yes\n' "the display does not list"
}

test_a_blanked_console_gets_only_the_pattern_and_is_blank_again() {
	console off
	text=$(printf 'yes\n%.0s' {1..4} | hdrmeta report --for 0.1 --output -)
	same "$(grep -c '^Skipped: the output is off' <<<"$text")" 4
	has "$(step 4)" "accepted PQ" "as before"
	same "$(wire depth)" ""
}

test_a_master_is_left_alone() {
	start_master HDMI-A-1
	changes_nothing 'yes\n' "modetest (process $master) is the DRM master. Change to a text console"
	stop_master
}

test_an_output_that_cannot_be_written_is_refused_before_any_step() {
	local modesets

	modesets=$(wire modesets)
	echo precious >taken
	refuses 1 "File exists" hdrmeta report --output taken <<<yes
	refuses 1 "No such file" hdrmeta report --output absent/report <<<yes
	refuses 1 "HDMI-A-1" hdrmeta report DP-7 <<<yes
	same "$(<taken) $(wire modesets) $(echo *)" "precious $modesets edid.bin taken"
}

test_no_serial_number_or_name_is_in_the_report() {
	local bytes line

	# The number 0x53524c21, and a descriptor with the text "SN4711".
	read -ra bytes < <(od -An -v -tx1 -N127 edid.bin | xargs)
	{
		block "${bytes[@]:0:12}" 21 4c 52 53 "${bytes[@]:16:92}" \
			00 00 00 ff 00 53 4e 34 37 31 31 0a 20 20 20 20 20 20 "${bytes[126]}"
		tail -c 128 edid.bin
	} >serial.bin
	plug serial.bin
	hostname kiosk-in-the-hall
	echo "[drm] from before" >/dev/kmsg

	start hdrmeta report
	eventually has_asked 1
	for line in "[drm] link training failed" "[drm] sink serial SN4711" "usb 1-1: new device" \
		"[drm] EDID: 00 ff ff ff ff ff ff 00 52 74 01 00 21 4c 52 53" "<7>[drm] sink SN4711"; do
		echo "$line" >/dev/kmsg
	done
	answer no
	ends_with 0
	has "$text" "[drm] link training failed" "a serial number or a name: 2."
	for line in SN4711 "53 4e 34 37" "21 4c 52 53" kiosk-in-the-hall "from before" "usb 1-1"; do
		lacks "$text" "$line"
	done
	same "$(hdrmeta show --edid hdrmeta-report.md | tail -n +2)" "$(hdrmeta show | tail -n +2)"
}

run_tests
