# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Source this in the guest: a board with all five chips, and some shorthands.

EMU=/sys/kernel/debug/toshiba-tv-emu
I2C=/sys/bus/i2c/devices

CHIPS='ta1318:0:6c ta1383:0:6d tb1311:0:6f ta1316:0:44 tb1231:1:44'

# device TYPE: its name in sysfs and in debugfs, such as 0-006c
device() {
	for chip in $CHIPS; do
		place=${chip#*:}
		[ "${chip%%:*}" != "$1" ] || echo "${place%:*}-00${place#*:}"
	done
}

# node TYPE
node() {
	set -- "$I2C/$(device "$1")"/video4linux/*
	echo "/dev/${1##*/}"
}

# emu TYPE COMMAND...: act on the model of a chip
emu() {
	model=$EMU/$(device "$1")
	shift
	echo "$@" >"$model/control"
}

load_drivers() {
	modprobe ta1316 line_frequencies=33750,15750,31500,45000
	modprobe -a ta1318 ta1383 tb1231 tb1311
}

board_up() {
	modprobe toshiba-tv-emu buses=3
	load_drivers
	for each in $CHIPS; do
		type=${each%%:*} place=${each#*:}
		echo "$type ${place%:*} ${place#*:}" >$EMU/board
		emu "$type" chassis 15750 31500 33750 45000
		echo "$type 0x${place#*:}" >"$I2C/i2c-${place%:*}/new_device"
	done
}
