# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Whether this machine can use the Debian packages that the tests unpack, and where they are.

DEBIAN_SUITES='bookworm|trixie|forky|sid|(old)*stable|testing|unstable'

# mirror_of SUITES: the first of apt's sources whose suite matches that regular expression
mirror_of() {
	# shellcheck disable=SC2016 # apt expands these, not the shell
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v want="^($1)\$" '$1 ~ want && !seen++ { sub("/$", "", $2); print $2 }'
}

# Prints why it cannot, or nothing. Their compilers and Kbuild's programs are for x86-64.
why_not_debian() {
	if [ "$(uname -m)" != x86_64 ]; then
		echo "this machine is $(uname -m), not x86-64"
	elif ! command -v apt-get >/dev/null; then
		echo "this machine has no apt"
	elif [ -z "$(mirror_of "$DEBIAN_SUITES")" ]; then
		echo "apt's sources name no Debian mirror"
	fi
}

need_debian() {
	local reason

	reason=$(why_not_debian)
	[ -z "$reason" ] || die "this needs Debian 12 or 13 on x86-64, and $reason." \
		"'make demo' works without, on this machine's own kernel."
}
