# SPDX-License-Identifier: GPL-2.0
"""The measurements of "make bench", in the guest. Documentation/performance.rst has the method."""

import contextlib
import glob
import math
import random
import sys
import time
from typing import Callable, NamedTuple

import baseline
import hung
import in_set
import emulator
import v4l2
import viewer
from emulator import Chip
from rig import FAST, driven, emulating, fitted, looped, missed, row

KINDS = list(in_set.AT_REST)
CHANGES = 200
SLOW = ["1080p24", "1080p25", "1080p30", "480p30"]
REST_SECONDS = 20

Run = Callable[[float], list[float]]


def cost(chip: Chip, action: Callable[[], object]) -> int:
    chip.emu("clear")
    action()
    return chip.stats()["caller_bytes"]


def bytes_of_changes() -> None:
    with looped("ta1316") as (chip, loop):
        one = cost(chip, lambda: loop.change({6: 1}))
        same = cost(chip, lambda: loop.change({6: 1}))
        apart = cost(chip, lambda: loop.change({0: 0, 1: 0x80, 3: 6, 12: 0x80}))
        three = cost(chip, lambda: loop.change({15: 1, 16: 1, 17: 1}))

    with driven("ta1316") as (chip, node):
        brightness = node.controls()["brightness"].id
        row("one control", "bytes", cost(chip, lambda: node.set(brightness, 1)), 3, one)
        row("one control, unchanged", "bytes", cost(chip, lambda: node.set(brightness, 1)), 0, same)
        first = next(node.listed_timings())
        row("TA1316 timing change, 4 registers", "bytes",
            cost(chip, lambda: node.set_timings(first)), 9, apart)
        cutoffs = {node.controls()[f"{gun}_cutoff"].id: 1 for gun in ("red", "green", "blue")}
        row("three controls in neighbouring registers", "bytes",
            cost(chip, lambda: node.set_many(cutoffs)), 5, three)

    with driven("ta1318") as (chip, node):
        chip.plug("720p60")
        time.sleep(1)
        chip.emu("clear")
        longest = 0.0
        for _ in range(2000):
            start = time.monotonic()
            node.query_timings()
            chip.read("format")
            longest = max(longest, time.monotonic() - start)
            time.sleep(0.001)
        row("query and sysfs read", "bytes", chip.stats()["caller_bytes"], 0, 0)
        row("query and sysfs read, longest of 2000", "ms", 1000 * longest, 1, None)


def bytes_of_restore(kind: str) -> None:
    with looped(kind) as (chip, loop):
        base, burst = cost(chip, loop.restore), 2 + len(loop.registers)

    with driven(kind) as (chip, _):
        chip.write("refresh_ms", "0")
        time.sleep(0.5)
        chip.emu("power cycle")
        chip.emu("clear")
        emulator.wait_for(lambda: chip.read("reset_count") == "1")
        time.sleep(0.01)
        writes = [line.split() for line in chip.model("log").splitlines() if line[0] == "w"]
        # Less the TA1383's switches of read mode, which are polling.
        if not writes:
            sys.exit(f"{kind}: nothing was restored")
        row(f"{kind.upper()} restore after a reset", "bytes",
            sum(len(write) for write in writes if len(write) > 3 or write[1] != "00"), burst, base)


class Changes(NamedTuple):
    """What became of the changes of source. Each should have had one report, in time."""
    times: list[float]      # in ms, to the last report; infinite where there was none
    extra: int              # reports beyond those, late ones and wrong names included

    @property
    def wrong(self) -> int:
        return self.times.count(math.inf) + self.extra


def changes(chip: Chip, run: Run, start: list[str], end: list[str], count: int,
            wanted: Callable[[str, str], bool] = lambda old, new: True,
            named: bool = False) -> Changes:
    """Plug one of `end` in the place of one of `start`, `count` times.

    With `named`, sysfs must then name it. The way back to `start` must have one report too.
    """
    rng = random.Random(1)
    times, extra, current = [], 0, ""
    for _ in range(count):
        if current not in start:
            first = not current
            chip.plug(current := rng.choice(start))
            extra += abs(len(run(0.8)) - 1) * (not first)
        extra += len(run(0.3 * rng.random()))
        current = rng.choice([name for name in end if name != current and wanted(current, name)])
        began = time.monotonic()
        chip.plug(current)
        reports = run(0.8)
        times.append(1000 * (max(reports, default=math.inf) - began))
        extra += len(reports[1:]) + (named and chip.read("format") != current)
    return Changes(times, extra)


def events(node: v4l2.Node) -> Run:
    node.subscribe(v4l2.EVENT_SOURCE_CHANGE)

    def run(seconds: float) -> list[float]:
        time.sleep(seconds)
        # The queue holds only the last, so any before it get its time.
        before, last = node.events, node.wait_event(0)
        return [last] * (node.events - before) if last else []
    return run


def two_inputs(node: v4l2.Node) -> None:
    node.set(node.controls()["sync_input"].id, 1)


def lock_time(kind: str, variant: str, work: str, limit: int) -> None:
    def wanted(old: str, new: str) -> bool:
        return work != "50 to 60 Hz or back" or old[-2:] != new[-2:]

    fast = ["ntsc", "pal"] if kind == "tb1231" else FAST
    start = ["none"] if work == "from no signal" else fast
    end = SLOW if work == "to 24-30 Hz" else fast
    name = f"{kind.upper()}{variant}, {work}"

    with looped(kind) as (chip, loop):
        base = changes(chip, lambda seconds: baseline.run([loop], seconds), start, end, CHANGES,
                       wanted)
    with driven(kind, "interrupt" in variant) as (chip, node):
        if "two" in variant:
            two_inputs(node)
        ours = changes(chip, events(node), start, end, CHANGES, wanted, kind != "tb1231")
    # The baseline does miss changes. Its time is that of the rest, which flatters it.
    row(name, "ms", max(ours.times), limit, max(filter(math.isfinite, base.times), default=None))
    row("    reported twice or never", "", ours.wrong, 0, base.wrong)


def lock_times() -> None:
    for kind, variant, limit in (("ta1318", ", two inputs", 225), ("ta1318", ", one input", 600),
                                 ("ta1383", "", 300), ("tb1311", "", 110),
                                 ("tb1311", ", interrupt", 100), ("tb1231", "", 300)):
        lock_time(kind, variant, "50/60 Hz change", limit)
        if "interrupt" in variant:
            lock_time(kind, variant, "50 to 60 Hz or back", 85)
        lock_time(kind, variant, "from no signal", 600)
        if kind in ("ta1318", "tb1311"):
            lock_time(kind, variant, "to 24-30 Hz", 600)


def slow_adapter() -> None:
    with emulating("master=usb"), driven("tb1311") as (chip, node):
        ours = changes(chip, events(node), FAST, FAST, CHANGES, named=True)
    row("TB1311 on a USB bridge, 50/60 Hz change", "ms", max(ours.times), 150)
    row("    reported twice or never", "", ours.wrong, 0)


def bus_load(kind: str, limit: float, irq: bool = False) -> None:
    def percent(chip: Chip, rest: Callable[[], object]) -> float:
        chip.emu("clear")
        start = time.monotonic()
        rest()
        return chip.stats()["clocks"] / (time.monotonic() - start) / 1000

    with looped(kind) as (chip, loop):
        base = percent(chip, lambda: baseline.run([loop], REST_SECONDS))

    # The worst of the default state and the one that needs the most writes.
    with driven(kind, irq) as (chip, node):
        chip.plug("ntsc")
        time.sleep(1)
        load = percent(chip, lambda: time.sleep(REST_SECONDS))
        if kind == "ta1383":
            node.set(node.controls()["scan_mode"].id, 8)
        elif kind in ("ta1316", "tb1231"):
            node.set(node.controls()["picture_mode"].id, 2)
        load = max(load, percent(chip, lambda: time.sleep(REST_SECONDS)))
        row(f"{kind.upper()}{' with interrupt' * irq}, bus load at rest", "%", load, limit, base)


def slab_bytes() -> int:
    """Exact, because slub_debug leaves no objects in per-CPU caches."""
    emulator.write("/proc/sys/vm/drop_caches", "2")
    time.sleep(6)
    lines = [line.split() for line in emulator.read("/proc/slabinfo").splitlines()[2:]]
    return sum(int(line[1]) * int(line[3]) for line in lines
               if line[0].startswith(("kmalloc", "kernfs_node", "dma-kmalloc")))


def worker_ns() -> int:
    return sum(int(emulator.read(path[:-4] + "schedstat").split()[0])
               for path in glob.glob("/proc/[0-9]*/comm")
               if emulator.read(path).startswith("kworker"))


def heap(kind: str) -> None:
    with contextlib.ExitStack() as stack:
        chips = [stack.enter_context(fitted(kind, 2 * n)) for n in range(10)]
        # The I2C client is there with or without a driver.
        for chip in chips:
            chip.bind().driver("unbind")
        before = slab_bytes()
        for chip in chips:
            chip.driver("bind")
        row(f"{kind.upper()}, heap", "KiB", (slab_bytes() - before) / 10240, 42, None)


def crowd(sets: int) -> tuple[float, float, float, Changes]:
    """Memory, CPU time and baseline CPU time a chip, and the lock times of a TA1318."""
    with contextlib.ExitStack() as stack:
        loops = [stack.enter_context(looped(kind, 2 * n))[1] for n in range(sets) for kind in KINDS]
        start = time.process_time()
        baseline.run(loops, REST_SECONDS)
        base = (time.process_time() - start) * 1e6 / REST_SECONDS / len(loops)

    with contextlib.ExitStack() as stack:
        chips = [stack.enter_context(fitted(kind, 2 * n)) for n in range(sets) for kind in KINDS]
        before = slab_bytes()
        for chip in chips:
            chip.bind().plug("ntsc")
        memory = (slab_bytes() - before) / 1024 / len(chips)

        before = worker_ns()
        time.sleep(REST_SECONDS)
        cpu = (worker_ns() - before) / 1000 / REST_SECONDS / len(chips)

        counter = chips[KINDS.index("ta1318")]
        node = stack.enter_context(contextlib.closing(v4l2.Node(counter.nodes[0])))
        two_inputs(node)
        lock = changes(counter, events(node), FAST, FAST, 100, named=True)

    return memory, cpu, base, lock


def traffic() -> None:
    bytes_of_changes()
    for kind in "ta1318", "ta1383", "ta1316":
        bytes_of_restore(kind)
    for kind in KINDS:
        bus_load(kind, in_set.AT_REST[kind])
    bus_load("tb1311", 1, irq=True)


def memory() -> None:
    for kind in KINDS:
        heap(kind)

    few, many = crowd(1), crowd(10)
    row("5 chips, heap a chip", "KiB", few[0], None)
    row("50 chips, heap a chip", "KiB", many[0], 1.2 * few[0])
    row("5 chips, CPU a chip", "us/s", few[1], None, few[2])
    row("50 chips, CPU a chip", "us/s", many[1], 1.2 * few[1], many[2])
    row("5 chips, TA1318 50/60 Hz change", "ms", max(few[3].times), 225)
    row("50 chips, TA1318 50/60 Hz change", "ms", max(many[3].times), 1.05 * max(few[3].times))
    row("    reported twice or never", "", few[3].wrong + many[3].wrong, 0)


PARTS: list[Callable[[], None]] = [
    traffic, lock_times, memory, viewer.following, viewer.appearing, viewer.scanning,
    viewer.hanging, slow_adapter, hung.waiting, hung.leaving,
    in_set.proxying, in_set.polling, in_set.counting, in_set.starting]

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - {part.__name__ for part in PARTS}:
        sys.exit(f"no such part: {', '.join(sorted(unknown))}")
    for part in PARTS:
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
    sys.exit(len(missed))
