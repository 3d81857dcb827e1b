# SPDX-License-Identifier: GPL-2.0
"""Unbinding under load, and failing allocations. KASAN and kmemleak do the judging."""

import contextlib
import errno
import os
import threading
import time
import unittest

import emulator
import v4l2
from common import MODELS, Case, for_each

SOAK = bool(os.environ.get("SOAK"))
CYCLES = 200 if SOAK else 3
FAILSLAB = "/sys/kernel/debug/failslab"


@for_each(MODELS)
class Lifetime(Case):
    def check_unbind_with_the_node_open(self, kind):
        chip = self.chip(kind)
        node = self.open(chip)
        control = next(iter(node.controls().values()))
        node.subscribe(v4l2.EVENT_CTRL, control.id)
        chip.delete()
        self.assert_errno(errno.ENODEV, node.set, control.id, 1)
        self.assertEqual(len(chip.bind().nodes), 1)

    def check_the_files_are_older_than_the_node(self, kind):
        # sysfs numbers its entries in the order in which they are made.
        chip = self.chip(kind)
        node = os.stat(f"{chip.sysfs}/video4linux").st_ino
        files = {"refresh_ms", "reset_count", "proxy_owned", "proxy_offsets", "status"}
        files |= {"signal", "format"} & set(os.listdir(chip.sysfs))
        self.assertEqual([name for name in files
                          if os.stat(f"{chip.sysfs}/{name}").st_ino > node], [])

    def check_unbind_under_load(self, kind):
        chip = self.chip(kind)
        controls = self.open(chip).controls()
        knob = next(c for c in controls.values() if c.type == v4l2.INTEGER)
        stop = threading.Event()
        done = {}

        def ioctls(node):
            for value in range(1, 8):
                node.set(knob.id, value)
                node.get(knob.id)

        def events(node):
            node.subscribe(v4l2.EVENT_CTRL, knob.id)
            node.wait_event(0.05)

        def files(node):
            chip.plug(f"{15000 + int(time.monotonic() * 2) % 2 * 16000} 60")
            chip.write("refresh_ms", "20")
            for name in os.listdir(chip.sysfs + "/status")[:4]:
                chip.read(f"status/{name}")

        def repeat(job):
            while not stop.is_set():
                try:
                    with contextlib.closing(v4l2.Node(path)) as node:
                        job(node)
                    done[job.__name__] = True
                except OSError:
                    time.sleep(0.005)

        path = chip.nodes[0]
        threads = [threading.Thread(target=repeat, args=(job,)) for job in (ioctls, events, files)]
        for thread in threads:
            thread.start()
        try:
            for cycle in range(CYCLES):
                with contextlib.closing(v4l2.Node(path)):
                    time.sleep(cycle % 10 * 0.01)
                    chip.driver("unbind")
                    chip.driver("bind")
                    path = chip.nodes[0]
            self.assertTrue(emulator.wait_for(lambda: len(done) == len(threads)))
        finally:
            stop.set()
            for thread in threads:
                thread.join()


@unittest.skipUnless(os.path.exists(FAILSLAB), "needs CONFIG_FAILSLAB")
@for_each(MODELS if SOAK else ["ta1318"])
class Allocations(Case):
    def check_each_allocation_of_probe_fails(self, kind):
        chip = self.chip(kind)
        defaults = chip.registers()
        emulator.write(f"{FAILSLAB}/ignore-gfp-wait", "N")
        emulator.write(f"{FAILSLAB}/verbose", "0")
        fail_nth = self.enterContext(open("/proc/thread-self/fail-nth", "r+b", buffering=0))
        bind = self.enterContext(open(f"{emulator.I2C}/drivers/{kind}/bind", "wb", buffering=0))
        name, refusals = chip.name.encode(), 0

        for nth in range(1, 2000):
            if chip.nodes:
                chip.driver("unbind")
            fail_nth.write(str(nth).encode())
            try:
                bind.write(name)
            except OSError:
                refusals += 1
                bound = False
            else:
                bound = True
            left = int(os.pread(fail_nth.fileno(), 32, 0))
            fail_nth.write(b"0")

            self.assertEqual(len(chip.nodes), bound, f"allocation {nth}")
            if bound:
                self.assertEqual(chip.registers(), defaults)
            if left:
                break

        self.assertTrue(bound)
        self.assertGreater(refusals, 30)
