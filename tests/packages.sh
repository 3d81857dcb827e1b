#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Install the packages, and a fresh clone of HEAD, in a guest that cannot see
# the checkout. Run by run.sh.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

if [ "${1:-}" = --prepare ]; then
	need_vm
	need git libinih-dev
	# Unpacking brings no dependencies. These are for the headers, dkms and systemd.
	need pahole libssl3 dpkg-dev patch lsb-release \
		libapparmor1 libcap2 libip4tc2 libkmod2 libseccomp2
	tests/vm/kernel.sh 6.12
	# The guest runs these; the host does not get their hooks and services.
	[ -d "$CACHE/system/usr" ] || unpack "$CACHE/system" udev systemd libsystemd-shared
	if [ ! -d "$CACHE/dkms" ]; then
		apt_update
		mkdir -p "$CACHE/dkms.new"
		slow "Downloading dkms" env -C "$CACHE/dkms.new" apt-get download dkms
		mv "$CACHE/dkms.new" "$CACHE/dkms"
	fi
	exit
fi

away=$(mktemp -d)
trap 'rm -rf "$away"' EXIT

git clone -q "file://$TOP" "$away/clone"
make -s -C "$away/clone" -j"$JOBS" KDIR="$CACHE/6.12/build" modules tools deb

tests/vm/boot.sh -m none 6.12 packages \
	"cd / && mount -t tmpfs hidden $TOP && $away/clone/tests/e2e/install.sh $CACHE"
