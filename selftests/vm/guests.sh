# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034,SC2154 # the variables are the caller's
# The guests, each named after its kernel or its board. A board on another kernel than its usual
# one is BOARD-KERNEL.

# describe_guest NAME: sets kernel, board (empty with the simulator), arch ("native" if the guest
# runs this machine's programs), programs (the folder in which the tool and tests/ are built for
# it), machine (QEMU and its options) and parameters (the kernel's).
describe_guest() {
	local cpus=2 memory=1G processor

	kernel=$1 board='' parameters=''
	case $1 in
	5.10 | 6.1 | 6.12 | 7.3 | debug | arm64 | armhf | installed) ;;
	# The RAM that these two keep from the kernel is their registers.
	pi4) board=$1 kernel=arm64 memory=1088M parameters="mem=1G cma=256M" ;;
	dw-hdmi-qp) board=$1 kernel=debug parameters="memmap=64K\$1G" ;;
	dw-hdmi) board=$1 kernel=6.12 ;;
	# And that of these two is behind their PCI BARs.
	i915 | i915-6.1 | i915-7.3)
		board=i915 memory=1536M
		# A laptop's video BIOS would tell i915 to look for Intel's HDR registers in the panel.
		parameters="memmap=144M\$1G i915.enable_dpcd_backlight=1"
		;;
	amdgpu | amdgpu-6.1 | amdgpu-7.3)
		board=amdgpu memory=1536M
		# The mask leaves out the chip's blocks for security, graphics and video.
		parameters="memmap=260M\$1G amdgpu.ip_block_mask=0xb7 amdgpu.dpm=0"
		parameters+=" amdgpu.vm_update_mode=3 amdgpu.runpm=0 amdgpu.msi=0 no_console_suspend"
		[ "$1" != amdgpu-6.1 ] || parameters+=" hdrmeta-board.poll_in_suspend=1"
		;;
	*) die "no kernel or board '$1': see selftests/vm/run --help" ;;
	esac
	case $1 in
	i915 | amdgpu) kernel=6.12 ;;
	i915-* | amdgpu-*) kernel=${1#*-} ;;
	esac
	[ "$kernel" != debug ] || memory=2G
	# On a second CPU a driver could race the model, or time out while the host holds that up.
	[ -z "$board" ] || cpus=1

	arch=native programs=$top/build
	[[ $kernel != arm* ]] || arch=$kernel programs=$top/build/cross/$kernel
	case $kernel in
	installed) processor=$(uname -m) ;;
	arm64) processor=aarch64 ;;
	armhf) processor=arm ;;
	*) processor=x86_64 ;;
	esac

	case $processor in
	aarch64) machine=(qemu-system-aarch64 -M virt -cpu cortex-a72) ;;
	arm*) machine=(qemu-system-arm -M "virt,highmem=off" -cpu cortex-a15) ;;
	x86_64) machine=(qemu-system-x86_64 -M "q35,sata=off,smbus=off") ;;
	*) die "a guest must be x86-64 or ARM, and this machine is $processor" ;;
	esac
	# This machine's programs and kernel may be built for more than the first x86-64 had.
	[ "$kernel $processor" != "installed x86_64" ] || machine+=(-cpu max)
	machine+=(-smp "$cpus" -m "$memory" -nodefaults -no-user-config -display none -nic none)

	if [ "$processor" = x86_64 ]; then
		parameters+=" console=ttyS0 no_timer_check tsc=reliable"
	else
		parameters+=" console=ttyAMA0"
	fi
}
