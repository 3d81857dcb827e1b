# SPDX-License-Identifier: GPL-2.0
# The newest commit of the clone that this file is in.

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

TOSHIBA_TV_CLONE := "${@os.path.abspath('${THISDIR}/../../..')}"
SRC_URI = "git://${TOSHIBA_TV_CLONE};protocol=file;branch=main;destsuffix=${BP}"
SRCREV = "${AUTOREV}"
PV = "1+git"
