#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make mutants": see mutants.py.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

need_vm
tests/vm/modules.sh debug mutant
python3 tests/mutants.py "$@"
