#!/bin/bash
# SPDX-License-Identifier: MIT
# Bash completion. Connectors need a GPU: selftests/guest/completion.sh has those.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

PATH=$prefix/bin:$PATH

test_bash_completion_finds_the_installed_file() {
	same "$(XDG_DATA_DIRS=$prefix/share bash -c '. /usr/share/bash-completion/bash_completion
		_completion_loader hdrmeta; complete -p hdrmeta')" "complete -F _hdrmeta hdrmeta"
}

test_commands() {
	same "$(completions '')" "$(commands_in_help | xargs)"
	same "$(completions s)" "set show status"
	same "$(completions --backend drm wa)" watch
	same "$(completions --backend = drm help wa)" watch
	same "$(completions nonsense '')" ""
}

test_each_command_offers_its_own_options() {
	local command

	same "$(completions --)" "--backend --help --version"
	same "$(completions set HDMI-A-1 pq --fo)" "--follow --for --force"
	for command in $(commands_in_help); do
		same "$(completions "$command" -)" "$(options_in_help "$command" | paste -sd ' ')"
	done
}

test_tags_of_the_right_kind_in_any_case() {
	same "$(completions set HDMI-A-1 bt2100)" \
		"BT2100_HLG_RGB BT2100_HLG_YCC BT2100_PQ_ICTCP BT2100_PQ_RGB BT2100_PQ_YCC"
	same "$(completions run --for 5 --force HDMI-A-1 p)" pq
	same "$(completions convert --from x265 file --to sei h)" hlg
	same "$(completions convert pq --mastering P3)" "P3D65x1000n0005 P3D65x4000n005"
	same "$(completions convert pq --mastering = bt2100)" BT2100x108n0005
	same "$(completions tags bt709)" "BT709_RGB BT709_YCC BT709x100n05"
	same "$(completions set HDMI-A-1 pq '')" ""
}

test_formats_by_direction() {
	same "$(completions convert --from ff) $(completions convert --to ff)" "ffprobe "
	same "$(completions convert --from way) $(completions convert --to way)" " wayland"
}

test_files_where_a_file_goes() {
	local option

	touch tv.bin "tv two.bin" other
	same "$(completions show --edid other tv)" "tv two.bin tv.bin"
	same "$(completions repair --edid o)" other
	same "$(completions convert --from edid o)" other
	same "$(completions run HDMI-A-1 ot)" other
	for option in "show --save" "plot --output" "apply --config"; do
		# shellcheck disable=SC2086 # a command and its option
		same "$(completions $option o)" other
	done
	same "$(completions show o) $(completions plot HDMI-A-1 o)" "other other"
	same "$(completions repair o)$(completions status o)" ""
}

test_the_signal_comes_before_or_after_the_connector() {
	local command

	for command in set run pattern; do
		same "$(completions "$command" hl)" hlg
		same "$(completions "$command" card1-DP-2 hl)" hlg
		same "$(completions "$command" pq hl)" ""
		same "$(completions "$command" pq HDMI-A-1 '')" ""
	done
	same "$(completions set bt709)" "BT709_RGB BT709_YCC"
	same "$(completions pattern bt709)" ""
}

test_a_video_file_is_a_description() {
	mkdir posters
	touch promo.MKV prices.txt take-1
	same "$(completions run p)" "posters pq promo.MKV"
	same "$(completions set HDMI-A-1 p)" "posters pq promo.MKV"
	same "$(completions convert p)" "posters pq promo.MKV"
	same "$(completions convert --from video pro)" promo.MKV
	same "$(completions convert pri)" prices.txt
	same "$(completions run promo.MKV p)$(completions run take-1 p)" ""
	same "$(completions set --from x265 file p)" pq
	same "$(completions pattern p)" pq
}

test_the_values_of_options_are_the_tools() {
	local refusal

	same "$(completions list --backend '')" "drm module"
	same "$(completions show --eotfs pq,hl)" pq,hlg
	refusal=$(hdrmeta set none pq --test --colorspace none 2>&1 || true)
	same "$(completions set --colorspace '')" \
		"$(sed -n 's/.* one of \(.*\); not.*/\1/p' <<<"$refusal" | tr -s ', ' '\n' | sort | xargs)"
}

test_run_hands_over_to_the_completion_of_its_command() {
	# shellcheck disable=SC2317 # the completion calls it
	_command_offset() { COMPREPLY=("from word $1"); }
	export -f _command_offset
	same "$(completions run HDMI-A-1 pq -- mpv --f)" "from word 5"
}

run_tests
