#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# In a guest that systemd has booted with the packages installed and the follow
# service enabled. The chips arrive late, and the sink leaves and comes back.

set -eux

export PATH=/usr/sbin:/usr/bin

# shellcheck source=tests/vm/board.sh
. tests/vm/board.sh
# shellcheck source=tests/e2e/systemd.sh
. tests/e2e/systemd.sh

has_restarted() {
	[ "$(systemctl show --value -p NRestarts $unit)" -ge 1 ]
}

systemd-analyze verify --man=no --recursive-errors=no $unit 2>&1 | (! grep .)
eventually has_restarted

printf 'version = 1\nchip = ta1316\nred_cutoff = 140\npicture_mode = 0\n' \
	>/etc/toshiba-tv/ta1316.conf
tube_and_source

# The guest's modules and options came after udev had started, and it is slow to notice.
udevadm control --reload

# udev loads each driver by its alias, names the node and restores the profile.
echo ta1316an 0x44 >$I2C/i2c-0/new_device
eventually holds '^80 .* 8c '
[ /dev/toshiba-tv/ta1316 -ef "$(node ta1316)" ]
[ /dev/toshiba-tv/ta1316-0-0044 -ef "$(node ta1316)" ]

# 45 kHz, unmuted, and the red cut-off.
showing='^c0 .. .. .. .. 40 .* 8c '
echo ta1318 0x6c >$I2C/i2c-0/new_device
eventually holds "$showing"

echo 0x44 >$I2C/i2c-0/delete_device
emu ta1316 power cycle
echo ta1316 0x44 >$I2C/i2c-0/new_device
eventually holds "$showing"
systemctl is-active $unit

# Daily use needs no root, and the service takes up what is saved.
as_viewer() {
	setpriv --reuid=nobody --regid=nogroup --groups=video toshiba-tv-ctl "$@"
}
# The follower does not wait for udev to give the node to the group.
udevadm settle --timeout=300
as_viewer set ta1316 horizontal_position=1
as_viewer save --format ta1316
emu ta1318 plug sync1 1080i60
eventually holds '^80 81 '
emu ta1318 plug sync1 720p60
eventually holds '^c0 03 '
[ -z "$(cat $EMU/*/violations)" ]

allow_packages
dpkg --purge --no-triggers toshiba-tv-tools
[ "$(systemctl is-active $unit)" = inactive ]
