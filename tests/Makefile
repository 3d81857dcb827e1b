# SPDX-License-Identifier: GPL-2.0
# The test modules, for kbuild. "make test" at the top runs the tests.

# Here in a checkout, and one level up once added to a kernel tree.
ccflags-y := -I$(src) -I$(src)/../drivers/media/i2c/toshiba-tv -I$(src)/..

toshiba-tv-emu-y := emu/bus.o emu/chip.o emu/command.o emu/debugfs.o emu/gpio.o \
		    emu/main.o emu/source.o emu/model-ta1316.o emu/model-ta1318.o \
		    emu/model-ta1383.o emu/model-tb1231.o emu/model-tb1311.o
toshiba-tv-bridge-y := bridge/bridge.o
toshiba-tv-chain-y := bridge/chain.o
toshiba-tv-kunit-y := kunit/board.o kunit/decode.o kunit/detect.o kunit/devicetree.o \
		      kunit/faults.o kunit/follow.o kunit/gates.o kunit/inherit.o kunit/model.o \
		      kunit/power.o kunit/probe.o kunit/safety.o kunit/settings.o \
		      kunit/timebase.o kunit/tube.o kunit/walk.o

obj-$(CONFIG_VIDEO_TOSHIBA_TV_EMU) += toshiba-tv-emu.o toshiba-tv-bridge.o
obj-$(CONFIG_VIDEO_TOSHIBA_TV_KUNIT_TEST) += toshiba-tv-kunit.o

# It makes its board when it is loaded, so it is never built in.
obj-$(filter m,$(CONFIG_VIDEO_TOSHIBA_TV_EMU)) += toshiba-tv-chain.o
