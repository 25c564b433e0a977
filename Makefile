# SPDX-License-Identifier: MIT
# The front door: `make help` lists the targets. Kbuild builds the module;
# userspace/Makefile and selftests/Makefile, both run from here, build the rest.

KDIR ?= /lib/modules/$(shell uname -r)/build

MAKEFLAGS += --no-print-directory
SUBMAKE = $(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc)) -f

.PHONY: all module userspace demo check check-debug bench fuzz lint format clean help

all: userspace module ## build the library, the tool, and the module for the running kernel or KDIR

module: ## build build/hdrmeta.ko alone
	@scripts/build-module '$(KDIR)' build/module .
	@cp build/module/hdrmeta.ko build/

userspace: ## build the library and build/hdrmeta; needs no kernel headers
	@scripts/need-packages --if-missing userspace
	@$(SUBMAKE) userspace/Makefile

demo: ## switch a simulated TV to HDR and back, in a guest; EDID=file uses your display
	@selftests/demo $(if $(EDID),'$(EDID)')

check: ## run the unit tests, then the tests in guests on Linux 6.1 and 6.12
	@selftests/run host 6.1 6.12

check-debug: ## run the guest tests on Linux 7.3 with KASAN, lockdep and fault injection
	@selftests/run debug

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
	@sed -n 's/^\([a-z-]*\):.* ## /\1\t/p' Makefile | expand -t 20
