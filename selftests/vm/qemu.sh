# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Runs QEMU in the working directory, and sees that its guest comes to life.
#
# Some machines have a /dev/kvm that opens and never runs a guest. The guest is
# then started again, emulated. If HDRMETA_KVM_NOTE names a file, that is noted
# there, and the other guests of the run do not try KVM.

POLLS_PER_SECOND=10

# A guest whose console is still empty is dead once QEMU has slept, or has computed, for
# this many seconds. Time spent waiting for a CPU or a disk counts as neither.
declare -A most_asleep=([kvm]=5 [tcg]=15) most_computing=([kvm]=10 [tcg]=120)

kvm_may_work() {
	local device=${HDRMETA_KVM_DEVICE:-/dev/kvm}

	[[ ${HDRMETA_ACCEL-} != tcg && -r $device && -w $device && ! -e ${HDRMETA_KVM_NOTE-} ]]
}

# is_asleep PROCESS: whether all its threads are
is_asleep() {
	! grep -qsE '^State:\s+[^S[:space:]]' /proc/"$1"/task/*/status
}

# cpu_seconds PROCESS
cpu_seconds() {
	# The name ends at the last bracket. Then come utime and stime, in 1/100 s, as 12 and 13.
	awk '{ sub(/.*\) /, ""); print int(($12 + $13) / 100) }' "/proc/$1/stat" 2>/dev/null || echo 0
}

# await_death ACCELERATOR JOB: prints why the guest is dead, or nothing if the job ends by itself.
await_death() {
	local asleep=0 process

	while kill -0 "$2" 2>/dev/null; do
		if [ -s qemu ] && grep -m1 -E '^KVM( internal error|: entry failed)' qemu; then
			return
		fi
		if [[ ! -s console && -s pid ]]; then
			process=$(<pid)
			! is_asleep "$process" || asleep=$((asleep + 1))
			if ((asleep > most_asleep[$1] * POLLS_PER_SECOND ||
				$(cpu_seconds "$process") >= most_computing[$1])); then
				echo "the guest shows no sign of life"
				return
			fi
		fi
		sleep 0.1
	done
}

# attempt ACCELERATOR SECONDS QEMU ARGUMENT...: sets failure to what went wrong, if anything did.
attempt() {
	local job status=0

	truncate -s 0 console qemu pid
	# shellcheck disable=SC2016 # for the inner shell
	timeout --foreground -k 5 "$2" sh -c 'echo $$ >pid && exec "$@"' - "${@:3}" -accel "$1" \
		</dev/null >qemu 2>&1 &
	job=$!
	# QEMU writes to files, so a slow reader of our output loses none of it.
	tail -n +1 -s 0.1 -f --pid $job stdout &
	tail -n +1 -s 0.1 -f --pid $job stderr >&2 &

	failure=$(await_death "$1" $job)
	[ -z "$failure" ] || kill $job 2>/dev/null || true
	wait $job || status=$?
	wait
	if [ -n "$failure" ]; then
		return
	elif [ $status = 124 ]; then
		failure="the guest did not finish in $2 s"
	elif [ $status != 0 ]; then
		failure="QEMU failed: $(<qemu)"
	fi
}

failure_is_kvms() {
	[[ $failure == KVM* || (-n $failure && $failure != *"did not finish"* && ! -s console) ]]
}

# run_qemu SECONDS QEMU ARGUMENT...: sets failure likewise.
run_qemu() {
	# An ARM guest has a model of a CPU, which KVM cannot give it.
	if [ "$2 $(uname -m)" = "qemu-system-x86_64 x86_64" ] && kvm_may_work; then
		attempt kvm "$@"
		failure_is_kvms || return 0
		say "KVM does not work here ($failure): emulating instead"
		[ -z "${HDRMETA_KVM_NOTE-}" ] || touch "$HDRMETA_KVM_NOTE"
		# What the command has printed cannot be taken back.
		[[ ! -s stdout && ! -s stderr ]] || return 0
	fi
	attempt tcg "$@"
}
