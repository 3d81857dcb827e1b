#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run test suites, two at a time, and add up their results: run.sh SUITE...
# The next one is prepared meanwhile, so name the long ones first.
# Each writes build/log/SUITE, with lines such as "e2e: 3 passed, 0 failed".

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

E2E='python3 tests/e2e/run.py'
# The sanitizers make QEMU slow. "make kunit" and "make test-arm" run every suite.
BRIEF=toshiba_tv_kunit.brief=1
SANITIZE='-O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all'
# A program then starts with fewer page faults, which are slow in a guest.
SANITIZE+=' -static-libasan -static-libubsan -no-pie'
mapfile -t FUZZERS < <(basename -s .c tests/fuzz/*.c | sed 's/^/fuzz-/')
declare -A FUZZ_ROUNDS=([fuzz-profile]=50000)

# modules KERNEL: build them only once, since a running suite may be using them.
declare -A built
modules() {
	need_vm
	[ "${built[$1]:-}" ] || tests/vm/modules.sh "$1"
	built[$1]=yes
}

# sanitized PROGRAM...: build them in build/asan.
sanitized() {
	need gcc libc6-dev "${TOOL_LIBRARIES[@]}" strace python3-pyte sigrok-cli i2c-tools
	make -s -j"$JOBS" -C tools -f Makefile -f ../tests/rules/rules.mk \
		O="$BUILD/asan" CFLAGS="$SANITIZE" "${@/#/$BUILD/asan/}"
}

# Whatever installs, downloads or builds, for one suite at a time.
prepare() {
	need make python3
	case $1 in
	kunit | drivers | soak-*) modules debug ;;
	mainline-* | recipes) need "${TOOL_LIBRARIES[@]}"; modules mainline ;;
	stock-*)
		modules "${1#stock-}"
		tests/install.sh --prepare "${1#stock-}"
		;;
	sweep) need gcc libc6-dev flex bison bc perl xz-utils ;;
	arm) need qemu-system-arm device-tree-compiler; tests/vm/kernel.sh arm ;;
	board) tests/board.sh --prepare ;;
	lint) tests/lint.sh --prepare ;;
	compilers) tests/compilers.sh --prepare ;;
	packages) tests/packages.sh --prepare ;;
	version) need git; need_vm ;;
	tool) sanitized toshiba-tv-ctl; modules 6.12 ;;
	host) sanitized toshiba-tv-ctl ;;
	rules) sanitized test-rules ;;
	fuzz) sanitized "${FUZZERS[@]}" ;;
	*)
		[ -d "tests/e2e/guest/$1" ] || die "no suite $1"
		need i2c-tools
		build_tool
		modules 6.12
		;;
	esac
}

# kunit KERNEL NAME KERNEL-OPTIONS COMMAND
kunit() {
	# A test that had the kernel start modprobe would wait for the host's files, and
	# could run out of virtual time meanwhile.
	local status=0 hide='ln -s /bin/kmod /run/modprobe && rm /sbin/modprobe'
	tests/vm/boot.sh -v -a "kunit.enable=1 kunit.autorun=1 $FEW_DIALECTS $3" "$1" "$2" \
		"$hide && /run/$4" || status=1
	kunit_results "$1" "$BUILD/out/$2/console" && return $status
}

# drivers KERNEL NAME
drivers() {
	local bit_banged="MASTER=gpio $E2E drivers test_controls test_interfaces.Users"
	tests/vm/boot.sh -a kmemleak=on "$1" "$2" \
		"uname -r && $E2E drivers && rmmod toshiba-tv-emu && $bit_banged &&
		tests/e2e/leaks.sh && exec tests/e2e/suspend.sh"
}

suite() {
	local fuzzer
	case $1 in
	kunit) kunit debug kunit "$BRIEF" 'modprobe toshiba-tv-kunit' ;;
	mainline-kunit) kunit mainline mainline-kunit "$BRIEF" 'modprobe toshiba-tv-kunit' ;;
	soak-kunit)
		kunit debug soak-kunit kmemleak=on \
			'modprobe toshiba-tv-kunit walk_steps=100000 && tests/e2e/leaks.sh'
		;;
	sweep)
		FILTER=sweep tests/kunit.sh --kernel_args=toshiba_tv_kunit.sweep_points=16 |
			sed '$s/^/sweep: /' && grep '^# sweep' "$BUILD/kunit/test.log" &&
			! grep -m 1 'SKIP' "$BUILD/kunit/test.log"
		;;
	drivers) drivers debug "$1" ;;
	mainline-drivers) drivers mainline "$1" ;;
	mainline-install) tests/install.sh mainline ;;
	soak-drivers)
		tests/vm/boot.sh -a kmemleak=on debug soak-drivers \
			"SOAK=1 $E2E drivers test_lifetime && tests/e2e/leaks.sh"
		;;
	stock-*)
		tests/install.sh "${1#stock-}" && tests/vm/boot.sh "${1#stock-}" "$1" \
			"$E2E drivers && rmmod toshiba-tv-emu && exec tests/e2e/suspend.sh"
		;;
	tool) tests/vm/boot.sh 6.12 tool "TOOL=$BUILD/asan/toshiba-tv-ctl $E2E tool" ;;
	host) TOOL=$BUILD/asan/toshiba-tv-ctl $E2E host ;;
	rules) verdict rules "$BUILD/asan/test-rules" 100000 1 ;;
	fuzz)
		for fuzzer in "${FUZZERS[@]}"; do
			verdict "$fuzzer" "$BUILD/asan/$fuzzer" "${FUZZ_ROUNDS[$fuzzer]:-20000}" 1
		done
		;;
	arm) tests/vm/boot-arm.sh ;;
	board | compilers | lint | packages | recipes | version) "tests/$1.sh" ;;
	*) tests/vm/boot.sh -v 6.12 "$1" "$E2E $1" ;;
	esac
}

# counts LOG...
counts() {
	awk '/^[a-z0-9_.-]+: [0-9]+ passed, [0-9]+ failed\r?$/ { p += $2; f += $4 }
		END { printf "%d passed, %d failed\n", p, f }' "$@"
}

run() {
	local log=$BUILD/log/$1 start=$SECONDS status=0
	suite "$1" >"$log" 2>&1 || status=1
	case $status:$(counts "$log") in
	1:*' 0 failed' | *:'0 passed, 0 failed') echo "$1: 0 passed, 1 failed" >>"$log" ;;
	esac
	if [[ $(counts "$log") != *' 0 failed' ]]; then
		# What led to the first failure, not what later checks said.
		sed -E '/\.\.\. ok|PASSED|====/d; /^[a-z0-9_.-]+: [0-9]+ passed, [1-9]/q' "$log" |
			tail -n 80
	fi
	touch "$log.ended"
	echo "    $1 took $((SECONDS - start)) s ($(counts "$log")); see ${log#"$TOP"/}"
}

mkdir -p "$BUILD/log"
for name; do
	prepare "$name"
	while [ "$(jobs -rp | wc -l)" -ge 2 ]; do
		wait -n
	done
	step "Running $name"
	rm -f "$BUILD/log/$name.ended"
	run "$name" &
done

while [ "$(jobs -rp)" ]; do
	sleep 1
	((SECONDS % 60)) || echo "    still running after $SECONDS s" >&2
done

# A suite that was killed has counted only what it got to.
for name; do
	rm "$BUILD/log/$name.ended" 2>/dev/null ||
		printf '\n%s: 0 passed, 1 failed\n' "$name" | tee -a "$BUILD/log/$name"
done

total=$(cd "$BUILD/log" && counts "$@")
echo "$total"
[[ $total = *' 0 failed' ]]
