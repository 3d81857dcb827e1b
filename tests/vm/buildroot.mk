# SPDX-License-Identifier: GPL-2.0
# Stands in for Buildroot: the package's own commands, each followed by the call that
# pkg-kernel-module.mk adds. The target is a name in the package's build folder.

TARGET_CONFIGURE_OPTS := CC=gcc CFLAGS=-O0 PKG_CONFIG=pkg-config
kernel-module = kbuild = $$(MAKE) -C $$(LINUX_DIR) INSTALL_MOD_PATH=$$(TARGET_DIR) \
			 DEPMOD=depmod PWD=$$(@D)/. M=$$(@D)/. $$1

include $(BR2_EXTERNAL_TOSHIBA_TV_PATH)/external.mk

%/installed:
	+$(TOSHIBA_TV_BUILD_CMDS)
	+$(call kbuild,modules)
	+$(TOSHIBA_TV_INSTALL_STAGING_CMDS)
	+$(TOSHIBA_TV_INSTALL_TARGET_CMDS)
	+$(call kbuild,modules_install)
