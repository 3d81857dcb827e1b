#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build, install, rebuild, run, upgrade and remove the packages with the real apt and DKMS.
# Run by run.sh, and only in a Debian of the cache: it changes the system.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

[ -e /etc/toshiba-tv-test-system ] || die "use \"make test-packages\""

release=$(kernel_release "$CACHE/6.12" 2>/dev/null || true)
clone=$BUILD/clone
log=$BUILD/apt.log
released=$(find /usr/src -maxdepth 1 -name 'released-*.tar' ! -empty)

apt_get() {
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qy --no-install-recommends "$@"
}

if [ "${1:-}" = --prepare ]; then
	need_vm
	tests/vm/kernel.sh 6.12
	# The headers bring their kernel, whose own modules would only keep depmod busy.
	printf 'path-exclude=%s/lib/modules/*/kernel/*.ko*\n' '' /usr |
		as_root tee /etc/dpkg/dpkg.cfg.d/no-modules >/dev/null
	echo 'man-db man-db/auto-update boolean false' | as_root debconf-set-selections
	need "${TOOL_LIBRARIES[@]}" lintian dkms rsync systemd udev tiny-initramfs \
		"linux-headers-$(kernel_release "$CACHE/6.12")"
	if [ "$released" ]; then
		need libinih-dev
	else
		step 'Skipping the upgrade test: this checkout lacks the released commits'
	fi
	exit
fi

clean_up() {
	as_root rm -rf {/lib/modules,/usr/src}/99.* /etc/default/toshiba-tv-follow /etc/toshiba-tv/*.conf
	apt_get purge '?name(^toshiba-tv-)' \
		"~i ~n^linux-headers-.*amd64 !?exact-name(linux-headers-$release)" \
		>/dev/null
}

installed_for() {
	dkms status -m toshiba-tv -k "$1" | grep ': installed'
	modinfo -F vermagic "/lib/modules/$1"/updates/dkms/ta1318.ko* | grep -F "$1"
	all_have_the_version "/lib/modules/$1"/updates/dkms/*
}

all_have_the_version() {
	local module version
	version=$("$clone/scripts/version")
	for module; do
		[ "$(modinfo -F version "$module")" = "$version" ]
	done
}

build() {
	rm -rf "$clone"
	rsync -a --exclude=/build --filter=':- .gitignore' "$TOP/" "$clone"
	make -s -C "$clone" -j"$JOBS" KDIR="$CACHE/6.12/build" "${QUICK[@]}" \
		TOSHIBA_TV_EMULATE_TARGET=y modules deb
	make -s -C "$clone" -j"$JOBS" CFLAGS=-O0 tools
	all_have_the_version "$clone"/drivers/media/i2c/toshiba-tv/*.ko
	lintian --fail-on error "$clone"/build/deb/*.deb
}

# fake_kernel RELEASE SED-SCRIPT FILE...: headers that differ from 6.12's in these files.
fake_kernel() {
	as_root mkdir "/lib/modules/$1"
	as_root cp -a "/usr/src/linux-headers-$release" "/usr/src/$1"
	as_root ln -s "/usr/src/$1" "/lib/modules/$1/build"
	as_root env -C "/usr/src/$1" sed -i "${@:2}"
}

install_beside_unfit_kernels() {
	fake_kernel 99.1-no-v4l2 /VIDEO_V4L2_SUBDEV_API/d .config include/config/auto.conf
	fake_kernel 99.2-new-api '1i #define v4l2_subdev_fh 0' include/generated/autoconf.h
	apt_get install "$clone"/build/deb/*.deb 2>&1 | tee "$log"
	installed_for "$release"
	[ "$(dkms status -m toshiba-tv | grep -c installed)" = 1 ]
	if grep -i deprecated "$log"; then false; fi
	printf '#include <linux/toshiba-tv.h>\nint id = V4L2_CID_TA1316_INPUT;\n' |
		gcc -fsyntax-only -x c -

	as_root /etc/kernel/header_postinst.d/dkms 99.1-no-v4l2
	as_root /etc/kernel/header_postinst.d/dkms 99.2-new-api 2>&1 | tee "$log"
	grep -q 'skips that kernel' "$log"
}

# prebuilt FOLDER: a Makefile for 6.12's headers that "builds" the modules in there.
prebuilt() {
	# shellcheck disable=SC2016 # make expands it
	printf 'modules:\n\tcp %s/*.ko $(M)/drivers/media/i2c/toshiba-tv\nclean:\n' "$1" \
		>"$BUILD/prebuilt.mk"
}

# apt_get_prebuilt FOLDER ARGUMENT...: for where the compiler would show nothing new.
apt_get_prebuilt() {
	prebuilt "$1"
	# shellcheck disable=SC2016 # expanded by the inner shell
	as_root unshare -m sh -ec 'mount --bind "$0" "$1" && shift && apt-get -qy "$@"' \
		"$BUILD/prebuilt.mk" "/usr/src/linux-headers-$release/Makefile" "${@:2}"
}

reinstall() {
	apt_get_prebuilt "$BUILD/dkms" reinstall "$clone"/build/deb/*.deb
	installed_for "$release"
	[ "$(dkms status -m toshiba-tv | grep -c installed)" = 1 ]
}

# With 6.12's headers hidden, the old modules must go, and no kernel can take new ones.
reinstall_with_no_fit_kernel() {
	# shellcheck disable=SC2016 # expanded by the inner shell
	as_root unshare -m sh -ec 'mount -t tmpfs none "$0" && apt-get -qy reinstall "$@"' \
		"/usr/src/linux-headers-$release" "$clone"/build/deb/*.deb
	[ "$(dkms status -m toshiba-tv | sed 's/.*: //')" = added ]
	[ -z "$(find /lib/modules/ -name 'ta1318.ko*')" ]
	as_root rm -r {/lib/modules,/usr/src}/99.*
}

# The oldest kernel on Debian 12, and the newest on Debian 13.
rebuild_for_another_kernel() {
	local list=/etc/apt/sources.list.d/backports.list headers suite=()
	if [ "$DEBIAN" = 13 ]; then
		backports_source | as_root tee $list
		apt_get update
		suite=(-t trixie-backports)
	fi
	headers=$(apt-get -s "${suite[@]}" install linux-headers-amd64 |
		awk '$1 == "Inst" && $2 ~ /^linux-headers-[0-9].*amd64$/ { print $2 }')
	as_root env DEBIAN_FRONTEND=noninteractive MAKEFLAGS="${QUICK[*]}" \
		apt-get -qy --no-install-recommends install "${suite[@]}" "$headers"
	as_root rm -f $list
	installed_for "${headers#linux-headers-}"
}

# in_systemd VARIANT NAME COMMAND
in_systemd() {
	tests/vm/boot.sh -s -a modprobe.blacklist=i2c_piix4 -m "$1" 6.12 "$2" "$3"
}

# The guest has what DKMS built, and the emulator for its hardware.
under_systemd() {
	rm -rf "$BUILD/dkms"
	mkdir "$BUILD/dkms"
	cp "/lib/modules/$release"/updates/dkms/* "$clone/tests/toshiba-tv-emu.ko" "$BUILD/dkms"
	find "$BUILD/dkms" -name '*.xz' -exec unxz {} +
	echo 'CHIPS="ta1318 ta1316"' | as_root tee /etc/default/toshiba-tv-follow
	as_root systemctl enable toshiba-tv-follow
	in_systemd dkms systemd tests/e2e/service.sh
}

removal() {
	clean_up
	if find /etc /usr /var/lib/dkms \( -name '*toshiba-tv*' -o -name 't[ab]1[23]*.ko*' \) \
		! -name toshiba-tv-test-system 2>/dev/null | grep . || [ "$(dkms status)" ]; then
		false
	fi
}

# upgrade ARCHIVE
# The guest is too slow to compile, so DKMS there gets the modules that it built here.
upgrade() {
	local old=$BUILD/old
	rm -rf "$old"
	mkdir -p "$old"/{source,emulator}
	tar -C "$old/source" -xf "$1" --exclude=tests
	CFLAGS=-O0 "$old/source/tools/packaging/build-deb"
	make -s -C "$CACHE/6.12/build" M="$old/source" -j"$JOBS" "${QUICK[@]}" modules
	apt_get_prebuilt "$old/source/drivers/media/i2c/toshiba-tv" install \
		"$old"/source/build/deb/*.deb
	cp -r "/lib/modules/$release/updates/dkms" "$old/installed"
	cp "$clone/tests/toshiba-tv-emu.ko" "$old/emulator"
	prebuilt "$BUILD/dkms"
	in_systemd old/emulator "$(basename "$1" .tar)" \
		"tests/e2e/upgrade.sh $("$clone/scripts/version") $clone/build/deb/*.deb"
}

another_system() {
	echo 'ID=fedora VERSION_ID=44' >"$BUILD/os-release"
	# shellcheck disable=SC2016 # expanded by the inner shell
	as_root unshare -m sh -ec 'mount --bind "$0" /etc/os-release
		for target in demo test; do
			make $target 2>&1 | grep "needs Debian 12 or 13"
		done' "$BUILD/os-release"
}

clean_up
verdict lintian build
verdict install install_beside_unfit_kernels
verdict systemd under_systemd
verdict reinstall reinstall
verdict reinstall-unfit reinstall_with_no_fit_kernel
verdict rebuild rebuild_for_another_kernel
verdict removal removal
verdict from-source tests/vm/boot.sh -m none 6.12 install "$clone/tests/e2e/install.sh"
verdict another-system another_system
for archive in $released; do
	verdict "upgrade-$(basename "${archive#*-}" .tar)" upgrade "$archive"
	clean_up
done
[ "$released" ] || echo 'upgrade: skipped, without the released commits'
