#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build the modules in build/VARIANT: modules.sh KERNEL [VARIANT [MAKE-ARGUMENT...]]
# Any diagnostic, W=1 included, is an error.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

kernel=$1
variant=${2:-$1}
shift "$(($# > 1 ? 2 : 1))"

"$TOP/tests/vm/kernel.sh" "$kernel"
need rsync perl
mirror "$BUILD/$variant"

log=$BUILD/$variant.log
step "Building the modules ($variant)"
# Without a built kernel there is nothing to link against, so only compile.
goal=modules
[ -e "$CACHE/$kernel/image" ] || goal=$BUILD/$variant/modules.order
# A cached kernel outlives the tools that built it. Kbuild's three lines about that
# say nothing of the code.
if ! make -s -C "$CACHE/$kernel/build" M="$BUILD/$variant" -j"$JOBS" W=1 "${QUICK[@]}" \
	TOSHIBA_TV_TESTS=auto TOSHIBA_TV_EMULATE_TARGET=y "$@" "$goal" 2>&1 |
	sed '/^warning: .* differs from the one used to build the kernel$/,+2d' >"$log" ||
	[ -s "$log" ]; then
	cat "$log" >&2
	find "$BUILD/$variant" -name '*.o' -delete
	die "the $variant build is not clean"
fi
[ -e "$BUILD/$variant/drivers/media/i2c/toshiba-tv/ta1318.o" ] || die "nothing was built"
