#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make bench": Debian's 6.12 kernel on one CPU, in virtual time.
# bench.sh PART... measures only those parts of tests/bench/bench.py.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

need_vm
need udev sigrok-cli time
build_tool
tests/vm/modules.sh 6.12
[ $# != 0 ] || tests/vm/modules.sh arm-plain arm-plain ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-
[ $# != 0 ] || tests/board.sh --prepare

step "Measuring"
status=0
printf '%-56s%-6s%9s%9s%9s\n' Work Unit Measured Limit Baseline
[ $# != 0 ] || PYTHONPATH=tests/lib python3 tests/bench/host.py "$BUILD/tools/toshiba-tv-ctl" \
	"$BUILD/arm-plain/drivers/media/i2c/toshiba-tv" || status=1
[ $# != 0 ] || PYTHONPATH=tests/lib python3 tests/bench/on_board.py || status=1

make -s -C tools O="$BUILD/tools" DESTDIR="$BUILD/bench" prefix=/usr install
VM_TIMEOUT=3600 tests/vm/boot.sh -v -a 'maxcpus=1 slub_debug=F slab_nomerge' 6.12 bench "
	cp -r $BUILD/bench/usr /
	modprobe toshiba-tv-emu buses=20 khz=100
	. tests/vm/board.sh && load_drivers
	modprobe -a i2c-dev toshiba-tv-proxy
	PYTHONPATH=tests/lib python3 tests/bench/bench.py $*" || status=1
exit $status
