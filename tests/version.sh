#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# However the sources came here, later ones must have a version that apt prefers.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export GIT_CONFIG_GLOBAL=/dev/null GIT_{AUTHOR,COMMITTER}_{NAME,EMAIL}=test TZ=JST-9
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE SOURCE_DATE_EPOCH

# 2030-01-01 00:00:00 UTC
NEW_YEAR=1893456000

# at SECOND COMMAND...
at() {
	GIT_COMMITTER_DATE="$((NEW_YEAR + $1)) +0900" "${@:2}"
}

# commit SECOND
commit() {
	at "$1" git commit -q --allow-empty -am "At $1"
}

# edit SECOND FILE
edit() {
	echo "$1" >>"$2"
	touch -d "@$((NEW_YEAR + $1))" "$2"
}

# repository CHECK: run it in a new one, whose only commit is from the new year.
repository() {
	mkdir -p "$work/$1/origin"/{scripts,drivers}
	cd "$work/$1/origin"
	cp "$TOP"/{.gitattributes,.gitignore,dkms.conf} .
	cp "$TOP/scripts/version" scripts
	touch drivers/chip.c
	git init -qb main
	git add .
	commit 0
	find . -type f -exec touch -d "@$NEW_YEAR" {} +
	first=$(scripts/version) last=1.0.0
	rises
	"$1"
}

# rises [FOLDER]
rises() {
	local version
	version=$("${1:-.}/scripts/version")
	echo "$last, then $version"
	dpkg --validate-version "$version"
	dpkg --compare-versions "$version" gt "$last"
	last=$version
}

# is VERSION [FOLDER]
is() {
	[ "$("${2:-.}/scripts/version")" = "$1" ]
}

commits() {
	[[ $first = *+20300101.000000 ]]
	# Several in one second, one from a clock that is behind, and one after those.
	for second in 9 9 9 3 10; do
		commit $second
		rises
	done
	git reset -q --soft HEAD~5
	commit 11
	rises
}

edits() {
	edit 1 drivers/chip.o
	edit 1 notes
	is "$first"
	edit 2 drivers/chip.c
	rises
	edit 50 drivers/new.c
	rises
	git add drivers
	commit 3
	rises
}

shallow_clone() {
	commit 1
	commit 2
	rises
	commit 3
	git clone -q --depth 1 "file://$PWD" ../shallow
	rises ../shallow
	is "$last"
}

# These lie inside the repository, whose history is not theirs.
archive() {
	git archive --prefix=export/ HEAD | tar -xm
	commit 1
	is "$first" export
	edit 2 export/drivers/chip.c
	rises export
}

plain_copy() {
	mkdir copy
	cp -a scripts drivers copy
	edit 5 copy/drivers/chip.c
	rises copy
	edit 9 copy/drivers/chip.ko
	is "$last" copy
	commit 6
	rises
}

# A patch gives its files the present time.
reproducible() {
	local folder
	git archive --prefix=export/ HEAD | tar -xm
	mkdir copy
	cp -r scripts drivers copy
	export SOURCE_DATE_EPOCH=$((NEW_YEAR + 7))
	is "$first"
	is "$first" export
	for second in 2 50; do
		for folder in . export copy; do
			edit $second $folder/drivers/chip.c
		done
		is "$first+edit.20300101.000007"
		is "$first+edit.20300101.000007" export
		is "${first%0}7" copy
	done
}

busybox_host() {
	mkdir ../bin copy
	"$CACHE/busybox/bin/busybox" --install -s "$PWD/../bin"
	cp -a scripts drivers copy
	edit 5 copy/drivers/chip.c
	[ "$(env PATH="$PWD/../bin" sh copy/scripts/version)" = "${first%0}5" ]
}

dkms_folders() {
	local folder
	edit 1 drivers/chip.c
	rises
	for folder in "../toshiba-tv-$last" "../toshiba-tv/$last/build"; do
		mkdir -p "$folder"
		cp -r ./* "$folder"
		is "$last" "$folder"
	done
	ln -s "toshiba-tv-$last" ../source
	[ "$(bash -c '. ../source/dkms.conf 2>/dev/null; echo "$PACKAGE_VERSION"')" = "$last" ]
}

# As "sudo make install" does, which must leave the user's index alone.
another_owner() {
	commit 1
	rises
	touch drivers/chip.c
	chmod 755 "$work"
	as_root chown -R nobody .
	as_root scripts/version >../seen || true
	find . ! -user nobody >>../seen
	as_root chown -R "$UID" .
	[ "$(cat ../seen)" = "$last" ]
}

for check in commits edits shallow_clone archive plain_copy reproducible busybox_host \
	dkms_folders another_owner; do
	verdict "${check//_/-}" repository $check
done
