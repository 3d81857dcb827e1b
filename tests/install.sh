#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Configure a kernel, build and install as the manual says: install.sh [--prepare] KERNEL
# Run by run.sh, after modules.sh.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

kernel=${!#}
source=$CACHE/linux-source-$kernel
[ -d "$source" ] || source=$CACHE/kconfig-$kernel
[ "$kernel" != mainline ] || source=$CACHE/mainline/build/source

# Debian's headers have no Kconfig files.
if [ "$1" = --prepare ]; then
	need flex bison
	[ ! -d "$source" ] || exit 0
	unpack "$source.new" "linux-source-$kernel"
	slow "Unpacking the Kconfig files of Linux $kernel" tar -C "$source.new" -I 'xz -T0' \
		-xf "$source.new/usr/src/linux-source-$kernel.tar.xz" \
		--wildcards '*/Kconfig*' '*/Makefile*' "linux-source-$kernel/scripts"
	mv "$source.new/linux-source-$kernel" "$source"
	rm -r "$source.new"
	exit
fi

# shellcheck source=tests/vm/staging.sh
. "$TOP/tests/vm/staging.sh"

export KDIR=$CACHE/$kernel/build TOSHIBA_TV_EMULATE_TARGET=y
release=$(kernel_release "$CACHE/$kernel")

# The tree has no say-if-loaded, so an installation that ran it would fail.
cd "$BUILD/$kernel"
cp "$TOP/Makefile" .

fragment() {
	local option
	make -s -C "$source" O="$work/config" HOSTCFLAGS=-O0 KBUILD_EXTRA_WARN= \
		KCONFIG_ALLCONFIG="$TOP/tools/packaging/linux.config" allnoconfig
	for option in MODULES SYSFS I2C VIDEO_{DEV,V4L2_SUBDEV_API} MEDIA_CONTROLLER V4L2_ASYNC; do
		grep -x "CONFIG_$option=y" "$work/config/.config"
	done
}

# refuses TEXT MAKE-ARGUMENT...: before anything is compiled.
refuses() {
	local tree=$work/unbuilt
	mirror "$tree"
	if make -C "$tree" -f "$TOP/Makefile" "${@:2}" >"$work/said" 2>&1; then false; fi
	grep "$1" "$work/said"
	[ -z "$(find "$tree" -name '*.o')" ]
}

lacking_options() {
	refuses 'lacks CONFIG_V4L2_ASYNC\. .*tools/packaging/linux.config' CONFIG_V4L2_ASYNC=
	refuses 'lacks CONFIG_DEBUG_FS, ' CONFIG_DEBUG_FS= TOSHIBA_TV_TESTS=y
}

from_source() {
	local root=$work/root
	make -s
	grep -q toshiba-tv-emu modules.order
	# It goes before DESTDIR, which keeps a mistake here away from this machine.
	make -s install INSTALL_MOD_PATH="$root" DESTDIR="$work/elsewhere"
	has_the_drivers "$root"
	[ -e "$root/lib/modules/$release/updates/toshiba-tv/ta1318.ko" ] ||
		[ -e "$root/lib/modules/$release/updates/toshiba-tv/ta1318.ko.xz" ]
	modprobe_finds "$root" "$release"

	# A path with a space must not be taken for two.
	if make -s uninstall DESTDIR="$root 2"; then false; fi
	has_the_drivers "$root"

	make -s uninstall DESTDIR="$root"
	if find "$root" -name '*toshiba-tv*' | grep . || grep -r ta1318 "$root"; then false; fi
}

verdict fragment fragment
verdict lacking-options lacking_options
verdict from-source from_source
