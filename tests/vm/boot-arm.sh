#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Boot the ARM kernel with the test board's device tree, and read its KUnit results.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

out=$BUILD/out/arm
rm -rf "$out"
mkdir -p "$out"

# One CPU: in virtual time QEMU 7.2 can starve one CPU while another spins for
# it, and ARM's cpu_relax(), unlike x86's, does not yield.
qemu=(qemu-system-arm -machine 'virt,highmem=off' -smp 1 -m 512M -nodefaults -display none)

"${qemu[@]}" -machine "dumpdtb=$out/virt.dtb"
{
	dtc -q -I dtb "$out/virt.dtb"
	cpp -nostdinc -undef -P -x assembler-with-cpp -I "$TOP/include" \
		-I "$CACHE/arm/linux/include" "$TOP/tests/vm/board.dtsi"
} | dtc -q -o "$out/board.dtb"

timeout --foreground "${VM_TIMEOUT:-3000}" "${qemu[@]}" -no-reboot \
	-accel 'tcg,thread=single' -icount 'shift=0,sleep=off' \
	-kernel "$CACHE/arm/image" -dtb "$out/board.dtb" -serial "file:$out/console" \
	-append "console=ttyAMA0 panic=-1 kunit.enable=1 kunit_shutdown=reboot $FEW_DIALECTS"

check_console "$out/console"
kunit_results arm "$out/console"
grep -aq '] ok [0-9]* toshiba-tv-devicetree.$' "$out/console" ||
	die "the device tree's tests did not pass"
