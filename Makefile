# SPDX-License-Identifier: GPL-2.0
# "make help" lists the targets. Kbuild has the kernel's side.

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DEPMOD ?= depmod
MODLIB ?= $(or $(INSTALL_MOD_PATH),$(DESTDIR))/lib/modules/$(release)
TOSHIBA_TV_TESTS ?= auto

# Variables from the command line reach kbuild and tools/Makefile by themselves.
kbuild = -C $(KDIR) M=$(CURDIR)
# Like kbuild, take O from the command line alone, and from where the kernel is.
output = $(if $(filter command,$(origin O)),$(O),$(KBUILD_OUTPUT))
release = $(or $(shell cd $(KDIR) && \
		 cut -d '"' -f 2 $(or $(output),.)/include/generated/utsrelease.h), \
	       $(error No built kernel in $(or $(output),$(KDIR))))

drivers := drivers/media/i2c/toshiba-tv
# Not every shell expands the ~ of an argument such as DESTDIR=~/rootfs.
modlib = $(abspath $(shell echo $(MODLIB)))
module_dir = $(if $(filter 1,$(words $(modlib))),$(modlib)/updates/toshiba-tv,$(error \
	       The folder to install into must be one path without spaces: "$(MODLIB)"))
stage = $(module_dir)/.new
sbin := PATH="$$PATH:/usr/sbin:/sbin"
built = $$($(sbin) modinfo -F version $(drivers)/toshiba-tv-core.ko 2>/dev/null)

# The system that MODLIB belongs to. There is none if it has another form.
root = $(patsubst %/lib/modules/$(release),%/, \
	 $(filter %/lib/modules/$(release),$(modlib)))
depmod = $(if $(root),$(sbin) $(DEPMOD) -b $(root) $(release))

.PHONY: modules modules_install install uninstall clean tools tools-install tools-uninstall deb \
	demo shell kunit test test-mainline test-arm test-board test-stock test-packages lint \
	docs soak coverage mutants bench series help

modules:
	@[ -d $(KDIR) ] || { echo "No kernel headers in $(KDIR): install them, set KDIR," \
		'or try "make demo".' >&2; exit 1; }
	$(MAKE) $(kbuild) TOSHIBA_TV_TESTS=$(TOSHIBA_TV_TESTS) modules

# Kbuild strips, signs and compresses all that was built. Only the drivers are taken.
modules_install: $(filter modules,$(MAKECMDGOALS))
	$(MAKE) $(kbuild) INSTALL_MOD_PATH=$(stage) MODLIB=$(stage)/lib/modules \
		INSTALL_MOD_DIR=all DEPMOD=true modules_install || { rm -rf $(stage); false; }
	mv $(stage)/lib/modules/all/$(drivers)/* $(module_dir)
	rm -r $(stage)
	$(depmod)

install: $(filter modules,$(MAKECMDGOALS))
	@[ "$(built)" = "$$(sh scripts/version)" ] || $(MAKE) TOSHIBA_TV_TESTS=n modules
	$(MAKE) modules_install
	@[ "$(root)" != / ] || sh tools/packaging/say-if-loaded "$(built)"

uninstall:
	rm -rf $(module_dir)
	$(depmod)

clean:
	rm -rf build
	[ ! -d $(KDIR) ] || $(MAKE) $(kbuild) clean

# Here O is the kernel's.
tools:
	$(MAKE) -C tools O=../build/tools

tools-install: $(filter tools,$(MAKECMDGOALS))
tools-install tools-uninstall:
	$(MAKE) -C tools O=../build/tools $(@:tools-%=%)

deb:
	tools/packaging/build-deb

demo kunit bench coverage mutants docs:
	@tests/$@.sh

shell:
	@tests/demo.sh --shell

test:
	@tests/run.sh lint tool drivers kunit \
		$(filter-out tool drivers,$(notdir $(wildcard tests/e2e/guest/*))) \
		host rules fuzz version

test-mainline:
	@tests/on-debian.sh 13 tests/run.sh mainline-drivers mainline-kunit mainline-install recipes

test-arm:
	@tests/run.sh arm

test-board:
	@tests/run.sh board

test-stock:
	@tests/run.sh compilers
	@tests/on-debian.sh 12 tests/run.sh stock-6.1 stock-6.12

test-packages:
	@tests/on-debian.sh -t 12 sh -c 'make demo && tests/run.sh packages'
	@tests/on-debian.sh -t 13 sh -c 'make demo && tests/run.sh packages'

series:
	@rm -rf build/series build/debian-13/series
	@tests/on-debian.sh 13 env AUTHOR="$$AUTHOR" tests/series.sh
	@[ ! -d build/debian-13/series ] || mv build/debian-13/series build

lint:
	@tests/run.sh lint

soak:
	@tests/run.sh soak-kunit soak-drivers sweep

help:
	@echo 'For a board (Documentation/building.rst has the variables):'
	@echo '  modules (default), install, uninstall   the drivers'
	@echo '  modules TOSHIBA_TV_TESTS=n              the same, without the test modules'
	@echo '  modules_install                         install them, and build nothing'
	@echo '  tools, tools-install, tools-uninstall   toshiba-tv-ctl'
	@echo '  deb                                     both as packages, in build/deb'
	@echo 'Without hardware, on Debian 12 or 13 (see Documentation/testing.rst):'
	@echo '  kunit [FILTER=suite.case] [SEED=n]      the KUnit suite, in seconds'
	@echo '  demo, shell, test, test-mainline, test-arm, test-board, test-stock,'
	@echo '  test-packages, lint, soak, coverage, mutants, bench, docs, series'
