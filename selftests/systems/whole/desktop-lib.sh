# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # process and client are the caller's
# For the tests with a desktop, which runs in a session on terminal 2.

# shellcheck source=selftests/systems/whole/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# Ends any desktop. The session on terminal 3 keeps the user's bus alive.
sit_at_a_console() {
	systemctl is-system-running --wait || true
	pkill -KILL -x 'kwin_wayland|mutter|kodi.bin|weston-simple-s' || true
	systemctl -q is-active terminal-3 || log_in 3 sleep infinity
	switch_to 3
}

# begin PROCESS COMMAND...: returns once that compositor shows a client's frames
begin() {
	process=$1
	rm -f /run/user/1000/wayland-*
	log_in 2 "${@:2}"
	client=$session
	eventually test -S /run/user/1000/wayland-0
	as_user weston-simple-shm &
	eventually pgrep -x weston-simple-s >painter
	painter=$(<painter)
	first_frames
}

begin_kwin() {
	begin kwin_wayland kwin_wayland --drm --no-lockscreen --no-global-shortcuts --no-kactivities
}

# kwin_hdr on|off
kwin_hdr() {
	local -A actions=([on]=enable [off]=disable)

	as_user env QT_QPA_PLATFORM=wayland kscreen-doctor output.HDMI-A-1.{hdr,wcg}."${actions[$1]}"
}
