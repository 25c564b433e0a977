#!/bin/bash
# SPDX-License-Identifier: MIT
# A video file as the description: films from real encoders and muxers.
# shellcheck source=selftests/lib/films.sh
. "$(dirname "$0")/../lib/films.sh"

setup() {
	hevc hdr10.hevc "${x265_hdr10[@]}"
}

# in_matroska INPUT OUTPUT PEAK BLACK: the container states P3, and light levels of 1000 and 400
in_matroska() {
	mkvmerge -q -o "$2" --chromaticity-coordinates 0:0.68,0.32,0.265,0.69,0.15,0.06 \
		--white-colour-coordinates 0:0.3127,0.329 --max-luminance "0:$3" --min-luminance "0:$4" \
		--max-content-light 0:1000 --max-frame-light 0:400 "$1"
}

# as_dolby_vision INPUT.mp4 OUTPUT.mp4 PROFILE COMPATIBILITY [LAYERS]: a record replaces the bit
# rate's box. LAYERS has 4 for the RPU, 2 for the enhancement layer and 1 for the base layer.
as_dolby_vision() {
	local record

	printf -v record '647663430100%04x%x000000000000000' $(($3 << 9 | 1 << 3 | ${5:-5})) "$4"
	xxd -p "$1" | tr -d '\n' | sed -E "s/62747274.{24}/$record/" | xxd -r -p >"$2"
}

# with_rpu NAME 'RPU_ARGUMENT...' [X265_OPTION...]: writes one frame as NAME.hevc and NAME.mp4
with_rpu() {
	hevc "$1.hevc" --frames 1 "${@:3}"
	# shellcheck disable=SC2086 # one or two words
	rpu $2 >>"$1.hevc"
	wrap "$1.hevc" "$1.mp4"
}

test_hevc_in_each_container() {
	local file

	wrap hdr10.hevc film.mp4
	mux -i film.mp4 -c copy film.ts
	with_audio hdr10.hevc film.mkv -0.1
	for file in hdr10.hevc film.{mp4,ts,mkv}; do
		finds "$hdr10" '' "$file"
	done
}

test_avc() {
	mux -i black.y4m -c:v libx264 "${ffmpeg_pq[@]}" \
		-x264-params "mastering-display=${p3}L(10000000,50):cll=1000,400" film.mp4
	mux -i film.mp4 -c copy film.h264
	finds "$hdr10" '' film.mp4
	finds "$hdr10" '' film.h264
}

test_av1() {
	local volume='G(0.265,0.69)B(0.15,0.06)R(0.68,0.32)WP(0.3127,0.329)L(1000,0.005)'

	mux -i black.y4m -c:v libsvtav1 -preset 12 "${ffmpeg_pq[@]}" \
		-svtav1-params "lp=1:mastering-display=$volume:content-light=1000,400" film.mp4
	mux -i film.mp4 -c copy film.obu
	finds "$hdr10" rounded film.mp4
	finds "$hdr10" rounded film.obu
	as_dolby_vision film.mp4 10.0.mp4 10 0
	rejects "Dolby Vision profile 10.0" 10.0.mp4
	as_dolby_vision film.mp4 10.1.mp4 10 1
	finds "$hdr10" rounded 10.1.mp4
}

test_vp9_and_prores() {
	mux -i black.y4m -c:v libvpx-vp9 "${ffmpeg_pq[@]}" vp9.webm -c:v prores "${ffmpeg_pq[@]}" prores.mov
	in_matroska vp9.webm vp9.mkv 1000 0.005
	finds "$hdr10" '' vp9.mkv
	finds "BT2100_PQ_YCC - -" '' prores.mov
}

test_a_recording_that_starts_between_key_frames() {
	local gop=keyint=60:min-keyint=60:scenecut=0:bframes=0:repeat-headers=1:log-level=error:pools=none
	local encode=(-c:v libx265 -preset ultrafast -x265-params) name

	mux -f lavfi -i color=size=64x64:duration=3 \
		"${ffmpeg_pq[@]}" "${encode[@]}" "$gop:master-display=${p3}L(10000000,50):max-cll=1000,400" pq.ts \
		"${encode[@]}" "$gop:colorprim=9:transfer=14:colormatrix=9:atc-sei=18" hlg.ts
	for name in pq hlg; do
		tail -c +$((188 * 30 + 1)) $name.ts >cut-$name.ts
	done
	same "$(ffprobe -v quiet -show_entries packet=flags -of csv cut-pq.ts | head -c 8)" packet,_
	finds "$hdr10" '' cut-pq.ts
	same "$(found cut-hlg.ts)" "BT2100_HLG_YCC - -"
	probe cut-hlg.ts >probed 2>/dev/null
	found --from ffprobe probed
	has "$(cat remarks)" "no video frame that is a key frame"
}

test_the_default_track_and_never_the_cover() {
	hevc sdr.hevc --colorprim bt709 --transfer bt709 --colormatrix bt709
	mkvmerge -q -o two.mkv --default-track-flag 0:no sdr.hevc --default-track-flag 0:yes hdr10.hevc
	finds "$hdr10" '' two.mkv
	ffprobe -v error -show_streams -show_frames -of json two.mkv >probed
	finds "$hdr10" '' --from ffprobe probed

	mux -i black.y4m -frames:v 1 cover.png
	mux -i cover.png -i two.mkv -map 0 -map 1:1 -c copy -disposition:0 attached_pic cover.mp4 \
		-map 0 -map 1:1 -c copy -disposition:0 default -disposition:1 0 cover.mkv
	finds "$hdr10" '' cover.mp4
	finds "$hdr10" '' cover.mkv
	mux -f lavfi -i sine=duration=0.1 -i cover.png -map 0 -map 1 -c:v copy -disposition:1 attached_pic song.m4a
	rejects "no video track" song.m4a
}

test_the_container_and_the_bitstream() {
	hevc untagged.hevc
	in_matroska untagged.hevc only.mkv 1000 0.005
	finds "$hdr10" "so PQ with BT.2020 is assumed" only.mkv
	finds "BT2100_PQ_YCC 1000 400" assumed only.mkv --mastering none

	mkvmerge -q -o tags.mkv --colour-primaries 0:9 --colour-transfer-characteristics 0:18 \
		--colour-matrix-coefficients 0:9 untagged.hevc
	finds "BT2100_HLG_YCC - -" '' tags.mkv

	in_matroska hdr10.hevc differs.mkv 4000 0.005
	finds "$hdr10" "the container says a peak of 4000" differs.mkv

	hevc bad.hevc "${x265_pq[@]}" --master-display "${p3}L(1000,50)"
	in_matroska bad.hevc bad.mkv 1000 0.005
	finds "$hdr10" "maximum luminance 0.1" bad.mkv
	hevc zeros.hevc "${x265_pq[@]}" --master-display 'G(0,0)B(0,0)R(0,0)WP(0,0)L(0,0)'
	in_matroska zeros.hevc zeros.mkv 1000 0.005
	finds "$hdr10" "all zeros" zeros.mkv
}

test_a_value_out_of_range_becomes_unknown() {
	hevc dim.hevc "${x265_pq[@]}" --master-display "${p3}L(1000,50)" --max-cll 1000,400
	finds "${hdr10/1000 0.005/- 0.005}" "maximum luminance 0.1 is out of range" dim.hevc
	finds "$hdr10" '' dim.hevc --mastering "${p3}L(10000000,50)"

	hevc pq.hevc "${x265_pq[@]}"
	in_matroska pq.hevc units.mkv 10000000 50
	finds "${hdr10/1000 0.005/- -}" "minimum luminance 50 is out of range" units.mkv
}

test_implausible_values_are_remarked_on() {
	hevc odd.hevc "${x265_pq[@]}" --max-cll 400,1000 \
		--master-display 'G(6800,3200)B(2650,6900)R(1500,600)WP(3127,3290)L(10000000,50)'
	found odd.hevc
	has "$(cat remarks)" "mixed up" "white point 0.06254, 0.0658 is impossible" "MaxFALL 1000 is above MaxCLL 400"
}

test_hlg_behind_a_preferred_transfer() {
	hevc hlg.hevc --colorprim bt2020 --transfer bt2020-10 --colormatrix bt2020nc --atc-sei 18
	mkvmerge -q -o hlg.mkv hlg.hevc
	same "$(found hlg.mkv)" "BT2100_HLG_YCC - -"
	finds "BT2100_HLG_YCC - -" '' BT2020_YCC_NCL --from sei hlg.hevc
	finds "BT709_YCC - -" "sdr replaces the preferred transfer 18" sdr --from sei hlg.hevc
	ffprobe -v error -show_streams -of json hlg.mkv >probed
	found --from ffprobe probed
	has "$(cat remarks)" "no video frame"
}

test_dolby_vision_needs_a_compatible_base_layer() {
	hevc untagged.hevc
	wrap untagged.hevc untagged.mp4
	wrap hdr10.hevc tagged.mp4
	as_dolby_vision untagged.mp4 5.mp4 5 0
	rejects "Dolby Vision profile 5" 5.mp4
	as_dolby_vision tagged.mp4 5.mp4 5 0
	rejects "Dolby Vision profile 5" 5.mp4
	probe 5.mp4 >probed
	rejects "Dolby Vision profile 5" --from ffprobe probed
	finds "$hdr10" '' pq --from video 5.mp4
	as_dolby_vision tagged.mp4 8.1.mp4 8 1
	finds "$hdr10" '' 8.1.mp4

	mux -i hdr10.hevc -c copy -bsf:v hevc_metadata=matrix_coefficients=15 ipt.hevc
	rejects "matrix 15" ipt.hevc
}

test_the_rpu_tells_a_true_profile_5() {
	local residual

	for residual in 0 1; do
		with_rpu pq "1 $residual" "${x265_hdr10[@]}"
		as_dolby_vision pq.mp4 false.mp4 5 0
		finds "$hdr10" "says Dolby Vision profile 5, but by the bitstream's RPU" false.mp4
	done
	as_dolby_vision pq.mp4 blank.mp4 8 0 0
	finds "$hdr10" "record of profile 8 names no compatible base layer" blank.mp4
	as_dolby_vision pq.mp4 enhancement.mp4 7 6 6
	rejects "this track of Dolby Vision profile 7" enhancement.mp4

	with_rpu ipt 0 "${x265_pq[@]}" --range full
	as_dolby_vision ipt.mp4 true.mp4 5 0
	rejects "Dolby Vision profile 5" true.mp4
	as_dolby_vision ipt.mp4 disguised.mp4 8 1
	rejects "by its RPU this is Dolby Vision profile 5" disguised.mp4
}

# Dolby's compatibility ids: 1 is HDR10, 2 SDR, 4 HLG, and 6 Ultra HD Blu-ray's HDR10.
test_dolby_vision_names_the_signal_that_no_tag_does() {
	local row profile id tag

	with_rpu untagged 1
	as_dolby_vision untagged.mp4 film.mp4 8 4
	finds "BT2100_HLG_YCC - -" "Dolby Vision record" film.mp4
	probe film.mp4 >8.4.json
	for row in '8 1 BT2100_PQ_YCC' '8 2 BT709_YCC' '7 6 BT2100_PQ_YCC' '4 0 BT709_YCC'; do
		read -r profile id tag <<<"$row"
		sed -E "s/(dv_profile.: )8/\1$profile/; s/(compatibility_id.: )4/\1$id/" 8.4.json >probed
		finds "$tag - -" "Dolby Vision record" --from ffprobe probed
	done
	finds "BT2100_PQ_YCC - -" "Dolby Vision metadata" untagged.hevc

	with_rpu sdr 1 --colorprim bt709 --transfer bt709 --colormatrix bt709
	as_dolby_vision sdr.mp4 film.mp4 8 4
	finds "BT709_YCC - -" "record says HLG, but SDR is taken" film.mp4
}

# mpv draws each of these by the bitstream's tag.
test_a_container_that_contradicts_the_bitstream_is_remarked_on() {
	hevc sdr.hevc --colorprim bt2020 --transfer bt2020-10 --colormatrix bt2020nc
	mkvmerge -q -o hlg.mkv --colour-transfer-characteristics 0:18 sdr.hevc
	finds "BT2020_YCC_NCL - -" "container says HLG, but SDR is taken" hlg.mkv
	has "$(cat remarks)" "give 'hlg --from video FILE'"
	finds "BT2100_HLG_YCC - -" '' hlg --from video hlg.mkv

	wrap hdr10.hevc sdr.mp4 -color_primaries bt709 -color_trc bt709 -colorspace bt709
	finds "$hdr10" "container says SDR, but PQ is taken" sdr.mp4

	in_matroska sdr.hevc metadata.mkv 1000 0.005
	finds "${hdr10/BT2100_PQ_YCC/BT2020_YCC_NCL}" "there is HDR metadata, but SDR is taken" metadata.mkv
}

test_an_edit_list_that_hides_the_only_key_frame() {
	local name

	hevc hlg.hevc --colorprim bt2020 --transfer bt2020-10 --colormatrix bt2020nc --atc-sei 18
	wrap hlg.hevc hlg.mp4
	wrap hdr10.hevc hevc.mp4
	mux -i black.y4m -c:v libx264 -bf 0 "${ffmpeg_pq[@]}" \
		-x264-params "mastering-display=${p3}L(10000000,50):cll=1000,400" avc.mp4
	for name in hlg hevc avc; do
		mux -ss 0.04 -i $name.mp4 -c copy cut-$name.mp4
		has "$(ffprobe -v quiet -show_entries packet=flags -of csv cut-$name.mp4)" KD
	done
	finds "$hdr10" '' cut-hevc.mp4
	finds "$hdr10" '' cut-avc.mp4
	finds "BT2100_HLG_YCC - -" '' cut-hlg.mp4
}

test_a_name_stays_a_name() {
	local name

	# shellcheck disable=SC2016 # no shell may expand it
	for name in -i.hevc 'a b;$(touch made)%d.hevc' concat:absent pipe:0; do
		cp hdr10.hevc "./$name"
		finds "$hdr10" '' -- "$name"
	done
	[ ! -e made ]
	cp hdr10.hevc hlg
	finds "BT2100_HLG_YCC - -" '' hlg
	finds "$hdr10" '' --from video hlg
}

# The listener notes each request. It is on the loopback address, at a port that the kernel picks.
test_a_playlist_reaches_no_network() {
	local url

	perl -MIO::Socket::INET -e '$| = 1; $s = IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 5);
		print $s->sockport, "\n"; while ($c = $s->accept) { print scalar <$c>; close $c }' >heard &
	eventually test -s heard
	url=http://127.0.0.1:$(head -n 1 heard)/film.ts
	printf '%s\n' '#EXTM3U' '#EXT-X-TARGETDURATION:1' '#EXTINF:1,' "$url" '#EXT-X-ENDLIST' >list.m3u8
	printf '%s\n' 'ffconcat version 1.0' "file $url" >concat.mkv
	echo "<MPD profiles='urn:mpeg:dash:profile:isoff-on-demand:2011' type='static'><Period>
		<AdaptationSet mimeType='video/mp4'><Representation id='1'><BaseURL>$url</BaseURL>
		</Representation></AdaptationSet></Period></MPD>" >dash.mp4
	rejects playlist list.m3u8
	rejects playlist concat.mkv
	rejects playlist dash.mp4
	rejects "No such file" "$url"
	lacks "$(cat heard)" GET

	ffprobe -v quiet "$url" || true
	has "$(cat heard)" GET
}

run_tests
