#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# In a guest that systemd has booted with the packages of a release installed:
# upgrade.sh VERSION PACKAGE... upgrades them under a running tube.

set -eux

export PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive

# shellcheck source=tests/vm/board.sh
. tests/vm/board.sh
# shellcheck source=tests/e2e/systemd.sh
. tests/e2e/systemd.sh

version=$1
shift
modules=/lib/modules/$(uname -r)
tube=$EMU/0-0044

switch_on() {
	modprobe -a ta1316 ta1318
	echo ta1316 0x44 >$I2C/i2c-0/new_device
	echo ta1318 0x6c >$I2C/i2c-0/new_device
}

# has_said TEXT: the follower that runs now.
has_said() {
	journalctl _PID="$(systemctl show --value -p MainPID $unit)" | grep "$1"
}

# driver_is JSON: what status says of the drivers.
driver_is() {
	[[ $(toshiba-tv-ctl status --json | tr -d ' \n') = *"\"driver\":{$1}"* ]]
}

# This guest has its own folder of modules, and headers that only copy the new ones.
cp -r build/old/installed "$modules/updates/dkms"
depmod
# The first releases' modules have no version.
old=$(modinfo -F version toshiba-tv-core)
cp build/prebuilt.mk "$modules/build/Makefile"
mkdir -p /etc/dkms/framework.conf.d
echo sign_file=/none >/etc/dkms/framework.conf.d/unsigned.conf
allow_packages

tube_and_source
# With a pulled oscillator, the first release can misname a format at any time.
emu ta1318 pull 0
emu ta1318 error 0
switch_on
# A late udev would find the profile, and the old tool would restore its timings.
udevadm settle --timeout=300
v4l2-ctl -d "$(node ta1316)" -c red_cutoff=140,brightness=99,picture_mode=0
v4l2-ctl -d "$(node ta1318)" -c output_1_source=3
toshiba-tv-ctl save ta1316
profile=$(cat /etc/toshiba-tv/ta1316.conf)
echo 'CHIPS="ta1318 ta1316"' >/etc/default/toshiba-tv-follow
systemctl start $unit

# 45 kHz, unmuted, the brightness and the red cut-off.
eventually holds '^c0 .. .. .. .. 40 63 .* 8c '
# Register 03 has V Blanking End. The first release left that at its preset for 720p60.
# Register 01 has the clamp delay, which earlier releases' timings left alone.
picture=$(awk '{ $2 = "8[01]"; $4 = "31"; print }' $tube/registers)
changes=$(sed '2d;4d' $tube/changed)
follower=$(systemctl show --value -p MainPID $unit)

# Without the archive's lists, which take minutes to read here.
mkdir -p /run/apt/{archives/,}partial /run/none
printf 'Dir::%s "/run/apt";\n' Cache Log State::Lists >/etc/apt/apt.conf.d/guest
printf 'Dir::Etc::%s "%s";\n' SourceList /dev/null SourceParts /run/none >>/etc/apt/apt.conf.d/guest
apt-get -qy -o DPkg::NoTriggers=1 install "$@" 2>&1 | tee /run/said
[ "${PIPESTATUS[0]}" = 0 ]
grep -q 'the old drivers are still loaded' /run/said

[ "$(dpkg-query -Wf '${Version} ' toshiba-tv-{dkms,tools})" = "$version $version " ]
[ "$(toshiba-tv-ctl --version)" = "toshiba-tv-ctl $version" ]
[ "$(dkms status)" = "toshiba-tv/$version, $(uname -r), x86_64: installed" ]
[ "$(modinfo -F version "$modules"/updates/dkms/* | uniq)" = "$version" ]
[ "$(echo /usr/src/toshiba-tv-*)" = "/usr/src/toshiba-tv-$version" ]

# The new follower has taken over from the old, and no other register has ever changed.
[ "$(systemctl show --value -p MainPID $unit)" != "$follower" ]
eventually has_said 'showing 720p60'
eventually holds "^$picture$"
[ "$(sed '2d;4d' $tube/changed)" = "$changes" ]

toshiba-tv-ctl status 2>&1 | grep "the old drivers (${old:-no version}) are still loaded.* $version$"
loaded=${old:+\"$old\"}
driver_is "\"loaded\":${loaded:-null},\"installed\":\"$version\",\"outdated\":true"

# It works with the old drivers for as long as they stay.
emu ta1318 plug sync1 1080i60
eventually holds '^80 .. .. .. .. 40 63 .* 8c '
emu ta1318 plug sync1 720p60
eventually holds "^$picture$"

# What a reboot does.
systemctl stop $unit
modprobe -r ta1316 ta1318
echo 0x44 >$I2C/i2c-0/delete_device
echo 0x6c >$I2C/i2c-0/delete_device
emu ta1316 power cycle
rm -rf /run/toshiba-tv
switch_on
systemctl start $unit
eventually holds "^$picture$"
[ "$(cat /etc/toshiba-tv/ta1316.conf)" = "$profile" ]
# The first release sent from the stack.
if grep -v "DMA cannot reach" $EMU/*/violations; then false; fi

[ -z "$(toshiba-tv-ctl status 2>&1 >/dev/null)" ]
driver_is "\"loaded\":\"$version\",\"installed\":\"$version\",\"outdated\":false"
[ -z "$(/usr/share/toshiba-tv-dkms/say-if-loaded "$version")" ]
