#!/bin/bash
# SPDX-License-Identifier: MIT
# A board that boots with a repaired EDID sends PQ to a display whose own EDID has no HDR.
# Run on the host, this makes the repair and starts itself in such a guest.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

tv=$edids/sdr-tv-of-225-mhz.bin
corrections=(--eotfs pq --max-luminance 800 --frame-average 400)
sysfs=/sys/class/drm/card0-HDMI-A-1

if [ -z "${HDRMETA_BOARD-}" ]; then
	REPAIRED=$(mktemp)
	trap 'rm "$REPAIRED"' EXIT
	export REPAIRED
	"$top/build/hdrmeta" repair --edid "$tv" "${corrections[@]}" --output "$REPAIRED" >/dev/null &&
		"$top/selftests/vm/run" --board dw-hdmi --edid-firmware "$REPAIRED" "$0"
	exit
fi

# The second half is the control: the same display, once the kernel reads its own EDID again.
test_the_display_gets_pq_and_the_same_modes_only_by_the_repaired_edid() {
	local modes

	plug "$tv"
	has "$(hdrmeta set HDMI-A-1 pq)" "accepted PQ"
	# BT.709 from codes in 1/1024; the peak twice, and the frame average.
	same "$(wire infoframe)" \
		"$(infoframe 2 31980 16505 14990 29980 7520 2980 15625 16455 800 0 800 400)"
	cmp $sysfs/edid "$REPAIRED"
	# The file is in the initramfs alone, so status cannot compare it until it gets a copy.
	same "$(hdrmeta status --json HDMI-A-1 | jq -c '.edid_override | [.source, .in_use]')" '["firmware",null]'
	install -D "$REPAIRED" edid/override.bin
	echo -n "$PWD" >/sys/module/firmware_class/parameters/path
	same "$(hdrmeta status --json HDMI-A-1 | jq .edid_override.in_use)" true
	modes=$(cat $sysfs/modes)
	has "$modes" 1920x1080

	hdrmeta reset
	echo -n , >/sys/module/drm/parameters/edid_firmware
	plug "$tv"
	refuses 1 "does not list the EOTF pq" hdrmeta set HDMI-A-1 pq
	cmp $sysfs/edid "$tv"
	same "$(cat $sysfs/modes)" "$modes"

	printf '%s\n' '[connector HDMI-A-1]' 'eotfs = pq' >conf
	has "$(hdrmeta repair hdmi-a-1 --config conf "${corrections[@]:2}" --output tv.bin)" \
		drm.edid_firmware=HDMI-A-1:edid/tv.bin
	cmp tv.bin "$REPAIRED"
	unplug
	refuses 1 "Check the cable" hdrmeta repair HDMI-A-1 --output none.bin
	[ ! -e none.bin ]
}

test_the_trial_in_the_manual_begins_and_ends() {
	echo -n , >/sys/module/drm/parameters/edid_firmware
	plug "$tv"
	cp "$REPAIRED" tv.bin
	follow repair.md "Trying it"
	cmp $sysfs/edid tv.bin
	has "$(hdrmeta set HDMI-A-1 pq --test)" "would accept PQ"
	follow repair.md "Ending the trial"
	cmp $sysfs/edid "$tv"
}

run_tests
