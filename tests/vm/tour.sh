#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tour of "make demo", in the guest. It fails if anything is not as told.
# shellcheck disable=SC2016 # commands are shown as typed, then expanded

set -eu

# shellcheck source=tests/vm/board.sh
. "$(dirname "$0")/board.sh"
# shellcheck source=tests/vm/set.sh
. "$(dirname "$0")/set.sh"

title() {
	printf '\n--- %s\n' "$*"
}

without_colour() {
	sed 's/\x1b[^m]*m//g'
}

failed() {
	printf '%s\nThe demo has failed: that should have shown "%s".\n' "$1" "$2" >&2
	exit 1
}

# act COMMAND [PATTERN]: run it once, and print its output, which must match.
act() {
	local output status
	# In a condition, the shell would ignore the -e.
	set +e
	output=$(set -eo pipefail; eval "$1" 2>&1)
	status=$?
	set -e
	[[ $status = 0 && $output =~ ${2:-} ]] || failed "$output" "${2:-success}"
	[ -z "$output" ] || echo "$output"
}

# await COMMAND PATTERN: repeat a read until its output matches, and print that.
await() {
	local output tries=0
	until output=$(eval "$1" 2>&1) && [[ $(without_colour <<<"$output") =~ $2 ]]; do
		((++tries <= 50)) || failed "$output" "$2"
		sleep 0.1
	done
	echo "$output"
}

show() {
	echo "\$ $1"
	act "$@"
}

show_read() {
	echo "\$ $1"
	await "$@"
}

# show_bars COMMAND PATTERN
show_bars() {
	echo "\$ $1; bars"
	act "$1"
	await bars "$2"
}

# A level within 2 % of white, and of black. RIGHT is the bars at their best, and no fault.
ON=' +(9[89]|10[0-2])' OFF=' +-?[0-2]'
RIGHT="R %$ON$ON$OFF$OFF$ON$ON$OFF$OFF\s+G %$ON$ON$ON$ON$OFF$OFF$OFF$OFF\s+B %($ON$OFF){4}\s*$"

# Python is slow to start in a guest, so it starts only once.
coproc python3 -BS "$TESTS/lib/bars.py" --repeat
exec 3>&"${COPROC[1]}" 4<&"${COPROC[0]}"
bars() {
	local picture
	echo >&3 && read -rd '' -u 4 picture && echo "$picture"
}

# mcu COMMAND...: act on the modelled microcontroller
mcu() {
	echo "$@" >$EMU/2-1044/control
}

cat <<'EOF'
The drivers and the tools are real. The chips and the source ("emu") are models.
So is the tube: "bars" works out its colour bars from the chips' registers.
EOF
fit_chips
modprobe -a v4l2-async v4l2-dv-timings
WIRING=wiring=line-frequencies-hz=31500+33750

title '1. insmod: a TA1318 measures the source, and a TA1316 drives the tube'
cd "$(dirname "$(modinfo -n ta1318)")"
show "insmod $(echo toshiba-tv-core.ko*); insmod $(echo ta1318.ko*)"
show "insmod $(echo ta1316.ko*) $WIRING"
echo "\$ cd $I2C"
cd $I2C
show 'echo ta1318 0x6c >i2c-0/new_device; echo ta1316 0x44 >i2c-0/new_device'
# The other three drivers must bind too: this is also the test of an installation.
modprobe -a ta1383 tb1231 tb1311
add ta1383 tb1231 tb1311
await 'cat */video4linux/*/name | wc -l' '^5$' >/dev/null
TA1318=$(node ta1318) TA1316=$(node ta1316)

title '2. v4l2-ctl: a first picture (values in tests/vm/set.sh), then less colour'
show 'emu ta1318 plug sync1 1080i60'
await 'cat 0-006c/format' '^1080i60$' >/dev/null
show "v4l2-ctl -d $TA1318 -c $SYNC --set-dv-bt-timings query" 'timings set'
show "v4l2-ctl -d $TA1316 -c \$NEUTRAL --set-dv-bt-timings \$HD" 'timings set'
show_bars "v4l2-ctl -d $TA1316 -c picture_mode=0" "$RIGHT"
show_bars "v4l2-ctl -d $TA1316 -c saturation=20" 'B % +100 +5[6-9] '

title '3. sysfs: the source changes, and the TA1316 is left on the wrong format'
show 'emu ta1318 plug sync1 480p60'
show_read 'cat 0-006c/format' '^480p60$'
show_bars "v4l2-ctl -d $TA1318 --set-dv-bt-timings query" \
	'tears or rolls.*TA1316 locks to .* the source has 31.47'

title '4. KUnit: "make kunit" tests the drivers on these models, in another kernel'

title 'Extra: toshiba-tv-ctl makes the chips follow the source'
echo '$ toshiba-tv-ctl follow ta1318 ta1316 >/run/log 2>&1 &'
toshiba-tv-ctl follow ta1318 ta1316 >/run/log 2>&1 &
follower=$!
show_read 'tail -n 1 /run/log' 'showing 480p60'

title 'Extra: a calibration is saved, lost by reloading the driver, and restored'
show 'toshiba-tv-ctl set ta1316 saturation=64; toshiba-tv-ctl save ta1316'
echo '$ kill %1'
kill $follower
wait $follower || true
show "rmmod ta1316; modprobe ta1316 $WIRING"
show_read 'bars | tail -n 1' 'is muted'
show_bars 'toshiba-tv-ctl restore ta1316' "$RIGHT"

title "Extra: an existing set's calibration is imported from a capture of its bus"
show 'toshiba-tv-ctl import ta1316 $TESTS/vm/capture.txt /run/tv.conf | grep gave' '8 of its 32'
show 'toshiba-tv-ctl restore ta1316 /run/tv.conf'
show_read 'toshiba-tv-ctl get ta1316 red_cutoff' 151
await 'cut -c 46-53 $EMU/0-0044/registers' '97 7c 85' >/dev/null

title "Extra: the set's microcontroller (\"mcu\", a model) works on behind the proxy"
rmmod ta1316
modprobe ta1316 wiring=line-frequencies-hz=33750
echo mcu-ta1316 2 44 >$EMU/board
mcu wire 0
show 'modprobe toshiba-tv-proxy; echo toshiba-tv-proxy 0x1044 >i2c-2/new_device'
show 'echo 0-0044 >2-1044/chip; mcu hold 0f 99; mcu start   # 99h to register 0Fh'
show_read 'toshiba-tv-ctl get ta1316 red_cutoff' 153

act 'cat $EMU/*/violations' '^$'
printf '\nThe models saw no datasheet rule broken. To turn the controls: make shell\n'
