#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Make a kernel ready in the cache: kernel.sh NAME
#
# $CACHE/NAME then holds "build", to compile modules against, and if it can be
# booted, "image". For "uml" it holds a whole tree, "linux", as kunit.py wants it.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

ARM=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)

# source_tree [PACKAGE]: sets $SOURCE.
source_tree() {
	local package=${1:-linux-source-6.12}
	SOURCE=$CACHE/$package
	[ -d "$SOURCE" ] && return
	need xz-utils
	unpack "$CACHE/download" "$package"
	# No test kernel has a GPU, and those drivers are a third of the tree.
	slow "Unpacking $package" tar -C "$CACHE/download" -I 'xz -T0' \
		--exclude='*/drivers/gpu/drm/amd/include' \
		-xf "$CACHE/download/usr/src/$package.tar.xz"
	mv "$CACHE/download/$package" "$SOURCE"
	rm -rf "$CACHE/download"
}

# want FRAGMENT...: succeeds if the tree is not yet built with these options.
want() {
	mkdir -p "$dir/build"
	(cd "$TOP/tests/vm" && cat "$@") >"$dir/wanted"
	! cmp -s "$dir/wanted" "$dir/built"
}

# configure TREE MAKE-ARGUMENT...
configure() {
	local tree=$1
	shift
	need gcc libc6-dev make flex bison bc libelf-dev perl
	slow "Configuring the $name kernel" make -C "$tree" O="$dir/build" "$@" \
		KCONFIG_ALLCONFIG="$dir/wanted" allnoconfig
	if grep ^CONFIG "$dir/wanted" | grep -vxFf "$dir/build/.config"; then
		die "the options above did not take effect"
	fi
}

# debug_kernel PACKAGE [MAKE-ARGUMENT...]
debug_kernel() {
	# The sanitizers are slow to compile and to run. These files only give the guest
	# its CPUs, pages, files and terminal, or are checkers too, so they go without.
	local files=({arch,mm,net}/% kernel/{bpf,events,rcu,sched,trace}/%
		drivers/{pci,tty,virtio}/% fs/{9p,netfs,overlayfs,proc}/%
		kernel/{extable,locking/lockdep,stacktrace}.o lib/debugobjects.o)
	local plain="\$(if \$(filter ${files[*]},\$@),n)"
	local no_pause="-include $TOP/tests/vm/no-pause.h"

	source_tree "$1"
	want common.config x86.config <(echo "# Not sanitized: ${files[*]}") || return 0
	configure "$SOURCE"
	slow "Building the $name kernel (once; 3 to 6 minutes on 2 cores)" \
		env KASAN_SANITIZE="$plain" UBSAN_SANITIZE="$plain" \
		make -C "$dir/build" -j"$JOBS" CFLAGS_{apic,delay}.o="$no_pause" "${@:2}" \
		bzImage modules
	ln -sf build/arch/x86/boot/bzImage "$dir/image"
	cp "$dir/wanted" "$dir/built"
}

# A source tree with the drivers and their tests added, in $dir/linux.
tree_with_drivers() {
	if [ ! -d "$dir/linux" ]; then
		source_tree
		rm -rf "$dir/linux.new"
		mkdir -p "$dir"
		cp -al "$SOURCE" "$dir/linux.new"
		mv "$dir/linux.new" "$dir/linux"
	fi
	"$TOP/scripts/add-to-kernel" --with-tests "$dir/linux"
}

# The objects are inside the tree, in .kunit. That keeps kbuild's paths relative, so
# a cache that is restored to another place needs no new build.
uml_build() {
	python3 -u "$dir/linux/tools/testing/kunit/kunit.py" build --jobs="$JOBS" \
		--kunitconfig=drivers/media/i2c/toshiba-tv/tests \
		--kunitconfig="$TOP/tests/vm/uml.config" 2>&1 | tee "$dir/log"
}

uml_kernel() {
	need gcc libc6-dev make flex bison bc perl python3
	tree_with_drivers
	# Kbuild is slow to find that there is nothing to do, as for another seed.
	want uml.config <(cd "$dir/linux" &&
		xargs sha256sum <drivers/media/i2c/toshiba-tv/.added) || return 0
	rm -f "$dir/built"
	slow "Building User-Mode Linux (a few minutes the first time)" uml_build
	cp "$dir/wanted" "$dir/built"
	grep -A 4 'toshiba-tv.*warning:' "$dir/log" >&2 || true
}

arm_kernel() {
	need gcc-arm-linux-gnueabihf
	want common.config arm.config arm-tests.config || true
	sed -n 's/^config \(.*\)/CONFIG_\1=y/p' "$TOP/Kconfig" >>"$dir/wanted"
	tree_with_drivers
	configure "$dir/linux" "${ARM[@]}"
	slow "Building the ARM kernel (about 5 minutes the first time)" \
		make -C "$dir/build" "${ARM[@]}" KCFLAGS=-Werror -j"$JOBS" zImage
	ln -sf build/arch/arm/boot/zImage "$dir/image"
}

board_kernel() {
	need gcc-arm-linux-gnueabihf
	source_tree
	# With V4L2 in modules, insmod has the most to load.
	want {arm,board,inet}.config <(sed -E '/(MEDIA_SUPPORT|VIDEO_.*)=/s/=y/=m/' \
		"$TOP/tools/packaging/linux.config") || return 0
	configure "$SOURCE" "${ARM[@]}"
	slow "Building the board's kernel (about 3 minutes the first time)" \
		make -C "$dir/build" "${ARM[@]}" -j"$JOBS" zImage modules
	ln -sf build/arch/arm/boot/zImage "$dir/image"
	cp "$dir/wanted" "$dir/built"
}

# A tree that can compile modules, but is not built: unbuilt MAKE-ARGUMENT...
unbuilt() {
	source_tree
	configure "$SOURCE" "$@"
	slow "Preparing the $name tree" make -C "$dir/build" "$@" -j"$JOBS" modules_prepare
	cp "$dir/wanted" "$dir/built"
}

dependency() {
	apt-cache depends "$1" | awk -v want="$2" \
		'$1 ~ /Depends/ && $2 ~ want && !found++ { print $2 }'
}

stock_kernel() {
	local headers release
	[ -e "$dir/image" ] && return
	need gcc libc6-dev make kmod libelf-dev xz-utils perl
	apt_update
	headers=$(apt-cache pkgnames "linux-headers-$name." |
		grep -Ex 'linux-headers-[0-9.-]+(\+deb[0-9]+(\+[0-9]+)?)?-amd64' |
		sort -V | tail -n 1) ||
		die "apt offers no Linux $name: are Debian's security updates among its sources?"
	release=${headers#linux-headers-}
	# The signed image can reach the archive days after its headers.
	unpack "$dir/root" "linux-image-$release-unsigned" "$headers" \
		"$(dependency "$headers" '^linux-headers.*common')" \
		"$(dependency "$headers" ^linux-kbuild)"
	# The headers expect to be installed under /usr/src.
	sed -i "s| /usr/src/| $dir/root/usr/src/|" "$dir/root/usr/src/$headers/Makefile"
	[ -e "$dir/root/lib" ] || ln -s usr/lib "$dir/root/lib"
	# Keep the few modules that the board needs, so that depmod is quick.
	find "$dir/root/lib/modules/$release/kernel" -type f -regextype egrep \
		! -regex '.*/(virtio[^/]*|9p[^/]*|netfs|fscache|overlay|mc|videodev|v4l2-(async|fwnode|dv-timings)|i2c-dev)\.ko(\.xz)?' \
		-delete
	find "$dir/root/lib/modules/$release/kernel" -type d -empty -delete
	find "$dir/root/lib/modules/$release/kernel" -name '*.xz' -exec unxz {} +
	depmod -b "$dir/root" "$release"
	ln -sfn "root/usr/src/$headers" "$dir/build"
	ln -sfn "root/lib/modules/$release" "$dir/modules"
	ln -sf "root/boot/vmlinuz-$release" "$dir/image"
}

name=${1:-}
dir=$CACHE/$name
case $name in
source) source_tree ;;
debug)
	# The kernel's own code compiles sooner like this; modules keep the usual options.
	# Some assertions need -O2 to hold, and some dead calls need it, or INET, to link.
	debug_kernel linux-source-6.12 LD='ld --warn-unresolved-symbols' \
		CFLAGS_KERNEL='-O1 -U__OPTIMIZE__ -w -ftrack-macro-expansion=0'
	;;
mainline)
	[ "$DEBIAN" = 13 ] || die "use \"make test-mainline\""
	need xz-utils
	package=$(backports apt-cache pkgnames linux-source- | grep -Ex 'linux-source-[0-9.]+' |
		sort -V | tail -n 1)
	backports source_tree "$package"
	[ "$dir/build/source" -ef "$CACHE/$package" ] || rm -rf "$dir"
	debug_kernel "$package"
	;;
uml) uml_kernel ;;
arm) arm_kernel ;;
board) board_kernel ;;
arm64-plain)
	need gcc-aarch64-linux-gnu
	if want plain.config; then unbuilt ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-; fi
	;;
arm-plain)
	need gcc-arm-linux-gnueabihf
	if want plain.config arm.config; then unbuilt "${ARM[@]}"; fi
	;;
clang)
	need clang
	# This is also the build that has KUnit, but no access to registers.
	if want <(grep -v VIDEO_ADV_DEBUG "$TOP/tests/vm/common.config") plain.config; then
		unbuilt CC=clang
	fi
	;;
6.1 | 6.12) stock_kernel ;;
*) die "usage: kernel.sh source|debug|mainline|uml|arm|board|arm-plain|arm64-plain|clang|6.1|6.12" ;;
esac
