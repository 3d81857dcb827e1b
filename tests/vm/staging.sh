# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the tests that install into a folder. Source this after lib.sh.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# As modules.sh had them, so that kbuild takes the objects that it built.
export KBUILD_EXTRA_WARN=1 MAKEFLAGS="${QUICK[*]}"
unset DESTDIR INSTALL_MOD_PATH KBUILD_OUTPUT KERNEL_SRC

# A depmod that refuses any system outside $work.
mkdir "$work/bin"
cat >"$work/bin/depmod" <<EOF
#!/bin/sh
case " \$* " in
*" -b $work/"*) exec $(command -v depmod) "\$@" ;;
esac
echo "depmod \$* would change the build host" >&2
exit 1
EOF
chmod +x "$work/bin/depmod"
PATH=$work/bin:$PATH

# has_the_drivers FOLDER: one module for each that Kconfig names, and no other.
has_the_drivers() {
	diff <(find "$1" -name '*.ko*' -printf '%f\n' | sed 's/\.ko.*//' | sort) \
		<(sed -n 's/.*module will be called \(.*\)\.$/\1/p' "$TOP/Kconfig" | sort)
}

# modprobe_finds ROOT RELEASE: a driver by its I2C name, and the core with it.
modprobe_finds() {
	modprobe -d "$1" -S "$2" -C /dev/null --show-depends i2c:ta1318 >"$work/found"
	grep /toshiba-tv-core.ko "$work/found"
	grep /ta1318.ko "$work/found"
}
