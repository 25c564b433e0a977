#!/bin/bash
# SPDX-License-Identifier: MIT
# libhdrmeta's image descriptions, against the protocol's text and against KWin's; and the
# luminances that KWin sends for a repaired EDID.
#
# Why KWin 6.3.6 differs, in cd/m²:
#   SDR's range     0.01 to 200, with white at the top. Either range is nominal, and KWin's lower
#                   black keeps its night light from tinting black.
#   PQ's white      the frame average, within 200 to 500: the start of a brightness setting
#   PQ's black      always 0.005, as KWin does not trust a display's
#   primaries       six decimals, where hdrmeta announces the four that it sends
#   white point     always that of its night light, which is D65 by day
#   unstated values guesses of 800 and 200. Light levels are optional, so hdrmeta guesses none.
#   vendor blocks   KWin does not read them
# In the infoframe, KWin sends the frame average as the mastering peak, MaxCLL and MaxFALL.
# shellcheck source=selftests/systems/whole/desktop-lib.sh
. "$(dirname "$0")/desktop-lib.sh"

protocol=/usr/share/wayland-protocols/staging/color-management/color-management-v1.xml
announced=/usr/local/bin/announced
SDR=0 PQ=2 HLG=3 D65="312700 329000"

setup() {
	[ -x $announced ] || build_client
	sit_at_a_console
	rm -f /home/user/.config/kwinoutputconfig.json
}

build_client() {
	wayland-scanner client-header $protocol color-management.h
	wayland-scanner private-code $protocol color-management.c
	# shellcheck disable=SC2046 # one word a flag
	cc -Wall -Werror -I. -o $announced "$top/selftests/systems/whole/announced.c" \
		color-management.c $(pkg-config --cflags --libs libhdrmeta wayland-client)
}

# element TAG NAME: that part of the protocol
element() {
	sed -n "/<$1 name=\"$2\"/,/<\/$1>/p" $protocol
}

# value_of ENUM ENTRY
value_of() {
	element enum "$1" | grep -oP "<entry name=\"$2\" value=\"\K\d+"
}

# defaults_in TAG NAME: the three luminances that it lists, in the event's units
defaults_in() {
	element "$@" | awk '/- primary color volume minimum:/ { printf "%.0f", $(NF - 1) * 10000 }
		/- (primary color volume maximum|reference white):/ { printf " %s", $(NF - 1) }'
}

# encoded_as EOTF PRIMARIES TRANSFER LUMINANCES
encoded_as() {
	same "$($announced "$edids/hdr-tv.bin" "$1" | grep -E '^(\w+_named|luminances) ')" \
		"primaries_named $(value_of primaries "$2")
tf_named $(value_of transfer_function "$3")
luminances $4"
}

test_the_names_and_the_defaults_are_the_protocols() {
	encoded_as $SDR srgb gamma22 "$(defaults_in request set_luminances)"
	encoded_as $PQ bt2020 st2084_pq "$(defaults_in entry st2084_pq)"
	encoded_as $HLG bt2020 hlg "$(defaults_in entry hlg)"
}

# kwin_on EDID: a KWin that has never seen that display
kwin_on() {
	plug "$1"
	settle
	begin_kwin
}

# Fails unless KWin's transfer function is the library's, and so unless it has switched.
ask_kwin() {
	as_user $announced >kwin
	grep -qx "$(grep ^tf_named ours)" kwin
}

# event NAME FILE: its arguments, or "none"
event() {
	grep -oP "^$1 \K.*" "$2" || echo none
}

# Prints each event in which the two differ. ST 2086 rounds a coordinate to four decimals.
differences() {
	local name ours kwin

	sed -Ei 's/^(target_primaries( [0-9]+){6})/\1\ntarget_white/' ours kwin
	cut -d ' ' -f 1 ours kwin | sort -u | while read -r name; do
		ours=$(event "$name" ours) kwin=$(event "$name" kwin)
		if [[ $name == target_primaries ]] && (near "$ours" "$kwin" 50) 2>/dev/null; then
			continue
		fi
		[ "$ours" = "$kwin" ] || echo "$name: $ours, and KWin $kwin"
	done
}

# differ_in DISPLAY EOTF LINE...: and in nothing else
differ_in() {
	$announced "$edids/$1.bin" "$2" >ours
	eventually ask_kwin
	same "$(differences)" "$(printf '%s\n' "${@:3}")"
}

test_kwin_and_a_display_that_states_everything() {
	kwin_on hdr-tv
	kwin_hdr off
	differ_in hdr-tv $SDR \
		"luminances: 2000 80 80, and KWin 100 200 200" \
		"target_luminance: 2000 80, and KWin 100 200" \
		"target_max_cll: none, and KWin 200" \
		"target_max_fall: none, and KWin 200"
	kwin_hdr on
	differ_in hdr-tv $PQ \
		"luminances: 50 10000 203, and KWin 50 10000 400" \
		"target_luminance: 399 800, and KWin 50 800" \
		"target_white: 312500 329100, and KWin $D65"
	eventually eotf_is $PQ
	same "$(sent_luminances)" "400 400 400"
}

test_kwin_and_a_display_that_states_no_luminance() {
	kwin_on tv-pq-hlg-no-luminance-anywhere
	kwin_hdr on
	differ_in tv-pq-hlg-no-luminance-anywhere $PQ \
		"luminances: 50 10000 203, and KWin 50 10000 200" \
		"target_luminance: 50 1000, and KWin 50 800" \
		"target_max_cll: none, and KWin 800" \
		"target_max_fall: none, and KWin 200" \
		"target_white: 280300 290000, and KWin $D65"
}

test_kwin_and_a_display_whose_values_are_in_a_vendor_block() {
	local dolby="668000 308600 246100 679700 152300 50800"
	local base="625000 339844 280273 594727 155273 70313"

	kwin_on tv-bt709-placeholder-dolby-v2
	kwin_hdr on
	differ_in tv-bt709-placeholder-dolby-v2 $PQ \
		"luminances: 50 10000 203, and KWin 50 10000 200" \
		"target_luminance: 865 1387, and KWin 50 800" \
		"target_max_cll: 1387, and KWin 800" \
		"target_max_fall: none, and KWin 200" \
		"target_primaries: $dolby, and KWin $base"
}

# The mastering display's peak, MaxCLL and MaxFALL, from the infoframe's bytes.
sent_luminances() {
	local packet at nits=()

	packet=$(wire infoframe)
	for at in 44 52 56; do
		nits+=($((16#${packet:at+2:2}${packet:at:2})))
	done
	echo "${nits[*]}"
}

# An EDID has 50 * 2^(code / 32) cd/m², and the nearest to 650 is 644, at code 118.
kwin_sends_650_after() {
	hdrmeta repair "$@" --max-luminance 650 --output repaired.bin
	kwin_on repaired.bin
	kwin_hdr on
	eventually eotf_is $PQ
	same "$(sent_luminances)" "644 644 644"
	same "$(as_user $announced | event target_max_cll -)" 644
}

test_kwin_sends_the_peak_that_repair_was_given() {
	kwin_sends_650_after "$edids/sdr-tv-of-225-mhz.bin" --eotfs pq
}

test_kwin_sends_the_peak_of_a_created_edid() {
	kwin_sends_650_after --create --mode 1920x1080@60
}

run_tests
