#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make bench": Debian's 6.12 kernel on one CPU, in virtual time.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

tests/vm/modules.sh 6.12
tests/vm/modules.sh arm-plain arm-plain ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-
size=$(arm-linux-gnueabihf-size -t "$BUILD"/arm-plain/drivers/media/i2c/toshiba-tv/{core/*,t?1???}.o |
	awk 'END { print $4 }')

step "Measuring"
tests/vm/boot.sh -v -a 'maxcpus=1 slub_debug=F slab_nomerge' 6.12 bench "
	modprobe toshiba-tv-emu buses=20 khz=100
	modprobe ta1316 line_frequencies=33750,15750,31500,45000
	modprobe -a i2c-dev ta1318 ta1383 tb1231 tb1311
	PYTHONPATH=tests/lib python3 tests/bench/bench.py $size"
