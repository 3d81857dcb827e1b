#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A system suspend of all five chips, and hibernation up to the image if the
# kernel has it. The host's files survive neither, so this must be the guest's
# last job, and it runs from memory.

set -eu

if [ "$0" != /run/suspend.sh ]; then
	cp tests/vm/board.sh "$0" /run
	# shellcheck source=tests/vm/board.sh
	. /run/board.sh
	board_up
	v4l2-ctl -d "$(node ta1316)" -c brightness=3,picture_mode=3
	v4l2-ctl -d "$(node tb1311)" -c volume=3,audio_1_variable_gain=1
	mkdir /run/bin
	/run/busybox --install -s /run/bin
	cd /run
	PATH=/run/bin exec /run/busybox sh /run/suspend.sh
fi

# shellcheck source=tests/vm/board.sh
. /run/board.sh

# Without register 00, where the TA1383 has its read switch.
registers() {
	cut -d ' ' -f 2- $EMU/*/registers
}

before=$(registers)

echo 1 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test

for state in freeze $(grep -ow disk /sys/power/state); do
	# With no reset flag and no refresh, only the resume can put this right.
	for type in $(types); do
		echo 0 >"$I2C/$(device "$type")/refresh_ms"
		emu "$type" corrupt 1 0x22
	done
	corrupted=$(registers)

	echo "$state" >/sys/power/state

	if [ "$corrupted" = "$before" ] || [ "$(registers)" != "$before" ] ||
		[ "$(cat $EMU/*/violations)" ]; then
		registers
		echo "sleep-$state: 0 passed, 1 failed"
		exit 1
	fi
	echo "sleep-$state: 1 passed, 0 failed"
done
