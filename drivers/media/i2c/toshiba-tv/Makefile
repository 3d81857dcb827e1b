# SPDX-License-Identifier: GPL-2.0

toshiba-tv-core-y := core/ctrls.o core/debounce.o core/decode.o core/device.o \
		     core/formats.o core/modes.o core/monitor.o core/node.o \
		     core/regs.o core/setup.o core/subdev.o core/sysfs.o

obj-$(CONFIG_VIDEO_TOSHIBA_TV_CORE) += toshiba-tv-core.o
obj-$(CONFIG_VIDEO_TA1316) += ta1316.o
obj-$(CONFIG_VIDEO_TA1318) += ta1318.o
obj-$(CONFIG_VIDEO_TA1383) += ta1383.o
obj-$(CONFIG_VIDEO_TB1231) += tb1231.o
obj-$(CONFIG_VIDEO_TB1311) += tb1311.o
