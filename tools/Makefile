# SPDX-License-Identifier: GPL-2.0
# Builds toshiba-tv-ctl in $(O). It needs json-c, and ncurses for its menu.

O ?= ../build/tools
prefix ?= /usr/local
includedir ?= $(prefix)/include

# $(call built,VARIABLE): its value in the last build. Installing builds nothing
# anew for want of a variable, which sudo may have dropped.
built = $(if $(filter %install,$(MAKECMDGOALS)), \
	  $(shell sed -n 's/^$(1)=//p' $(O)/settings 2>/dev/null))

sysconfdir ?= $(or $(strip $(call built,sysconfdir)),/etc)
sysconfdir := $(sysconfdir)
PKG_CONFIG ?= $(or $(strip $(call built,PKG_CONFIG)),pkg-config)

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,$(or $(strip $(call built,CC)),gcc))
endif
CFLAGS ?= -O2 -g
override CFLAGS += -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wshadow \
		   -Wno-missing-field-initializers

# LDLIBS, where it is given, names the libraries in place of pkg-config.
ifeq ($(origin LDLIBS),undefined)
packages := json-c $(shell $(PKG_CONFIG) --exists ncurses 2>/dev/null && echo ncurses)
package_flags := $(shell $(PKG_CONFIG) --cflags $(packages) 2>/dev/null)
ifeq ($(strip $(CC) $(PKG_CONFIG)),$(strip $(call built,CC) $(call built,PKG_CONFIG)))
LDLIBS := $(strip $(call built,LDLIBS))
else
LDLIBS := $(strip $(shell $(PKG_CONFIG) --libs $(packages) 2>/dev/null))
endif
endif
curses := $(findstring curses,$(LDLIBS))

# The drivers' tables are compiled in. chip/kernel.h stands for the kernel's headers.
driver := ../drivers/media/i2c/toshiba-tv
manuals := $(wildcard ../Documentation/controls/*.csv)
chips := $(basename $(notdir $(manuals)))
tables := $(sort $(wildcard $(chips:%=$(driver)/%.c) $(chips:%=$(driver)/%/*.c))) \
	  $(addprefix $(driver)/core/,setup.c interpret.c formats.c decode.c trigger.c)
headers := $(wildcard toshiba-tv-ctl/*/*.h toshiba-tv-ctl/*/*/*.h $(driver)/*/*.h \
		      ../include/*/*/*.h)
objects = $(patsubst toshiba-tv-ctl/%.c,$(O)/%.o,$(wildcard $(addprefix toshiba-tv-ctl/,$(1))))
layers := base chip profile capture capture/layouts calibration calibration/rules import \
	  follow report
library := $(call objects,$(layers:=/*.c)) $(tables:$(driver)/%.c=$(O)/driver/%.o)
menu := $(call objects,commands/menu.c menu/*.c)
program := $(filter-out $(menu),$(call objects,main.c commands/*.c)) $(if $(curses),$(menu))

# The tree's uapi header comes before one that an earlier version installed.
override CPPFLAGS := -Itoshiba-tv-ctl -I$(O) -I$(driver) -I../include/uapi $(CPPFLAGS) \
		     $(package_flags) -idirafter ../include -idirafter $(O)/empty \
		     -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DSYSCONFDIR='"$(sysconfdir)"' \
		     $(if $(curses),,-DWITHOUT_CURSES)

$(O)/toshiba-tv-ctl: $(program) $(library)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/fuzz-%: ../tests/fuzz/%.c $(library)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: toshiba-tv-ctl/%.c $(O)/settings $(headers) $(O)/empty
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/driver/%.o: $(driver)/%.c $(O)/settings $(headers) $(O)/empty
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -Wno-sign-compare -Wno-unused -include chip/kernel.h -c -o $@ $<

# The last place to look, so only headers that user space lacks are found here.
$(O)/empty: $(tables) $(headers)
	for h in $$(sed -nE 's,^#include <((linux|media)/.*)>,\1,p' $^); do \
		mkdir -p $@/$${h%/*} && : >$@/$$h; \
	done
	@touch $@

hash := \#

# Writes the lines $(1) to the target, only if that changes it.
update = mkdir -p $(@D) && { printf '%s\n' $(1) | cmp -s - $@ || printf '%s\n' $(1) >$@; }

$(O)/main.o: $(O)/version.h
$(O)/version.h: FORCE
	@$(call update,"$(hash)define VERSION \"$$(sh ../scripts/version)\"")

$(O)/settings: FORCE
	$(if $(LDLIBS),,$(error $(PKG_CONFIG) is missing or finds no json-c; \
		install both, or set LDLIBS))
	$(if $(filter /%,$(sysconfdir)),,$(error sysconfdir must start with /))
	@$(call update,"sysconfdir=$(sysconfdir)" "CC=$(strip $(CC))" \
		"PKG_CONFIG=$(PKG_CONFIG)" "LDLIBS=$(strip $(LDLIBS))")

$(O)/chip/manual.o: $(O)/controls.inc
$(O)/controls.inc: $(manuals)
	@mkdir -p $(@D)
	for f in $^; do \
		sed "1d; s/[\\\"]/\\\\&/g; s/.*/\"$$(basename $$f .csv),&\",/" $$f; \
	done >$@

ifneq ($(words x$(DESTDIR)$(prefix)$(sysconfdir)$(includedir)x),1)
$(error The folders to install into must have no spaces)
endif

rules := $(DESTDIR)$(prefix)/lib/udev/rules.d/70-toshiba-tv.rules
unit := $(DESTDIR)$(prefix)/lib/systemd/system/toshiba-tv-follow.service
folders := $(DESTDIR)$(prefix)/lib/tmpfiles.d/toshiba-tv.conf
completion := $(DESTDIR)$(prefix)/share/bash-completion/completions/toshiba-tv-ctl
manual := $(DESTDIR)$(prefix)/share/man/man1/toshiba-tv-ctl.1
header := $(DESTDIR)$(includedir)/linux/toshiba-tv.h
profiles := $(DESTDIR)$(sysconfdir)/toshiba-tv

.PHONY: install uninstall FORCE
install: $(O)/toshiba-tv-ctl
	install -D $< $(DESTDIR)$(prefix)/bin/toshiba-tv-ctl
	install -Dm644 toshiba-tv-ctl.1 $(manual)
	install -Dm644 70-toshiba-tv.rules $(rules)
	install -Dm644 toshiba-tv-follow.service $(unit)
	install -Dm644 toshiba-tv.tmpfiles $(folders)
	install -Dm644 toshiba-tv-ctl.bash $(completion)
	install -Dm644 ../include/uapi/linux/toshiba-tv.h $(header)
	sed -i 's/_UAPI_/_/' $(header)
	sed -i "s/@CHIPS@/$$(echo $(chips) | tr ' ' '|')/" $(rules)
	sed -i 's/@CHIPS@/$(chips)/' $(completion)
	sed -i -E 's,/etc/(toshiba|default),$(sysconfdir)/\1,g; s,/usr/bin/,$(prefix)/bin/,' \
		$(rules) $(unit) $(folders) $(manual)
	install -d $(profiles)
	@# What tmpfiles.d would do only at the next boot.
	[ "$(DESTDIR)" ] || ! getent group video >/dev/null 2>&1 || \
		install -d -g video -m 2775 $(profiles) /run/toshiba-tv
	@[ "$(DESTDIR)" ] || echo 'If a follower is running, restart it now:' \
		'systemctl daemon-reload && systemctl try-restart toshiba-tv-follow'

# Profiles are the user's, and stay.
uninstall:
	rm -f $(rules) $(unit) $(folders) $(completion) $(manual) $(header) \
		$(DESTDIR)$(prefix)/bin/toshiba-tv-ctl
	rmdir $(profiles) 2>/dev/null || true
