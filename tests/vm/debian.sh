# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian systems in the cache, for what the host's release lacks or must not get.

ROOTS=$CACHE/roots
USER_ID=$((UID ? UID : 1000))
declare -A SUITE=([12]=bookworm [13]=trixie)
# The package test upgrades from each released commit on one of them, to save builds and boots.
declare -A RELEASED=(
	[12]='cd761e8384d6b3a172db2b80608cc8733ca34a7c 5d04ea2a98b7869d6b344d93d7c83e82d6910e97'
	[13]=5a33e1efe260657f0bd708ababd552842ed96ae8)

# sources RELEASE: its sources.list.
sources() {
	local suite=${SUITE[$1]} main security
	main=$(archive Debian) || exit
	security=$(archive Debian-Security)
	echo "deb $main $suite main"
	[ -z "$security" ] || echo "deb $security $suite-security main"
}

# enter ROOT COMMAND...: run it there as root. Mounts and processes end with it.
enter() {
	# shellcheck disable=SC2016 # expanded by the inner shell
	as_root unshare --mount --pid --kill-child sh -ec '
		root=$1 && shift
		cp /etc/hosts /etc/resolv.conf "$root/etc" 2>/dev/null || true
		mount --bind "$root" "$root"
		mount --rbind /dev "$root/dev"
		mount -t proc proc "$root/proc"
		exec chroot "$root" env -i HOME=/root LANG=C.UTF-8 TERM="${TERM:-dumb}" \
			PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"' sh "$@"
}

# bootstrap RELEASE: a minimal system in $ROOTS/RELEASE, with a user who has sudo.
bootstrap() {
	local root=$ROOTS/$1 list proxy=''
	[ -d "$root" ] && return
	need debootstrap
	apt_update
	list=$(sources "$1")
	eval "$(apt-config shell proxy Acquire::http::Proxy)"
	proxy=${proxy:-${http_proxy:-}}
	# No other user may reach the set-user-ID programs in there.
	install -d -m 700 "$ROOTS"
	as_root rm -rf "$root.new"
	slow "Installing Debian $1 in the cache" as_root env ${proxy:+"http_proxy=$proxy"} \
		debootstrap --variant=minbase --include=sudo,make "${SUITE[$1]}" "$root.new" \
		"$(archive Debian)"
	# shellcheck disable=SC2016 # expanded by the inner shell
	enter "$root.new" sh -ec '
		echo "$1" >/etc/apt/sources.list
		[ -z "$2" ] || echo "Acquire::http::Proxy \"$2\";" >/etc/apt/apt.conf.d/proxy
		echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/unsafe-io
		printf "#!/bin/sh\nexit 101\n" >/usr/sbin/policy-rc.d
		chmod +x /usr/sbin/policy-rc.d
		useradd -m -u "$3" user
		printf "Defaults !fqdn\nuser ALL=NOPASSWD: ALL\n" >/etc/sudoers.d/user
		touch /etc/toshiba-tv-test-system' sh "$list" "$proxy" "$USER_ID"
	as_root mv "$root.new" "$root"
}

# export_commit COMMIT FILE: as a tar file, which is empty where the history is absent.
export_commit() {
	{ git --git-dir="$TOP/.git" archive "$1" 2>/dev/null || true; } | as_root tee "$2" >/dev/null
}

# on_debian RELEASE COMMAND...: run it as that user, in a copy of the checkout.
# Its logs come back to build/debian-RELEASE.
on_debian() {
	local release=$1 root=$ROOTS/$1 copy=/home/user/toshiba-tv status=0 commit
	shift
	need rsync
	[ ! -e "$TOP/.git" ] || need git
	bootstrap "$release"
	step "On Debian $release: $*"
	as_root rsync -rlpc --delete --exclude=/build --exclude=/.git --filter=':- .gitignore' \
		-og --chown="$USER_ID:$USER_ID" "$TOP/" "$root$copy"
	for commit in ${RELEASED[$release]}; do
		export_commit "$commit" "$root/usr/src/released-${commit:0:7}.tar"
	done
	enter "$root" setpriv --reuid=user --regid=user --init-groups \
		env -C $copy HOME=/home/user PATH=/usr/bin "$@" || status=$?
	mkdir -p "$BUILD/debian-$release"
	rsync -rm --include='*/' --include='/log/*' --include='/series/*' \
		--include=console --exclude='*' \
		"$root$copy/build/" "$BUILD/debian-$release"
	return $status
}
