# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For the tests of what gets installed: tap.sh, and an installed tree.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

prefix=$top/build/tests/prefix
version=$(<"$top/VERSION")
export prefix version PATH=$PATH:/usr/sbin:/sbin
unset MAKEFLAGS MAKELEVEL MFLAGS PREFIX DESTDIR

# The files and links below a folder, sorted.
files_in() {
	find "$1" ! -type d -printf '%P\n' | sort
}

# recipe PAGE HEADING: the first fenced block below that heading of a page in docs/
recipe() {
	awk -v heading="$2" '
		/^```/ { if (inside && found) { done = 1; exit } inside = !inside; next }
		!inside && sub(/^#+ /, "") { found = $0 == heading }
		inside && found
		END { exit !done }' "$top/docs/$1" || fail "docs/$1 has no block below '$2'"
}

# follow PAGE HEADING: runs that block. Whoever runs the tests has all the rights that they need.
follow() {
	local commands

	commands=$(recipe "$@")
	bash -euo pipefail -c "${commands//sudo /}"
}

# The commands of the tool, and the options of one of them or of the tool itself.
commands_in_help() {
	hdrmeta --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | sort
}

options_in_help() {
	hdrmeta "$@" --help | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p' | sort
}

# completions WORD...: what the installed completion offers for the last word, sorted, on one line
completions() {
	# shellcheck disable=SC2016 # for the inner shell
	bash -c '. "$0" && COMP_WORDS=(hdrmeta "$@") COMP_CWORD=$# && _hdrmeta hdrmeta "${!#}" &&
		printf "%s\n" "${COMPREPLY[@]}"' "$prefix/share/bash-completion/completions/hdrmeta" "$@" |
		sort | paste -sd ' '
}
