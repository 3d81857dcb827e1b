# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the test scripts: where things are, and fetching what is missing.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${TOSHIBA_TV_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/toshiba-tv}
BUILD=$TOP/build
JOBS=$(nproc)
E2E='python3 tests/e2e/run.py test_controls test_status test_users test_lifetime'
export TOP CACHE BUILD JOBS E2E
export PATH=$PATH:/usr/sbin:/sbin
export PYTHONDONTWRITEBYTECODE=1
# Variables given to the top Makefile are meant for a real board.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR
mkdir -p "$CACHE" "$BUILD"

step() {
	echo "==> $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# slow LABEL COMMAND...: run quietly, with a sign of life every 20 seconds.
slow() {
	local label=$1 log pid start=$SECONDS next=20
	shift
	log=$(mktemp)
	step "$label"
	"$@" >"$log" 2>&1 &
	pid=$!
	while kill -0 "$pid" 2>/dev/null; do
		sleep 0.2
		if ((SECONDS - start >= next)); then
			echo "    $next s: $(tail -n 1 "$log" | cut -c 1-66)" >&2
			next=$((next + 20))
		fi
	done
	if ! wait "$pid"; then
		tail -n 40 "$log" >&2
		die "$label: failed; the whole log is $log"
	fi
	rm "$log"
}

# Package lists go stale within days, so refresh them before any fetch.
apt_update() {
	[ -n "$(find "$CACHE/apt-updated" -mmin -30 2>/dev/null)" ] && return
	as_root true
	slow "Updating the package lists" as_root apt-get update
	touch "$CACHE/apt-updated"
}

# need PACKAGE...: install those that are missing.
need() {
	local package missing=()
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" \
			2>/dev/null)" = installed ] || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] && return
	apt_update
	as_root true
	slow "Installing ${missing[*]}" as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "${missing[@]}"
}

# unpack DIR PACKAGE...: extract packages into DIR, installing nothing.
unpack() {
	local dir=$1 deb
	shift
	apt_update
	rm -rf "$dir"
	mkdir -p "$dir"
	slow "Downloading $*" env -C "$dir" apt-get download "$@"
	for deb in "$dir"/*.deb; do
		dpkg-deb -x "$deb" "$dir"
		rm "$deb"
	done
}

# mirror DIR: copy the checkout to DIR, touching only the files that differ.
mirror() {
	mkdir -p "$1"
	rsync -rlpc --delete --include='*/' --exclude='*.mod.c' \
		--include='*.[ch]' --include=Kbuild --include=Makefile \
		--exclude='*' "$TOP"/{Kbuild,compat,drivers,include,tests} "$1"
}

# kernel_release DIR: "uname -r" of a kernel in the cache.
kernel_release() {
	cut -d '"' -f 2 "$1/build/include/generated/utsrelease.h"
}

# check_console FILE: any complaint of the kernel's is a failure.
check_console() {
	if grep -aE -m 1 -A 50 >&2 \
		'WARNING:|BUG:|UBSAN:|Oops|Kernel panic|Call Trace:|INFO: |ODEBUG:' "$1"; then
		die "the kernel complained; see $1"
	fi
}

build_tool() {
	need gcc libc6-dev make libinih-dev
	make -s -C "$TOP/tools" O="$BUILD/tools" CFLAGS='-O2 -g -Werror'
}

# kunit_results CONSOLE: the verdict of the kernel's own parser.
kunit_results() {
	# A kernel that has the tests as a module first reports that it has none.
	awk '/ 1\.\.0\r?$/ { n = 0; next } { line[n++] = $0 }
		END { for (i = 0; i < n; i++) print line[i] }' "$1" |
		python3 "$CACHE/linux-source-6.12/tools/testing/kunit/kunit.py" parse |
		awk '{ print } /Testing complete/ {
			for (i = 1; i < NF; i++) count[$i] = $(i + 1) + 0
			printf "kunit: %d passed, %d failed\n", count["passed:"],
				count["failed:"] + count["crashed:"] + count["errors:"] }'
}

need_vm() {
	need qemu-system-x86 cpio kmod v4l-utils python3
	[ -x "$CACHE/busybox/bin/busybox" ] || unpack "$CACHE/busybox" busybox-static
}

# verdict NAME COMMAND...: run a check, and report it as run.sh expects.
verdict() {
	local name=$1 status
	shift
	# In the background, because "set -e" does not hold inside a condition.
	"$@" &
	wait $! && status='1 passed, 0 failed' || status='0 passed, 1 failed'
	echo "$name: $status"
}

# silent COMMAND...: fails if it does, or if it prints anything.
silent() {
	local output status=0
	output=$("$@" 2>&1) || status=1
	[ -z "$output" ] || { echo "$output" && status=1; }
	return $status
}
