#!/bin/bash
# SPDX-License-Identifier: MIT
# The command line as a whole.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

test_version_is_the_one_in_VERSION() {
	same "$(hdrmeta --version)" "hdrmeta $(cat "$top/VERSION")"
}

test_every_command_has_help() {
	local commands command

	commands=$(hdrmeta --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
	has "$commands" list show status set run reset watch
	for command in $commands; do
		has "$(hdrmeta "$command" --help)" "Usage: hdrmeta $command" --backend
	done
}

test_the_help_groups_the_options_with_the_common_ones_first() {
	same "$(hdrmeta set --help | awk '/^Options:/ { on = 1 } !NF { on = 0 } on { print $1 }' | xargs)" \
		"Options: --follow --for --test --override-master --json"
	same "$(hdrmeta set --help | awk '/^  --/ { if (++run > 7) print } !NF { run = 0 }')" ""
}

test_wrong_usage_exits_2_and_names_the_cause() {
	refuses 2 "no command" hdrmeta
	refuses 2 "no command 'sett'" hdrmeta sett
	refuses 2 "--colour" hdrmeta show --colour
	refuses 2 "no option -é" hdrmeta show -é
	refuses 2 "module or drm" hdrmeta --backend kms list
	refuses 2 "give a connector" hdrmeta set
	refuses 2 "after --" hdrmeta run HDMI-A-1 pq
	refuses 2 "--for" hdrmeta set HDMI-A-1 pq --for soon
	refuses 2 "--for" hdrmeta set HDMI-A-1 pq --for 0
}

test_a_misspelt_command_or_option_gets_the_nearest() {
	refuses 2 "did you mean status?" hdrmeta stauts
	refuses 2 "did you mean reset?" hdrmeta rest
	refuses 2 "did you mean --version?" hdrmeta --verison
	refuses 2 "did you mean --mastering?" hdrmeta set pq --masterring=none
	refuses 2 "did you mean --colorspace?" hdrmeta set pq --colourspace Default
	refuses 2 "no option -json; did you mean --json?" hdrmeta list -json
	lacks "$(hdrmeta xyzzy 2>&1 || true)$(hdrmeta list --xyzzy 2>&1 || true)" "did you mean"
}

test_hdr10_is_pq_and_off_is_sdr() {
	same "$(hdrmeta convert HDR10 --to tag) $(hdrmeta convert off --to tag)" \
		"BT2100_PQ_YCC BT709_YCC"
	printf '[connector HDMI-A-1]\nsignal = hdr10\n[connector DP-1]\nsignal = off\n' >conf
	has "$(hdrmeta apply --check --config conf)" "2 rules, and no mistake"
	has "$(hdrmeta tags hdr10)" "BT2100_PQ_YCC: "
	same "$(hdrmeta show --json "$edids/hdr-tv.bin" --eotfs sdr,HDR10 | jq -c .eotfs)" '["sdr","pq"]'
	cmp <(hdrmeta pattern hdr10 --size 320x240 --output -) \
		<(hdrmeta pattern pq --size 320x240 --output -)
}

test_the_operand_that_is_no_connector_is_the_description() {
	refuses 2 "no tag 'qp'" hdrmeta set qp HDMI-A-1
	refuses 2 "no tag 'qp'" hdrmeta run card1-DP-2 qp -- true
	refuses 2 "no tag 'qp'" hdrmeta set qp
	refuses 2 "'hlg' is one operand too many" hdrmeta set pq HDMI-A-1 hlg
	refuses 2 "a time such as 10, 10s" hdrmeta set pq --for 10x
}

test_show_and_repair_take_a_file_for_an_edid() {
	cp "$edids/hdr-tv.bin" tv
	same "$(hdrmeta show tv)" "$(hdrmeta show --edid tv)"
	xxd tv | hdrmeta show - --save saved
	cmp saved tv
	refuses 1 "No such file" hdrmeta show absent.bin
	hdrmeta repair tv --output repaired
	cmp repaired tv
}

test_a_word_in_the_wrong_place_is_told_where_it_goes() {
	refuses 2 "put -- before the command" hdrmeta run HDMI-A-1 pq mpv --vo=drm film.mkv
	refuses 2 "--from connector HDMI-A-1" hdrmeta convert HDMI-A-1 --to icc
	refuses 1 "--from edid" hdrmeta convert "$edids/hdr-tv.bin" --to icc
	refuses 2 "--config" hdrmeta apply kiosk.conf
	refuses 2 "--edid" hdrmeta report tv.bin
	refuses 2 "digits alone, not '10bit'" hdrmeta set HDMI-A-1 pq --max-bpc 10bit
}

test_save_writes_the_binary_edid() {
	xxd "$edids/hdr-tv.bin" | hdrmeta show --edid - --save saved
	cmp saved "$edids/hdr-tv.bin"
	refuses 1 "cannot write /dev/full" hdrmeta show --edid saved --save /dev/full
	refuses 2 "one file" hdrmeta show --edid saved saved --save again
}

test_the_manual_explains_every_warning_and_has_no_dead_link() {
	local name page link

	while read -r name; do
		name=${name,,}
		grep -q "^| \`${name//_/-}\` |" "$top/docs/edid.md" || fail "$name is not in docs/edid.md"
	done < <(sed -n 's/^\tHDRMETA_WARNING_\([A-Z0-9_]*\) =.*/\1/p' "$top/uapi/linux/hdrmeta.h")
	for page in "$top"/README.md "$top"/docs/*.md; do
		while read -r link; do
			[ -e "${page%/*}/$link" ] || fail "$page links to $link"
		done < <(grep -oP '\]\(\K[^)#:]+(?=[)#])' "$page")
	done
}

test_each_link_to_a_section_of_the_manual_finds_its_heading() {
	local page file anchor

	for page in "$top"/README.md "$top"/docs/*.md; do
		while IFS='#' read -r file anchor; do
			sed -n '/^#\+ /{s///; s/[^[:alnum:] _-]//g; y/ /-/; p}' \
				"${page%/*}/${file:-${page##*/}}" >anchors
			grep -qixF -e "$anchor" anchors || fail "$page links to $file#$anchor"
		done < <(grep -oP '\]\(\K[^)#:]*#[^)]+' "$page")
	done
}

test_a_full_disk_is_an_error() {
	refuses 1 "cannot write" bash -c 'hdrmeta --help >/dev/full'
}

run_tests
