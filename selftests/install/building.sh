#!/bin/bash
# SPDX-License-Identifier: MIT
# Which compiler a build takes, and when apt is run. Scripts stand in for the compilers and for apt.
# shellcheck source=selftests/lib/install.sh
. "$(dirname "$0")/../lib/install.sh"

# script NAME: standard input becomes that program
script() {
	rm -f "bin/$1"
	{ echo '#!/bin/bash' && cat; } >"bin/$1"
	chmod +x "bin/$1"
}

# compiler NAME [MACHINE]: each file that it makes has its name and its arguments
compiler() {
	script "$1" <<-EOF
		[ "\$1" != -dumpmachine ] || echo ${2:-$1}
		[[ \$* =~ \ -o\ ([^ ]+) ]] || exit 0
		echo "${2:-$1} \$*" >"\${BASH_REMATCH[1]}"
	EOF
}

# This machine's programs, but for scdoc and cpio, and a pkg-config that lacks what ./lacking lists.
setup() {
	mkdir bin
	ln -s /usr/bin/* bin
	rm bin/{scdoc,cpio}
	touch lacking
	script pkg-config <<<"! grep -qxF -e \"\${!#}\" $PWD/lacking"
	script sudo <<<'exec "$@"'
	script apt-get <<-EOF
		[ "\$1" != indextargets ] || exec /usr/bin/apt-get "\$@"
		echo "\$*" >>$PWD/apt.log
		echo "Get:1 pages of output from \$2"
		echo "W: and more of it" >&2
		[ ! -e $PWD/broken ] || exit 100
		[ "\$2" != install ] || : >$PWD/lacking
		[[ \$* != *scdoc* ]] || ln -s /usr/bin/scdoc $PWD/bin
	EOF
	compiler cc
	compiler other-gcc
	ln -s /usr/bin/ar bin/other-ar
	unset CC AR PKG_CONFIG CPPFLAGS CFLAGS LDFLAGS ARCH CROSS_COMPILE
	export PATH=$PWD/bin
}

project() {
	make -s -C "$top" BUILD="$PWD/out" "$@"
}

# The compilers that made what is below a folder.
made_by() {
	find "$1" \( -name '*.o' -o -name '*.so*' -o -path '*/bin/hdrmeta' \) -type f -exec cat {} + |
		cut -d ' ' -f 1 | sort -u
}

test_nothing_is_kept_of_a_build_with_another_compiler_or_other_flags() {
	project library
	same "$(made_by out)" cc
	project library CROSS_COMPILE=other-
	same "$(made_by out)" other-gcc
	compiler other-gcc namesake
	CROSS_COMPILE=other- project library
	same "$(made_by out)" namesake

	CFLAGS="-DNAME='\"a\"'" project library
	same "$(grep -rL --include='*.o' -e '-DNAME="a"' out)" ""
	touch before
	CFLAGS="-DNAME='\"a\"'" project library
	same "$(find out -newer before)" ""
	CFLAGS="-DNAME='\"a\"'" project library LDFLAGS=-Wl,-z,now
	same "$(find out -type f -newer before -printf '%f\n' | sort)" $'LDFLAGS\nlibhdrmeta.so.0'
}

test_an_install_that_names_no_compiler_installs_what_was_built() {
	echo lcms2 >lacking
	project userspace CROSS_COMPILE=other- CFLAGS=-static LDFLAGS="-static -Wl,-rpath,\\\$\$ORIGIN" LCMS2=no
	touch before
	has "$(project install-userspace DESTDIR="$PWD/root" MAN=no)" "keeping CC=other-gcc"
	same "$(find out -newer before)" ""
	same "$(made_by root)" other-gcc
	has "$(<root/usr/local/bin/hdrmeta)" " -static "
	lacks "$(cat root/usr/local/lib/{libhdrmeta.so,hdrmeta/*.so})" " -static "

	project install-library DESTDIR="$PWD/native" CC=cc
	same "$(made_by native)" cc
	lacks "$(<native/usr/local/lib/libhdrmeta.so)" ORIGIN
}

test_only_the_man_pages_need_scdoc() {
	refuses 2 "scdoc (in Debian's scdoc)"$'\n'"hdrmeta: MAN=no" project install-userspace PREFIX="$PWD/root"
	refuses 2 "MAN is yes or no" project install-userspace PREFIX="$PWD/root" MAN=0
	[[ ! -e root && ! -e apt.log ]]
	MAN=no project install-userspace PREFIX="$PWD/root"
	[[ -e root/bin/hdrmeta && ! -e root/share/man ]]
}

test_a_plain_build_gets_what_the_install_will_need() {
	project userspace MAN=no
	[ ! -e apt.log ]
	project userspace
	lacks "$(make -C "$top" BUILD="$PWD/out" install-{userspace,dkms} DESTDIR="$PWD/root")" "Nothing to be done"
	[ -e root/usr/local/share/man/man1/hdrmeta.1 ]
}

test_an_install_or_a_cross_build_names_what_is_missing_and_runs_no_apt() {
	local call

	echo libdrm >lacking
	for call in install{,-userspace,-library} "userspace modules_install" library \
		"userspace "{CROSS_COMPILE=other-,CC=other-gcc,ARCH=arm,PKG_CONFIG_SYSROOT_DIR=/x}; do
		# shellcheck disable=SC2086 # one word an argument
		refuses 2 "libdrm (in Debian's libdrm-dev)" \
			project -k $call KDIR="$PWD/none" {PREFIX,MODULEDIR,INSTALL_MOD_PATH}="$PWD/root"
	done
	refuses 2 "  absent-gcc " project userspace CROSS_COMPILE=absent-
	[[ ! -e root && ! -e apt.log ]]

	printf '%s\n' json-c lcms2 >lacking
	project install-library PREFIX="$PWD/root"
	[ ! -e apt.log ]
	project userspace
	has "$(<apt.log)" "install -y --no-install-recommends libjson-c-dev liblcms2-dev"
}

# The stand-in brings no cpio, so both stop before they build anything.
test_the_demo_and_the_tests_run_apt_and_print_only_their_progress() {
	local target

	for target in demo check; do
		echo libdrm >lacking
		rm -f apt.log
		! project $target >output 2>&1 || fail "it went on without cpio"
		same "$(grep -v ^make output)" "$(
			cat <<-EOF
				hdrmeta: updating apt's lists of packages
				hdrmeta: installing the missing packages: $(sed -n 's/.*recommends //p' apt.log)
				hdrmeta: these are still missing:
				  cpio (in Debian's cpio)
			EOF
		)"
		has "$(<apt.log)" update libdrm-dev cpio
	done
}

test_what_apt_said_is_shown_when_it_fails() {
	touch broken
	refuses 2 "from update"$'\n'"W: and more of it"$'\n'"Get:1 pages of output from install" project demo
	refuses 2 "apt could not install cpio" project demo
}

run_tests
