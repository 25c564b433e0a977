#!/bin/bash
# SPDX-License-Identifier: MIT
# Streams are forgiven, typing is checked, and a text is read whole or refused.
# shellcheck source=selftests/lib/films.sh
. "$(dirname "$0")/../lib/films.sh"

volume="${p3}L(10000000,50)"
hlg=${hdr10/PQ/HLG}
blob=000000000200d084803ec233c4864c1db80b133d4240e8030500e80390010000

test_what_the_command_line_replaces_is_not_checked() {
	local good=(pq --mastering "$volume" --light-level "1000,400")

	finds "$hdr10" '' "${good[@]}" --from x265 "transfer=3:master-display=${p3}L(1000,50):max-cll=70000,1"
	finds "$hdr10" '' "${good[@]}" --from json '{"signal": {"transfer": 3}, "st2086": {"max_luminance": 1}, "max_cll": -1}'
	finds "$hdr10" '' "${good[@]}" --from rtp 0003091700010000ffff3e8033c286c41d4c0bb83d134042000103e8
	finds "$hdr10" '' "${good[@]}" --from drm "${blob/e8030500/01000500}"
}

test_every_format_gives_the_same_remarks() {
	local odd=(pq --mastering 'G(6800,3200)B(2650,6900)R(1500,600)WP(3127,3290)L(10000000,50)' --light-level "400,1000")
	local format doubts=("mixed up" "white point 0.06254, 0.0658 is impossible" "MaxFALL 1000 is above MaxCLL 400")

	for format in rtp sei x265-params gstreamer json; do
		hdrmeta convert "${odd[@]}" --to $format >written 2>typed
		found --from $format written
		has "$(cat typed)" "${doubts[@]}"
		has "$(cat remarks)" "${doubts[@]}"
	done
}

test_matrix_15_is_never_signalled() {
	refuses 1 "matrix 15" hdrmeta set HDMI-A-1 --from cicp 9/16/15/1
	refuses 1 "matrix 15" hdrmeta convert --from rtp 09100f25 --to infoframe
	rejects "matrix 15" --from ffprobe '{"streams": [{"codec_type": "video", "color_space": "ipt-c2"}]}'
}

test_options_as_they_are_pasted() {
	local signal='--colorprim bt2020 --colormatrix bt2020nc' text

	for text in "$signal --transfer hlg --master-display $volume --max-cll 1000,400" \
		"$signal "$'\u2013transfer\u00a0arib-std-b67 \u2014master-display \u201c'"$volume"$'\u201d \u2013max-cll \u20181000,400\u2019' \
		"colorprim=9:colormatrix=9:transfer=18:master_display=$volume:max_cll=1000,400" \
		"x264 $signal --transfer bt2020-10 --alternative-transfer arib-std-b67 --mastering-display $volume --cll 1000,400" \
		"ffmpeg -i master.mkv -color_primaries bt2020 -color_trc:v arib-std-b67 -colorspace bt2020nc -color_range tv
			-x265-params 'transfer=18:master-display=$volume:max-cll=1000,400' transfer.mkv"; do
		finds "$hlg" '' --from x265 "$text"
	done
	refuses 2 "--from needs" hdrmeta convert --from x265 --to json
}

test_the_reports_of_other_programs_are_named() {
	hevc film.hevc "${x265_hdr10[@]}"
	mkvmerge -q -o film.mkv film.hevc
	mkvinfo film.mkv >report
	rejects "mkvinfo's output" --from x265 report
	ffprobe -hide_banner -show_streams film.mkv >report 2>banner
	rejects "without -of json" --from x265 report
	rejects "FFmpeg's banner, which hdrmeta does not read; give the film itself" --from ffprobe banner
	rejects "MediaInfo's output" --from x265 $'Encoding settings   : cpuid=1 / transfer=14\nTransfer characteristics   : HLG'
	rejects "MediaInfo's output" --from ffprobe '{"media": {"track": [{"@type": "Video"}]}}'
	rejects "mpv's output" --from gstreamer ' (+) Video --vid=1 (*) (hevc 64x64 25.000fps)'
	rejects mkvpropedit --from x265 'mkvpropedit f.mkv --edit track:v1 --set color-range=1'
	ffprobe -v error -show_entries frame=side_data_list -of json film.mkv >report
	rejects "side data is empty" --from ffprobe report
}

test_a_thousands_separator_is_ambiguous() {
	local levels

	for levels in 1,000 10,000 1.000,400 1.500,400 4000,1.000; do
		refuses 2 "'$levels' is ambiguous" hdrmeta convert pq --light-level $levels --to json
	done
	finds "BT2100_PQ_YCC 100 100" '' pq --light-level 100,100
	finds "BT2100_PQ_YCC 0 400" '' pq --light-level 0,400
	printf '%s\n' '[connector HDMI-A-1]' 'light-level = 1,000' 'signal = pq' >conf
	refuses 0 "line 2 of the configuration: light-level: '1,000' is ambiguous" hdrmeta apply --check --config conf
}

test_a_configuration_with_text_after_the_volume_still_opens() {
	printf '%s\n' '[connector HDMI-A-1]' "mastering = master-display=$volume:max_cll=1000,400" >conf
	refuses 0 "line 2 of the configuration: mastering: only the mastering volume" hdrmeta apply --check --config conf
}

# listed BLOB: a connector's properties, as modetest prints them
listed() {
	printf '\t1 EDID:\n\t\tflags: immutable blob\n\t\tblobs:\n\n\t\tvalue:\n\t\t\t00ffffffffffff00\n'
	printf '\t7 HDR_OUTPUT_METADATA:\n\t\tflags: blob\n\t\tblobs:\n\n\t\tvalue:\n'
	fold -w 32 <<<"$1" | sed 's/^/\t\t\t/'
	printf '\t38 max bpc:\n\t\tflags: range\n\t\tvalues: 8 12\n\t\tvalue: 10\n'
}

test_the_blob_in_a_list_of_properties() {
	same "$({ listed '' && listed $blob; } | hdrmeta convert --from drm - --to drm)" $blob
	rejects "has no blob" --from drm "$(listed '')"
	rejects "several connectors" --from drm "$(listed $blob && listed "${blob/9001/9101}")"
}

run_tests
