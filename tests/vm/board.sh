# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Source this in the guest: a board with every chip, and some shorthands.

EMU=/sys/kernel/debug/toshiba-tv-emu
I2C=/sys/bus/i2c/devices

# The type of each model
types() {
	cut -d : -f 1 $EMU/models
}

# device TYPE: its name in sysfs and in debugfs, such as 0-006c
device() {
	sed -n "s/^$1:\(.*\):\(.*\):.*/\1-00\2/p" $EMU/models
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
	types | xargs modprobe -a
}

# Fit a model of each chip.
fit_chips() {
	modprobe toshiba-tv-emu buses=3
	while IFS=: read -r type bus address _; do
		echo "$type $bus $address" >$EMU/board
		emu "$type" chassis 15750 31500 33750 45000
	done <$EMU/models
}

# add TYPE...: what a board without a device tree must do
add() {
	for type; do
		name=$(device "$type")
		echo "$type 0x${name#*-}" >"$I2C/i2c-${name%-*}/new_device"
	done
}

board_up() {
	fit_chips
	load_drivers
	# shellcheck disable=SC2046 # no name has a space
	add $(types)
}
