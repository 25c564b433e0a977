#!/bin/bash
# SPDX-License-Identifier: MIT
# What the library makes of a running program's code: can it set HDR_OUTPUT_METADATA?
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

export LD_LIBRARY_PATH=$prefix/lib:.

setup() {
	cc -x c -o inspect - -x none -I"$top"/{uapi,userspace/lib} "$prefix/lib/libhdrmeta.a" <<-'EOF'
		#include <stdio.h>
		#include <stdlib.h>
		#include "inspection.h"
		int main(int argc, char **argv) {
			__u32 flags = hdrmeta_inspect(&(struct hdrmeta_processes){ 0, 1, { atoi(argv[1]) } });
			puts(flags == HDRMETA_SET_MASTER_KNOWS_HDR ? "knows" : flags ? "unknown" : "blind");
		}
	EOF
}

# library NAME TEXT
library() {
	cc -x c -shared -o "$1" - <<<"const char text[] = \"$2\"; void code(void) {}"
}

# is VERDICT TEXT [LIBRARY...]: for a program with that text. Only root may read another's code.
is() {
	local expected=$1 ready

	cc -x c -o program - -x none -Wl,--no-as-needed "${@:3}" <<-EOF
		#include <stdio.h>
		#include <unistd.h>
		int main(void) { puts("$2"); fflush(stdout); pause(); }
	EOF
	exec {ready}< <(exec ./program)
	read -r -u "$ready"
	head -c 0 /proc/$!/map_files/* >/dev/null 2>&1 || expected=unknown
	ready=$(./inspect $!)
	kill $!
	same "$ready" "$expected"
}

test_the_name_counts_in_the_program_and_in_its_libraries() {
	library libscreen.so HDR_OUTPUT_METADATA
	is blind Colorspace
	is knows HDR_OUTPUT_METADATA
	is knows nothing ./libscreen.so
}

test_libhdrmeta_counts_only_for_a_program_that_commits_through_it() {
	is blind hdrmeta_edid_describe "$prefix/lib/libhdrmeta.so"
	is knows hdrmeta_connector_add_to_atomic "$prefix/lib/libhdrmeta.so"
}

test_a_vulkan_driver_counts_only_for_a_program_that_has_it_drive_the_display() {
	library libvulkan_radeon.so "HDR_OUTPUT_METADATA vkCreateDisplayPlaneSurfaceKHR"
	is blind vkCreateInstance ./libvulkan_radeon.so
	is knows vkCreateDisplayPlaneSurfaceKHR ./libvulkan_radeon.so
	is blind vkCreateDisplayPlaneSurfaceKHR
}

test_a_file_of_any_size_is_not_read_to_its_end() {
	library libhuge.so nothing
	cp libhuge.so libsmall.so
	truncate -s 4G libhuge.so
	is blind nothing ./libsmall.so
	is unknown nothing -L. -lhuge
}

run_tests
