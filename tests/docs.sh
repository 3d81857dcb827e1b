#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build the manual in build/html. A warning is an error.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

need python3-sphinx
/usr/bin/python3 -m sphinx -q -E -W --keep-going "$TOP/Documentation" "$BUILD/html"
echo "The manual is in $BUILD/html/index.html"
