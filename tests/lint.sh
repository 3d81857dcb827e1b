#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Style, types, bindings and documentation. Run by run.sh.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

SOURCE=$CACHE/linux-source-6.12
BINDINGS=Documentation/devicetree/bindings

use_dt_schema

if [ "${1:-}" = --prepare ]; then
	need perl sparse shellcheck flake8 mypy python3-sphinx groff-base git \
		"${TOOL_LIBRARIES[@]}"
	need_dt_schema
	tests/vm/kernel.sh source
	tests/vm/kernel.sh 6.12
	exit
fi

files() {
	find . \( -name build -o -name .git \) -prune -o -type f ! -name '*.mod.c' \
		\( "$@" \) -printf '%P\n'
}

checkpatch() {
	local report
	report=$(files -name '*.[ch]' -o -name Kconfig -o -name '*.dts[io]' |
		xargs "$SOURCE/scripts/checkpatch.pl" --no-tree --strict --terse --no-summary \
			--show-types -f 2>&1) ||
		[ "$report" ]
	# Outside a kernel tree it cannot know that this name is the kernel's. The macros that
	# stand in for the kernel's must take what those take, and user space has positive errnos.
	! grep -vE -e '^$' -e 'CamelCase: <V4L2_STD_PAL_Nc>' -e '^tools/.*:USE_NEGATIVE_ERRNO:' \
		-e '^(compat/.*|tools/.*/kernel).h:.*:(MACRO_ARG_.*|COMPLEX_MACRO|CONST_STRUCT|SPACING):' \
		-e '^tools/.*/kernel.h:.*:EXPORT_SYMBOL:' <<<"$report"
}

# Outside tables, strings and the list of control IDs, kernel code has 80 columns.
columns() {
	files -name '*.[ch]' | grep -E '^(drivers|include|tests/(emu|bridge|kunit))/' |
		while read -r file; do
			expand "$file" | awk -v file="$file" '
				!end && /\[.*\] = \{$/ { match($0, /^ */); end = substr($0, 1, RLENGTH) "};" }
				$0 == end { end = "" }
				length > 80 && !end && !/"[,)]*;?$|^#define V4L2_CID/ { print file ":" NR }'
		done | (! grep .)
}

scripts() {
	# shellcheck disable=SC2046 # no name has a space
	shellcheck -x $(files -name '*.sh') .ci/run tests/vm/{init,shell.rc} scripts/add-to-kernel \
		tests/board/etc/{console,init.d/rcS} \
		scripts/{first-contact,version} tools/packaging/{build-deb,say-if-loaded} \
		tools/*.bash compat/try-build
}

# Suites find their own Python tests. Any other script runs only if another file names it.
orphans() {
	local file name
	files -path './tests/*' \( -name '*.sh' -o -name '*.py' ! -name 'test_*' \) |
		while read -r file; do
			name=$(basename "${file%.*}")
			[[ $file = tests/$name.sh ]] && grep -qw "$name" Makefile ||
				grep -rqIE --exclude="${file##*/}" --exclude='*.rst' \
					"\b$name\.${file##*.}\b|(import|from|run\.py \w+) $name\b" \
					Makefile tests Documentation ||
				echo "nothing runs $file"
		done | (! grep .)
}

types() {
	MYPYPATH=tests/lib:$SOURCE/tools/testing/kunit /usr/bin/python3 -m mypy --strict \
		--follow-imports=silent --cache-dir "$BUILD/mypy" \
		tests/{lib,bench,mutants}/*.py scripts/*.py Documentation/*.py
}

sparse_drivers() {
	mirror "$BUILD/sparse"
	rm -r "$BUILD/sparse/tests"
	silent make -s -C "$CACHE/6.12/build" M="$BUILD/sparse" C=2 W=1 "${QUICK[@]}" \
		CONFIG_VIDEO_ADV_DEBUG=y modules
	silent "$SOURCE/scripts/kernel-doc" -none -Wall drivers/media/i2c/toshiba-tv/core/*.h
}

# A file of the core may use only the symbols of those that the Makefile lists first.
layers() {
	local dir=drivers/media/i2c/toshiba-tv
	# shellcheck disable=SC2046 # no name has a space
	(cd "$BUILD/sparse/$dir" && nm -Ag $(grep -o 'core/[a-z_]*\.o' Makefile)) |
		awk '{ sub(/:.*/, "", $1) }
			$2 == "U" && !($3 in user) { user[$3] = $1 }
			$2 != "U" && $3 in user { print user[$3], "calls up to", $3, "in", $1; bad = 1 }
			END { exit bad || !NR }'
}

# The core names no chip, and its cache and its poller know nothing of a proxy. In a
# kernel without the proxy, it has no function that only the proxy calls.
boundary() {
	local dir=drivers/media/i2c/toshiba-tv name
	mirror "$BUILD/no-proxy"
	rm -r "$BUILD/no-proxy/tests"
	silent make -s -C "$CACHE/6.12/build" M="$BUILD/no-proxy" W=1 "${QUICK[@]}" \
		CONFIG_VIDEO_TOSHIBA_TV_PROXY= CONFIG_VIDEO_ADV_DEBUG= modules
	cd $dir
	{
		grep -niE '\bt[ab]1[0-9]{3}|proxy/' core/*.[ch] || true
		grep -niE 'proxy|mcu|microcontroller' core/{bus,regs,debounce,monitor}.[ch] || true
		for name in $(nm "$BUILD/no-proxy/$dir/toshiba-tv-core.ko" |
			awk '$2 == "T" && $3 ~ /^ttv_/ { print $3 }'); do
			grep -rhw "$name" --include='*.[ch]' --exclude-dir=proxy --exclude=debug.c |
				grep -qE '^[[:space:]]+[^[:space:]*]' || echo "only the proxy calls $name"
		done
	} | (! grep .)
}

# Each file of the tool, with each header that it takes from another of the tool's folders.
tool_includes() {
	(cd tools/toshiba-tv-ctl && grep -r '^#include ["<].*/' --include='*.[ch]' |
		sed -E 's|:#include .(\.\./)?| |; s|[">].*||; s|^main\.c|main.o|' |
		while read -r file header; do
			[ ! -f "$header" ] || echo "$file $header"
		done)
}

# The rules of the calibration touch no chip and no file, so they may call only these.
tool_rules() {
	local pure='mem(cpy|move|set|cmp)|str(n?cmp|len|cpy)|sn?printf|__stack_chk_fail|stderr|print_line'
	pure+='|_GLOBAL_OFFSET_TABLE_|text_same_label|values_(put|merge|count)|mode_format|format_rates|abs'
	pure+='|device_(values|label|mode)|driver_(implies|implied_values|preset)|inputs_route'
	pure+='|scope_(equals|heading|rank|covers|section|own_section)|profile_(put|fits|section)'
	nm -Ag "$BUILD"/layers/calibration/rules/*.o | awk -v pure="^($pure)$" '
		$2 == "U" { user[$3] = $1 }
		$2 != "U" { own[$3] }
		END { for (name in user)
				if (!(name in own) && name !~ pure) { print user[name], "calls", name; bad = 1 }
			exit bad || !NR }'
}

# In the tool, a file may use only its own folder and lower ones, and no files form a circle.
# Folders that a comma joins are equals, and do not use each other. That holds for headers too.
tool_layers() {
	local order='base chip profile,capture calibration import follow report menu commands main.o'
	local uses
	make -s -j2 -C tools O="$BUILD/layers" CFLAGS=-O0 || return
	# shellcheck disable=SC2046 # no name has a space
	uses=$(cd "$BUILD/layers" && nm -Ag $(cd "$TOP/tools/toshiba-tv-ctl" &&
		find . -name '*.c' -printf '%P\n' | sed 's/c$/o/') |
		awk '{ sub(/:.*/, "", $1) }
			$2 == "U" { used[$1 " " $3] }
			$2 != "U" { home[$3] = $1 }
			END { for (use in used) { split(use, u); if (u[2] in home) print u[1], home[u[2]] } }' |
		sort -u)

	awk -v order="$order" '
		BEGIN { for (i = split(order, ranks); i; i--)
				for (j = split(ranks[i], names, ","); j; j--) rank[names[j]] = i }
		{ split($1, from, "/"); split($2, to, "/") }
		!(from[1] in rank && to[1] in rank) ||
		from[1] != to[1] && rank[from[1]] <= rank[to[1]] { print $1, "calls up to", $2; bad = 1 }
		END { exit bad }' <<<"$uses"$'\n'"$(tool_includes)" || return
	tool_rules || return

	tsort <<<"$uses" >/dev/null
}

compile_tree() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I include -I "$SOURCE/include" "$1" |
		dtc -@ "${@:3}" -o "$2"
}

bindings() {
	local out=$BUILD/dt binding example
	mkdir -p "$out"
	silent yamllint -s -c "$SOURCE/$BINDINGS/.yamllint" $BINDINGS
	silent dt-doc-validate -u $BINDINGS $BINDINGS
	dt-mk-schema -j $BINDINGS >"$out/schema.json"

	for binding in "$BINDINGS"/media/i2c/*.yaml; do
		example=$out/$(basename "$binding" .yaml)
		dt-extract-example "$binding" >"$example.dts"
		compile_tree "$example.dts" "$example.dtb" -q
		silent dt-validate -s "$out/schema.json" "$example.dtb"
	done

	# The schema must be able to object.
	sed 's/31500/31250/' "$out/toshiba,ta1316.dts" >"$out/bad.dts"
	compile_tree "$out/bad.dts" "$out/bad.dtb" -q
	dt-validate -s "$out/schema.json" "$out/bad.dtb" 2>&1 | grep line-frequencies-hz >/dev/null

	compile_tree "$SOURCE/arch/arm/boot/dts/broadcom/bcm2711-rpi-4-b.dts" "$out/pi.dtb" -q
	for example in Documentation/devicetree/*.dtso; do
		# As the manual says to, without the preprocessor.
		silent dtc -@ -o "$out/overlay.dtbo" "$example"
		fdtoverlay -i "$out/pi.dtb" -o "$out/pi-tv.dtb" "$out/overlay.dtbo"
		silent dt-validate -l toshiba -s "$out/schema.json" "$out/pi-tv.dtb"
	done
}

verdict checkpatch checkpatch
verdict columns columns
verdict shellcheck scripts
verdict orphans orphans
verdict flake8 /usr/bin/python3 -m flake8 --max-line-length 100 tests scripts Documentation
verdict mypy types
verdict sparse sparse_drivers
verdict layers layers
verdict boundary boundary
verdict tool-layers tool_layers
verdict mutants-apply tests/mutants.sh --check "$BUILD/sparse"
verdict dt-schema bindings
verdict manual tests/docs.sh
verdict chart cmp Documentation/formats.svg <(python3 Documentation/chart.py)
verdict man-page silent groff -man -ww -z tools/toshiba-tv-ctl.1
