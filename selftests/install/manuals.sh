#!/bin/bash
# SPDX-License-Identifier: MIT
# The manuals, held against the tool's help, its source and the ABI's header.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

PATH=$prefix/bin:$PATH

# section HEADING: the source of hdrmeta(1) from there to the next heading of that rank or higher
section() {
	awk -v heading="$1" '/^#+ / && length($1) <= rank { exit } rank; $0 == heading { rank = length($1) }' \
		"$top/userspace/man/hdrmeta.1.scd"
}

defined_options() {
	section "$1" | grep -oP '^\*\K--[a-z0-9-]+(?=\*($| [*_]))' | sort -u
}

listed_options() {
	local list

	list=$(section "## $1" | sed -n '/^Options:/,/^$/p' | tr '\n' ' ')
	{
		printf '%s\n' --backend --help
		grep -oP -- '--[a-z0-9-]+' <<<"$list"
		[[ $list != *"the overrides"* ]] || defined_options "## Overrides"
	} | sort
}

# agree MANUAL TOOL
agree() {
	[ -n "$1" ] || fail "found nothing in the manual"
	diff <(echo "$1") <(echo "$2") || fail "the manual (<) and the product (>) differ"
}

test_each_page_is_installed_with_the_version_and_renders_cleanly() {
	local page

	for page in "1 hdrmeta" "1 hdrmeta-mpv" "4 hdrmeta" "5 hdrmeta.conf"; do
		# shellcheck disable=SC2086 # a section and a name
		has "$(MANWIDTH=80 man -M "$prefix/share/man" --warnings $page 2>warnings)" "hdrmeta $version"
		same "$(cat warnings)" ""
	done
}

test_all_pages_but_the_contributors_are_installed() {
	same "$(files_in "$prefix/share/doc/hdrmeta" | grep -v ^examples/)" \
		"$(files_in "$top/docs" | grep -vxE '(architecture|figures|testing)\.md')"
}

test_what_is_installed_refers_only_to_installed_pages() {
	local pages=$prefix/share/doc/hdrmeta name

	{
		grep -ohP '\]\(\K[^)#:]+(?=[)#])' "$pages"/*.md
		grep -ohP '_\K[a-z-]+\.md(?=_ in\b)' "$top"/userspace/man/*.scd
		grep -rohP 'docs/\K[a-z-]+\.md' "$prefix/include"
	} | sort -u >names
	has "$(<names)" gamut.svg ioctls.md
	while read -r name; do
		[ -f "$pages/$name" ] || fail "$name is referred to, but is not installed"
	done <names
}

test_the_commands_are_those_of_the_help() {
	agree "$(section "# COMMANDS" | sed -n 's/^## //p' | sort)" "$(commands_in_help)"
}

test_each_command_lists_the_options_of_its_help_and_each_is_explained() {
	local command

	options_in_help >all
	for command in $(commands_in_help); do
		echo "$command"
		agree "$(listed_options "$command")" "$(options_in_help "$command" | tee -a all)"
	done
	agree "$(defined_options "# OPTIONS")" "$(sort -u all)"
}

test_the_formats_and_their_directions_are_those_of_convert() {
	agree "$(section "# FORMATS" | grep -A 1 '^| ' | grep -v '^--' | tr -d '|:*,' | paste - - |
		xargs -L 1 | sort)" \
		"$(hdrmeta convert --list | grep -oP '^\S+ +(--from)? +(--to)?' | sed 's/--//g; s/ *$//' |
			xargs -L 1 | sort)"
}

# The keys that need a GPU come from the source: the second argument of a call that adds one.
test_the_json_keys_are_those_of_the_tool() {
	section "# JSON" | grep -oP '\*\K\w+(?=\*)' | sort -u >documented
	find "$top/userspace/tool" -name '*.c' -exec cat {} + | tr -s '\n\t' ' ' >source
	{
		grep -oP '((json_add_\w+|write_fact|transcript_look)\([\w>-]+, |\.key = )"\K\w+' source
		hdrmeta show --json --edid "$edids/hdr-tv.bin" | cat - <(hdrmeta tags --json) |
			jq -r '.. | objects | keys[]'
	} | sort -u >printed
	agree "$(cat documented)" "$(cat printed)"
}

test_the_example_that_needs_no_gpu_runs() {
	same "$(section "# EXAMPLES" | sed -n '/^hdrmeta convert/{N; s/\\\\/\\/p}' | bash | cut -c 1-6,9-)" \
		87011a0200d084803ec233c4864c1db80b133d4240e80305008403fa00
}

test_the_device_page_has_each_ioctl() {
	agree "$(grep -oP '^\*\KHDRMETA_IOC_\w+' "$top/userspace/man/hdrmeta.4.scd")" \
		"$(grep -oP '^#define \KHDRMETA_IOC_\w+(?= _IO)' "$top/uapi/linux/hdrmeta.h")"
}

run_tests
