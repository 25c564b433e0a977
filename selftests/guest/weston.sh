#!/bin/bash
# SPDX-License-Identifier: MIT
# HDR beside this machine's Weston. Debian 12's knows nothing of HDR, and Debian 13's manages it.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

frame() {
	cksum <"$sim/HDMI-A-1/scanout"
}

frame_is_not() {
	[ "$(frame)" != "$1" ]
}

animates() {
	for _ in 1 2 3; do
		eventually frame_is_not "$(frame)"
	done
}

# start_weston OPTION...: sets weston and client
start_weston() {
	fresh_gpu "modeset-on-toggle late-flip"
	plug hdr-tv
	export XDG_RUNTIME_DIR=$PWD WAYLAND_DISPLAY=wayland-test
	weston --backend=drm-backend.so --continue-without-input --no-config --idle-time=0 \
		--socket=$WAYLAND_DISPLAY --log=weston.log "$@" &
	weston=$!
	eventually test -S $WAYLAND_DISPLAY
	weston-simple-shm &
	client=$!
	animates
	refuses 1 "weston" hdrmeta set HDMI-A-1 pq
}

ends_with_no_failed_commit() {
	animates
	kill "$client" "$weston"
	wait "$weston"
	has "$(cat weston.log)" "DRM: supports atomic modesetting"
	! grep -iE "couldn't commit|repaint-flush failed|pageflip|flip failed" weston.log ||
		fail "Weston had a commit fail"
}

test_200_switches_leave_weston_running_with_no_failed_commit() {
	local commits

	start_weston --use-pixman --tty=2 --shell=fullscreen-shell.so
	commits=$(wire commits)
	for _ in {1..100}; do
		hdrmeta set HDMI-A-1 pq --override-master >/dev/null
		eotf_is 2
		hdrmeta reset HDMI-A-1 --override-master >/dev/null
		eotf_is 0 || no_infoframe HDMI-A-1
	done
	# Where the next switch is slow to come, the module has removed the blob that said SDR.
	near "$(wire commits)" $((commits + 250)) 50
	ends_with_no_failed_commit
}

test_weston_is_not_overridden_and_has_no_failed_commit() {
	LIBSEAT_BACKEND=noop start_weston --renderer=pixman --shell=kiosk
	refuses 1 "weston" hdrmeta set HDMI-A-1 pq --override-master
	no_infoframe HDMI-A-1
	ends_with_no_failed_commit
}

if [[ $(weston --version) == "weston 10."* ]]; then
	unset -f test_weston_is_not_overridden_and_has_no_failed_commit
else
	unset -f test_200_switches_leave_weston_running_with_no_failed_commit
fi
run_tests
