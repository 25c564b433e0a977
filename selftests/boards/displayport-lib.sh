# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # the variables are the caller's
# For the shell tests of the i915 board: lib.sh, and its DisplayPort display and its panel.
# A CHANGE to a display's DPCD is ADDRESS=BYTES, both in hex, as in 80=0bf0.

# shellcheck source=selftests/boards/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

i915_driver=/sys/bus/pci/drivers/i915 i915_device=0001:00:02.0

# Unchanged, a display has DPCD 1.4, four lanes of HBR3, and colorimetry in the VSC packet.
dpcd_1_2=0=12
dpcd_rbr=1=06 dpcd_hbr=1=0a dpcd_hbr2=1=14
dpcd_one_lane=2=c1 dpcd_two_lanes=2=c2
dpcd_no_vsc=2210=00
# Intel's HDR backlight interface, version 1: it decodes PQ and BT.2020, and takes nits and packets.
dpcd_intel_hdr=340=017f01

# hdmi_adapter TMDS_MHZ [converts|passes]: prints the change for an adapter with 12 bits, which
# turns 4:4:4 into 4:2:0, or lets 4:2:0 through, or does neither.
hdmi_adapter() {
	local -A formats=([neither]=00 [converts]=10 [passes]=04)

	printf '5=150101 80=0b%02x02%s\n' $(($1 * 2 / 5)) "${formats[${2:-neither}]}"
}

# change_dpcd CONNECTOR CHANGE...: for the next display there, and that one alone
change_dpcd() {
	local changes change bytes escapes i

	read -ra changes <<<"${*:2}"
	for change in "${changes[@]}"; do
		bytes=${change#*=} escapes=''
		for ((i = 0; i < ${#bytes}; i += 2)); do
			escapes+="\\x${bytes:i:2}"
		done
		printf '%b' "$escapes" |
			dd of="$sim/$1/dpcd" bs=1 seek=$((0x${change%=*})) conv=notrunc status=none
	done
}

# dpcd CONNECTOR ADDRESS [COUNT]: prints those bytes in hex
dpcd() {
	od -An -v -tx1 -j$((0x$2)) -N"${3:-1}" "$sim/$1/dpcd" | tr -d ' \n'
}

# plug_dp NAME|FILE [CHANGE...]
plug_dp() {
	change_dpcd DP-1 "${@:2}"
	plug "$1" DP-1
}

# connect_dp DATA_BLOCKS [CHANGE...]: that display has 10 bits, unless video_input is set
connect_dp() {
	video_input=${video_input:-b5} make_edid "$1"
	plug_dp edid.bin "${@:2}"
}

# plug_panel NAME|FILE [CHANGE...]: binds i915 anew, so nothing may have the card open.
# It returns once the console is on the panel.
plug_panel() {
	echo $i915_device >$i915_driver/unbind
	change_dpcd eDP-1 "${@:2}"
	plug "$1" eDP-1
	echo $i915_device >$i915_driver/bind
	eventually grep -q . "$sim/eDP-1/depth"
}

# connect_panel DATA_BLOCKS [CHANGE...]
connect_panel() {
	video_input=${video_input:-b5} make_edid "$1"
	plug_panel edid.bin "${@:2}"
}

# Call this before plugging in another kind of display. It too binds i915 anew.
remove_panel() {
	echo $i915_device >$i915_driver/unbind
	unplug eDP-1
	echo $i915_device >$i915_driver/bind
}
