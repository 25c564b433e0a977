#!/bin/bash
# SPDX-License-Identifier: MIT
# The installed library and its header, as the author of a compositor meets them.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
shared=$prefix/lib/libhdrmeta.so.0 static=$prefix/lib/libhdrmeta.a

# The functions and objects that the header declares.
declared() {
	gcc -E -P -I"$prefix/include" "$prefix/include/hdrmeta.h" | tr '\n' ' ' |
		grep -oP '\bhdrmeta_\w+(?=\()|extern [^;(]*\b\Khdrmeta_\w+(?=(\[\w*\])*;)' | sort -u
}

# A program that takes the address of each, and prints the version.
write_user() {
	{
		echo '#include <hdrmeta.h>'
		echo '#include <stdio.h>'
		echo 'static volatile uintptr_t used;'
		echo 'int main(void) {'
		declared | sed 's/.*/used = (uintptr_t)\&&;/'
		echo 'return puts(hdrmeta_version()) < 0; }'
	} >"$1"
}

test_the_exports_are_exactly_what_the_header_declares() {
	local listed exported

	has "$(declared)" hdrmeta_open hdrmeta_primaries_bt709 hdrmeta_version
	listed=$(grep -oP '^\t\K\w+(?=;)' "$top/userspace/lib/libhdrmeta.map" | sort)
	diff <(declared) - <<<"$listed" ||
		fail "hdrmeta.h (<) and userspace/lib/libhdrmeta.map (>) have drifted apart"
	exported=$(nm -D --defined-only "$shared" | awk '$2 != "A" { print $3 }')
	same "$(grep -oP '^\w+(?=@@HDRMETA_)' <<<"$exported" | sort)" "$(declared)"
	same "$(wc -l <<<"$exported")" "$(wc -l <<<"$listed")"
}

test_the_static_library_takes_no_name_outside_its_prefix() {
	same "$(nm -g --defined-only "$static" | awk 'NF == 3 && $3 !~ /^hdrmeta_/')" ""
}

# The tool has the library inside. Beyond the header it may use the core, the reader of
# hdrmeta.conf and of text, the one call that reads a connector's EDID for that reader, and the
# table of CTA-861's timings.
test_the_tool_uses_only_what_is_exported_or_is_shared_with_it() {
	local used objects=$top/build/obj

	used=$(find "$top/userspace/tool" -name '*.c' ! -name no-icc.c -printf "$objects/userspace/tool/%P\0" |
		sed -z 's/c$/o/' | xargs -0 nm -u | grep -ow 'hdrmeta_\w*' | sort -u)
	has "$used" hdrmeta_open
	{ declared && nm -gj --defined-only "$objects"/{driver/core,userspace/lib/{conf,text}}/*.o; } |
		sort -u >allowed
	same "$(comm -23 - allowed <<<"$used" | xargs)" "hdrmeta_cta_formats hdrmeta_drm_edid"
}

test_it_has_its_soname_and_needs_only_libdrm_and_libc() {
	local dynamic

	dynamic=$(objdump -p "$shared")
	same "$(awk '$1 == "SONAME" { print $2 }' <<<"$dynamic")" libhdrmeta.so.0
	same "$(awk '$1 == "NEEDED" && $2 !~ /^lib(drm|c|m)\.so/' <<<"$dynamic")" ""
	lacks "$dynamic" TEXTREL
}

# The loader fills in .data.rel.ro, and then makes it read-only.
test_it_has_no_writable_data() {
	same "$(size -A "$static" | awk '/\(ex / { file = $1 }
		$1 ~ /^\.t?(data|bss)/ && $1 !~ /^\.data\.rel\.ro/ && $2 { print file, $1 }')" ""
}

# A list of what is allowed, so that a new import gets a second look. Nothing on
# it prints, exits, reads the environment or keeps state between calls.
test_it_imports_nothing_that_prints_or_exits() {
	local allowed='drm[A-Z]\w+|mem(chr|cmp|cpy|mem|move|set)|v?snprintf|xpg_strerror_r'
	local imports

	allowed+='|str(n?len|n?cmp|n?casecmp|r?chr|chrnul|c?spn|pbrk|str|casestr|cpy)'
	allowed+='|malloc|calloc|realloc|strdup|free|access|open(64)?|close|read|ioctl|fstat(64)?|errno_location'
	allowed+='|sqrt|pow|exp|log2?|l?l?round|fmin|fmax|hypot|floor'
	allowed+='|ctype_(b|tolower|toupper)_loc|stack_chk_fail'
	# These read /proc and /sys, to find the DRM master and a blanked console.
	allowed+='|(open|read|close)dir(64)?|dirfd|readlinkat|(stat|fstatfs|pread|glob|globfree)(64)?'
	allowed+='|fopen(64)?|fgets|getdelim|ferror|fclose|(isoc23_)?strto(u?l|ull)|getpid|syscall'
	imports=$(nm -D -u "$shared" | awk '$1 == "U" { sub(/@.*/, "", $2); print $2 }')
	has "$imports" drmModeAtomicCommit
	same "$(grep -vxE "(__)?($allowed)(_chk|_2)?" <<<"$imports")" ""
}

test_the_headers_stand_alone_in_strict_c_and_cxx() {
	local compiler header

	for compiler in "gcc -xc -std="{c99,c17} "g++ -xc++ -std="{c++11,c++20}; do
		for header in hdrmeta.h linux/hdrmeta.h; do
			printf '#include <%s>\n' $header $header | $compiler -fsyntax-only -Werror \
				-pedantic-errors -Wall -Wextra -Wshadow -Wundef -I"$prefix/include" -
		done
	done
}

test_a_cxx_program_links_to_all_of_it_through_pkg_config() {
	write_user user.cc
	# shellcheck disable=SC2046 # one word a flag
	g++ -o user user.cc $(pkg-config --cflags --libs libhdrmeta)
	has "$(objdump -p user)" libhdrmeta.so.0
	same "$(./user)" "$version"
}

test_a_static_program_links_to_all_of_it_through_pkg_config() {
	write_user user.c
	# shellcheck disable=SC2046 # one word a flag
	gcc -static -o user user.c $(pkg-config --static --cflags --libs libhdrmeta)
	same "$(./user)" "$version"
}

test_the_commands_and_the_code_in_the_manual_build() {
	cp "$prefix"/share/doc/hdrmeta/examples/*.c .
	follow library.md "Building the examples"
	refuses 2 "usage: daemon" ./daemon
	lacks "$(objdump -p ioctls)" libhdrmeta

	printf '#include <%s.h>\n' stdio hdrmeta xf86drmMode >frame.c
	echo "void frame(int fd, uint32_t connector_id, drmModeAtomicReq *atomic, uint32_t flags) {
		$(recipe library.md "A compositor") }" >>frame.c
	# shellcheck disable=SC2046 # one word a flag
	gcc -fsyntax-only -Wall -Werror frame.c $(pkg-config --cflags libhdrmeta libdrm)
}

test_each_example_is_under_100_lines() {
	same "$(cd "$prefix/share/doc/hdrmeta/examples" && wc -l ./*.c | awk '$1 < 100 { print $2 }')" \
		$'./compositor.c\n./daemon.c\n./ioctls.c'
}

run_tests
