#!/bin/bash
# SPDX-License-Identifier: MIT
# The colour tables that a program leaves in the GPU, on the boards i915 and amdgpu.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=selftests/lib/install.sh
. "$top/selftests/lib/install.sh"

all=(DEGAMMA_LUT CTM GAMMA_LUT)

# Each test starts with the console on, and with no table.
setup() {
	[ -n "$(wire depth)" ] || plug hdr-tv
	console on
	eventually output_is_on
}

output_is_on() {
	[ -n "$(wire depth)" ]
}

# tint STEP...: starts that master, and sets master to its process id
tint() {
	local sysfs=(/sys/class/drm/card*-HDMI-A-1) card

	card=${sysfs[0]##*/}
	[ -e /tmp/connector-id ] || card_and_connector | cut -d' ' -f2 >/tmp/connector-id
	rm -f ready
	mkfifo ready
	"$HDRMETA_TESTS/kernel/special/tint" "/dev/dri/${card%%-*}" "$(</tmp/connector-id)" "$@" >ready &
	master=$!
	read -r _ <ready
}

crash() {
	kill -9 "$master"
	wait "$master" || true
}

# registers_have DEGAMMA MATRIX GAMMA, each on or off
registers_have() {
	[ "$(<"$files/colour")" = "degamma $1"$'\n'"matrix $2"$'\n'"gamma $3" ]
}

tinted() {
	eventually registers_have on on on
}

plain() {
	eventually registers_have off off off
}

# The tables that status lists, and its warnings about them
verdict() {
	hdrmeta status --json HDMI-A-1 |
		jq -r '.color_tables + [.warnings[].code | select(test("tables"))] | join(" ")'
}

as_user() {
	setpriv --reuid 1000 --regid 1000 --clear-groups "$@"
}

test_a_dead_masters_tables_are_named_and_cleared() {
	local page=troubleshooting.md heading="Another program left a colour table behind" modesets

	tint "${all[@]}"
	crash
	tinted
	modesets=$(wire modesets)
	has "$(follow $page "Start here")" "DEGAMMA_LUT, CTM, GAMMA_LUT" "no running program" \
		"'hdrmeta reset --color-tables'"
	same "$(verdict)" "${all[*]} leftover-color-tables"
	has "$(hdrmeta reset --json HDMI-A-1 2>errors)" '"leftover-color-tables"'
	has "$(<errors)" "HDMI-A-1: " GAMMA_LUT "reset --color-tables"
	has "$(hdrmeta reset --color-tables --test)" "would clear DEGAMMA_LUT, CTM, GAMMA_LUT"
	tinted
	same "$(wire modesets)" "$modesets"

	has "$(follow $page "$heading")" "HDMI-A-1: cleared DEGAMMA_LUT, CTM, GAMMA_LUT"
	plain
	same "$(verdict)" ""
}

test_each_table_alone_without_the_module() {
	local table

	rmmod hdrmeta
	for table in "${all[@]}"; do
		tint "$table"
		crash
		same "$(hdrmeta reset --color-tables --json HDMI-A-1 |
			jq -r '"\(.committed) \(.cleared_color_tables)"')" "true [\"$table\"]"
		plain
	done
	insmod "$HDRMETA_MODULES/hdrmeta.ko"
}

test_identities_raise_no_alarm() {
	local step

	for step in identity legacy; do
		tint $step
		crash
		same "$(verdict)" ""
	done
	tint GAMMA_LUT
	crash
	hdrmeta reset --color-tables HDMI-A-1
	plain
}

# spared VERDICT REFUSAL STEP...: the tables of a program that took those steps, and still runs
spared() {
	tint "${@:3}"
	same "$(verdict)" "${all[*]}$1"
	refuses 1 "$2" hdrmeta reset --color-tables --override-master --force HDMI-A-1
	tinted
	crash
}

test_a_running_programs_tables_are_never_touched() {
	spared "" "is the DRM master" "${all[@]}"
	spared "" "is the DRM master" lease "${all[@]}"
	spared " color-tables" "tint (process" "${all[@]}" away
	spared " color-tables" "tint (process" lease "${all[@]}" orphan
	hdrmeta reset --color-tables HDMI-A-1
	plain
}

test_where_the_owner_cannot_be_told_nothing_is_cleared() {
	tint "${all[@]}"
	crash
	cp "$(command -v hdrmeta)" /tmp/hdrmeta
	chmod a+rw /dev/dri/card*
	refuses 1 "sudo hdrmeta reset --color-tables" as_user /tmp/hdrmeta reset --color-tables HDMI-A-1
	tinted

	unshare --mount bash -c 'umount -l /sys/kernel/debug
		! hdrmeta reset --color-tables HDMI-A-1 2>errors &&
			mount -t debugfs none /sys/kernel/debug && hdrmeta reset --color-tables HDMI-A-1 >out'
	has "$(<errors)" "'mount -t debugfs none /sys/kernel/debug'"
	has "$(<out)" "cleared DEGAMMA_LUT, CTM, GAMMA_LUT"
	plain
}

test_a_blank_console_is_cleared_and_stays_blank() {
	hdrmeta set HDMI-A-1 pq
	tint "${all[@]}"
	crash
	console off
	has "$(hdrmeta reset --color-tables HDMI-A-1)" "cleared DEGAMMA_LUT, CTM, GAMMA_LUT"
	same "$(wire depth)" ""
	console on
	eventually output_is_on
	plain
}

test_an_unused_crtc_is_cleared_for_the_next_display() {
	tint "${all[@]}" disable
	unplug
	crash
	has "$(hdrmeta reset --color-tables)" "cleared DEGAMMA_LUT, CTM, GAMMA_LUT"
	plug hdr-tv
	eventually output_is_on
	plain
}

run_tests
