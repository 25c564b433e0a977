# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034,SC2154 # the variables are the caller's
# The guests, each named after its kernel or its board.

# describe_guest NAME: sets kernel, board (empty with the simulator), arch, programs (the
# folder in which the tool and tests/ are built for it), machine (QEMU and its options) and
# parameters (the kernel's).
describe_guest() {
	local cpus=2 memory=1G

	kernel=$1 board='' parameters=''
	case $1 in
	5.10 | 6.1 | 6.12 | debug | arm64 | armhf) ;;
	# The RAM that these two keep from the kernel is their registers.
	pi4) board=$1 kernel=arm64 memory=1088M parameters="mem=1G cma=256M" ;;
	dw-hdmi-qp) board=$1 kernel=debug parameters="memmap=64K\$1G" ;;
	dw-hdmi) board=$1 kernel=6.12 ;;
	*) die "no kernel or board '$1': see selftests/vm/run --help" ;;
	esac
	[ "$kernel" != debug ] || memory=2G
	# On a second CPU a driver could race the model, or time out while the host holds that up.
	[ -z "$board" ] || cpus=1

	case $kernel in
	arm64) machine=(qemu-system-aarch64 -M virt -cpu cortex-a72) ;;
	armhf) machine=(qemu-system-arm -M "virt,highmem=off" -cpu cortex-a15) ;;
	*) machine=(qemu-system-x86_64 -M "q35,sata=off,smbus=off") ;;
	esac
	machine+=(-smp "$cpus" -m "$memory" -nodefaults -no-user-config -display none -nic none)

	if [[ $kernel == arm* ]]; then
		arch=$kernel programs=$top/build/cross/$kernel
		parameters+=" console=ttyAMA0"
	else
		arch=amd64 programs=$top/build
		parameters+=" console=ttyS0 no_timer_check tsc=reliable"
	fi
}
