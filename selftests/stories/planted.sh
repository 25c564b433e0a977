#!/bin/bash
# SPDX-License-Identifier: MIT
# The host's stories bite: each fault that is planted in the policy makes them fail.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# is_caught FILE CODE REPLACEMENT MESSAGE
is_caught() {
	local source flags objects=() object

	source=$(<"$top/driver/core/$1.c")
	has "$source" "$2"
	echo "${source/"$2"/"$3"}" >planted.c
	for object in "$top"/{driver/core,selftests/stories,selftests/stories/host}/*.c; do
		object=${object#"$top"/*/}
		[ "$object" = "core/$1.c" ] || objects+=("$top/build/tests/${object%.c}.o")
	done
	read -ra flags < <(pkg-config --cflags libdrm)
	cc -O1 -I"$top/uapi" -I"$top/driver/core" "${flags[@]}" -o explore planted.c "${objects[@]}" \
		"$top/build/tests/helpers.a"
	! ./explore random 0 2000 >said || fail "the stories pass all the same"
	has "$(<said)" "$4"
}

test_a_range_that_needs_no_authority() {
	is_caught policy $'if (plan->change & LINK_PROPERTIES & ~d->taken_back)\n' $'if (false)\n' \
		"does not allow the link"
}

test_hdr_that_needs_no_authority() {
	is_caught policy '!asked && !has_authority(d->policy, master)' false "does not allow"
}

test_a_master_that_gets_no_trial() {
	is_caught policy '!master->drawing || d->seen->blob' true "the model does not allow that result"
}

test_a_slow_master_that_is_taken_for_idle() {
	is_caught policy 'STEADY_WATCHES 10U' 'STEADY_WATCHES 4U' "does not allow"
}

test_a_resting_signal_that_takes_over_3_seconds() {
	is_caught policy-observe 'DEADLINE_MS 2750U' 'DEADLINE_MS 3750U' "the model does not allow"
}

test_a_master_that_is_forgotten_for_the_next() {
	is_caught policy-observe 'at = ARRAY_SIZE(policy->masters) - 1' 'at = to' \
		"the model does not allow"
}

test_a_test_that_changes_the_verdict() {
	is_caught policy-record 'if (!test && (' 'if ((' "does not allow"
}

test_a_lessee_that_evicts_the_resting_signal() {
	is_caught policy-record 'else if (wish.authority.by_lease &&' 'else if (false &&' \
		"the model does not allow"
}

test_a_kept_packet_that_is_overlooked() {
	is_caught policy-observe 'policy->stale_packet = true;' ';' "display gets"
}

run_tests
