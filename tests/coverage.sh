#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make coverage": lines under drivers/ that KUnit and the end-to-end tests run.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

need gcovr
need_vm
tests/vm/modules.sh debug gcov GCOV_PROFILE=y

objects=$BUILD/gcov/drivers
collect="cd /sys/kernel/debug/gcov$objects && find . -name '*.gcda' |
	while read -r file; do mkdir -p /run/out/gcov/\${file%/*}; cat \$file >/run/out/gcov/\$file; done"

slow "Running KUnit" tests/vm/boot.sh -v -m gcov -a kunit.enable=1 debug gcov-kunit \
	"modprobe toshiba-tv-kunit && $collect" &
kunit=$!
slow "Running the end-to-end tests" tests/vm/boot.sh -m gcov debug gcov-e2e "$E2E && $collect"
wait $kunit

reports=()
for run in gcov-kunit gcov-e2e; do
	cp -r "$BUILD/out/$run/gcov/." "$objects"
	gcovr -r "$BUILD/gcov" -f "$objects" -e '.*\.mod\.c' --json "$BUILD/out/$run.json" "$objects"
	reports+=(-a "$BUILD/out/$run.json")
done

gcovr -r "$BUILD/gcov" "${reports[@]}" --fail-under-line 95
