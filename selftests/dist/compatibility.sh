#!/bin/bash
# SPDX-License-Identifier: MIT
# What worked with any release still works. compatibility-guest has what needs a GPU.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"
# shellcheck source=selftests/lib/released.sh
. "$top/selftests/lib/released.sh"

PATH=$top/build:$PATH

setup() {
	local release

	for release in "${!RELEASES[@]}"; do
		use_release "$release"
		build_release
	done
}

# exports TREE: each symbol as NAME@@NODE
exports() {
	nm -D --defined-only "$1/build/libhdrmeta.so.0" | awk '$2 != "A" { print $3 }' | sort
}

# Each command with each of its options, and each format with each of its directions.
offers() {
	local command

	for command in $(commands_in_help); do
		options_in_help "$command" | sed "s/^/$command /"
	done
	hdrmeta convert --list | awk '{ for (i = 2; $i ~ /^--(from|to)$/; i++) print $i, $1 }'
}

each_release_symbols_stay_and_new_ones_have_a_new_node_and_version() {
	local added

	includes "$(exports "$top")" "$(exports "$released")"
	added=$(comm -23 <(exports "$top") <(exports "$released"))
	same "$(grep -wFf <(exports "$released" | sed 's/.*@//') <<<"$added")" ""
	[ -z "$added" ] || dpkg --compare-versions "$version" gt "$(<"$released/VERSION")" ||
		fail "there are new symbols, so VERSION must rise"
}

each_release_commands_options_and_formats_stay() {
	includes "$(offers)" "$(PATH=$released/build:$PATH offers)"
}

each_release_json_keys_stay() {
	keeps_json_keys show --json --edid "$edids"/*.bin absent
	keeps_json_keys tags --json
	keeps_json_keys convert pq --mastering P3D65x1000n0005 --light-level 1000,400 --to json
	keeps_json_keys apply --json --check --config "$released/selftests/tool/format-1.conf"
}

test_0.2.0_json_keys_of_repair_stay() {
	use_release 0.2.0
	keeps_json_keys repair --json --edid "$edids/luminance-only-in-amd-block.bin" --output out
}

each_release_configuration_corrects_displays_as_it_did() {
	local show=(show --json --config "$released/selftests/tool/format-1.conf" --edid "$edids"/*.bin)
	local values='[.input, .eotfs, .st2086, .frame_average_luminance, .sources.luminance]' old

	old=$("$old_tool" "${show[@]}" | jq -c "$values")
	has "$old" override
	same "$(hdrmeta "${show[@]}" | jq -c "$values")" "$old"
}

# One guest serves every release.
test_the_released_programs_work_on_todays_module_and_library() {
	env -u TEST_ONLY "$top/selftests/vm/run" --one-cpu --timeout 3600 \
		"$top/selftests/dist/compatibility-guest"
}

add_release_tests
run_tests
