# SPDX-License-Identifier: MIT
# Chooses the programs that build the library and the tool, and exports them. Kbuild takes none of
# these from the environment.

unset = $(filter default undefined,$(origin $1))

ifdef CROSS_COMPILE
ifneq ($(call unset,CC),)
export CC = $(CROSS_COMPILE)gcc
endif
ifneq ($(call unset,AR),)
export AR = $(CROSS_COMPILE)ar
endif
# Not every toolchain has a pkg-config, and whoever has set the plain one up means that one.
ifeq ($(PKG_CONFIG)$(PKG_CONFIG_LIBDIR)$(PKG_CONFIG_SYSROOT_DIR),)
export PKG_CONFIG := $(if $(shell command -v $(CROSS_COMPILE)pkg-config),$(CROSS_COMPILE))pkg-config
endif
endif

# An install that names no compiler installs what was built, and does not build it again with
# this machine's. userspace/Makefile writes these files.
recorded = $(subst $$,$$$$,$(shell cat $(BUILD)/obj/with/$1))
RECORDED := $(notdir $(wildcard $(BUILD)/obj/with/*))
ifneq ($(and $(filter install install-userspace install-library,$(GOALS)),$(call unset,CC)),)
$(foreach name,$(filter-out COMPILER,$(RECORDED)), \
	$(if $(call unset,$(name)),$(eval export $(name) := $$(call recorded,$(name)))))
ifneq ($(CC),cc)
$(info hdrmeta: keeping CC=$(CC), with which $(BUILD)/ was built)
endif
endif

# Empty if the build is sure to use this machine's own packages.
OTHER_TOOLCHAIN = $(filter-out cc,$(CC)) $(ARCH) $(CROSS_COMPILE) $(PKG_CONFIG) $(PKG_CONFIG_LIBDIR) \
	$(PKG_CONFIG_SYSROOT_DIR)
