/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the files of the guest's kernel that spin until some time has passed. QEMU leaves
 * its translated code at each PAUSE, so in virtual time 0.1 s of that takes a minute.
 */
#include <asm/vdso/processor.h>

#define cpu_relax()	barrier()
#define native_pause()	barrier()
#define rep_nop()	barrier()
