# SPDX-License-Identifier: GPL-2.0
SUMMARY = "V4L2 drivers for Toshiba analog TV chips"

require toshiba-tv.inc
inherit module

EXTRA_OEMAKE += "TOSHIBA_TV_TESTS=n"
