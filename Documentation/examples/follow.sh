#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Keep a TA1316 set for the format that another chip measures.
set -eu

die() { echo "$0: $*" >&2; exit 1; }
sysfs() { readlink -f "/sys/class/video4linux/$(basename "$(readlink -f "$1")")/device"; }

[ $# = 2 ] || die "usage: follow SOURCE-NODE SINK-NODE"
file=$(sysfs "$1")/format || die "$1 is no node"
sink=$2
[ -e "$file" ] || die "$1 measures no format"
# On a TB1231, picture_mode=4 would stop the vertical scan.
grep -qs ta1316 "$(sysfs "$sink")/name" || die "$sink is no TA1316"

show() {
	case $1 in
	none | unknown) echo "muted: no format"; return ;;
	480i60) totals=width=858,height=525,pixelclock=13500000,interlaced=1 ;;
	576i50) totals=width=864,height=625,pixelclock=13500000,interlaced=1 ;;
	480p60) totals=width=858,height=525,pixelclock=27000000 ;;
	576p50) totals=width=864,height=625,pixelclock=27000000 ;;
	480i120) totals=width=858,height=525,pixelclock=27000000,interlaced=1 ;;
	576i100) totals=width=864,height=625,pixelclock=27000000,interlaced=1 ;;
	1080i60) totals=width=2200,height=1125,pixelclock=74250000,interlaced=1 ;;
	1080p30) totals=width=2200,height=1125,pixelclock=74250000 ;;
	720p60) totals=width=1650,height=750,pixelclock=74250000 ;;
	*) echo "muted: refused"; return ;;
	esac
	reply=$(v4l2-ctl -d "$sink" --set-dv-bt-timings "clear,$totals") || case $reply in
	*"not permitted"*) echo "muted: refused"; return ;;
	*) die "cannot set the timings: $reply" ;;
	esac
	v4l2-ctl -d "$sink" -c picture_mode=0
	echo showing
}

# --wait-for-event would miss a change that comes between two calls. The file keeps it.
last=
while :; do
	read -r format 2>/dev/null <"$file" || format=none
	if [ "$format" != "$last" ]; then
		v4l2-ctl -d "$sink" -c picture_mode=4
		show "$format"
		last=$format
	fi
	sleep 0.1
done
