# SPDX-License-Identifier: MIT
# The fuzz targets, for selftests/fuzz/run. NAME.c becomes build/fuzz/bin/NAME,
# and can call anything in the library and the tool.

override BUILD := build/fuzz
override CC := clang
override CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

include userspace/Makefile

$(BUILD)/product.a: $(LIB_OBJECTS) $(filter-out %/main.o,$(TOOL_OBJECTS))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: selftests/fuzz/%.c $(BUILD)/product.a $(wildcard selftests/fuzz/*.h)
	mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) -Idriver -Iuserspace/tool -Iselftests/lib -Wall -Werror $(CFLAGS) \
		-fsanitize=fuzzer -o $@ $< $(BUILD)/product.a $(TOOL_LIBS)
