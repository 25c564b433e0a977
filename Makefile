# SPDX-License-Identifier: MIT
# The front door: `make help` lists the targets. Kbuild builds the module;
# userspace/Makefile and selftests/Makefile, both run from here, build the rest.

# Yocto's module class names the kernel so, and no target.
ifdef KERNEL_SRC
KDIR ?= $(KERNEL_SRC)
.DEFAULT_GOAL := module
endif
KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD = build
GOALS := $(or $(MAKECMDGOALS),$(.DEFAULT_GOAL))

include scripts/toolchain.mk

MAKEFLAGS += --no-print-directory
SUBMAKE = $(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc)) -f

.PHONY: all module userspace library demo check check-debug check-dist check-real bench fuzz
.PHONY: install install-userspace install-dkms uninstall uninstall-userspace uninstall-dkms deb
.PHONY: install-parts check-quick check-long check-systems lint format clean help
.PHONY: modules modules_install install-library uninstall-library

all: userspace module ## build the library, the tool, and the module for the running kernel or KDIR

# Kbuild gets the command line's variables if the module is asked for by name. In `make CC=clang`
# they are for the library and the tool.
GIVEN = $(foreach name,$(.VARIABLES),$(if $(filter command,$(origin $(name))), \
	'$(name)=$(subst ','\'',$(value $(name)))'))

module: ## build build/hdrmeta.ko alone
	@scripts/build-module '$(KDIR)' $(BUILD)/module . $(if $(filter module%,$(GOALS)),$(GIVEN))
	@cp $(BUILD)/module/hdrmeta.ko $(BUILD)/

modules: module

MODULE_ROOT = $(or $(INSTALL_MOD_PATH),$(DESTDIR))

modules_install: module ## build the module for KDIR, and have Kbuild install it below INSTALL_MOD_PATH
	$(if $(word 2,$(MODULE_ROOT)),$(error Kbuild cannot install in a path with a space: $(MODULE_ROOT)))
	@$(MAKE) -C '$(KDIR)' M='$(abspath $(BUILD))/module' \
		INSTALL_MOD_PATH='$(abspath $(MODULE_ROOT))' modules_install

# An install runs no package manager. Nor does a build that may be for another machine.
ONLY_LIST = $(filter install% modules_install,$(GOALS)) $(DESTDIR) $(OTHER_TOOLCHAIN)

# So a plain build also gets what the install after it will need.
USERSPACE_NEEDS = $(if $(strip $(ONLY_LIST)),--list userspace,userspace $(if $(filter no,$(MAN)),,install))

userspace: ## build the library and build/hdrmeta; needs no kernel headers
	@scripts/need-packages $(USERSPACE_NEEDS)
	@$(SUBMAKE) userspace/Makefile

# Two makes must not build the same objects at once.
library: $(if $(filter all userspace install install-userspace,$(GOALS)),userspace)
library: ## build the shared and the static library alone; needs only libdrm
	@scripts/need-packages --list library
	@$(SUBMAKE) userspace/Makefile library

# All the install targets that are named are done in one step, so that it is all or nothing.
parts_of_install := userspace module
parts_of_install-userspace := userspace
parts_of_install-library := library
parts_of_install-dkms := dkms
PARTS := $(sort $(foreach goal,$(MAKECMDGOALS),$(parts_of_$(goal))))

install-parts: $(filter-out dkms,$(PARTS))
	@scripts/install add $(PARTS)

install: install-parts ## install what `make` built; takes PREFIX (default /usr/local) and DESTDIR

install-userspace: install-parts ## install all but the module; with MAN=no, no man pages

install-library: install-parts ## install the library, its headers and libhdrmeta.pc alone

install-dkms: install-parts ## give the module to DKMS, which builds it for each new kernel

# With no recipe, make would say of the second that there was nothing to be done.
install install-userspace install-library install-dkms:
	@:

uninstall: ## undo `make install`
	@scripts/install remove userspace module

uninstall-userspace: ## undo `make install-userspace`
	@scripts/install remove userspace

uninstall-library: ## undo `make install-library`
	@scripts/install remove library

uninstall-dkms: ## undo `make install-dkms`
	@scripts/install remove dkms

deb: ## build the Debian packages, into build/
	@scripts/build-debs

demo: ## switch a simulated TV to HDR and back, in a guest; EDID=file uses your display, BOARD=i915, amdgpu or pi4 a real driver
	@selftests/demo $(if $(BOARD),--board '$(BOARD)') $(if $(EDID),'$(EDID)')

check-quick: ## run the unit tests and the policy's stories, with no guest, in under a minute
	@selftests/run unit policy

check: ## run those, the tool's tests, and the tests in guests on Linux 6.1 and 6.12
	@selftests/run unit policy host 6.1 6.12

check-debug: ## run the guest tests on Linux 7.3 with KASAN, lockdep and fault injection
	@selftests/run debug

check-real: ## run today's compositors, the kernel's own drivers on five boards, and the module on ARM and Linux 5.10
	@selftests/run clients ffmpeg dw-hdmi-qp pi4 dw-hdmi i915 amdgpu amdgpu-7.3 arm64 armhf 5.10

check-dist: ## test the Debian packages, DKMS, the cross, musl and firmware builds, the demo, the README and compatibility
	@selftests/run packages cross firmware newcomer compatibility musl kernels elsewhere

check-long: ## run the random stories, a million ioctls, real displays on the boards, and all of the boards' tests
	@selftests/run long-pi4 $(addprefix long-,amdgpu-7.3 amdgpu amdgpu-6.1 i915-7.3 i915 i915-6.1) \
		long-clients long-6.12 long-policy long-debug long-dw-hdmi long-dw-hdmi-qp

check-systems: ## as root: test a whole Debian 13 with its desktops; and the demo and `make check` in a fresh one
	@selftests/systems/whole/run
	@selftests/systems/run

bench: ## measure speed, scaling and size
	@selftests/bench/run

fuzz: ## run every fuzz target for FUZZ_SECONDS (default 600)
	@selftests/fuzz/run

lint: ## run the linters and the type checks
	@scripts/lint

format: ## lay out the C files as `make lint` wants them
	@scripts/lint --format

clean: ## remove build/; kernels stay in the cache
	rm -rf build

help: ## list the targets
	@sed -n 's/^\([a-z_-]*\):.* ## /\1\t/p' Makefile | expand -t 21
