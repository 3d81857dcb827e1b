#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Boot Debian's 6.12 kernel and take the tour, or with --shell, hand over.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

need_vm
"$TOP/tests/vm/modules.sh" 6.12
build_tool

step "Booting Linux $(kernel_release "$CACHE/6.12")"
# The guest always has a terminal, and none of this environment but TERM.
colour=NO_COLOR=1
[ ! -t 1 ] || [ "${NO_COLOR:-}" ] || colour=FORCE_COLOR=1
if [ "${1:-}" = --shell ]; then
	"$TOP/tests/vm/boot.sh" -i 6.12 shell \
		"${NO_COLOR:+NO_COLOR=1} bash --rcfile tests/vm/shell.rc -i; true"
else
	"$TOP/tests/vm/boot.sh" 6.12 demo "$colour tests/vm/tour.sh"
fi
