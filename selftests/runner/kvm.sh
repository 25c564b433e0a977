#!/bin/bash
# SPDX-License-Identifier: MIT
# The guest runner on machines whose KVM is broken. A script stands in for QEMU, and a
# plain file for /dev/kvm.
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

setup() {
	mkdir bin
	cat >bin/qemu-system-x86_64 <<-'EOF'
		#!/bin/bash
		accelerator=$(printf '%s\n' "$@" | sed -n '/^-accel$/{n;p}')
		echo "$accelerator" >>"$ATTEMPTS"
		behaviour=ON_${accelerator^^}
		eval "${!behaviour-}"
		echo booted >>console
		echo result >>stdout
		echo 7 >status
	EOF
	chmod +x bin/*
	touch kvm
	unset HDRMETA_ACCEL HDRMETA_KVM_NOTE
	export PATH=$PWD/bin:$PATH HDRMETA_KVM_DEVICE=$PWD/kvm ATTEMPTS=$PWD/attempts
}

internal_error='echo "KVM internal error. Suberror: 1" >&2; exec sleep 1000'

# guest STATUS OUTPUT ACCELERATOR...: a guest ends so, after trying those. Sets errors.
guest() {
	local status=0 output

	: >attempts
	output=$("$top/selftests/vm/run" true 2>errors) || status=$?
	errors=$(<errors)
	same "$status $output" "$1 $2"
	same "$(paste -sd ' ' attempts)" "${*:3}"
}

test_a_kvm_that_works_is_used() {
	guest 7 result kvm
	lacks "$errors" KVM
}

test_kvm_is_left_alone_if_there_is_none_or_on_request() {
	HDRMETA_KVM_DEVICE=$PWD/none guest 7 result tcg
	HDRMETA_ACCEL=tcg guest 7 result tcg
}

test_an_internal_error_leads_to_emulation() {
	ON_KVM=$internal_error guest 7 result kvm tcg
	has "$errors" "KVM does not work here (KVM internal error" emulating
}

test_a_qemu_that_kvm_makes_exit_leads_to_emulation() {
	ON_KVM='echo "failed to set MSR" >&2; exit 1' guest 7 result kvm tcg
	has "$errors" "failed to set MSR"
}

test_a_silent_guest_that_spins_leads_to_emulation() {
	ON_KVM='while :; do :; done' guest 7 result kvm tcg
	has "$errors" "no sign of life"
}

test_the_failure_is_remembered_for_the_run_and_no_longer() {
	export ON_KVM=$internal_error
	HDRMETA_KVM_NOTE=$PWD/first guest 7 result kvm tcg
	HDRMETA_KVM_NOTE=$PWD/first guest 7 result tcg
	HDRMETA_KVM_NOTE=$PWD/second guest 7 result kvm tcg
}

test_a_command_that_has_printed_is_not_run_again() {
	ON_KVM="echo booted >console; echo half >stdout; $internal_error" guest 125 half kvm
	has "$errors" "KVM internal error"
}

test_a_guest_that_is_silent_either_way_is_reported_before_its_time_is_up() {
	ON_KVM='exec sleep 1000' ON_TCG='exec sleep 1000' guest 125 "" kvm tcg
	same "$(tail -n 1 errors)" "hdrmeta: the guest shows no sign of life"
}

# Each pause is longer than a dead guest is given.
test_a_guest_that_gets_no_cpu_or_idles_after_booting_is_not_dead() {
	# shellcheck disable=SC2016 # for the stand-in
	ON_KVM='(sleep 9; kill -CONT $$) & kill -STOP $$; echo booted >console; sleep 7' \
		guest 7 result kvm
}

run_tests
