# SPDX-License-Identifier: MIT
# The library and the tool. Run from the top folder: make -f userspace/Makefile

BUILD = build
LCMS2 ?= yes
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
VERSION := $(shell cat VERSION)
SONAME := libhdrmeta.so.0

ifeq ($(LCMS2),yes)
ICC_PACKAGES := lcms2
LEFT_OUT := userspace/tool/formats/no-icc.c
else ifeq ($(LCMS2),no)
LEFT_OUT := userspace/tool/formats/icc.c
else
$(error LCMS2 is yes or no, not '$(LCMS2)')
endif

LIB_PACKAGES := libdrm
TOOL_PACKAGES := $(LIB_PACKAGES) json-c $(ICC_PACKAGES)
LIB_LIBS := $(shell $(PKG_CONFIG) --libs $(LIB_PACKAGES)) -lm
TOOL_LIBS = $(shell $(PKG_CONFIG) --libs $(TOOL_PACKAGES)) -lm -lrt

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wmissing-prototypes \
	$(if $(WERROR),-Werror)
BASE_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DHDRMETA_VERSION='"$(VERSION)"' \
	-Iuapi -Idriver -Iuserspace/lib
includes_of = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1))

# The library holds no signal by itself, so the core's policy is the tool's.
POLICY := $(wildcard driver/core/policy*.c) driver/core/history.c
LIB_SOURCES := $(sort $(wildcard driver/core/*.c userspace/lib/*.c userspace/lib/*/*.c))
LIB_SOURCES := $(filter-out $(POLICY),$(LIB_SOURCES))
TOOL_SOURCES := $(sort $(POLICY) $(shell find userspace/tool -name '*.c'))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
TOOL_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out $(LEFT_OUT),$(TOOL_SOURCES)))

# The library builds without the tool's packages.
LIB_FLAGS := $(call includes_of,$(LIB_PACKAGES))
TOOL_FLAGS = -Iuserspace/tool $(call includes_of,$(TOOL_PACKAGES))
flags_for = $(BASE_FLAGS) $(if $(filter $(LIB_SOURCES),$1),$(LIB_FLAGS),$(TOOL_FLAGS))

ifndef V
.SILENT:
endif
.DELETE_ON_ERROR:
.PHONY: all library tidy FORCE

all: library $(addprefix $(BUILD)/,hdrmeta hdrmeta-mpv hdrmeta.lua hdrmeta-read-only.so)
library: $(BUILD)/libhdrmeta.a $(BUILD)/libhdrmeta.so

# $(call with,VARIABLE...): files that hold their values, and are new whenever those change. So
# nothing is kept of a build with another compiler, even one of the same name, or with other flags.
with = $(addprefix $(BUILD)/obj/with/,$1)
COMPILER := $(shell $(CC) -dumpmachine && $(CC) -dumpversion)
print_value = printf '%s\n' '$(subst ','\'',$($(@F)))'

$(call with,COMPILER CC AR PKG_CONFIG CPPFLAGS CFLAGS LDFLAGS LCMS2): FORCE
	mkdir -p $(@D)
	$(print_value) | cmp -s - $@ || $(print_value) >$@

$(BUILD)/obj/%.o: %.c VERSION userspace/Makefile $(call with,COMPILER CC PKG_CONFIG CPPFLAGS CFLAGS)
	mkdir -p $(@D)
	$(CC) $(call flags_for,$<) $(WARNINGS) -fPIC -fno-semantic-interposition \
		$(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/libhdrmeta.a: $(LIB_OBJECTS) $(call with,AR)
	rm -f $@
	$(AR) rcs $@ $(LIB_OBJECTS)

# -static is for the tool.
LINK_SHARED = $(CC) $(filter-out -static --static -static-pie,$(CFLAGS) $(LDFLAGS)) -shared \
	-Wl,-z,defs,--as-needed

$(BUILD)/$(SONAME): $(LIB_OBJECTS) userspace/lib/libhdrmeta.map $(call with,LDFLAGS)
	$(LINK_SHARED) -Wl,-soname,$(SONAME) \
		-Wl,-Bsymbolic-functions,--version-script=userspace/lib/libhdrmeta.map \
		-o $@ $(LIB_OBJECTS) $(LIB_LIBS)

$(BUILD)/libhdrmeta.so: $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

# With the library inside, the tool runs from any folder.
$(BUILD)/hdrmeta: $(TOOL_OBJECTS) $(BUILD)/libhdrmeta.a $(call with,LDFLAGS LCMS2)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) $(TOOL_LIBS)

$(BUILD)/hdrmeta-read-only.so: $(BUILD)/obj/userspace/mpv/read-only.o $(call with,LDFLAGS)
	$(LINK_SHARED) -o $@ $< -ldl

# hdrmeta-mpv looks for its two parts beside itself.
$(BUILD)/hdrmeta-mpv $(BUILD)/hdrmeta.lua: $(BUILD)/%: userspace/mpv/%
	mkdir -p $(@D)
	cp $< $@

tidy: $(addprefix tidy/,$(LIB_SOURCES) $(TOOL_SOURCES) $(wildcard userspace/examples/*.c))
tidy: tidy/userspace/mpv/read-only.c

tidy/%:
	output=$$(clang-tidy --quiet $* -- $(call flags_for,$*) 2>&1) || { echo "$$output"; false; }

-include $(LIB_OBJECTS:.o=.d) $(TOOL_OBJECTS:.o=.d)
