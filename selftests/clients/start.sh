# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # the variables are the caller's
# How each client is started. Each start_* sets client to the id of the process that drives
# the display, and painter to that of the one whose drawing it shows.

# on_console COMMAND...: starts it on the second virtual terminal, as a login there would.
on_console() {
	setsid --ctty "$@" </dev/tty2 >>client.log 2>&1 &
	client=$! painter=$!
}

start_seatd() {
	rm -f /run/seatd.sock /run/painter
	seatd >seatd.log 2>&1 &
	eventually test -S /run/seatd.sock
}

client_lives() {
	kill -0 "$client" 2>/dev/null || fail "the client has ended:"$'\n'"$(tail -n 20 client.log)"
}

# has_made FILE
has_made() {
	client_lives
	[ -e "$1" ]
}

# start_compositor COMMAND...: it is to run my-kiosk
start_compositor() {
	start_seatd
	"$@" >>client.log 2>&1 &
	client=$!
	eventually has_made /run/painter
	painter=$(</run/painter)
}

start_weston() {
	start_compositor weston --backend=drm --renderer=pixman --shell=kiosk --idle-time=0 \
		--continue-without-input --no-config -- my-kiosk
}

start_weston_hdr() {
	kiosk_blocks ini 'Weston 14' | sed -n '/^\[core]/,$p' >weston.ini
	start_compositor weston --config="$PWD/weston.ini" -- my-kiosk
}

start_sway() {
	printf '%s\n' 'xwayland disable' 'swaybg_command -' 'exec my-kiosk' >sway.conf
	start_compositor sway --config sway.conf
}

start_cage() {
	start_compositor cage -s -- my-kiosk
}

start_xorg() {
	printf '%s\n' 'Section "Device"' 'Identifier "simulator"' 'Driver "modesetting"' \
		'Option "AccelMethod" "none"' EndSection >xorg.conf
	rm -f /tmp/.X11-unix/X9 /tmp/.X9-lock
	/usr/lib/xorg/Xorg :9 vt2 -noreset -s 0 -extension GLX -config "$PWD/xorg.conf" \
		-logfile "$PWD/xorg.log" >>client.log 2>&1 &
	client=$!
	eventually has_made /tmp/.X11-unix/X9
	DISPLAY=:9 ico -sleep 0.1 >painter.log 2>&1 &
	painter=$!
}

# make_film FILE: ten seconds in Y4M, each frame of another grey
make_film() {
	local grey pixels

	printf -v pixels '%256s' ''
	echo 'YUV4MPEG2 W16 H16 F5:1 Ip A1:1 Cmono' >"$1"
	for grey in {A..Y} {a..y}; do
		printf 'FRAME\n%s' "${pixels// /$grey}"
	done >>"$1"
}

start_mpv_drm() {
	make_film film.y4m
	on_console mpv --vo=drm film.y4m
}

mpv_in_pq=(mpv --vo=gpu --gpu-context=drm --target-trc=pq --target-prim=bt.2020 --target-peak=600)

start_mpv_gpu() {
	make_film film.y4m
	on_console "${mpv_in_pq[@]}" film.y4m
}

start_kmssink() {
	# A shell's background job is born deaf to SIGINT, which is how a pipeline is stopped.
	on_console env --default-signal=INT gst-launch-1.0 videotestsrc pattern=ball ! \
		video/x-raw,width=640,height=480,format=BGRx,framerate=5/1 ! \
		kmssink driver-name=hdrmeta-sim force-modesetting=true
}
