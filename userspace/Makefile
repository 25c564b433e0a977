# SPDX-License-Identifier: MIT
# The library and the tool. Run from the top folder: make -f userspace/Makefile

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
VERSION := $(shell cat VERSION)

LIB_PACKAGES := libdrm
TOOL_PACKAGES := $(LIB_PACKAGES) json-c
LIB_LIBS := $(shell $(PKG_CONFIG) --libs $(LIB_PACKAGES)) -lm
TOOL_LIBS := $(shell $(PKG_CONFIG) --libs $(TOOL_PACKAGES)) -lm

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wmissing-prototypes \
	$(if $(WERROR),-Werror)
BASE_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DHDRMETA_VERSION='"$(VERSION)"' \
	-Iuapi -Iuserspace/lib \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(TOOL_PACKAGES)))

LIB_SOURCES := $(sort $(wildcard driver/core/*.c userspace/lib/*.c userspace/lib/*/*.c))
TOOL_SOURCES := $(sort $(wildcard userspace/tool/*.c userspace/tool/*/*.c))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
TOOL_OBJECTS := $(TOOL_SOURCES:%.c=$(BUILD)/obj/%.o)

# Only the library sees the core.
flags_for = $(BASE_FLAGS) $(if $(filter $(LIB_SOURCES),$1),-Idriver,-Iuserspace/tool)

ifndef V
.SILENT:
endif
.DELETE_ON_ERROR:
.PHONY: all tidy

all: $(BUILD)/hdrmeta

$(BUILD)/obj/%.o: %.c VERSION userspace/Makefile
	mkdir -p $(@D)
	$(CC) $(call flags_for,$<) $(WARNINGS) -fPIC -fno-semantic-interposition $(CPPFLAGS) \
		$(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/libhdrmeta.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/hdrmeta: $(TOOL_OBJECTS) $(BUILD)/libhdrmeta.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(TOOL_LIBS)

tidy: $(addprefix tidy/,$(LIB_SOURCES) $(TOOL_SOURCES))

tidy/%:
	output=$$(clang-tidy --quiet $* -- $(call flags_for,$*) 2>&1) || { echo "$$output"; false; }

-include $(LIB_OBJECTS:.o=.d) $(TOOL_OBJECTS:.o=.d)
