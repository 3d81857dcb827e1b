#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The reference board. With --prepare, build its root in build/board; else test that.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

OUT=$BUILD/board
USERLAND=$CACHE/userland

if [ "${1:-}" != --prepare ]; then
	exec python3 "$TOP/tests/e2e/run.py" board
fi

# as_printed PAGE TEXT: run the manual's commands that contain TEXT, with OUT for a home.
as_printed() {
	local commands
	commands=$(python3 "$TOP/tests/lib/manual.py" "$@")
	HOME=$OUT MAKEFLAGS=-j$JOBS sh -ec "${commands// && /;}"
}

cross_build() {
	cd "$OUT/toshiba-tv"
	as_printed README.md 'make install DESTDIR'

	export CC=$USERLAND/sdk/musl-gcc CFLAGS='-O2 -Werror'
	export PKG_CONFIG_LIBDIR=$USERLAND/sdk/lib/pkgconfig
	as_printed Documentation/boot.rst tools-install
	"$CC" -O2 -Wall -Wextra -Werror -I "$OUT/rootfs/usr/include" -o "$OUT/rootfs/opt/follow" \
		Documentation/examples/follow.c
	cp Documentation/examples/follow.sh tests/toshiba-tv-emu.ko "$OUT/rootfs/opt"
}

device_trees() {
	qemu-system-arm -machine "virt,highmem=off,dumpdtb=$OUT/virt.dtb" -m 128M -nodefaults \
		-display none
	dtc -q -I dtb -o "$OUT/virt.dts" "$OUT/virt.dtb"
	cd "$TOP/tests/board"
	cat "$OUT/virt.dts" flash.dtsi | dtc -q -o "$OUT/new_device.dtb"
	cat "$OUT/virt.dts" flash.dtsi chips.dtsi | dtc -q -o "$OUT/device_tree.dtb"
}

need qemu-system-arm device-tree-compiler squashfs-tools kmod python3
"$TOP/tests/vm/kernel.sh" board
"$TOP/tests/board/userland.sh"

rm -rf "$OUT"
mkdir -p "$OUT"/{toshiba-tv,rootfs/{dev,proc,sys,run,opt,sbin}}
ln -s "$CACHE/board/build" "$OUT/linux"
tar -C "$TOP" --exclude-vcs --exclude-vcs-ignores --exclude=./build --exclude=./.cache -c . |
	tar -C "$OUT/toshiba-tv" -x

cp -r "$USERLAND/root/." "$TOP/tests/board/etc" "$OUT/rootfs"
# Once /proc is there, this BusyBox's shell finds the other applets by itself.
for name in bin/{sh,mount,umount} sbin/{init,mdev,modprobe}; do
	ln -s /bin/busybox "$OUT/rootfs/$name"
done
slow "Installing the board's kernel" make -C "$OUT/linux" ARCH=arm \
	CROSS_COMPILE=arm-linux-gnueabihf- INSTALL_MOD_PATH="$OUT/rootfs" modules_install
rm -f "$OUT"/rootfs/lib/modules/*/build
slow "Cross-building the drivers and the tool" cross_build
slow "Compiling the device trees" device_trees
