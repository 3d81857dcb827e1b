#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Make the calls that Buildroot and Yocto would make for the files in tools/packaging.
# Run by run.sh. It takes the newest kernel, whose objects can move to another folder.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

# shellcheck source=tests/vm/staging.sh
. "$TOP/tests/vm/staging.sh"

kernel=$CACHE/mainline/build
release=$(kernel_release "$CACHE/mainline")
tree=$work/toshiba-tv
recipes=$TOP/tools/packaging/yocto

# A copy without history. Of all that was built before, only the drivers' objects stay.
rsync -a --exclude=/.git --exclude-from="$TOP/.gitignore" "$TOP/" "$tree"
rsync -a --exclude='*.ko' --exclude=modules.order "$BUILD"/mainline/{compat,drivers,include} "$tree"
cd "$tree"
export SOURCE_DATE_EPOCH=1893456000
version=$(scripts/version | cut -d + -f 1)+20300101.000000

# is_complete ROOT
is_complete() {
	has_the_drivers "$1"
	[ "$(find "$1" -name '*.ko*' -exec modinfo -F version {} + | uniq)" = "$version" ]
	[ "$("$1/usr/bin/toshiba-tv-ctl" --version)" = "toshiba-tv-ctl $version" ]
	[ -e "$1/usr/include/linux/toshiba-tv.h" ]
	[ -d "$1/etc/toshiba-tv" ]
}

buildroot() {
	local root=$work/target
	make -s -j"$JOBS" -C "$work" -f "$TOP/tests/vm/buildroot.mk" LINUX_DIR="$kernel" \
		TARGET_DIR="$root" BR2_EXTERNAL_TOSHIBA_TV_PATH="$TOP/tools/packaging/buildroot" \
		STAGING_DIR="$work/staging" "$tree/installed"
	[ -e "$work/staging/usr/include/linux/toshiba-tv.h" ]
	is_complete "$root"
}

# load RECIPE: its tasks as functions, and its arguments for make.
load() {
	EXTRA_OEMAKE=
	eval "$(sed -n '/^do_[a-z]*() {/,/^}/p; s/^EXTRA_OEMAKE += /EXTRA_OEMAKE=/p' "$recipes/$1")"
}

oe_runmake() {
	# shellcheck disable=SC2086 # it is a list
	make -s -j"$JOBS" $EXTRA_OEMAKE "$@"
}

# What module.bbclass and module-base.bbclass do. The kernel's source and output are apart.
yocto_modules() (
	local variables=(KERNEL_SRC="$kernel/source" O="$kernel" CC=gcc LD=ld KBUILD_EXTRA_SYMBOLS=)
	find . \( -name "*.ko" -o -name Module.symvers \) -delete
	load toshiba-tv-modules_git.bb
	oe_runmake "${variables[@]}" KERNEL_PATH="$kernel/source" KERNEL_VERSION="$release" AR=ar
	oe_runmake "${variables[@]}" DEPMOD=echo MODLIB="$D/lib/modules/$release" modules_install
	grep -q toshiba-tv-core Module.symvers
	# Any other file would be "installed but not shipped".
	if find "$D" -type f ! -name '*.ko*' | grep .; then false; fi

	# The next do_configure.
	KBUILD_OUTPUT=$kernel oe_runmake KERNEL_SRC="$kernel/source" clean
	[ ! -e Module.symvers ]
)

yocto() {
	export D=$work/image prefix=/usr sysconfdir=/etc includedir=/usr/include
	grep "md5=$(md5sum <COPYING | cut -d ' ' -f 1)" "$recipes/toshiba-tv.inc"
	load toshiba-tv-ctl_git.bb
	CC=gcc CFLAGS=-O0 do_compile
	CC=gcc CFLAGS=-O0 do_install
	mv "$D" "$work/tool"
	yocto_modules
	cp -a "$work/tool/." "$D"
	is_complete "$D"
}

# With the kernel's O on the command line, the tool is still built in this tree.
kernel_output() {
	mkdir "$work/output"
	make -s tools-install O="$work/output" DESTDIR="$work/both" CFLAGS=-O0
	rmdir "$work/output"
}

verdict buildroot buildroot
verdict kernel-output kernel_output
verdict yocto yocto
