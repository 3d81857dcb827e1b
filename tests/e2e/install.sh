#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# In the guest, from a built clone: install, take the tour, remove. Once from
# source and once from the packages. The argument is the cache.

set -eux

cache=$1
clone=$(cd "$(dirname "$0")/../.." && pwd)
export PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

# shellcheck source=tests/vm/board.sh
. "$clone/tests/vm/board.sh"

# The emulator is the hardware here, and no part of what is installed.
cp "$clone/tests/toshiba-tv-emu.ko" "/lib/modules/$(uname -r)/kernel"

unload() {
	rm -f /run/tv.conf
	modprobe -r toshiba-tv-emu ta1316 ta1318 ta1383 tb1231 tb1311
}

# /run/written holds every file that this guest has made.
nothing_is_left() {
	[ -z "$(find /run/written ! -path '*/tmp/*' ! -type c ! -name toshiba-tv-emu.ko \
		\( -name '*toshiba-tv*' -o -name 't[ab]1*.ko*' \))" ]
	[ -z "$(modprobe -R i2c:ta1318 2>/dev/null)" ]
}

eventually() {
	for _ in {1..100}; do
		"$@" && return
		sleep 0.2
	done
	return 1
}

make -s -C "$clone" install tools-install
modinfo -n ta1318 | grep /updates/toshiba-tv/
"$clone/tests/vm/tour.sh"
unload
make -s -C "$clone" uninstall tools-uninstall
nothing_is_left
echo "clone: 1 passed, 0 failed"

dpkg -i --force-unsafe-io --no-triggers "$cache"/dkms/*.deb "$clone"/build/deb/*.deb
modinfo -n ta1318 | grep /updates/dkms/
echo '#include <linux/toshiba-tv.h>
int id = V4L2_CID_TA1316_PICTURE_MODE;' | gcc -fsyntax-only -x c -
"$clone/tests/vm/tour.sh"
cp /run/tv.conf /etc/toshiba-tv/ta1316.conf
unload
echo "dkms: 1 passed, 0 failed"

# udev loads the driver by its alias, names the node and restores the profile.
mkdir -p /run/udev/rules.d
cp "$cache/system/lib/udev/rules.d/80-drivers.rules" /run/udev/rules.d
# The package's systemd-udevd is an absolute link, to a udevadm that the host may lack.
(exec -a systemd-udevd "$cache/system/bin/udevadm" --daemon --resolve-names=never)
modprobe toshiba-tv-emu
echo ta1316 0 44 >$EMU/board
echo ta1316an 0x44 >$I2C/i2c-0/new_device
eventually grep -q '^80 80 80 83 .* 8c 80 8c ' $EMU/0-0044/registers
[ /dev/toshiba-tv/ta1316 -ef "$(node ta1316)" ]
[ /dev/toshiba-tv/ta1316-0-0044 -ef "$(node ta1316)" ]
echo "udev: 1 passed, 0 failed"

[ -z "$(LD_LIBRARY_PATH=$cache/system/usr/lib/x86_64-linux-gnu/systemd \
	SYSTEMD_UNIT_PATH=$cache/system/lib/systemd/system \
	"$cache/system/usr/bin/systemd-analyze" verify --man=no --recursive-errors=no \
	/usr/lib/systemd/system/toshiba-tv-follow.service 2>&1 | tee /dev/stderr)" ]
echo "unit: 1 passed, 0 failed"

rm /etc/toshiba-tv/ta1316.conf
unload
dpkg --purge --no-triggers toshiba-tv-dkms toshiba-tv-tools
nothing_is_left
echo "removal: 1 passed, 0 failed"
