#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Draw menu.svg again, from the real menu on the emulated chips.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../tests/vm/lib.sh"
cd "$TOP"

need "${TOOL_LIBRARIES[@]}" python3-pyte
tests/vm/modules.sh 6.12
make -s -C tools O="$BUILD/tools"
tests/vm/boot.sh 6.12 picture 'python3 tests/e2e/run.py tool picture'
cp "$BUILD/out/picture/menu.svg" Documentation
