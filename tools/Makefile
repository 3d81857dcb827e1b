# SPDX-License-Identifier: GPL-2.0
# Builds toshiba-tv-ctl in $(O). It needs the C library and inih.

O ?= ../build/tools
prefix ?= /usr/local
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -g
override CFLAGS += -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wshadow
override CPPFLAGS += -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' \
		     -idirafter ../include/uapi
LDLIBS ?= -linih

sources := $(wildcard toshiba-tv-ctl/*.c)
headers := toshiba-tv-ctl/ctl.h ../include/uapi/linux/toshiba-tv.h

$(O)/toshiba-tv-ctl: $(sources) $(headers) ../dkms.conf
	@mkdir -p $(O)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources) $(LDLIBS)

$(O)/fuzz-profile: ../tests/fuzz/profile.c $(sources) $(headers)
	@mkdir -p $(O)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -Itoshiba-tv-ctl -o $@ $< \
		$(filter-out %/main.c,$(sources)) $(LDLIBS)

rules := $(DESTDIR)$(prefix)/lib/udev/rules.d/70-toshiba-tv.rules
unit := $(DESTDIR)$(prefix)/lib/systemd/system/toshiba-tv-follow.service

.PHONY: install uninstall
install: $(O)/toshiba-tv-ctl
	install -D $< $(DESTDIR)$(prefix)/bin/toshiba-tv-ctl
	install -Dm644 -t $(DESTDIR)$(prefix)/share/man/man1 toshiba-tv-ctl.1
	install -Dm644 70-toshiba-tv.rules $(rules)
	install -Dm644 toshiba-tv-follow.service $(unit)
	sed -i 's|/usr/bin/|$(prefix)/bin/|' $(rules) $(unit)
	install -d $(DESTDIR)/etc/toshiba-tv

# Profiles are the user's, and stay.
uninstall:
	rm -f $(rules) $(unit) $(DESTDIR)$(prefix)/bin/toshiba-tv-ctl \
		$(DESTDIR)$(prefix)/share/man/man1/toshiba-tv-ctl.1
	[ ! -d $(DESTDIR)/etc/toshiba-tv ] || \
		rmdir --ignore-fail-on-non-empty $(DESTDIR)/etc/toshiba-tv
