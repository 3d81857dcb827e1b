# SPDX-License-Identifier: GPL-2.0
# The out-of-tree build, which has no Kconfig step: every chip is a module.

# $(call ttv-absent,OPTIONS): those that the kernel lacks.
ttv-absent = $(strip $(foreach option,$1,$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# "make clean" reads no configuration, and kbuild itself refuses one without modules.
ifdef CONFIG_MODULES
ttv-missing := $(call ttv-absent,I2C VIDEO_DEV MEDIA_CONTROLLER VIDEO_V4L2_SUBDEV_API V4L2_ASYNC)
ifneq ($(ttv-missing),)
$(error The kernel lacks $(ttv-missing). Merge tools/packaging/linux.config into its \
	configuration, and build it again)
endif
endif

ttv-options := $(shell sed -n 's/^config /CONFIG_/p' \
		 $(src)/drivers/media/i2c/toshiba-tv/Kconfig)
$(foreach option,$(ttv-options),$(eval export $(option) := m))

export TOSHIBA_TV_VERSION_FLAGS := -include $(src)/compat/version.h \
	-DTTV_VERSION='"$(shell sh $(src)/scripts/version)"'

subdir-ccflags-y := -I$(src)/include -I$(src)/include/uapi
subdir-ccflags-$(if $(CONFIG_VIDEO_TOSHIBA_TV_PROXY),y) += -DCONFIG_VIDEO_TOSHIBA_TV_PROXY_MODULE
include $(src)/compat/Makefile

obj-m += drivers/media/i2c/toshiba-tv/

clean-files := tests/kunit/maps.inc

# The test modules: TOSHIBA_TV_TESTS is y, or auto for wherever the kernel can load them.
# Without it there are none, since kbuild's modules_install takes all that was built.
ttv-missing := $(call ttv-absent,DEBUG_FS IRQ_DOMAIN GPIOLIB)
ifneq ($(and $(CONFIG_MODULES),$(filter y,$(TOSHIBA_TV_TESTS)),$(ttv-missing)),)
$(error The kernel lacks $(ttv-missing), which the test modules need)
endif

ifneq ($(and $(filter-out n,$(TOSHIBA_TV_TESTS)),$(wildcard $(src)/tests/Makefile)),)
ifeq ($(ttv-missing),)
export CONFIG_VIDEO_TOSHIBA_TV_EMU := m
ifneq ($(and $(CONFIG_KUNIT),$(CONFIG_REGULATOR),$(CONFIG_PM_SLEEP),$(CONFIG_PRINTK),\
	    $(wildcard $(srctree)/include/kunit/attributes.h)),)
export CONFIG_VIDEO_TOSHIBA_TV_KUNIT_TEST := m
endif
obj-m += tests/

# Where the kernel has no I2C target mode, the emulator can supply its own.
ifeq ($(TOSHIBA_TV_EMULATE_TARGET)-$(CONFIG_I2C_SLAVE),y-)
subdir-ccflags-y += -DTTV_EMULATE_TARGET
endif
endif
endif
