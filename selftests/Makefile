# SPDX-License-Identifier: MIT
# The test programs. Run from the top folder: make -f selftests/Makefile
#
#   unit/NAME.c     build/tests/unit/NAME, for the host, under ASan and UBSan
#   kernel/NAME.c   build/tests/kernel/NAME, for a guest

OUT := build/tests
HARNESS := $(shell scripts/kernel-tools)
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Werror -Iuapi -Iuserspace/lib -Idriver -Iselftests/lib \
	-isystem $(HARNESS) $(shell pkg-config --cflags libdrm)
LIBS := $(shell pkg-config --libs libdrm) -lm -pthread

HEADERS := $(wildcard uapi/linux/*.h userspace/lib/*.h driver/core/*.h selftests/*/*.h)
HELPERS := $(patsubst selftests/%.c,$(OUT)/%.o,$(wildcard selftests/lib/*.c))
programs_in = $(patsubst selftests/%.c,$(OUT)/%,$(wildcard selftests/$1/*.c))

ifndef V
.SILENT:
endif
.DELETE_ON_ERROR:
.PHONY: all host guest edids FORCE

all: host guest
host: edids $(call programs_in,unit) build/sanitized/libhdrmeta.a
guest: edids $(call programs_in,kernel) build/libhdrmeta.a
edids: $(OUT)/edids/hdr-tv.bin

# These build the tool too.
build/libhdrmeta.a: FORCE
	$(MAKE) -f userspace/Makefile

build/sanitized/libhdrmeta.a: FORCE
	$(MAKE) -f userspace/Makefile BUILD=build/sanitized CFLAGS='$(SANITIZE)'

$(OUT)/%.o: selftests/%.c $(HEADERS)
	mkdir -p $(@D)
	$(CC) $(FLAGS) -O2 -g -c -o $@ $<

$(OUT)/helpers.a: $(HELPERS)
	rm -f $@
	$(AR) rcs $@ $^

$(OUT)/unit/%: selftests/unit/%.c $(OUT)/helpers.a build/sanitized/libhdrmeta.a
	mkdir -p $(@D)
	$(CC) $(FLAGS) $(SANITIZE) -o $@ $^ $(LIBS)

$(OUT)/kernel/%: selftests/kernel/%.c $(OUT)/helpers.a build/libhdrmeta.a
	mkdir -p $(@D)
	$(CC) $(FLAGS) -O1 -g -o $@ $^ $(LIBS)

$(OUT)/make-edids: selftests/make-edids.c $(OUT)/helpers.a
	$(CC) $(FLAGS) -o $@ $^

$(OUT)/edids/hdr-tv.bin: $(OUT)/make-edids
	mkdir -p $(@D)
	cd $(@D) && ../make-edids
