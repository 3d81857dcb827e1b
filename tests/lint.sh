#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Style, types, bindings and documentation. Run by run.sh.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"
cd "$TOP"

SOURCE=$CACHE/linux-source-6.12
BINDINGS=Documentation/devicetree/bindings

if [ "${1:-}" = --prepare ]; then
	need perl sparse shellcheck flake8 mypy dt-schema device-tree-compiler yamllint \
		python3-sphinx groff-base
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
		xargs "$SOURCE/scripts/checkpatch.pl" --no-tree --strict --terse --no-summary -f 2>&1) ||
		[ "$report" ]
	# Outside a kernel tree it cannot know that this name is the kernel's.
	! grep -ve '^$' -e 'CamelCase: <V4L2_STD_PAL_Nc>' <<<"$report"
}

scripts() {
	# shellcheck disable=SC2046 # no name has a space
	shellcheck -x $(files -name '*.sh') .ci/run tests/vm/{init,shell.rc} scripts/* tools/packaging/*
}

types() {
	MYPYPATH=tests/lib /usr/bin/python3 -m mypy --strict --cache-dir "$BUILD/mypy" \
		tests/lib/*.py tests/bench/*.py tests/mutants.py Documentation/*.py
}

sparse_drivers() {
	mirror "$BUILD/sparse"
	rm -r "$BUILD/sparse/tests"
	silent make -s -C "$CACHE/6.12/build" M="$BUILD/sparse" C=2 W=1 \
		CONFIG_DEBUG_INFO_BTF_MODULES= modules
	silent "$SOURCE/scripts/kernel-doc" -none -Wall drivers/media/i2c/toshiba-tv/core/*.h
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
	silent compile_tree Documentation/devicetree/toshiba-tv-rpi.dtso "$out/overlay.dtbo"
	fdtoverlay -i "$out/pi.dtb" -o "$out/pi-tv.dtb" "$out/overlay.dtbo"
	silent dt-validate -l toshiba -s "$out/schema.json" "$out/pi-tv.dtb"
}

verdict checkpatch checkpatch
verdict shellcheck scripts
verdict flake8 /usr/bin/python3 -m flake8 --max-line-length 100 tests Documentation
verdict mypy types
verdict sparse sparse_drivers
verdict dt-schema bindings
verdict manual tests/docs.sh
verdict chart cmp Documentation/formats.svg <(python3 Documentation/chart.py)
verdict man-page silent groff -man -ww -z tools/toshiba-tv-ctl.1
