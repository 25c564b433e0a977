#!/bin/bash
# SPDX-License-Identifier: MIT
# A board that boots with nothing plugged in, and with the parameters that repair --create prints.
# Run on the host, this starts itself on the amdgpu board, or with the options that it is given.
# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

if [ -z "${HDRMETA_BOARD-}" ]; then
	[ $# -gt 0 ] || set -- --board amdgpu
	CREATED=$(mktemp)
	trap 'rm "$CREATED"' EXIT
	export CREATED
	"$top/build/hdrmeta" repair --create --mode 1280x800@90 2560x1440@144 --output "$CREATED" \
		>/dev/null &&
		"$top/selftests/vm/run" "$@" --edid-firmware "$CREATED" --append video=HDMI-A-1:e "$0"
	exit
fi

test_the_connector_is_on_with_those_modes_and_takes_pq() {
	local sysfs=/sys/class/drm/card0-HDMI-A-1

	same "$(<$sysfs/status)" connected
	start_master HDMI-A-1 2560x1440-144
	cmp $sysfs/edid "$CREATED"
	has "$(<$sysfs/modes)" 1280x800
	has "$(hdrmeta set HDMI-A-1 pq --override-master)" "accepted PQ" 2560x1440@144
}

run_tests
