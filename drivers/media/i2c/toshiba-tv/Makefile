# SPDX-License-Identifier: GPL-2.0

# From the lowest layer to the highest. A file calls only those before it.
toshiba-tv-core-y := core/formats.o core/decode.o core/state.o
toshiba-tv-core-y += core/wiring.o core/setup.o
ifneq ($(CONFIG_VIDEO_TOSHIBA_TV_PROXY)$(CONFIG_VIDEO_ADV_DEBUG),)
toshiba-tv-core-y += core/interpret.o
endif
toshiba-tv-core-y += core/bus.o core/trigger.o core/regs.o core/supplies.o
toshiba-tv-core-y += core/debounce.o core/monitor.o core/settings.o
toshiba-tv-core-y += core/ctrls.o core/bridge_ref.o core/inherit.o \
		     core/timings.o core/overrides.o core/sysfs.o
toshiba-tv-core-$(CONFIG_VIDEO_ADV_DEBUG) += core/debug.o
toshiba-tv-core-y += core/subdev.o core/graph.o core/node.o core/power.o \
		     core/device.o

toshiba-tv-proxy-y := proxy/controller.o proxy/wire.o
toshiba-tv-proxy-y += proxy/standby.o proxy/merge.o proxy/target.o \
		      proxy/driver.o

ta1316-y := ta1316/declared.o ta1316/pin22.o ta1316/driver.o
ta1318-y := ta1318/counter.o ta1318/afc.o ta1318/driver.o

obj-$(CONFIG_VIDEO_TA1316) += ta1316.o
obj-$(CONFIG_VIDEO_TA1318) += ta1318.o
obj-$(CONFIG_VIDEO_TA1383) += ta1383.o
obj-$(CONFIG_VIDEO_TB1231) += tb1231.o
obj-$(CONFIG_VIDEO_TB1311) += tb1311.o
obj-$(CONFIG_VIDEO_TOSHIBA_TV_CORE) += toshiba-tv-core.o
obj-$(CONFIG_VIDEO_TOSHIBA_TV_PROXY) += toshiba-tv-proxy.o
