#!/bin/bash
# SPDX-License-Identifier: MIT
# What i915 and amdgpu make of the files of repair, loaded through drm.edid_firmware.
# shellcheck source=selftests/boards/lib.sh
. "$(dirname "$0")/lib.sh"

sysfs=/sys/class/drm/card0-HDMI-A-1
# At 100 Hz this mode has 531.5 MHz, and i915 makes no clock between 500 and 533.2.
wide=3440x1440@100
[ "$HDRMETA_BOARD" != i915 ] || wide=3440x1440@101

# load FILE: from the next probe on. The test's folder stands in for /lib/firmware. The kernel
# looks from init's root, in which ours is /host.
load() {
	echo -n "/host$PWD" >/sys/module/firmware_class/parameters/path
	echo -n "HDMI-A-1:$1" >/sys/module/drm/parameters/edid_firmware
}

setup() {
	echo -n , >/sys/module/drm/parameters/edid_firmware
	echo detect >$sysfs/status
	unplug
}

# A line for each mode, such as "1920x1080@59.94 preferred"
modes() {
	modetest -M "$driver" -c | awk '/^[0-9]+\t/ { ours = $4 == "HDMI-A-1" }
		ours && /^  #[0-9]/ { print $2 "@" $3 (/preferred/ ? " preferred" : "") }'
}

test_an_edid_with_an_eeodb_loads() {
	make_edid "e2 78 02 $video $hdmi" "$hdr"
	# Byte 126 counts one extension, as HDMI 2.1 has it.
	# shellcheck disable=SC2046 # one word a byte
	{ block $(od -An -v -tx1 -N126 edid.bin) 01 && tail -c 256 edid.bin; } >eeodb.bin
	hdrmeta repair eeodb.bin --output repaired.bin
	if [[ $(uname -r) == 6.1.* ]]; then
		load eeodb.bin
		plug sdr-tv-of-225-mhz
		lacks "$(modes)" 3840x2160
		has "$(dmesg)" 'Size of EDID firmware "eeodb.bin" is invalid'
	fi
	load repaired.bin
	plug sdr-tv-of-225-mhz
	has "$(modes)" 3840x2160@30.00
	cmp $sysfs/edid repaired.bin
}

test_no_ycbcr_makes_the_driver_send_rgb() {
	local before=rgb

	# Before it had "color format", amdgpu took YCbCr 4:4:4 wherever that was listed.
	[ "$HDRMETA_BOARD" != amdgpu ] || offers "color format" || before=ycbcr444
	cta_flags=30 connect "$video ${hdmi/00 30 3c/00 38 3c} e2 0f 04 $hdr"
	start_master HDMI-A-1 1920x1080-60
	hdrmeta set HDMI-A-1 pq --override-master
	same "$(format_sent)" $before
	offers "color format" ||
		refuses 1 "repair --no-ycbcr" hdrmeta set HDMI-A-1 pq --override-master --color-format rgb
	stop_master

	hdrmeta repair HDMI-A-1 --no-ycbcr --output rgb.bin
	load rgb.bin
	plug edid.bin
	start_master HDMI-A-1 1920x1080-60
	cmp $sysfs/edid rgb.bin
	says "$(hdrmeta set --json HDMI-A-1 pq --override-master)" .link.format rgb
	same "$(format_sent)" rgb
	[ "$(wire depth)" -ge 10 ]
	eotf_is 2
}

force_on() {
	echo on >$sysfs/status
}

# Whether this is the driver that turns a forced connector off again.
cannot_force() {
	[[ $HDRMETA_BOARD == amdgpu && $(uname -r) == 6.1.* ]]
}

load_a_new_edid() {
	hdrmeta repair --create --output new.bin --primaries bt709 --max-luminance 800 --mode \
		1280x800@90 1920x1080@59.94 3840x2160@60 2560x1440@144 $wide 2560x1600@120 >/dev/null
	load new.bin
}

has_the_new_modes() {
	has "$(modes)" "1280x800@90.00 preferred" 1920x1080@59.94 3840x2160@60.00 2560x1440@144.00 \
		$wide.00 2560x1600@120.00
	cmp $sysfs/edid new.bin
}

test_a_forced_connector_with_nothing_plugged_in_gets_the_new_modes() {
	if cannot_force; then
		load_a_new_edid
		force_on
		same "$(modes)" ""
		has "$(dmesg)" "forcing to OFF"
		return
	fi
	force_on
	refuses 1 "repair --create" hdrmeta repair HDMI-A-1 --output new.bin
	has "$(hdrmeta status HDMI-A-1)" "repair --create"
	load_a_new_edid
	force_on
	has_the_new_modes
}

# A board shows the wire only with a display on it.
test_a_display_with_a_blank_edid_gets_the_new_modes_and_pq() {
	head -c 128 /dev/zero >blank.bin
	load_a_new_edid
	plug blank.bin
	cannot_force || force_on
	has_the_new_modes
	start_master HDMI-A-1 1280x800-90
	hdrmeta set HDMI-A-1 pq --override-master
	# BT.709 from codes in 1/1024; and the peak, which is the frame average too.
	same "$(wire infoframe)" \
		"$(infoframe 2 31980 16505 14990 29980 7520 2980 15625 16455 800 0 800 800)"
	[ "$(wire depth)" -ge 10 ]
}

test_above_600_mhz_only_amdgpu_offers_a_mode_and_only_by_420() {
	hdrmeta repair --create --output new.bin --mode 1920x1080@60 3840x2160@120 3440x1440@144
	load new.bin
	plug sdr-tv-of-225-mhz
	if [ "$HDRMETA_BOARD" = amdgpu ]; then
		has "$(modes)" 3840x2160@120.00
	else
		lacks "$(modes)" 3840x2160
	fi
	cmp $sysfs/edid new.bin
	lacks "$(modes)" 3440x1440
	hdrmeta repair --create --output rgb.bin --mode 1920x1080@60 3840x2160@120 --no-ycbcr
	load rgb.bin
	plug sdr-tv-of-225-mhz
	lacks "$(modes)" 3840x2160
	cmp $sysfs/edid rgb.bin
}

run_tests
