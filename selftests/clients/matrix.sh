#!/bin/bash
# SPDX-License-Identifier: MIT
# Each client's life on a kiosk that is configured for PQ. A start is slow, so a client has only
# two: one that ends cleanly, and one that ends in SIGKILL on the habit that needs a new GPU.
# shellcheck source=selftests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

# describe CLIENT: sets these.
#   process   its name
#   manages   whether hdrmeta must leave HDR to it
#   atomic    whether it uses that interface
#   own       the signal with which it replaces the kiosk's, if it does
#   kind      "compositor" turns an unplugged output off, and sets it up again after a switch
#             of terminals; "deaf" takes no notice of such a switch
#   ending    the signal that asks it to end, and its exit status then
describe() {
	process=$1 manages=false atomic=true own='' kind=other ending=(TERM 0)
	case $1 in
	weston) manages=true own=none kind=compositor ;;
	weston_hdr) process=weston manages=true own=weston kind=compositor ;;
	sway | cage) kind=compositor ;;
	xorg) process=Xorg atomic=false ;;
	mpv_drm) process=mpv ending=(TERM 4) ;;
	mpv_gpu) process=mpv manages=true own=mpv ending=(TERM 4) ;;
	kmssink) process=gst-launch-1.0 atomic=false kind=deaf ending=(INT 0) ;;
	esac
}

# boot CLIENT HABITS
boot() {
	describe "$1"
	tv_on "$2"
	configure pq
	hdrmeta apply
	sends tv
	start "$1"
	will_send "${own:-tv}"
	same "$(status_of '.master | [.name, .pid, .manages_hdr]')" "[\"$process\",$client,$manages]"
}

# hotplug DISPLAY SIGNAL: the signal is the kiosk's for that display
hotplug() {
	echo "hotplug: $1"
	unplug
	[ "$kind" != compositor ] || eventually output_is_off
	plug "$1"
	frames_come
	will_send "${own:-$2}"

	# As udev does.
	while_drawing hdrmeta apply
	sends "${own:-$2}"
}

has_no_master() {
	! has_the_display
}

switch_away_and_back() {
	echo "switching terminals"
	switch_to 3
	[ "$kind" = deaf ] || eventually has_no_master
	will_send tv
	switch_to 2
	first_frames
	# mpv sets its signal only when the video's format changes, so the module gives it back.
	will_send "${own:-tv}"
}

enter_hdr() {
	hdrmeta set HDMI-A-1 hlg --override-master
	sends hlg
}

leave_hdr() {
	hdrmeta reset HDMI-A-1 --override-master
	sending_sdr || fail "still sending $(on_the_wire)"
	! $atomic || will_send none
}

override() {
	if $manages; then
		while_drawing is_left_to "$process" set HDMI-A-1 hlg --override-master
		while_idle is_left_to "$process" run HDMI-A-1 hlg --override-master -- true
	else
		while_drawing leave_hdr
		while_idle enter_hdr
		sends hlg
		while_idle leave_hdr
		while_drawing enter_hdr
		sends hlg
	fi
}

# An override ends the resting signal, and so the file is applied again.
back_to_the_configuration() {
	$manages || hdrmeta apply
	sends "${own:-tv}"
}

lives_and_exits() {
	local habit

	boot "$1" modeset-on-toggle
	hotplug hdr-monitor-plain monitor
	hotplug hdr-tv tv
	for habit in "" modeset-always modeset-on-toggle; do
		habits "$habit"
		override
	done
	back_to_the_configuration
	switch_away_and_back

	# That is how each of them reports a commit that the driver refused.
	! grep -iE '(commit|flip).*Invalid argument' client.log || fail "the client had a commit fail"
	end_client "${ending[@]}"
	will_send tv
}

is_killed() {
	# The second habit gets the client's own signal past the first, and onto the wire.
	boot "$1" "hdmi-helper modeset-always"
	habits hdmi-helper
	override
	back_to_the_configuration
	end_client KILL 137
	will_send tv
}

for name in weston weston_hdr sway cage xorg mpv_drm mpv_gpu kmssink; do
	eval "test_${name}_through_hotplugs_overrides_a_vt_switch_and_its_exit() { lives_and_exits $name; }"
	eval "test_${name}_through_overrides_on_the_hdmi_helper_and_sigkill() { is_killed $name; }"
done

run_tests
