#!/bin/bash
# SPDX-License-Identifier: MIT
# KWin, mutter and Kodi, each in a session on terminal 2, on a machine that is configured for PQ.
# shellcheck source=selftests/systems/whole/desktop-lib.sh
. "$(dirname "$0")/desktop-lib.sh"

SWITCHES=100

setup() {
	sit_at_a_console
	plug hdr-tv
	settle
	will_send tv
}

begin_mutter() {
	begin mutter mutter --wayland --display-server --no-x11
}

# mutter_hdr on|off
mutter_hdr() {
	local -A modes=([on]=bt2100 [off]=default)

	as_user gdctl set --persistent --logical-monitor --primary --monitor HDMI-1 \
		--color-mode "${modes[$1]}"
}

# Its own PQ is told from the resting one by who has set it.
has_own_signal() {
	if [ "$hdr" = on ]; then eotf_is 2; else sending_sdr; fi && [ "$(status_of .displaced)" = true ]
}

hotplug() {
	unplug
	settle
	plug hdr-tv
	frames_come
	eventually has_own_signal
	is_healthy
}

overrides_are_refused() {
	while_drawing is_left_to "$process" set HDMI-A-1 hlg --override-master
	while_idle is_left_to "$process" run HDMI-A-1 hlg --override-master -- true
}

the_user_is_told_who_and_where() {
	local said

	said=$(as_user hdrmeta status HDMI-A-1)
	has "$said" "$process (process $client)" "$settings"
	[ "$hdr" = off ] || has "$said" "it is on already"
	has "$(as_user hdrmeta list)$(as_user hdrmeta show HDMI-A-1)" "HDR TV" "IEC 61966-12-2"
	refuses 1 "$settings" as_user hdrmeta set HDMI-A-1 hlg
	refuses 1 "$settings" as_user hdrmeta run hlg -- true
	refuses 1 "$settings" as_user hdrmeta reset HDMI-A-1
	frames_come
	has_own_signal
}

switch_away_and_back() {
	switch_to 3
	will_send tv
	switch_to 2
	frames_come
	eventually has_own_signal
}

# lives DESKTOP HDR SIGNAL: which ends it
lives() {
	hdr=$2 settings="in Plasma's display settings"
	[ "$1" = kwin ] || settings="in GNOME's display settings"
	"begin_$1"
	"$1_hdr" "$hdr"
	eventually has_own_signal
	same "$(status_of '.master | [.name, .pid, .manages_hdr]')" "[\"$process\",$client,true]"
	the_user_is_told_who_and_where
	hotplug
	overrides_are_refused
	switch_away_and_back
	suspend
	frames_come
	eventually has_own_signal
	end "$client" "$3"
	will_send tv
}

has_flipped_since() {
	(($(wire flips) > $1 + 2))
}

# logind asks for the master only once, so one refusal leaves the desktop without it.
is_never_frozen() {
	local round

	"begin_$1"
	as_user sh -c 'while :; do hdrmeta status; done' >/dev/null 2>&1 &
	while :; do hdrmeta status; done >/dev/null &
	for ((round = 0; round < SWITCHES / 2; round++)); do
		switch_to 3
		switch_to 2
		eventually is_master systemd-logind
		eventually has_flipped_since "$(wire flips)"
	done
	pkill -f 'do hdrmeta status'
	kill $!

	log_in 4 hdrmeta pattern hlg
	eventually eotf_is 3
	switch_to 2
	eventually is_master systemd-logind
	frames_come
	end "$client"
}

for name in kwin mutter; do
	eval "test_${name}_with_hdr_off_through_the_matrix_and_its_exit() { lives $name off TERM; }"
	eval "test_${name}_with_hdr_on_through_the_matrix_and_sigkill() { lives $name on KILL; }"
	eval "test_${name}_is_frozen_by_no_look_and_no_pattern() { is_never_frozen $name; }"
done

kodi_flips() {
	eventually has_flipped_since "$(wire flips)"
}

# Its code has the property's name, but Debian's build draws with OpenGL, and then sets no signal.
test_kodi_on_gbm_is_overridden_and_goes_on_drawing() {
	log_in 2 kodi --standalone --windowing=gbm
	eventually is_on_screen kodi.bin
	client=$(pgrep -x kodi.bin)
	kodi_flips
	sends tv
	has "$(as_user hdrmeta status HDMI-A-1)" "kodi.bin (process $client)"
	plug hdr-monitor-plain
	will_send monitor
	plug hdr-tv
	will_send tv
	is_healthy
	refuses 1 "kodi.bin" as_user hdrmeta set HDMI-A-1 hlg
	hdrmeta set HDMI-A-1 hlg --override-master
	kodi_flips
	sends hlg
	hdrmeta apply
	pkill -KILL -x 'kodi|kodi.bin|kodi-standalone'
	eventually has_ended "$client"
	will_send tv
}

run_tests
