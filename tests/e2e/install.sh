#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# In the guest, from a built clone: install from source, take the tour, remove.

set -eux

clone=$(cd "$(dirname "$0")/../.." && pwd)
export PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

# shellcheck source=tests/vm/board.sh
. "$clone/tests/vm/board.sh"

# The emulator is the hardware here, and no part of what is installed.
cp "$clone/tests/toshiba-tv-emu.ko" "/lib/modules/$(uname -r)/kernel"

unload() {
	rm -f /run/tv.conf
	find /etc/toshiba-tv -type f -delete
	types | xargs modprobe -r toshiba-tv-proxy toshiba-tv-emu
}

# /run/written holds every file that this guest has made.
nothing_is_left() {
	[ -z "$(find /run/written ! -path '*/tmp/*' ! -type c ! -name toshiba-tv-emu.ko \
		\( -name '*toshiba-tv*' -o -name 't[ab]1*.ko*' \))" ]
	[ -z "$(modprobe -R i2c:ta1318 2>/dev/null)" ]
}

make -s -C "$clone" install tools-install
modinfo -n ta1318 | grep /updates/toshiba-tv/
"$clone/tests/vm/tour.sh"
version=$("$clone/scripts/version")
[ "$(toshiba-tv-ctl --version)" = "toshiba-tv-ctl $version" ]
bash -c '. "$0"; COMP_WORDS=(- import tb) COMP_CWORD=2; _toshiba_tv_ctl; echo "${COMPREPLY[@]}"' \
	/usr/local/share/bash-completion/completions/toshiba-tv-ctl | grep 'tb1231.* tb1311'

# Another version is installed under the running one.
core=$(modinfo -n toshiba-tv-core)
rm "$core"
LC_ALL=C sed "s/version=$version/version=0.${version#*.}/" \
	"$clone/drivers/media/i2c/toshiba-tv/toshiba-tv-core.ko" >"${core%.xz}"
depmod
toshiba-tv-ctl status 2>&1 | grep -F "the old drivers ($version) are still loaded"
said=$(sh "$clone/tools/packaging/say-if-loaded" "0.${version#*.}")
[[ $said = *'reboot when'* ]]
said=$(sh "$clone/tools/packaging/say-if-loaded" 9.9)
[[ $said = *'do not reboot'* ]]
unload
make -s -C "$clone" uninstall tools-uninstall
nothing_is_left
