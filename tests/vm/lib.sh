# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the test scripts: where things are, and fetching what is missing.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${TOSHIBA_TV_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/toshiba-tv}
BUILD=$TOP/build
JOBS=$(nproc)
# QEMU needs minutes for all the dialects of the proxy's controller; "make kunit" has them.
FEW_DIALECTS=toshiba_tv_emu.dialect_step=5
# Debugging information only slows the build of a module down.
QUICK=(KCFLAGS=-g0 CONFIG_DEBUG_INFO_BTF_MODULES=)
TOOL_LIBRARIES=(libjson-c-dev libncurses-dev pkg-config)
COMPLAINTS='WARNING:|BUG:|UBSAN:|Oops|Kernel panic|Call Trace:|INFO: |ODEBUG:'
export TOP CACHE BUILD JOBS COMPLAINTS FEW_DIALECTS QUICK
export PATH=$PATH:/usr/sbin:/sbin
export PYTHONDONTWRITEBYTECODE=1
# Variables given to the top Makefile are meant for a real board.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR

step() {
	echo "==> $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

# shellcheck source=/dev/null
DEBIAN=$(. /etc/os-release 2>/dev/null && echo "$ID-${VERSION_ID:-}") || true
DEBIAN=${DEBIAN#debian-}
[[ $DEBIAN-$(uname -m) = 1[23]-x86_64 ]] || die "this needs Debian 12 or 13 on x86-64, \
whose kernels it fetches with apt.
Elsewhere, run it in a virtual machine or a container, such as:
    docker run --rm -it --platform linux/amd64 -v \"\$PWD\":/src -w /src debian:13
    apt-get update && apt-get install -y make
Building for a board (make, make tools) works on any Linux."
mkdir -p "$CACHE" "$BUILD"

as_root() {
	if [ "$UID" = 0 ]; then
		"$@"
	else
		command -v sudo >/dev/null || die "installing packages needs root or sudo"
		sudo "$@"
	fi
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

# when_unlocked COMMAND...: run apt, again while another program holds one of its locks.
# apt's own DPkg::Lock::Timeout covers neither the package lists nor the downloads.
when_unlocked() {
	local errors
	until { errors=$("$@" 2>&1 >&3); } 3>&1; do
		grep '^E: Could not get lock' <<<"$errors" || { echo "$errors" && return 1; }
		sleep 2
	done
}

# Package lists go stale within days, so refresh them before any fetch.
apt_update() {
	[ -n "$(find "$CACHE/apt-updated" -mmin -30 2>/dev/null)" ] && return
	as_root true
	slow "Updating the package lists" when_unlocked as_root env LC_ALL=C apt-get update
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
	slow "Installing ${missing[*]}" when_unlocked as_root env LC_ALL=C \
		DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

# archive LABEL: where this machine's apt gets the archive with that label.
archive() {
	local uri
	# shellcheck disable=SC2016 # apt expands it
	uri=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Label: $1" | sed -n 1p)
	# Cloud images name a file that lists mirrors.
	[[ $uri != mirror+file:* ]] ||
		uri=$(uri=${uri#*:} && awk '/^[a-z]/ { print $1; exit }' "${uri%/}")
	[ "$uri" ] || [ "$1" != Debian ] || die "this machine's apt sources name no Debian mirror"
	echo "$uri"
}

backports_source() {
	local uri
	uri=$(archive Debian) || exit
	echo "deb $uri trixie-backports main"
}

# other_apt NAME ARCHITECTURE FUNCTION COMMAND...: with an apt that knows only the sources
# that the function prints.
other_apt() {
	local dir=$CACHE/$1
	if [ -z "$(find "$dir/updated" -mmin -30 2>/dev/null)" ]; then
		apt_update
		mkdir -p "$dir/lists/partial"
		"$3" >"$dir/sources.list"
		printf '%s "%s";\n' Dir::Etc::sourcelist "$dir/sources.list" Dir::Etc::sourceparts - \
			Dir::State::lists "$dir/lists" Dir::Cache "$dir" APT::Architecture "$2" \
			>"$dir/apt.conf"
		APT_CONFIG=$dir/apt.conf slow "Reading the package list of $1" \
			when_unlocked env LC_ALL=C apt-get update
		touch "$dir/updated"
	fi
	APT_CONFIG=$dir/apt.conf "${@:4}"
}

backports() {
	other_apt backports amd64 backports_source "$@"
}

# unpack DIR PACKAGE...: extract packages into DIR, installing nothing.
unpack() {
	local dir=$1 deb
	shift
	[ "${APT_CONFIG:-}" ] || apt_update
	rm -rf "$dir"
	mkdir -p "$dir"
	slow "Downloading $*" env -C "$dir" apt-get download "$@"
	for deb in "$dir"/*.deb; do
		dpkg-deb -x "$deb" "$dir"
		rm "$deb"
	done
}

# Debian 13 has it only in its backports.
need_dt_schema() {
	need device-tree-compiler yamllint
	if [ "$DEBIAN" = 12 ]; then
		need dt-schema
	elif [ ! -d "$CACHE/dt-schema/usr/bin" ]; then
		need python3-jsonschema python3-libfdt python3-rfc3987 python3-ruamel.yaml
		backports unpack "$CACHE/dt-schema" dt-schema
	fi
}

use_dt_schema() {
	export PATH=$PATH:$CACHE/dt-schema/usr/bin
	export PYTHONPATH=$CACHE/dt-schema/usr/lib/python3/dist-packages
}

# mirror DIR: copy the checkout to DIR, touching only the files that differ.
mirror() {
	mkdir -p "$1"
	rsync -rlpc --delete --include='*/' --exclude='*.mod.c' \
		--include='*.[ch]' --include=Kbuild --include=Kconfig --include=Makefile \
		--include='*.tsv' --exclude='*' "$TOP"/{Kbuild,compat,drivers,include,tests} "$1"
	# The release alone, so that an edit or a commit rebuilds only what it touches.
	install -D <(echo "echo $("$TOP/scripts/version" | cut -d + -f 1)") "$1/scripts/version"
}

# kernel_release DIR: "uname -r" of a kernel in the cache.
kernel_release() {
	cut -d '"' -f 2 "$1/build/include/generated/utsrelease.h"
}

# check_console FILE: any complaint of the kernel's is a failure.
check_console() {
	if grep -aE -m 1 -A 50 "$COMPLAINTS" "$1" >&2; then
		die "the kernel complained; see $1"
	fi
}

build_tool() {
	need gcc libc6-dev make "${TOOL_LIBRARIES[@]}"
	make -s -j"$JOBS" -C "$TOP/tools" O="$BUILD/tools" CFLAGS='-O2 -g -Werror'
}

# kunit_results KERNEL CONSOLE: the verdict of the kernel's own parser.
kunit_results() {
	# A kernel that has the tests as a module first reports that it has none.
	awk '/ 1\.\.0\r?$/ { n = 0; next } { line[n++] = $0 }
		END { for (i = 0; i < n; i++) print line[i] }' "$2" |
		python3 "$CACHE/$1/build/source/tools/testing/kunit/kunit.py" parse |
		awk '{ print } /Testing complete/ {
			for (i = 1; i < NF; i++) count[$i] = $(i + 1) + 0
			printf "kunit: %d passed, %d failed\n", count["passed:"],
				count["failed:"] + count["crashed:"] + count["errors:"] }'
}

# with_uml COMMAND...: no other checkout builds in the tree of "make kunit" meanwhile.
with_uml() {
	mkdir -p "$CACHE/uml"
	{
		flock -n 9 || { step "Waiting for another user of $CACHE/uml" && flock 9; }
		"$@"
	} 9<"$CACHE/uml"
}

need_vm() {
	need qemu-system-x86 cpio kmod v4l-utils python3
	[ -x "$CACHE/busybox/bin/busybox" ] && return
	unpack "$CACHE/busybox" busybox-static
	[ -e "$CACHE/busybox/bin" ] || ln -s usr/bin "$CACHE/busybox/bin"
}

# verdict NAME COMMAND...: run a check, and report it as run.sh expects.
verdict() {
	local name=$1 status
	shift
	# In the background, because "set -e" does not hold inside a condition.
	"$@" &
	wait $! && status='1 passed, 0 failed' || status='0 passed, 1 failed'
	# A check that dies may leave its last line unfinished.
	[[ $status = 1* ]] || echo
	echo "$name: $status"
}

# silent COMMAND...: fails if it does, or if it prints anything.
silent() {
	local output status=0
	output=$("$@" 2>&1) || status=1
	[ -z "$output" ] || { echo "$output" && status=1; }
	return $status
}
