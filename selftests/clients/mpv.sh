#!/bin/bash
# SPDX-License-Identifier: MIT
# mpv's GPU output sets a signal of its own, once.
# shellcheck source=selftests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

test_killing_it_under_run_ends_in_the_earlier_state() {
	local runner status=0

	tv_on modeset-on-toggle
	make_film film.y4m
	# shellcheck disable=SC2016 # for the inner shell
	on_console hdrmeta run HDMI-A-1 pq -- sh -c 'echo $$ >pid && exec "$@"' - "${mpv_in_pq[@]}" film.y4m
	runner=$client
	eventually test -s pid
	client=$(<pid)
	first_frames
	will_send mpv

	kill -KILL "$client"
	wait "$runner" || status=$?
	same $status 137
	eventually sending_sdr
}

test_a_configured_signal_is_back_after_it_and_status_tells_of_it_meanwhile() {
	local story

	tv_on ""
	configure pq
	hdrmeta apply
	start mpv_gpu
	will_send mpv
	hdrmeta status HDMI-A-1 >report
	story=$(status_of '[.configured_eotf, .resting, .displaced]')

	end_client TERM 4
	will_send tv
	has "$(<report)" Configuration "mpv (process $client)"
	same "$story" '["pq",true,true]'
	same "$(status_of '[.resting, .displaced, .master]')" '[true,false,null]'
}

run_tests
