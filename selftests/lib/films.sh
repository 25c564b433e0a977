# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# shellcheck disable=SC2034 # the tests use these
# For the tests of video files: HDR10 as each program spells it, and as hdrmeta must find it.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"
# shellcheck source=selftests/lib/clips.sh
. "$top/selftests/lib/clips.sh"

p3='G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)'
x265_pq=(--colorprim bt2020 --transfer smpte2084 --colormatrix bt2020nc)
x265_hdr10=("${x265_pq[@]}" --master-display "${p3}L(10000000,50)" --max-cll "1000,400")
# FFmpeg 7 takes these from the frames, and ignores -color_trc and its like.
ffmpeg_pq=(-vf setparams=color_primaries=bt2020:color_trc=smpte2084:colorspace=bt2020nc:range=tv)
hdr10='BT2100_PQ_YCC 0.68 0.32 0.265 0.69 0.15 0.06 0.3127 0.329 1000 0.005 1000 400'

# found ARGUMENT...: prints the description as $hdr10 is, and leaves the remarks in `remarks`.
# FILM_PATH may name a folder with another ffprobe and ffmpeg.
found() {
	PATH=${FILM_PATH:+$FILM_PATH:}$PATH hdrmeta convert --to json "$@" 2>remarks |
		jq -r '[.signal_tag, (.st2086 // {} | .[]), .max_cll, .max_fall] | flatten |
			map(. // "-") | join(" ")'
}

# finds EXPECTED REMARK ARGUMENT...: an empty REMARK demands silence
finds() {
	same "$(found "${@:3}" || cat remarks)" "$1"
	if [ -n "$2" ]; then has "$(cat remarks)" "$2"; else same "$(cat remarks)" ''; fi
}

# rejects MESSAGE ARGUMENT...
rejects() {
	PATH=${FILM_PATH:+$FILM_PATH:}$PATH refuses 1 "$1" hdrmeta convert --to json "${@:2}"
}
