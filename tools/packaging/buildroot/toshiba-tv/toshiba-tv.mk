# SPDX-License-Identifier: GPL-2.0
# Builds the tree that this file is in, less whatever was built there for the host.

TOSHIBA_TV_SITE = $(BR2_EXTERNAL_TOSHIBA_TV_PATH)/../../..
TOSHIBA_TV_SITE_METHOD = local
TOSHIBA_TV_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude-from=$(TOSHIBA_TV_SITE)/.gitignore
TOSHIBA_TV_LICENSE = GPL-2.0
TOSHIBA_TV_LICENSE_FILES = COPYING
TOSHIBA_TV_DEPENDENCIES = host-pkgconf json-c $(if $(BR2_PACKAGE_NCURSES),ncurses)
TOSHIBA_TV_INSTALL_STAGING = YES
TOSHIBA_TV_SYSCONFDIR ?= /etc

define TOSHIBA_TV_BUILD_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) sysconfdir=$(TOSHIBA_TV_SYSCONFDIR) tools
endef

define TOSHIBA_TV_INSTALL_TARGET_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) DESTDIR=$(TARGET_DIR) prefix=/usr tools-install
endef

define TOSHIBA_TV_INSTALL_STAGING_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) DESTDIR=$(STAGING_DIR) prefix=/usr tools-install
endef

$(eval $(kernel-module))
$(eval $(generic-package))
