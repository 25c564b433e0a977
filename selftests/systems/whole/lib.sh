# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # session is the caller's
# For the tests in the whole-system guest: the real clients' helpers, systemd, and the seat's user.

# shellcheck source=selftests/clients/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../clients/lib.sh"

setup() {
	[ -d /opt/tests ] || fail "run this with selftests/systems/whole/boot"
	systemctl is-system-running --wait || true
	settle
}

# parameter NAME: its value on the kernel's command line
parameter() {
	grep -oP "\b$1=\K\w+" /proc/cmdline || true
}

has_no_job() {
	[ -z "$(systemctl list-jobs --no-legend)" ] && ! systemctl -q is-active hdrmeta-hotplug
}

# Waits until udev and the units have dealt with all that has happened.
settle() {
	udevadm settle
	eventually has_no_job
}

# journal [OPTION...]: what the tool has said in the units
journal() {
	journalctl --sync
	journalctl -b -q -o cat -t hdrmeta "$@"
}

is_healthy() {
	settle
	same "$(systemctl --failed --no-legend)$(journal -p warning)" ""
}

# as_user COMMAND...: outside any session, but with the user's bus and compositor
as_user() {
	setpriv --reuid user --regid user --init-groups env HOME=/home/user \
		XDG_RUNTIME_DIR=/run/user/1000 WAYLAND_DISPLAY=wayland-0 \
		DBUS_SESSION_BUS_ADDRESS=unix:path=/run/user/1000/bus "$@"
}

# log_in TERMINAL COMMAND...: starts it in a session of logind's, and sets session to its process
log_in() {
	switch_to "$1"
	systemd-run -q --unit "terminal-$1" --collect --service-type exec --uid user -p PAMName=login \
		-p "TTYPath=/dev/tty$1" -p StandardInput=tty -p StandardOutput=journal \
		-p "UtmpIdentifier=tty$1" -E XDG_SEAT=seat0 -E "XDG_VTNR=$1" -E XDG_SESSION_TYPE=wayland \
		-E LANG=C.UTF-8 -E GALLIVM_PERF=nopt -E LP_NUM_THREADS=0 "${@:2}"
	session=$(systemctl show -P MainPID "terminal-$1")
	eventually as_user test -w /dev/hdrmeta
}

has_ended() {
	[ ! -e "/proc/$1" ]
}

# end PROCESS [SIGNAL]
end() {
	kill "-${2:-TERM}" "$1"
	eventually has_ended "$1"
}

suspend_to_ram() {
	local before

	before=$(</sys/power/suspend_stats/success)
	systemctl suspend
	eventually grep -qx $((before + 1)) /sys/power/suspend_stats/success
}

suspend() {
	suspend_to_ram
	settle
}
