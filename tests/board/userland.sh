#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What a board's build system brings along, in $CACHE/userland:
#   root    BusyBox, musl, json-c, and v4l2-ctl with the libraries that Debian gives it
#   sdk     musl-gcc, and the headers and libraries to link against

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

DIR=$CACHE/userland
TRIPLET=arm-linux-gnueabihf
MUSL=arm-linux-musleabihf

need gcc-$TRIPLET linux-libc-dev-armhf-cross make cmake pkgconf
! cmp -s "$0" "$DIR/built" || exit 0

# Debian 12's on either release, for the older BusyBox and v4l2-ctl.
bookworm_source() {
	local uri
	uri=$(archive Debian) || exit
	printf '%s %s bookworm main\n' deb "$uri" deb-src "$uri"
}

armhf() {
	other_apt armhf armhf bookworm_source "$@"
}

# with_libraries FILE: copy what it needs from the packages.
with_libraries() {
	local name
	for name in $($TRIPLET-readelf -d "$1" | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p'); do
		[ ! -e "$DIR/root/lib/$name" ] || continue
		cp "$(find "$DIR/packages" -path "*/$TRIPLET/$name")" "$DIR/root/lib"
		with_libraries "$DIR/root/lib/$name"
	done
}

toolchain() {
	local name
	cp -r "$DIR/packages/usr/include/$MUSL" "$DIR/sdk/include"
	cp -r "$DIR/packages/usr/lib/$MUSL" "$DIR/sdk/lib"
	cp --remove-destination "$DIR/packages/lib/$MUSL/libc.so" "$DIR/sdk/lib"
	for name in linux asm asm-generic; do
		cp -rL /usr/$TRIPLET/include/$name "$DIR/sdk/include"
	done
	sed -i "s|/usr/\([a-z]*\)/$MUSL|$DIR/sdk/\1|g" \
		"$DIR/sdk/lib/musl-gcc.specs"
	printf '#!/bin/sh\nexec %s -specs=%s "$@"\n' $TRIPLET-gcc "$DIR/sdk/lib/musl-gcc.specs" \
		>"$DIR/sdk/musl-gcc"
	chmod +x "$DIR/sdk/musl-gcc"
	cp "$DIR/sdk/lib/libc.so" "$DIR/root/lib/ld-musl-armhf.so.1"
}

# Debian's is built against glibc.
json_c() {
	cd "$DIR/packages"
	apt-get source --download-only json-c
	mkdir json-c
	tar -C json-c --strip-components=1 -xf json-c_*.orig.tar.gz
	cmake -S json-c -B json-c/build -DCMAKE_SYSTEM_NAME=Linux \
		-DCMAKE_C_COMPILER="$DIR/sdk/musl-gcc" -DCMAKE_INSTALL_PREFIX="$DIR/sdk" \
		-DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_BUILD_TYPE=MinSizeRel \
		-DBUILD_STATIC_LIBS=OFF -DBUILD_TESTING=OFF -DDISABLE_WERROR=ON
	make -C json-c/build -j"$JOBS" install
	cp "$DIR"/sdk/lib/libjson-c.so.? "$DIR/root/lib"
}

rm -rf "$DIR"
mkdir -p "$DIR"/{sdk,root/{bin,lib,usr/bin}}
armhf unpack "$DIR/packages" busybox-static musl musl-dev v4l-utils libv4l-0 libv4lconvert0 \
	libjpeg62-turbo libstdc++6 libgcc-s1 libc6
cp "$DIR/packages/bin/busybox" "$DIR/root/bin"
cp "$DIR/packages/usr/bin/v4l2-ctl" "$DIR/root/usr/bin"
with_libraries "$DIR/root/usr/bin/v4l2-ctl"
toolchain
armhf slow "Building json-c against musl" json_c
rm -r "$DIR/packages"
cp "$0" "$DIR/built"
