# SPDX-License-Identifier: GPL-2.0
SUMMARY = "Calibration and format following for Toshiba analog TV chips"

require toshiba-tv.inc
inherit pkgconfig

DEPENDS = "json-c ncurses"
EXTRA_OEMAKE += "prefix=${prefix} sysconfdir=${sysconfdir} includedir=${includedir}"

# It would run "make clean", which calls on the build host's kernel.
do_configure[noexec] = "1"

do_compile() {
	oe_runmake tools
}

do_install() {
	oe_runmake DESTDIR=${D} tools-install
}

FILES:${PN} += "${prefix}/lib/systemd ${prefix}/lib/tmpfiles.d ${datadir}/bash-completion"
