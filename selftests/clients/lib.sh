# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the tests with real clients: guest.sh, start.sh, and what the display gets from a client.

# shellcheck source=selftests/lib/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/guest.sh"
# shellcheck source=selftests/lib/kiosk.sh
. "$top/selftests/lib/kiosk.sh"
# shellcheck source=selftests/clients/start.sh
. "$top/selftests/clients/start.sh"

setup() {
	[ -d /run/client ] || fail "run this with selftests/clients/run"
	rm -rf /run/hdrmeta /etc/hdrmeta.conf
	# A switch frees a terminal from a client that was killed on it.
	switch_to 1
	switch_to 2
}

# switch_to NUMBER: of a virtual terminal
switch_to() {
	timeout 600 chvt "$1"
}

# tv_on HABITS: a new GPU with the display hdr-tv
tv_on() {
	fresh_gpu "$1"
	plug hdr-tv
}

habits() {
	echo "habits: ${1:-none}"
	echo "$1" >"$sim/HDMI-A-1/habits"
}

# configure SIGNAL
configure() {
	printf '%s\n' '[connector HDMI-A-1]' "signal = $1" >/etc/hdrmeta.conf
}

# status_of FILTER: what jq makes of the status
status_of() {
	hdrmeta status --json HDMI-A-1 | jq -c "$1"
}

# sending "INFOFRAME COLORSPACE"
sending() {
	[ "$(on_the_wire)" = "$1" ]
}

on_the_wire() {
	echo "$(wire infoframe) $(wire colorspace)"
}

# One reading, as the module may remove the infoframe that says SDR at any moment.
sending_sdr() {
	[[ $(on_the_wire) == ?("$(infoframe 0)")" Default" ]]
}

# What hdrmeta sends to two displays, by their EDIDs' codes; and what two clients are told to.
declare -A signals=(
	[none]=" Default"
	[hlg]="$(infoframe 3) BT2020_RGB"
	[tv]="$(hdr_tv_in_pq) BT2020_RGB"
	[monitor]="$(infoframe 2 33985 15725 13525 31350 7275 2830 15675 16455 418 504 418 322) BT2020_RGB"
	[weston]="$(infoframe 2 34000 16000 13250 34500 7500 3000 15635 16450 1000 50 1000 400) BT2020_RGB"
	[mpv]="$(infoframe 2 0 0 0 0 0 0 0 0 600) BT2020_RGB"
)

# sends NAME: one of the signals above, now
sends() {
	same "$(on_the_wire)" "${signals[$1]}"
}

# will_send NAME
will_send() {
	(eventually sending "${signals[$1]}") || sends "$1"
}

output_is_off() {
	! read -r -n 1 <"$sim/HDMI-A-1/scanout"
}

# Sets picture to the checksum of what is on the screen, and fails if it was that already.
picture_is_new() {
	local earlier=$picture

	client_lives
	picture=$(cksum <"$sim/HDMI-A-1/scanout")
	[ "$picture" != "$earlier" ]
}

# The first picture is only noted, and the second may have been under way before a freeze.
frames_come() {
	local picture=''

	for _ in 1 2 3; do
		eventually picture_is_new
	done
}

has_the_display() {
	client_lives
	is_master '[^ ]+'
}

# start NAME: returns once that client's frames are on the screen
start() {
	"start_$1"
	first_frames
}

# A client takes the screen from the console, and may clear it, before it draws.
first_frames() {
	eventually has_the_display
	frames_come
	frames_come
}

# while_drawing COMMAND...: the client's frames must go on after it
while_drawing() {
	"$@"
	frames_come
}

picture_rests() {
	! picture_is_new
}

# while_idle COMMAND...: the same, but the client has nothing to draw until it has ended
while_idle() {
	local picture=''

	kill -STOP "$painter"
	eventually picture_rests
	"$@"
	kill -CONT "$painter"
	frames_come
}

# end_client SIGNAL STATUS
end_client() {
	local status=0

	kill "-$1" "$client"
	wait "$client" || status=$?
	same "$status" "$2"
}

# is_left_to NAME COMMAND...: hdrmeta refuses, for the sake of that master, and commits nothing
is_left_to() {
	local before

	before="$(on_the_wire) $(wire commits) $(wire modesets)"
	refuses 1 "$1 (process $client) manages HDR itself" hdrmeta "${@:2}"
	same "$(on_the_wire) $(wire commits) $(wire modesets)" "$before"
}
