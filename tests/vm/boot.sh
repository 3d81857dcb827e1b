#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run a command in a virtual machine that shares the host's files.
#
# boot.sh [OPTION...] KERNEL NAME COMMAND
#   -m VARIANT  the modules of build/VARIANT (default: KERNEL), or "none"
#   -a WORDS    more of the kernel's command line
#   -v          virtual time: 1 ns an instruction, and idle time is skipped
#   -i          interactive
#   -s          boot the host's systemd, which then runs COMMAND
#
# The guest's /run/out is build/out/NAME, which also gets the console log.
# Fails if COMMAND does, or if the kernel warns.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

variant='' append='' interactive=''
clock=(-accel 'tcg,thread=multi')
while getopts m:a:vis option; do
	case $option in
	m) variant=$OPTARG ;;
	a) append+=" $OPTARG" ;;
	v) clock=(-accel 'tcg,thread=single' -icount 'shift=0,sleep=off') append+=' tsc=reliable' ;;
	i) interactive=yes ;;
	s) append+=' with_systemd=yes' ;;
	*) exit 2 ;;
	esac
done
shift $((OPTIND - 1))
kernel=$CACHE/$1 out=$BUILD/out/$2 command=$3
variant=${variant:-$1}

need_vm

rm -rf "$out"
mkdir -p "$out/initramfs/modules"
release=$(kernel_release "$kernel")
modules=$out/lib/modules/$release
mkdir -p "$modules/updates"
if [ -e "$kernel/modules" ]; then
	cp -r "$kernel/modules/." "$modules"
else
	cp "$kernel"/build/modules.{order,builtin,builtin.modinfo} "$modules"
fi
ln -sfn "$kernel/build" "$modules/build"
[ "$variant" = none ] || find "$BUILD/$variant" -name '*.ko' -exec cp -t "$modules/updates" {} +
depmod -b "$out" "$release"

if [ -e "$kernel/modules" ]; then
	modprobe -d "$out" -S "$release" -C /dev/null -a --show-depends \
		virtio_pci 9pnet_virtio 9p overlay |
		awk '$1 == "insmod" && !seen[$2]++ { printf "%s %02d.ko\n", $2, n++ }' |
		while read -r from to; do cp "$from" "$out/initramfs/modules/$to"; done
fi
cp "$CACHE/busybox/bin/busybox" "$TOP/tests/vm/init" "$out/initramfs"
cat >"$out/initramfs/job" <<EOF
export PATH=$BUILD/tools:/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LANG=C.UTF-8
export TERM=${TERM:-dumb} PYTHONDONTWRITEBYTECODE=1
mkdir -p /lib/modules/$release
cp -a $modules /lib/modules/.guest
/run/busybox mount --bind /lib/modules/.guest /lib/modules/$release
cd $TOP
$command
EOF
(cd "$out/initramfs" && find . | cpio -o -H newc --quiet) >"$out/initrd"

# Races are for the kernels with sanitizers to find. With one CPU, and with the same
# addresses in every process, QEMU needs a third of the time.
cpus=2
[ ! -e "$kernel/modules" ] || cpus=1
append+=' norandmaps'
# A busy host can deliver the first ticks so late that the kernel's check of its timer panics.
append+=' no_timer_check'

qemu=(qemu-system-x86_64 "${clock[@]}" -smp "$cpus,sockets=$cpus" -m 1G -nodefaults
	-display none -no-reboot -kernel "$kernel/image" -initrd "$out/initrd"
	-append "console=ttyS0 loglevel=7 printk.devkmsg=on panic=-1 reboot=t mitigations=off $append"
	-serial "file:$out/console"
	-virtfs 'local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap'
	-virtfs "local,path=$out,mount_tag=out,security_model=none")
if [ "$interactive" ]; then
	"${qemu[@]}" -chardev stdio,id=terminal,signal=off -serial chardev:terminal
else
	timeout --foreground "${VM_TIMEOUT:-3000}" "${qemu[@]}" -serial stdio </dev/null
fi

check_console "$out/console"
status=$(sed -n 's/.*the job ended with \([0-9]*\).*/\1/p' "$out/console")
[ "$status" ] || die "the guest did not finish; see $out/console"
exit "$status"
