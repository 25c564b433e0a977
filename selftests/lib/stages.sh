# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2154 # the variables are those of selftests/run and guests.sh
# What each stage of selftests/run needs, and what it runs.
#
# "unit", "policy" and "host" need no kernel: the unit tests, the stories against the policy, and
# the tool's tests under ASan and UBSan.
# "6.1", "6.12" and "debug" are the tests in a guest with that kernel; "5.10", "arm64" and "armhf"
# are a few of them.
# "pi4", "dw-hdmi", "dw-hdmi-qp", "i915" and "amdgpu" are the boards. All but dw-hdmi get a short
# run, the last two also as "i915-6.1" or "amdgpu-7.3".
# "clients" is Debian 13's compositors and players. "ffmpeg" is the tests of video files again,
# with Debian 13's FFmpeg.
# "long-" before "policy", "6.12", "debug", "clients" or a board gives its share of the long runs.
# The name of a test in dist/ is a stage too.

# programs_in FOLDER [BUILD]
programs_in() {
	local source

	for source in selftests/"$1"/*.c; do
		echo "${2:-build}/tests/$1/$(basename "$source" .c)"
	done
}

# The programs of a stage that is a board or gets only a few tests, as paths that make knows.
programs_for() {
	describe_guest "$1"
	if [ -n "$board" ]; then
		programs_in real "${programs#"$top"/}"
	else
		printf '%s\n' "${programs#"$top"/}"/tests/kernel/{abi,signalling,ownership}
		[ "$1" != 5.10 ] || printf '%s\n' build/tests/kernel/{packing,authority,lifetime}
	fi
}

# explore ARGUMENT...
explore() {
	local status=0

	echo "#! start stories/$1"
	build/tests/stories/explore "$@" || status=$?
	printf '\n#! status %s\n' $status
}

test_the_policy() {
	explore every 5
	explore random 0 2000
	selftests/lib/run-programs stories selftests/stories/planted.sh
}

on_host() {
	# shellcheck disable=SC2046 # one word a program
	selftests/lib/run-programs repair $(programs_in repair)
	# shellcheck disable=SC2046 # one word a program
	selftests/lib/run-programs pastes $(programs_in pastes)
	PATH=$top/build/sanitized:$PATH selftests/lib/run-programs tool selftests/tool/*.sh
	selftests/lib/run-programs install selftests/install/*.sh
	selftests/lib/run-programs runner selftests/runner/*.sh
}

run_stage() {
	if [ -e "selftests/dist/$1.sh" ]; then
		selftests/lib/run-programs dist "selftests/dist/$1.sh"
		return
	fi
	case $1 in
	unit)
		# shellcheck disable=SC2046 # one word a program
		selftests/lib/run-programs unit $(programs_in unit)
		;;
	policy) test_the_policy ;;
	host) on_host ;;
	debug) on_debug_kernel ;;
	5.10 | arm64 | armhf) main_job_on "$1" ;;
	dw-hdmi) on_board "$1" ;;
	pi4 | dw-hdmi-qp) briefly_on_slow_board "$1" ;;
	i915* | amdgpu*) briefly_on_pc "$1" ;;
	clients) with_clients selftests/clients/{weston,mpv,wlroots,matrix,recipes}.sh ;;
	long-*) at_length "${1#long-}" ;;
	ffmpeg) selftests/clients/ffmpeg selftests/lib/run-programs ffmpeg selftests/tool/video.sh ;;
	*) in_guests "$1" ;;
	esac
}

# guest NAME ARGUMENT...
guest() {
	local status=0

	selftests/vm/run --timeout 3600 "${@:2}" 2>&1 || status=$?
	printf '\n#! guest %s %s\n' "$1" $status
}

# These meet the module's own times, such as how long a master may go without a frame. On a busy
# host only a clock that counts instructions keeps to those.
PACED='/(masters|resting|following|link|history|keeping)$'

# The other kselftest programs look for races, and so get two CPUs.
test_the_module() {
	local special=build/tests/kernel/special all tests

	all=$(programs_in kernel && { [ "$1" != 6.12 ] || programs_in real; })
	mapfile -t tests < <(grep -E "$PACED" <<<"$all")
	guest "$1/paced" --kernel "$1" --initramfs --skip-idle \
		selftests/lib/run-programs "$1" "${tests[@]}"

	mapfile -t tests < <(grep -vE "$PACED" <<<"$all")
	tests+=("$special/abi-32")
	[ "$1" != debug ] || tests+=("$special/faults")
	guest "$1" --kernel "$1" selftests/lib/run-programs "$1" "${tests[@]}"

	echo "#! start $1/suspend"
	guest "$1/suspend" --kernel "$1" --initramfs $special/suspend
	echo "#! start $1/stalls"
	guest "$1/stalls" --kernel "$1" --initramfs --skip-idle $special/stalls
}

# Starting a process is slow, so two kernels get only the tests that work the module.
test_the_tool() {
	local tests

	case $1 in
	debug) tests=(selftests/guest/{set,run,weston}.sh) ;;
	6.1) tests=(selftests/guest/{apply,set,run,status,weston}.sh) ;;
	*) tests=(selftests/{guest,real}/*.sh) ;;
	esac
	guest "$1/tool" --kernel "$1" --one-cpu selftests/lib/run-programs "$1" "${tests[@]}"
}

in_guests() {
	test_the_tool "$1" >"$logs/$1@tool" &
	test_the_module "$1"
	[ "$1" != 6.12 ] || tell_stories "$1" 0 8
	wait
	cat "$logs/$1@tool"
}

# This kernel is slow, so what only repeats the same calls is left to the long runs.
on_debug_kernel() {
	TEST_OPERATIONS=20000 test_the_module debug
	tell_stories debug 16 2
}

# tell_stories KERNEL|BOARD FIRST_SEED COUNT: in as many guests as their time limit calls for
tell_stories() {
	local most=250 seed end=$(($2 + $3)) option=--kernel

	describe_guest "$1"
	[ -z "$board" ] || option=--board
	for ((seed = $2; seed < end; seed += most)); do
		echo "#! start $1/stories"
		guest "$1/stories" $option "$1" --initramfs --skip-idle "$programs/tests/stories/tell" \
			"$seed" $((end - seed < most ? end - seed : most))
	done
}

# sweep BOARD DISPLAYS
sweep() {
	describe_guest "$1"
	echo "#! start $1/sweep"
	guest "$1/sweep" --board "$1" "$programs/tests/sweep/sweep" "${SWEEP_SEED:-1}" "$2"
}

# tests_on BOARD PROGRAM...: in a guest of their own
tests_on() {
	local name=${2##*/}

	guest "$1/${name%.sh}" --board "$1" selftests/lib/run-programs "$@"
}

# A million operations, 2,500 stories of 40 steps, and the sweeps. The slow boards get few stories.
at_length() {
	case $1 in
	i915* | amdgpu*) all_on_pc "$1" ;;
	policy) explore random 2000 50000 ;;
	debug)
		TEST_OPERATIONS=500000 guest debug --kernel debug \
			selftests/lib/run-programs debug build/tests/kernel/{fuzzer,stress}
		test_the_tool debug
		tell_stories debug 18 8
		;;
	6.12) tell_stories "$1" 1000 2000 ;;
	clients)
		GST_DECODERS=$(selftests/clients/decoders) with_clients selftests/clients/playlists.sh
		;;
	dw-hdmi) test_the_model "$1" && tell_stories "$1" 3000 440 ;;
	dw-hdmi-qp)
		test_the_model "$1"
		on_board "$1"
		tell_stories "$1" 3440 30
		;;
	pi4)
		test_the_model "$1"
		on_board "$1"
		tell_stories "$1" 3470 30
		tests_on "$1" selftests/boards/depth.sh
		sweep "$1" 240
		;;
	esac
}

# with_clients PROGRAM...
with_clients() {
	guest clients --one-cpu selftests/clients/enter "$(selftests/clients/fetch)" \
		selftests/lib/run-programs clients "$@"
}

main_job_on() {
	# shellcheck disable=SC2046 # one word a program
	guest "$1" --kernel "$1" selftests/lib/run-programs "$1" $(programs_for "$1")
}

# The first display sizes the console for good, so this has a guest of its own.
test_the_model() {
	tests_on "$1" selftests/boards/model.sh
}

on_board() {
	tests_on "$1" selftests/boards/link.sh
	# shellcheck disable=SC2046 # one word a program
	tests_on "$1" $(programs_for "$1") selftests/real/*.sh
	tell_stories "$1" 100 1
	[ "$1" = dw-hdmi ] || return 0
	tests_on "$1" selftests/boards/report.sh
	selftests/lib/run-programs "$1" selftests/boards/repaired.sh
}

# These take long to start a process, and so get no shell tests.
briefly_on_slow_board() {
	# shellcheck disable=SC2046 # one word a program
	tests_on "$1" $(programs_for "$1")
}

briefly_on_pc() {
	tests_on "$1" build/tests/real/packets selftests/boards/depth.sh
	sweep "$1" 10
	[ "$1" != i915 ] || tests_on "$1" selftests/boards/receivers.sh
	[ "$1" != amdgpu ] || tests_on "$1" selftests/boards/loading.sh
	[[ $1 == *-* ]] || tell_stories "$1" 100 1
}

all_on_pc() {
	test_the_model "$1"
	on_board "$1"
	tests_on "$1" selftests/boards/depth.sh
	tests_on "$1" selftests/boards/tables.sh
	tests_on "$1" selftests/boards/loading.sh
	[ "$1" != amdgpu ] || selftests/lib/run-programs "$1" selftests/boards/headless.sh
	if [[ $1 == i915* ]]; then
		tests_on "$1" selftests/boards/displayport.sh
		tests_on "$1" selftests/boards/receivers.sh
	fi
	tell_stories "$1" 3500 8
	sweep "$1" 240
}

# Whether a stage is one guest at a time, which keeps a CPU busy.
needs_a_cpu() {
	[[ $1 == @(5.10|arm*|pi4|dw-hdmi*|i915*|amdgpu*|clients|ffmpeg|long-*) ]]
}

prepare() {
	local targets

	if [ -e "selftests/dist/$1.sh" ]; then
		scripts/need-packages deb dist musl
		return
	fi
	case $1 in
	unit | policy | host) ;;
	ffmpeg) selftests/clients/ffmpeg true ;;
	long-*) prepare "${1#long-}" ;;
	clients) selftests/clients/fetch >/dev/null && prepare 6.12 ;;
	*)
		selftests/vm/image "$1" >/dev/null
		describe_guest "$1"
		[ "$arch" != native ] || return 0
		mapfile -t targets < <(programs_for "$1")
		selftests/vm/cross "$arch" make -j"$(nproc)" --no-print-directory -f selftests/Makefile \
			BUILD="${programs#"$top"/}" "${targets[@]}" ${board:+real} >&2
		;;
	esac
}
