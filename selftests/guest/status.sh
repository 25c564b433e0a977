#!/bin/bash
# SPDX-License-Identifier: MIT
# Why is HDR not working?
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

as_nobody() {
	setpriv --reuid 65534 --regid 65534 --clear-groups "$@"
}

test_the_obstacles_are_named_in_order() {
	cp "$(command -v hdrmeta)" /run/tool
	fresh_gpu no-hdr
	plug sdr-monitor-no-luminance
	has "$(hdrmeta status HDMI-A-1)" "no; see: Display" "neither PQ nor HLG"
	plug hdr-tv
	has "$(hdrmeta status HDMI-A-1)" "no; see: Driver" "no HDR_OUTPUT_METADATA"

	fresh_gpu ""
	plug hdr-tv
	start_master HDMI-A-1
	has "$(hdrmeta status HDMI-A-1)" "Can HDR be set?  yes" "modetest"
	refuses 1 "join the group video" as_nobody /run/tool status
	chmod 666 /dev/dri/card0
	has "$(as_nobody /run/tool status HDMI-A-1)" "no; see: DRM master" \
		"Permissions    NO: cannot open /dev/hdrmeta"
	rmmod hdrmeta
	has "$(hdrmeta status HDMI-A-1)" "no; see: DRM master" "Module         NO: not loaded"
}

test_without_a_console_a_look_probes_even_without_the_module() {
	local before

	fresh_gpu ""
	plug hdr-tv
	before=$(wire probes)
	unshare -m sh -ec "mount -t tmpfs none $sim_driver/hdrmeta-sim/graphics
		hdrmeta --backend drm show HDMI-A-1"
	same "$(wire probes)" $((before + 1))
}

test_a_user_who_is_not_root_is_told_the_masters_name_and_of_its_hdr() {
	cp "$(command -v hdrmeta)" /run/tool
	fresh_gpu ""
	plug hdr-tv
	plug hdr-tv DP-1
	"$top/build/tests/examples/compositor" HDMI-A-1 &
	eventually eotf_is 2
	chmod 666 /dev/dri/card0 /dev/hdrmeta
	as_nobody /run/tool status HDMI-A-1 >said
	as_nobody /run/tool status DP-1 >beside
	chmod 600 /dev/hdrmeta
	has "$(<said)" "compositor (process $!)" "it is on already"
	lacks "$(<said)" "NO:"
	has "$(<beside)" "no; see: DRM master" "sudo hdrmeta status"
}

test_json_tells_the_signal_and_who_looks_after_it() {
	fresh_gpu ""
	plug hdr-tv
	hdrmeta set HDMI-A-1 hlg --follow
	same "$(hdrmeta status --json HDMI-A-1 |
		jq -c '[.eotf, .colorspace, .following, .held, .hdr_possible, (.checks | keys_unsorted)]')" \
		'["hlg","BT2020_RGB",true,false,true,["sink","driver","master","module","permissions"]]'
}

test_it_says_whether_the_configuration_is_in_force() {
	fresh_gpu ""
	plug hdr-tv
	printf '%s\n' '[connector HDMI-A-1]' 'signal = hlg' >conf
	has "$(hdrmeta status HDMI-A-1 --config conf)" "HLG, which is not in force: run 'hdrmeta apply'"
	hdrmeta set HDMI-A-1 hlg --rest
	has "$(hdrmeta status HDMI-A-1 --config conf)" "HLG, which is the resting signal"
	hdrmeta reset
	same "$(hdrmeta status --json HDMI-A-1 --config conf | jq -c '[.resting, .configured_eotf]')" \
		'[false,"hlg"]'
	refuses 1 "a resting signal needs the hdrmeta kernel module" \
		hdrmeta --backend drm set HDMI-A-1 hlg --rest
	sed -i s/signal/singal/ conf
	has "$(hdrmeta status HDMI-A-1 --config conf)" "no; see: Configuration" "line 2"
}

test_the_history_says_what_the_module_did_and_why() {
	fresh_gpu ""
	plug hdr-tv
	has "$(hdrmeta status HDMI-A-1 --history)" "has had nothing to do with this connector"
	hdrmeta set HDMI-A-1 hlg --follow
	plug sdr-tv-of-225-mhz
	eventually no_infoframe
	has "$(hdrmeta status --history)" "$(date -u +%Y-)" "apply HLG: a program asks for it" \
		$'apply SDR: no display that lists the EOTF is plugged in\n        saw HLG, the output on, a display for SDR; no DRM master'
	same "$(hdrmeta status HDMI-A-1 --history --json |
		jq -c '.history[-1] | [.action, .eotf, .error, .seen.eotf, .seen.listed_eotfs, .seen.master]')" \
		'["apply","sdr",null,"hlg",["sdr"],false]'
	same "$(hdrmeta status HDMI-A-1 --json | jq 'has("history")')" false
	refuses 1 "the history needs the hdrmeta kernel module" hdrmeta --backend drm status --history
}

has_logged() {
	[[ $(dmesg "${@:2}") == *"$1"* ]]
}

# The bit 4 of drm.debug is for modesetting.
test_the_kernels_log_has_each_decision_and_warns_when_the_module_gives_up() {
	fresh_gpu ""
	plug hdr-tv
	echo 4 >/sys/module/drm/parameters/debug
	hdrmeta set HDMI-A-1 pq --follow
	echo 0 >/sys/module/drm/parameters/debug
	has_logged "HDMI-A-1] hdrmeta: apply: a program asks for it (EOTF 0 to 2" --level debug
	echo refuse-metadata >"$sim/HDMI-A-1/habits"
	plug sdr-tv-of-225-mhz
	eventually has_logged "hdrmeta: HDMI-A-1: EOTF 0, error -121: the driver keeps refusing" --level warn
}

test_watch_tells_of_another_programs_signal() {
	fresh_gpu ""
	plug hdr-tv
	hdrmeta watch >events 2>errors &
	eventually grep -q watching errors
	"$top/build/tests/examples/compositor" HDMI-A-1 &
	eventually grep -qx "HDMI-A-1: replaced, now PQ" events
}

# probes_by ARGUMENT...
probes_by() {
	local before

	before=$(wire probes)
	hdrmeta "$@" --config conf >/dev/null
	echo $(($(wire probes) - before))
}

# On a real GPU a probe reads the EDID over a slow bus.
test_a_command_probes_a_connector_once() {
	local backend

	printf '%s\n' '[display TST 0x1]' 'signal = pq' 'max-luminance = 600' >conf
	for backend in drm module; do
		fresh_gpu ""
		plug hdr-tv
		same "$(probes_by --backend $backend set HDMI-A-1 hlg)" 1
	done
	same "$(probes_by show HDMI-A-1) $(probes_by status HDMI-A-1)" "1 1"
	# Without the module only a master can probe, so a look leaves that to the console.
	same "$(probes_by --backend drm show HDMI-A-1) $(probes_by --backend drm status)" "0 0"
	same "$(probes_by --backend drm apply)" 1
	# The module looks for itself as it begins to follow, so that it can miss no swap.
	same "$(probes_by --backend module apply)" 2
}

warnings() {
	hdrmeta status --json HDMI-A-1 | jq -r '[.warnings[].code] | join(" ")'
}

test_a_picture_of_8_bits_or_outside_bt2020_is_wrong_under_hdr() {
	fresh_gpu ""
	plug hdr-tv
	same "$(warnings)" ""
	hdrmeta set HDMI-A-1 hlg --colorspace Default
	same "$(warnings)" "8-bit-framebuffer not-bt2020"
	has "$(hdrmeta --backend drm status HDMI-A-1)" "framebuffer has only 8 bits" "is not BT.2020"
	"$top/build/tests/examples/compositor" HDMI-A-1 &
	eventually eotf_is 2
	same "$(warnings)" ""
}

# The simulator's driver takes no override. boards/repaired.sh has one that does.
test_an_override_that_the_driver_has_not_taken_is_said_not_to_be_in_use() {
	local file=/sys/kernel/debug/dri/0/HDMI-A-1/edid_override parameter=/sys/module/drm/parameters/edid_firmware

	fresh_gpu ""
	plug sdr-monitor-no-luminance
	same "$(hdrmeta status --json HDMI-A-1 | jq .edid_override)" null
	cat "$edids/hdr-tv.bin" >$file
	hdrmeta status HDMI-A-1 >said
	if [[ $(uname -r) == 6.1.* ]]; then
		# This kernel has forgotten the bytes: the file shows whichever EDID the connector has.
		cmp $file "$edids/sdr-monitor-no-luminance.bin"
	else
		has "$(<said)" "to be overridden by $file, but"
	fi
	printf reset >$file

	install -D "$edids/hdr-tv.bin" firmware/edid/tv.bin
	echo -n "$PWD/firmware" >/sys/module/firmware_class/parameters/path
	echo -n DP-1:edid/other.bin,HDMI-A-1:edid/tv.bin >$parameter
	hdrmeta status --json HDMI-A-1 >said
	echo -n , >$parameter
	echo >/sys/module/firmware_class/parameters/path
	same "$(jq -c .edid_override said)" '{"source":"firmware","file":"edid/tv.bin","in_use":false}'
}

run_tests
