# SPDX-License-Identifier: MIT
# The test programs. Run from the top folder: make -f selftests/Makefile
#
#   unit/NAME.c     build/tests/unit/NAME, for the host, under ASan and UBSan
#   kernel/NAME.c   build/tests/kernel/NAME, for a guest
#   real/NAME.c     build/tests/real/NAME, for a board and for the simulator
#   repair/NAME.c   build/tests/repair/NAME, like a unit test, with libdisplay-info
#   pastes/NAME.c   build/tests/pastes/NAME, like a unit test, with the tool's reader of EDID files
#   stories/        build/tests/stories/tell, a static program for a guest that can suspend;
#                   and build/tests/stories/explore, which runs the policy on the host
#   sweep/          build/tests/sweep/sweep, for a board: real displays against its registers
#   kernel/special  programs that need a guest or a build of their own
#
# build/tests/prefix is an installed tree, and build/tests/examples is built against it.
# For an ARM guest: selftests/vm/cross ARCH make -f selftests/Makefile BUILD=build/cross/ARCH real

BUILD = build
OUT := $(BUILD)/tests
HARNESS := $(shell scripts/kernel-tools)
PKG_CONFIG ?= pkg-config
UNIT_LIBRARY := build/sanitized/libhdrmeta.a
OPTIMISE := -O2
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Werror -Iuapi -Iuserspace/lib \
	-Idriver -Iselftests/lib -Iselftests/kernel/lib -Iselftests/stories -isystem $(HARNESS) \
	$(shell $(PKG_CONFIG) --cflags libdrm)
LIBS := $(shell $(PKG_CONFIG) --libs libdrm) -lm -pthread

HEADERS := $(wildcard uapi/linux/*.h userspace/lib/*.h driver/core/*.h selftests/lib/*.h \
	selftests/kernel/lib/*.h selftests/stories/*.h selftests/stories/*/*.h \
	selftests/sweep/*.h)
HELPERS := $(patsubst selftests/%.c,$(OUT)/%.o,$(wildcard selftests/lib/*.c))
RIG := $(patsubst selftests/%.c,$(OUT)/%.o,$(wildcard selftests/kernel/lib/*.c))
SPECIAL := $(addprefix $(OUT)/kernel/special/,abi-32 faults stalls suspend tint \
	transcript-32 transcript-64)
programs_in = $(patsubst selftests/%.c,$(OUT)/%,$(wildcard selftests/$1/*.c))

ifndef V
.SILENT:
endif
.DELETE_ON_ERROR:
.PHONY: all quick host guest real edids corpus bench FORCE

all: host guest
quick: $(call programs_in,unit) $(OUT)/stories/explore
host: quick edids build/sanitized/hdrmeta $(OUT)/prefix
guest: edids $(call programs_in,kernel) $(SPECIAL) $(BUILD)/libhdrmeta.a real
guest: $(patsubst userspace/%.c,$(OUT)/%,$(wildcard userspace/examples/*.c))
guest: $(OUT)/clips/sdr.json
real: $(call programs_in,real) $(OUT)/stories/tell $(OUT)/sweep/sweep
edids: $(OUT)/edids/hdr-tv.bin

# This builds the tool too.
$(BUILD)/libhdrmeta.a: FORCE
	$(MAKE) -f userspace/Makefile BUILD=$(BUILD)

build/sanitized/libhdrmeta.a: FORCE
	$(MAKE) -f userspace/Makefile BUILD=build/sanitized CFLAGS='$(SANITIZE)' $@

build/sanitized/hdrmeta: build/sanitized/libhdrmeta.a FORCE
	$(MAKE) -f userspace/Makefile BUILD=build/sanitized CFLAGS='$(SANITIZE)'

$(OUT)/%.o: selftests/%.c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(FLAGS) $(OPTIMISE) -g -c -o $@ $<

$(OUT)/helpers.a: $(HELPERS)
	rm -f $@
	$(AR) rcs $@ $^

$(OUT)/unit/%: selftests/unit/%.c $(OUT)/helpers.a $(UNIT_LIBRARY)
	mkdir -p $(@D)
	$(CC) $(FLAGS) $(SANITIZE) -o $@ $^ $(LIBS)

$(OUT)/rig.a: $(RIG)
	rm -f $@
	$(AR) rcs $@ $^

GUEST_PROGRAMS := $(call programs_in,kernel) $(call programs_in,real)
# These also run in a guest that has none of this machine's files.
ALONE := stalls suspend masters resting following link history keeping

$(GUEST_PROGRAMS) $(filter %/faults %/stalls %/suspend %/tint,$(SPECIAL)): %: %.o $(OUT)/rig.a \
		$(OUT)/helpers.a $(BUILD)/libhdrmeta.a
	$(CC) $(if $(filter $(ALONE),$(@F)),-static) -o $@ $^ $(LIBS)

STORY := $(addsuffix .o,$(call programs_in,stories))

$(OUT)/stories/tell: $(STORY) $(addsuffix .o,$(call programs_in,stories/guest)) $(OUT)/rig.a \
		$(OUT)/helpers.a
	$(CC) -static -o $@ $^ $(LIBS)

# The policy is checked for its logic here, so speed counts for more than a sanitizer.
CORE := $(patsubst driver/%.c,$(OUT)/%.o,$(wildcard driver/core/*.c))

$(OUT)/core/%.o: driver/core/%.c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(FLAGS) -O2 -c -o $@ $<

$(OUT)/stories/explore: $(STORY) $(addsuffix .o,$(call programs_in,stories/host)) $(CORE) \
		$(OUT)/helpers.a
	$(CC) -o $@ $^


$(OUT)/sweep/sweep: $(addsuffix .o,$(call programs_in,sweep)) $(OUT)/rig.a $(OUT)/helpers.a \
		$(BUILD)/libhdrmeta.a
	$(CC) -o $@ $^ $(LIBS)

# The harness's macros make much code, which is not worth optimising.
$(GUEST_PROGRAMS:=.o): OPTIMISE := -O0
.SECONDARY:

$(OUT)/kernel/special/abi-32: selftests/kernel/abi.c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(FLAGS) -m32 -o $@ $<

$(OUT)/kernel/special/transcript-%: selftests/kernel/special/transcript.c $(HEADERS) \
		selftests/lib/edid-builder.c selftests/lib/displays.c
	mkdir -p $(@D)
	$(CC) $(FLAGS) -m$* -o $@ $(filter %.c,$^)

$(OUT)/make-edids $(OUT)/pack-corpus: $(OUT)/%: selftests/%.c $(OUT)/helpers.a
	$(CC) $(FLAGS) -O2 -o $@ $^

# Another run may be using these two, so neither is touched unless it changes.
corpus: $(OUT)/pack-corpus
	new=$(OUT)/corpus.$$$$ && $< >$$new && { cmp -s $$new $(OUT)/corpus.bin || \
		mv $$new $(OUT)/corpus.bin; } && rm -f $$new

$(OUT)/prefix: build/libhdrmeta.a scripts/install $(shell find userspace docs)
	rm -rf $@
	env -i HOME="$$HOME" PATH="$$PATH" PREFIX=$(abspath $@) scripts/install add userspace

$(OUT)/examples/%: userspace/examples/%.c $(OUT)/prefix
	mkdir -p $(@D)
	$(CC) -Wall -Wextra -Wconversion -Werror -O2 -o $@ $< -Wl,-rpath,$(abspath $(OUT))/prefix/lib \
		$$(PKG_CONFIG_PATH=$(OUT)/prefix/lib/pkgconfig pkg-config --cflags --libs libhdrmeta libdrm)

$(OUT)/edids/hdr-tv.bin: $(OUT)/make-edids
	mkdir -p $(@D)
	cd $(@D) && ../make-edids

$(OUT)/clips/sdr.json: selftests/make-clips selftests/lib/clips.sh
	mkdir -p $(@D)
	cd $(@D) && $(abspath $<)

# libdisplay-info is fetched only for a program that needs it.
PEER = $(shell scripts/libdisplay-info)
PEER_LIBS = $(wildcard $(PEER)/usr/lib/*-linux-gnu)
WITH_PEER = -isystem $(PEER)/usr/include -L$(PEER_LIBS) -Wl,-rpath,$(PEER_LIBS) -ldisplay-info
WRAP := $(addprefix -Xlinker --wrap=,malloc calloc realloc)

bench: edids corpus $(call programs_in,bench) $(call programs_in,bench/guest)

$(call programs_in,bench/guest): %: %.o $(OUT)/rig.a $(OUT)/helpers.a $(BUILD)/libhdrmeta.a
	$(CC) -static -o $@ $^ $(LIBS)

$(OUT)/bench/%: selftests/bench/%.c selftests/bench/measure.h $(OUT)/rig.a $(OUT)/helpers.a \
		build/libhdrmeta.a
	mkdir -p $(@D)
	$(CC) $(FLAGS) -O2 -o $@ $(filter-out %.h,$^) $(LIBS) $(WITH_PEER) \
		$(if $(filter derive,$*),$(WRAP))

# The tool's objects are made with the sanitized tool, so only their sources are named here.
REPAIR_SOURCES := $(wildcard userspace/tool/repair/*.c) $(addprefix userspace/tool/util/,base.c text.c)

PASTE_SOURCES := $(wildcard userspace/tool/display/dumps/*.c) userspace/tool/display/edid-file.c \
	$(addprefix userspace/tool/util/,base.c log.c text.c)

host: $(call programs_in,pastes)

$(OUT)/pastes/%: selftests/pastes/%.c $(PASTE_SOURCES) $(OUT)/helpers.a build/sanitized/libhdrmeta.a \
		| build/sanitized/hdrmeta
	mkdir -p $(@D)
	$(CC) $(FLAGS) $(SANITIZE) -Iuserspace/tool -o $@ $< \
		$(PASTE_SOURCES:%.c=build/sanitized/obj/%.o) $(filter %.a,$^) $(LIBS)

host: $(call programs_in,repair)

$(OUT)/repair/%: selftests/repair/%.c $(wildcard selftests/repair/lib/* userspace/tool/repair/*.h) \
		$(REPAIR_SOURCES) $(OUT)/helpers.a build/sanitized/libhdrmeta.a | build/sanitized/hdrmeta
	mkdir -p $(@D)
	$(CC) $(FLAGS) $(SANITIZE) -Iuserspace/tool -Iselftests/repair/lib -o $@ \
		$(filter selftests/%.c,$^) $(REPAIR_SOURCES:%.c=build/sanitized/obj/%.o) \
		$(filter %.a,$^) $(LIBS) $(WITH_PEER)
