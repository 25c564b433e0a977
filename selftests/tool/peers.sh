#!/bin/bash
# SPDX-License-Identifier: MIT
# GStreamer, x265 and FFmpeg agree with the formats, on seeded random values.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=selftests/lib/clips.sh
. "$top/selftests/lib/clips.sh"

uri=http://www.webrtc.org/experiments/rtp-hdrext/color-space
seed=2086

# The code points that all of the peers know. Case N takes the Nth of each.
primaries=(9 1 12 5 6 4 7 8 10 11)
transfers=(16 1 18 14 6 13 15 4 5 7 8 9 10)
matrices=(9 1 6 4 7 0)

# pick NAME LOW HIGH
pick() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	printf -v "$1" %d $(($2 + (seed >> 8) % ($3 - $2 + 1)))
}

# Sets description to the arguments of case N, and signal and metadata to its values.
random_case() {
	local rx ry gx gy bx by wx wy max min cll fall ranges=(narrow full) sitings=(cosited half)
	local p=${primaries[$1 % 10]} t=${transfers[$1 % 13]} m=${matrices[$1 % 6]}
	local full=$(($1 / 2 % 2)) siting=${sitings[$1 % 2]}

	pick rx 25000 37000 && pick ry 12000 19000 && pick gx 5 20000 && pick gy 25000 42000
	pick bx 5 10000 && pick by 5 8000 && pick wx 14000 17000 && pick wy 14000 18000
	pick max 6 10000 && pick min 1 $(($1 % 2 ? 3 : 50000))
	pick cll 1 20000 && pick fall 1 20000
	description=(--from cicp "$p/$t/$m/$full chroma-loc=$((2 - $1 % 2))" --light-level "$cll,$fall"
		--mastering "G($gx,$gy)B($bx,$by)R($rx,$ry)WP($wx,$wy)L(${max}0000,$min)")
	signal="$p $t $m ${ranges[full]} $siting $siting"
	metadata="$rx $ry $gx $gy $bx $by $wx $wy $max $min $cll $fall"
}

# Turns each line of the format json into the words of "$signal $metadata".
summary() {
	jq -r '[(.signal // {} | .[] | values), (.st2086 | (.red, .green, .blue, .white | .[] * 50000),
		.max_luminance, .min_luminance * 10000 | round), .max_cll, .max_fall] | join(" ")'
}

ours() {
	hdrmeta convert "${description[@]}" --to "$@"
}

gst() {
	GST_REGISTRY=$top/build/tests/gst-registry.bin timeout 300 gst-launch-1.0 "$@"
}

test_gstreamer_makes_our_rtp_element_from_our_caps() {
	local i pipelines=() elements=()

	head -c 16 /dev/zero >frame
	for i in {0..12}; do
		random_case "$i"
		pipelines+=(filesrc location=frame ! "$(ours gstreamer),format=UYVY,width=4,height=2,framerate=1/1"
			! rtpvrawpay ! "application/x-rtp,extmap-$((i + 1))=(string)$uri"
			! filesink "location=$i.rtp")
		elements+=("$(ours rtp --rtp-id $((i + 1)))")
		echo "$signal $metadata" >>expected
	done
	pipelines+=(filesrc location=frame
		! "$(hdrmeta convert hlg --to gstreamer),format=UYVY,width=4,height=2,framerate=1/1"
		! rtpvrawpay ! "application/x-rtp,extmap-7=(string)$uri" ! filesink location=hlg.rtp)
	gst -q "${pipelines[@]}"

	for i in {0..12}; do
		has "$(xxd -p -c 256 "$i.rtp")" "${elements[i]}"
		hdrmeta convert --from rtp "$i.rtp" --to json >>got
	done
	same "$(summary <got)" "$(cat expected)"
	has "$(xxd -p -c 256 hlg.rtp)" "bede0002$(hdrmeta convert hlg --to rtp --rtp-id 7)"
}

test_gstreamer_makes_caps_that_we_read_from_our_rtp_element() {
	local i stream=application/x-rtp-stream,media=video,clock-rate=90000

	stream+=",encoding-name=RAW,sampling=YCbCr-4:2:2,depth=(string)8,width=(string)2"
	stream+=",height=(string)1,extmap-3=(string)$uri"
	for i in {0..12}; do
		random_case "$i"
		# RFC 4571's length, the header, the extension, and RFC 4175's two pixels.
		xxd -r -p >"$i.rtp" <<<"003c 90e00001 00000001 00000001 10000008 $(ours rtp --rtp-id 3)
			0000 0000 000400000000 80108010"
		# A process for each: -v drops the lines of threads that report at the same time.
		gst -v filesrc "location=$i.rtp" ! "$stream" ! rtpstreamdepay ! rtpvrawdepay ! fakesink >log
		grep -F GstFakeSink log | hdrmeta convert --from gstreamer - --to json >>got
		echo "$signal $metadata" >>expected
	done
	same "$(summary <got)" "$(cat expected)"
}

test_x265_takes_our_options_and_makes_our_nal_units() {
	local i options nals

	for i in 0 1 2 3; do
		random_case $i
		IFS=: read -ra options <<<"$(ours x265-params)"
		hevc $i.hevc "${options[@]/#/--}"
		nals=$(ours sei-hevc)
		# x265 has the two in the other order, and may leave a start code's first byte out.
		has "$(xxd -p $i.hevc | tr -d '\n')" "$(cut -c 3- <<<"${nals%000000014e0190*}")" \
			"014e0190${nals##*014e0190}"

		same "$(hdrmeta convert --from sei $i.hevc --to json | summary)" "$metadata"
		same "$(probe $i.hevc | hdrmeta convert --from ffprobe - --to json | summary)" \
			"$signal $metadata"
	done
	same "$(grep -ao 'options: [[:print:]]*' 3.hevc | hdrmeta convert --from x265 - --to json | summary)" \
		"$signal $metadata"
}

# Puts NAL units before the first slice of a stream, and prints what ffprobe finds.
# spliced STREAM SLICE_HEADER NAL_UNITS
spliced() {
	xxd -p -c 1 "$1" | tr '\n' ' ' | sed "s/00 00 01 $2/$3 &/" | xxd -r -p >"spliced.${1#*.}"
	probe "spliced.${1#*.}" | jq -r '[.frames[0].side_data_list[]] | add |
		[(.red_x, .red_y, .green_x, .green_y, .blue_x, .blue_y, .white_point_x, .white_point_y |
		rtrimstr("/50000")), (.max_luminance | rtrimstr("0000/10000")),
		(.min_luminance | rtrimstr("/10000")), .max_content, .max_average] | join(" ")'
}

test_ffprobe_reads_our_hevc_nal_units() {
	local i

	hevc plain.hevc
	for i in 0 1 2; do
		random_case $i
		same "$(spliced plain.hevc '28 01' "$(ours sei-hevc)")" "$metadata"
	done
}

test_x264_makes_our_avc_nal_units() {
	local i nals

	black black.y4m
	for i in 0 1; do
		random_case $i
		ffmpeg -v error -nostdin -i black.y4m -c:v libx264 -x264-params \
			"mastering-display=$(ours x265):cll=${description[4]}" $i.h264
		nals=$(ours sei-avc)
		has "$(xxd -p $i.h264 | tr -d '\n')" "$(cut -c 3- <<<"${nals%000000010690*}")" \
			"010690${nals##*010690}"
		same "$(hdrmeta convert --from sei $i.h264 --to json | summary)" "$metadata"
	done
}

test_av1_with_its_other_denominators() {
	local real='G(0.265,0.69)B(0.15,0.06)R(0.68,0.32)WP(0.3127,0.329)L(4000,0.005)'

	black black.y4m
	SVT_LOG=1 ffmpeg -v error -nostdin -i black.y4m -c:v libsvtav1 -preset 12 -color_primaries bt2020 \
		-color_trc smpte2084 -colorspace bt2020nc -svtav1-params "lp=1:mastering-display=$real" av1.mkv
	probe av1.mkv >probed
	has "$(cat probed)" /65536 /256 /16384
	same "$(hdrmeta convert --from ffprobe probed --to x265)" "$(hdrmeta convert --mastering "$real" --to x265)"
	same "$(hdrmeta convert --from ffprobe probed --to tag)" "BT2100_PQ_YCC P3D65x4000n005"
}

test_hlg_behind_a_preferred_transfer() {
	local options

	IFS=: read -ra options <<<"$(hdrmeta convert --from cicp '9/14/9/0 preferred-transfer=18' --to x265-params)"
	hevc hlg.hevc "${options[@]/#/--}"
	same "$(probe hlg.hevc | hdrmeta convert --from ffprobe - --to tag)" BT2100_HLG_YCC
	same "$(hdrmeta convert --from sei hlg.hevc --to cicp)" "2/2/2 preferred-transfer=18"
}

test_a_frame_that_ffprobe_did_not_reach_is_pointed_out() {
	hevc pq.hevc --colorprim 9 --transfer 16 --colormatrix 9 --max-cll 1000,400 \
		--master-display "$(hdrmeta convert --mastering P3D65x1000n0005 --to x265)"
	with_audio pq.hevc film.mkv -0.1
	same "$(probe film.mkv | hdrmeta convert --from ffprobe - --to tag 2>errors)" BT2100_PQ_YCC
	has "$(cat errors)" "no video frame" "give the film itself"
	same "$(probe film.mkv -select_streams v:0 | hdrmeta convert --from ffprobe - --to tag)" \
		"BT2100_PQ_YCC P3D65x1000n0005"
}

run_tests
