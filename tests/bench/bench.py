# SPDX-License-Identifier: GPL-2.0
"""The measurements of "make bench", in the guest. Documentation/performance.rst has the method."""

import contextlib
import glob
import random
import sys
import time
from typing import Callable, Iterator, Optional

import emulator
import v4l2
from baseline import Baseline, idle
from emulator import Chip

KINDS = list(emulator.PLACES)
CHANGES = 200
FAST = ["480i60", "576i50", "480p60", "576p50", "720p50", "720p60", "1080i50", "1080i60"]
SLOW = ["1080p24", "1080p25", "1080p30", "480p30"]
REST_SECONDS = 20

missed = 0


def row(work: str, unit: str, value: float, limit: Optional[float], base: Optional[float]) -> None:
    global missed
    miss = limit is not None and value > limit
    missed += miss
    figures = (f"{'-' if x is None else f'{x:.4g}':>9}" for x in (value, limit, base))
    print(f"{work:<52}{unit:<6}{''.join(figures)}{'  MISSED' * miss}", flush=True)


@contextlib.contextmanager
def fitted(kind: str, more_buses: int = 0) -> Iterator[Chip]:
    chip = Chip(kind, more_buses)
    chip.emu("chassis 15750 31500 33750 45000")
    yield chip
    if broken := chip.remove():
        sys.exit(f"{kind}: {broken}")


@contextlib.contextmanager
def driven(kind: str, irq: bool = False) -> Iterator[tuple[Chip, v4l2.Node]]:
    with fitted(kind) as chip:
        if irq:
            chip.board("bind-with-irq")
            chip.pin = "sync2"
        else:
            chip.bind()
        with contextlib.closing(v4l2.Node(chip.nodes[0])) as node:
            yield chip, node


@contextlib.contextmanager
def looped(kind: str, more_buses: int = 0) -> Iterator[tuple[Chip, Baseline]]:
    with fitted(kind, more_buses) as chip:
        registers = chip.bind().registers()
        chip.delete()
        time.sleep(0.1)
        with contextlib.closing(Baseline(chip, registers)) as loop:
            time.sleep(0.1)
            yield chip, loop


def cost(chip: Chip, action: Callable[[], object]) -> int:
    chip.emu("clear")
    action()
    return chip.stats()["caller_bytes"]


def bytes_of_changes() -> None:
    with looped("ta1316") as (chip, loop):
        one = cost(chip, lambda: loop.write(6))
        three = cost(chip, lambda: list(map(loop.write, (0, 3, 12))))
        poll = cost(chip, loop.poll)

    with driven("ta1316") as (chip, node):
        brightness = node.controls()["brightness"].id
        row("one control", "bytes", cost(chip, lambda: node.set(brightness, 1)), 3, one)
        row("one control, unchanged", "bytes", cost(chip, lambda: node.set(brightness, 1)), 0, one)
        first = next(node.listed_timings())
        row("TA1316 timing change, 3 registers apart", "bytes",
            cost(chip, lambda: node.set_timings(first)), 7, three)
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
        row("query and sysfs read", "bytes", chip.stats()["caller_bytes"], 0, poll)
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
        row(f"{kind.upper()} restore after a reset", "bytes",
            sum(len(write) for write in writes if len(write) > 3 or write[1] != "00"), burst, base)


def worst(chip: Chip, wait: Callable[[], float], start: list[str], end: list[str],
          count: int) -> float:
    """The longest time in ms from plugging one of `end` to hearing of it."""
    rng = random.Random(1)
    longest, current = 0.0, ""
    for _ in range(count):
        if current not in start:
            chip.plug(current := rng.choice(start))
            wait()
        time.sleep(0.3 + rng.random())
        current = rng.choice([name for name in end if name != current])
        began = time.monotonic()
        chip.plug(current)
        longest = max(longest, wait() - began)
    return 1000 * longest


def driver_waiter(chip: Chip, node: v4l2.Node) -> Callable[[], float]:
    node.subscribe(v4l2.EVENT_SOURCE_CHANGE)

    def wait() -> float:
        stamp = node.wait_event(5)
        if stamp is None or chip.read("signal") == "unstable":
            sys.exit(f"{chip.kind}: a change gave no event, or a wrong one")
        return stamp
    return wait


def loop_waiter(loop: Baseline) -> Callable[[], float]:
    def wait() -> float:
        for _ in range(10):
            time.sleep(1 - time.monotonic() % 1)
            if loop.poll():
                return time.monotonic()
        sys.exit(f"{loop.kind}: the baseline missed a change")
    return wait


def lock_times(kind: str, limit: int, irq: bool = False) -> None:
    first, fast = ("secam", ["ntsc", "pal"]) if kind == "tb1231" else ("576i100", FAST)
    cases = [("50/60 Hz change", fast, fast, limit), ("from no signal", ["none"], fast, 600)]
    if kind in ("ta1318", "tb1311"):
        cases.append(("to 24-30 Hz", fast, SLOW, 600))

    for work, start, end, most in cases:
        with looped(kind) as (chip, loop):
            chip.plug(first)
            loop_waiter(loop)()
            base = worst(chip, loop_waiter(loop), start, end, CHANGES // 10)
        with driven(kind, irq) as (chip, node):
            wait = driver_waiter(chip, node)
            chip.plug(first)
            wait()
            row(f"{kind.upper()}{' with interrupt' * irq}, {work}", "ms",
                worst(chip, wait, start, end, CHANGES), most, base)


def bus_load(kind: str, limit: float, irq: bool = False) -> None:
    def percent(chip: Chip, rest: Callable[[], None]) -> float:
        chip.emu("clear")
        start = time.monotonic()
        rest()
        return chip.stats()["clocks"] / (time.monotonic() - start) / 1000

    with looped(kind) as (chip, loop):
        base = percent(chip, lambda: idle([loop], REST_SECONDS))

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
        row(f"{kind.upper()}, heap", "KiB", (slab_bytes() - before) / 10240, 40, None)


def crowd(sets: int) -> tuple[float, float, float, float]:
    """Memory, CPU time and baseline CPU time a chip, and the lock time of a TA1318."""
    with contextlib.ExitStack() as stack:
        loops = [stack.enter_context(looped(kind, 2 * n))[1] for n in range(sets) for kind in KINDS]
        start = time.process_time()
        idle(loops, REST_SECONDS)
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

        node = stack.enter_context(contextlib.closing(v4l2.Node(chips[0].nodes[0])))
        chips[0].plug("576i100")
        time.sleep(1)
        lock = worst(chips[0], driver_waiter(chips[0], node), FAST, FAST, 100)

    return memory, cpu, base, lock


def main() -> int:
    print(f"{'Work':<52}{'Unit':<6}{'Measured':>9}{'Limit':>9}{'Baseline':>9}")
    bytes_of_changes()
    for kind in "ta1318", "ta1383", "ta1316":
        bytes_of_restore(kind)

    # 1.25 times three reads 60 ms apart, or three pairs of reads in four 50 Hz fields.
    lock_times("ta1318", 225)
    lock_times("ta1383", 300)
    lock_times("tb1311", 300)
    lock_times("tb1311", 120, irq=True)
    lock_times("tb1231", 300)

    for kind in KINDS:
        bus_load(kind, 2.5 if kind in ("ta1383", "tb1311") else 1)
    bus_load("tb1311", 1, irq=True)

    for kind in KINDS:
        heap(kind)

    few, many = crowd(1), crowd(10)
    row("5 chips, heap a chip", "KiB", few[0], None, None)
    row("50 chips, heap a chip", "KiB", many[0], 1.2 * few[0], None)
    row("5 chips, CPU a chip", "us/s", few[1], None, few[2])
    row("50 chips, CPU a chip", "us/s", many[1], 1.2 * few[1], many[2])
    row("5 chips, TA1318 50/60 Hz change", "ms", few[3], 225, None)
    row("50 chips, TA1318 50/60 Hz change", "ms", many[3], 1.05 * few[3], None)

    row("core and five drivers on ARM, text and data", "KiB", int(sys.argv[1]) / 1024, 64, None)
    return missed


if __name__ == "__main__":
    sys.exit(main())
