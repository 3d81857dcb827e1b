# SPDX-License-Identifier: GPL-2.0
# The test modules, for kbuild. "make test" at the top runs the tests.

# Here in a checkout, and one level up once added to a kernel tree.
ccflags-y := -I$(src) -I$(src)/../drivers/media/i2c/toshiba-tv -I$(src)/..

# The sources are found, not listed, so a new model or suite needs no line here.
ttv-files = $(patsubst $(1)/%.c,%,$(sort $(wildcard $(1)/$(2))))
ttv-here := $(dir $(lastword $(MAKEFILE_LIST))).
ttv-models := $(patsubst emu/model-%,emu_%,$(call ttv-files,$(ttv-here),emu/model-*.c))
ttv-list = '$(subst $(space),$(comma),$(1))'
ccflags-y += -DEMU_MODELS=$(call ttv-list,$(ttv-models))
ccflags-y += -DEMU_MODEL_POINTERS=$(call ttv-list,$(addprefix &,$(ttv-models)))
ccflags-y += -DEMU_NUM_MODELS=$(words $(ttv-models))
ccflags-y += -DEMU_MODEL_NAMES='"$(ttv-models:emu_%=%)"'

toshiba-tv-emu-y := $(addsuffix .o,$(call ttv-files,$(ttv-here),emu/*.c))
obj-$(CONFIG_VIDEO_TOSHIBA_TV_EMU) += toshiba-tv-emu.o

toshiba-tv-bridge-y := bridge/bridge.o
toshiba-tv-chain-y := bridge/chain.o
obj-$(CONFIG_VIDEO_TOSHIBA_TV_EMU) += toshiba-tv-bridge.o
# It makes its board when it is loaded, so it is never built in.
obj-$(filter m,$(CONFIG_VIDEO_TOSHIBA_TV_EMU)) += toshiba-tv-chain.o

toshiba-tv-kunit-y := $(addsuffix .o,$(call ttv-files,$(ttv-here),kunit/*.c))
obj-$(CONFIG_VIDEO_TOSHIBA_TV_KUNIT_TEST) += toshiba-tv-kunit.o
# Each row of the register maps becomes an initialiser in kunit/map.c.
quiet_cmd_ttv_maps = GEN     $@
      cmd_ttv_maps = $(AWK) -F '\t' 'FNR > 1 { \
	chip = FILENAME; gsub(/.*\/|\.tsv/, "", chip); \
	printf "{ \"%s\", \"%s\", 0x%s, %s, %s, \"%s\", %d },\n", \
		chip, $$1, $$2, $$3, $$4, $$5, $$6 }' $(real-prereqs) >$@
targets += kunit/maps.inc
$(obj)/kunit/map.o: $(obj)/kunit/maps.inc
$(obj)/kunit/maps.inc: $(sort $(wildcard $(ttv-here)/kunit/maps/*.tsv)) FORCE
	$(call if_changed,ttv_maps)
