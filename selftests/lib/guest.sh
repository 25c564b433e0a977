# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the shell tests that run in a guest: tap.sh, and the simulator's or the board's files.
# A CONNECTOR that is left out is HDMI-A-1.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

case ${HDRMETA_BOARD-} in
'') sim=/sys/kernel/debug/hdrmeta-sim driver=hdrmeta-sim ;;
pi4) sim=/sys/kernel/debug/hdrmeta-board driver=vc4 ;;
i915 | amdgpu) sim=/sys/kernel/debug/hdrmeta-board driver=$HDRMETA_BOARD ;;
*) sim=/sys/kernel/debug/hdrmeta-board driver=hdrmeta-board ;;
esac
sim_driver=/sys/bus/platform/drivers/hdrmeta-sim

# plug NAME|FILE [CONNECTOR]
plug() {
	local file=$edids/$1.bin

	[ -e "$file" ] || file=$1
	cat "$file" >"$sim/${2:-HDMI-A-1}/edid"
}

# unplug [CONNECTOR]
unplug() {
	echo >"$sim/${1:-HDMI-A-1}/edid"
}

# wire FILE [CONNECTOR]: infoframe, colorspace, max_bpc, commits or modesets
wire() {
	local value=''

	read -r value <"$sim/${2:-HDMI-A-1}/$1" || true
	echo "$value"
}

# eotf_is NUMBER [CONNECTOR]: whether an infoframe with that EOTF is being sent
eotf_is() {
	[[ $(wire infoframe "${2-}") == 87011a??0$1* ]]
}

# no_infoframe [CONNECTOR]
no_infoframe() {
	[ -z "$(wire infoframe "${1-}")" ]
}

# infoframe EOTF [RX RY GX GY BX BY WX WY MAX MIN CLL FALL]: that packet, as CTA-861 lays it out
infoframe() {
	local body value sum=$((0x87 + 1 + 26 + $1)) fields=("${@:2}" 0 0 0 0 0 0 0 0 0 0 0 0)

	printf -v body '%02x00' "$1"
	for value in "${fields[@]:0:12}"; do
		printf -v body '%s%02x%02x' "$body" $((value & 255)) $((value >> 8))
		sum=$((sum + (value & 255) + (value >> 8)))
	done
	printf '87011a%02x%s\n' $((-sum & 255)) "$body"
}

# The packet for PQ with the values of the display hdr-tv, worked out from its EDID's codes.
hdr_tv_in_pq() {
	infoframe 2 33985 16015 13230 34520 7520 2980 15625 16455 800 399 800 400
}

# fresh_gpu [HABITS]: a newly bound GPU with nothing plugged in, and the module loaded
fresh_gpu() {
	[ ! -e $sim_driver/hdrmeta-sim ] || echo hdrmeta-sim >$sim_driver/unbind
	unplug HDMI-A-1
	unplug DP-1
	echo "${1-}" >$sim/HDMI-A-1/habits
	echo hdrmeta-sim >$sim_driver/bind
	[ -e /dev/hdrmeta ] || insmod "$HDRMETA_MODULES/hdrmeta.ko"
}

# The path of the card and the id of HDMI-A-1, as the example ioctls.c takes them.
card_and_connector() {
	hdrmeta list --json | jq -r 'select(.connector == "HDMI-A-1") | "/dev/dri/card\(.card) \(.connector_id)"'
}

# console on|off. The debug kernel has no fb0 in sysfs, and ARM guests have no setterm.
console() {
	local -A levels=([on]=0 [off]=4) actions=([on]=poke [off]=force)

	if [ -e /sys/class/graphics/fb0 ]; then
		echo "${levels[$1]}" >/sys/class/graphics/fb0/blank
	else
		setterm --term linux --blank "${actions[$1]}" </dev/tty1
	fi
}

# start_master [CONNECTOR [MODE]]: starts a DRM master that knows nothing of HDR, and sets
# master to its process id.
start_master() {
	local mode=${2:-640x480}

	mkfifo master.in
	modetest -M "$driver" -F plain -s "${1:-HDMI-A-1}:$mode" 0<>master.in >/dev/null 2>&1 &
	master=$!
	eventually is_master modetest
	eventually is_on_screen modetest
}

# is_master PATTERN: whether a process with such a name is the DRM master
is_master() {
	grep -qE "^ *$1 +[0-9]+ +[0-9]+ +y" /sys/kernel/debug/dri/[0-9]/clients
}

# is_on_screen NAME: whether a plane shows a framebuffer that a thread of that name made
is_on_screen() {
	grep -q "allocated by = $1" /sys/kernel/debug/dri/[0-9]/state
}

stop_master() {
	kill "$master"
	wait "$master" || true
	rm master.in
}
