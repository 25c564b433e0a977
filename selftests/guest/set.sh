#!/bin/bash
# SPDX-License-Identifier: MIT
# The main job through the tool: from a display's EDID to the infoframe that it receives.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

monitor_pq=$(infoframe 2 33985 15725 13525 31350 7275 2830 15675 16455 418 504 418 322)

setup() {
	fresh_gpu ""
	plug hdr-monitor-plain
}

main_job() {
	local tool=(hdrmeta --backend "$1") properties

	has "$("${tool[@]}" show --json HDMI-A-1)" '"iec_record":"2665ae5045a0250e505401a20008"'
	has "$("${tool[@]}" set HDMI-A-1 pq --test)" "would accept PQ"
	same "$(wire commits) $(wire infoframe)" "$commits "

	has "$("${tool[@]}" set HDMI-A-1 pq)" "the driver accepted PQ"
	same "$(wire infoframe) $(wire colorspace)" "$monitor_pq BT2020_RGB"
	has "$("${tool[@]}" set card0-HDMI-A-1 pq)" "nothing to commit"
	refuses 1 "does not list the EOTF hlg" "${tool[@]}" set HDMI-A-1 hlg
	same "$(wire commits) $(wire infoframe)" "$((commits + 1)) $monitor_pq"

	properties=$(modetest -M hdrmeta-sim -c | tr -d ' \t\n')
	has "$properties" "HDR_OUTPUT_METADATA:flags:blobblobs:value:00000000${monitor_pq:8}0000"
	[[ $properties =~ Colorspace:[^:]*:[^:]*:[^:]*BT2020_RGB=9[^:]*value:9 ]]

	"${tool[@]}" reset
	same "$(wire infoframe) $(wire colorspace)" "$(infoframe 0) Default"
	"${tool[@]}" reset HDMI-A-1
	same "$(wire commits)" $((commits + 2))
}

test_the_main_job_through_the_module() {
	commits=$(wire commits)
	main_job module
}

test_the_main_job_through_libdrm() {
	commits=$(wire commits)
	main_job drm
}

test_the_main_job_with_the_real_monitors_edid() {
	[ -e "$corpus/cases/hdr-monitor-plain.bin" ] || skip "no cases/ in EDID_CORPUS"
	for backend in module drm; do
		fresh_gpu ""
		plug "$corpus/cases/hdr-monitor-plain.bin"
		commits=$(wire commits)
		main_job $backend
	done
}

test_light_levels_force_and_overrides_reach_the_wire() {
	hdrmeta set HDMI-A-1 pq --light-level 1000,0 --max-luminance 600
	same "$(wire infoframe)" \
		"$(infoframe 2 33985 15725 13525 31350 7275 2830 15675 16455 600 504 1000 0)"
	refuses 1 "MaxCLL" hdrmeta set HDMI-A-1 pq --light-level 5000000,0
	has "$(hdrmeta set HDMI-A-1 hlg --force --json)" '"committed":true'
	same "$(wire infoframe)" "$(infoframe 3)"
}

test_another_master_is_named_and_can_be_overridden() {
	start_master HDMI-A-1
	has "$(hdrmeta --backend drm show)" "418 cd/m²"
	refuses 1 "modetest (process $master) is the DRM master" hdrmeta set HDMI-A-1 pq
	refuses 1 "--override-master" hdrmeta --backend drm set HDMI-A-1 pq
	refuses 1 "needs the hdrmeta kernel module" \
		hdrmeta --backend drm set HDMI-A-1 pq --override-master
	hdrmeta set HDMI-A-1 pq --override-master
	same "$(wire infoframe)" "$monitor_pq"
	is_master modetest
}

test_without_the_module_all_works_but_what_needs_a_kernel() {
	rmmod hdrmeta
	hdrmeta set HDMI-A-1 pq
	same "$(wire infoframe)" "$monitor_pq"
	refuses 1 "needs the hdrmeta kernel module" hdrmeta set HDMI-A-1 pq --follow
	refuses 1 "not loaded" hdrmeta --backend module list
}

test_each_operand_gets_its_line_also_after_a_failure() {
	local lines status=0

	lines=$(hdrmeta show --json DP-1 HDMI-A-9 HDMI-A-1) || status=$?
	same $status 1
	same "$(jq -r '.input + ": " + (.error // .name)' <<<"$lines" | cut -c1-36)" \
		"DP-1: no display is connected
HDMI-A-9: there is no such connector
HDMI-A-1: HDR monitor"
	has "$(hdrmeta list)" "HDR monitor" DP-1
}

test_an_in_tree_driver_without_hdr_shows_its_display_and_names_the_property() {
	local module backend

	while read -r module; do
		insmod "$HDRMETA_MODULES/$module" 2>/dev/null || true
	done <"$HDRMETA_MODULES/bochs"
	for backend in module drm; do
		has "$(hdrmeta --backend $backend show Virtual-1)" "QEMU Monitor" "IEC 61966-12-2"
		refuses 1 "no HDR_OUTPUT_METADATA property" hdrmeta --backend $backend set Virtual-1 pq
	done
	hdrmeta reset
	echo /sys/bus/pci/drivers/bochs*/0000:* | xargs basename |
		tee /sys/bus/pci/drivers/bochs*/unbind
}

run_tests
