# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The harness of the shell tests. A test file sources this, defines functions
# named test_*, and ends with run_tests. Each runs in an empty folder of its own,
# after `setup` if there is one, and fails at its first failing command.
# TEST_ONLY=pattern runs the tests whose names match.
# TEST_PATIENCE=seconds shortens the wait for a condition that will never come true.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
edids=$top/build/tests/edids
corpus=${EDID_CORPUS:-$top/../shared/displays}
export top edids corpus LC_ALL=C.UTF-8

SKIPPED=77

fail() {
	echo "$*" >&2
	exit 1
}

skip() {
	echo "$*"
	exit $SKIPPED
}

# same ACTUAL EXPECTED
same() {
	[ "$1" = "$2" ] || fail "got:"$'\n'"$1"$'\n'"expected:"$'\n'"$2"
}

# has TEXT PART...
has() {
	local part

	for part in "${@:2}"; do
		[[ $1 == *"$part"* ]] || fail "no '$part' in:"$'\n'"$1"
	done
}

# lacks TEXT PART
lacks() {
	[[ $1 != *"$2"* ]] || fail "'$2' is in:"$'\n'"$1"
}

# near ACTUAL EXPECTED TOLERANCE: for lists of numbers
near() {
	awk -v got="${1//$'\n'/ }" -v expected="${2//$'\n'/ }" -v most="$3" 'BEGIN {
		count = split(got, a)
		bad = !count || count != split(expected, b)
		for (i = 1; i <= count; i++)
			bad += (a[i] - b[i]) ^ 2 > most ^ 2
		exit bad > 0
	}' || fail "got:"$'\n'"$1"$'\n'"expected, to within $3:"$'\n'"$2"
}

# refuses STATUS MESSAGE COMMAND...: it exits so, and says that on standard error.
refuses() {
	local status=0 errors

	errors=$("${@:3}" 2>&1 >/dev/null) || status=$?
	[ "$status" = "$1" ] || fail "exit status $status, not $1, from: ${*:3}"$'\n'"$errors"
	has "$errors" "$2"
}

# Waits until COMMAND succeeds. The limit only ends a hang: it measures nothing.
eventually() {
	local limit=$((SECONDS + ${TEST_PATIENCE:-600}))

	until "$@"; do
		[ $SECONDS -lt $limit ] || fail "never came true: $*"
		sleep 0.05
	done
}

run_one_test() {
	set -eEuo pipefail
	shopt -s inherit_errexit
	trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
	trap 'jobs -p | xargs -r kill -9 2>/dev/null || true; wait' EXIT
	if declare -F setup >/dev/null; then
		setup
	fi
	"$1"
}

run_tests() {
	local names name number=0 result=0 work

	mapfile -t names < <(compgen -A function test_ | grep -e "${TEST_ONLY:-.}")
	work=$(mktemp -d)
	echo "TAP version 13"
	echo "1..${#names[@]}"
	for name in "${names[@]}"; do
		mkdir "$work/$name"
		(
			cd "$work/$name" || exit
			run_one_test "$name"
		) >"$work/log" 2>&1 </dev/null
		case $? in
		0) echo "ok $((++number)) ${name#test_}" ;;
		"$SKIPPED") echo "ok $((++number)) ${name#test_} # SKIP $(tail -n 1 "$work/log")" ;;
		*)
			sed 's/^/# /' "$work/log"
			echo "not ok $((++number)) ${name#test_}"
			result=1
			;;
		esac
	done
	rm -rf "$work"
	return $result
}
