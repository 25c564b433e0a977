# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # the variables are the caller's
# For the shell tests of the boards: guest.sh, displays made of data blocks, and a master that flips.

# shellcheck source=selftests/lib/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/guest.sh"

files=/sys/kernel/debug/hdrmeta-board/HDMI-A-1

# CTA-861 data blocks: 1080p60, 2160p30 and 2160p60; HDMI with 10 and 12 bits; 600 MHz and
# SCDC; BT.2020, and hdr-tv's EOTFs and luminance.
video="43 10 5f 61"
hdmi="67 03 0c 00 10 00 30 3c 67 d8 5d c4 01 78 80 00"
hdr="e3 05 c0 00 e6 06 0d 01 80 60 12"

case $HDRMETA_BOARD in
pi4 | i915 | amdgpu) deepest=12 fastest=60 ;;
dw-hdmi) deepest=8 fastest=60 ;;
dw-hdmi-qp) deepest=10 fastest=30 ;;
esac

# block HEX_BYTE...: pads them to an EDID block, with its checksum
block() {
	local bytes=("$@") escapes='' sum=0 i

	for ((i = 0; i < 127; i++)); do
		escapes+="\\x${bytes[i]:-00}"
		sum=$((sum + 0x${bytes[i]:-00}))
	done
	printf -v sum '\\x%02x' $((-sum & 255))
	printf '%b' "$escapes$sum"
}

# make_edid DATA_BLOCKS...: writes edid.bin, which is hdr-tv's base block with a CTA extension for
# each argument. cta_flags is each extension's byte 3. video_input makes it an EDID 1.4 with that
# byte 20, such as b5 for DisplayPort with 10 bits.
make_edid() {
	local blocks bytes

	read -rd '' -a bytes < <(od -An -v -tx1 -N126 "$edids/hdr-tv.bin") || true
	[ -z "${video_input-}" ] || bytes[19]=04 bytes[20]=$video_input
	{
		block "${bytes[@]}" "0$#"
		for blocks; do
			read -ra bytes <<<"$blocks"
			printf -v blocks %02x $((4 + ${#bytes[@]}))
			block 02 03 "$blocks" "${cta_flags:-00}" "${bytes[@]}"
		done
	} >edid.bin
}

# connect DATA_BLOCKS...: plugs that display into HDMI-A-1
connect() {
	make_edid "$@"
	cat edid.bin >$files/edid
}

# flip MODE [CONNECTOR]: starts a master, and waits until it has flipped 60 times
flip() {
	mkfifo master.in
	: >master.log
	modetest -M "$driver" -F plain,plain -s "${2:-HDMI-A-1}:$1" -v 0<>master.in >>master.log 2>&1 &
	master=$!
	eventually grep -qE 'freq:|failed to (find|set mode|page flip|create|add)' master.log
	has "$(<master.log)" freq:
}

# offers PROPERTY: whether the driver has it.
offers() {
	[[ $(modetest -M "$driver" -c) == *" $1:"* ]]
}

# CTA-861: Y is bits 6 and 5 of the AVI infoframe's first byte.
format_sent() {
	local names=(rgb ycbcr422 ycbcr444 ycbcr420)

	echo "${names[0x$(wire avi) >> 21 & 3]}"
}

# says JSON FILTER EXPECTED
says() {
	same "$(jq -r "$2" <<<"$1")" "$3"
}

# warns JSON CODE...: of those, in that order, and of nothing else about the signal. The pixels of
# these tests' masters always have 8 bits.
warns() {
	says "$1" '[.warnings[].code] - ["8-bit-framebuffer"] | join(" ")' "${*:2}"
}

# Runs a command to which neither debugfs nor the DPCD is shown, as to any user but root.
uninformed() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare -m sh -c 'mount -t tmpfs none /sys/kernel/debug && for aux in /dev/drm_dp_aux*; do
		[ ! -e $aux ] || mount --bind /dev/null $aux; done && exec "$@"' - "$@"
}
