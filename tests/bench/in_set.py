# SPDX-License-Identifier: GPL-2.0
"""A chip in an existing set: behind the proxy, and in standby."""

import contextlib
import random
import statistics
import subprocess
import sys
import time
from typing import Callable, Iterable, Iterator

from emulator import Chip, Microcontroller
from rig import driven, emulating, fitted, row

# Each chip with a register that is one control, or ends in one.
PLAIN = {"ta1316": 0x0f, "ta1318": 0x03, "ta1383": 0x09, "tb1231": 0x07, "tb1311": 0x03}

# A flag's byte and mask, and how old it may be in ms. That is 20 where the chip has no read
# rule. A TA1318 needs 61 ms between reads, and a TA1383 68 + 23 ms for a count and a status.
FLAGS = {"ta1316": (0, 0x02, 20), "tb1231": (1, 0x01, 20), "tb1311": (2, 0x80, 20),
         "ta1318": (1, 0x80, 64), "ta1383": (1, 0x20, 95)}

# The percentage of the bus that each may take at rest.
AT_REST = {"ta1316": 1.25, "ta1318": 1, "ta1383": 2.5, "tb1231": 1, "tb1311": 2.5}


@contextlib.contextmanager
def proxied(chip: Chip) -> Iterator[Microcontroller]:
    mcu = Microcontroller(chip, 2).bind()
    mcu.emu(f"wire {chip.bus:x}", "hold 0 " + chip.registers().hex(" "))
    yield mcu
    mcu.remove()


def wait(what: str, condition: Callable[[], bool], pause: float = 0.005) -> None:
    """The emulator keeps the times of writes and flags, so the pause is no part of those."""
    end = time.monotonic() + 2
    while time.monotonic() < end:
        time.sleep(pause)
        if condition():
            return
    sys.exit(f"{what} has not come")


def moment(mcu: Microcontroller, name: str) -> float:
    return int(mcu.state()[name]) / 1e9


def read_now(mcu: Microcontroller) -> bytes:
    mcu.emu("read")
    return bytes.fromhex(mcu.state()["status"])


def last_change(chip: Chip) -> float:
    """That of a TA1383's register 00 can be the driver's read switch, so it is left out."""
    return max(map(chip.changed, range(chip.kind == "ta1383", len(chip.registers()))))


def load(chip: Chip, seconds: int = 5) -> float:
    """The percentage of a 100 kHz bus."""
    chip.emu("clear")
    time.sleep(seconds)
    return chip.stats()["clocks"] / seconds / 1000


def writes(kinds: Iterable[str], through: str) -> None:
    rng = random.Random(1)
    for kind in kinds:
        register = PLAIN[kind]
        with driven(kind) as (chip, _), proxied(chip) as mcu:
            mcu.emu("patience 01", "rewrite 1", "run 1")
            longest = 0.0
            for count in range(300):
                time.sleep(rng.random() / 20)
                before = chip.changes(register)
                mcu.emu(f"key {register:x} {'ff' if count % 2 else '01'}")
                wait("a write", lambda: chip.changes(register) > before)
                longest = max(longest, chip.changed(register) - moment(mcu, "sent"))

            # Now it has a new value each field. Each must reach the chip.
            mcu.emu("run 0", f"hold {register:x} 01", f"drift {register:x}")
            first, before = int(mcu.state()["fields"]), chip.changes(register)
            mcu.emu("run 1")
            time.sleep(4)
            mcu.emu("run 0")
            time.sleep(0.1)
            state = mcu.state()
            lost = abs(int(state["fields"]) - first - (chip.changes(register) - before))
            lost += int(state["naks"]) + int(state["tripped"])
            lost += bytes.fromhex(state["registers"]) != chip.registers()
        row(f"{kind.upper()} through {through}, a write to the chip", "ms", 1000 * longest, 5)
        row("    values lost of one a field, or answers late", "", lost, 0)


def proxying() -> None:
    writes(PLAIN, "the proxy")
    with emulating("dialect=designware"):
        writes(["ta1316"], "designware")


def polling() -> None:
    """The microcontroller reads each millisecond, so that it sees the oldest answer."""
    rng = random.Random(1)
    for kind, (byte, mask, limit) in FLAGS.items():
        with driven(kind) as (chip, _), proxied(chip) as mcu:
            chip.plug("1080i60" if kind == "ta1318" else "ntsc")
            time.sleep(2)
            mcu.emu("poll 01", "run 1")
            time.sleep(0.2)
            ages = []
            for _count in range(60):
                time.sleep(rng.random() / 20)
                mcu.emu("clear", f"flip {byte:x} {mask:x}")
                wait("a flag", lambda: mcu.state()["flipping"] == "0")
                ages.append(1000 * moment(mcu, "age"))
            row(f"{kind.upper()} through the proxy, the age of a flag", "ms", max(ages), limit)
            if kind == "ta1383":
                row("    the median", "ms", statistics.median(ages), 20)
            mcu.emu("poll")
            row("    bus load while it is polled", "%", load(chip, 2), None)
            mcu.emu("run 0")
            time.sleep(1.5)
            row("    bus load afterwards", "%", load(chip), AT_REST[kind])
            if kind == "tb1311":
                chip.emu("raw 1")
                mcu.emu("send 0f 20")
                time.sleep(1.5)
                row("    bus load while pin 22 is the microcontroller's", "%", load(chip, 2), None)


def counting() -> None:
    """One read starts the count and the next has it, and each must be 61 ms after the last."""
    rng = random.Random(1)
    with driven("ta1318") as (chip, _), proxied(chip) as mcu:
        # 5 * 474.1 us hold 80 lines of 33750 Hz, and 106 of 45000 Hz.
        for command in "error 0", "plug sync1 1080i60", "plug sync2 720p60":
            chip.emu(command)
        mcu.emu("send 02 82", "run 1")
        longest = 0.0
        for count in range(1, 41):
            time.sleep(0.3 + rng.random() / 10)
            mcu.emu(f"send 02 {0x82 | count % 2 << 2:x}")
            lines = (80, 106)[count % 2]
            wait("a count", lambda: read_now(mcu)[1] & 0x7f == lines, 0.001)
            longest = max(longest, time.monotonic() - moment(mcu, "sent"))
    row("TA1318 through the proxy, a switch to its count", "ms", 1000 * longest, 128)


@contextlib.contextmanager
def switched(kind: str) -> Iterator[Chip]:
    """A chip that is bound while it is off."""
    def load_driver(*options: str) -> None:
        declared = ["line_frequencies=33750,15750,31500,45000"] * (kind == "ta1316")
        subprocess.run(["rmmod", kind], check=True)
        subprocess.run(["modprobe", kind, *declared, *options], check=True)

    load_driver("wiring=switched-supply")
    with fitted(kind) as chip:
        # A microcontroller may stop the line drive.
        chip.emu("raw 1")
        chip.emu("power off")
        yield chip.bind()
    load_driver()


def starts(kinds: Iterable[str], through: str) -> None:
    rng = random.Random(1)
    for kind in kinds:
        register = PLAIN[kind]
        with switched(kind) as chip:
            row(f"{kind.upper()} in standby, bus load", "%", load(chip), 1)

            chip.emu("power on")
            time.sleep(1)
            with proxied(chip) as mcu:
                mcu.emu("run 1", "supply 0")
                time.sleep(0.5)
                # Zeroes are a TA1316's reset flag, so it also keeps writing, and that is tried.
                row("    with a microcontroller that goes on polling", "%", load(chip), 1.5)

                mcu.emu("character once")
                longest = 0.0
                for count in range(20):
                    mcu.emu("standby", f"hold {register:x} {4 + 4 * (count % 9):x}")
                    time.sleep(0.5 + rng.random() / 2)
                    mcu.emu("start")
                    time.sleep(0.5)
                    if chip.registers() != bytes.fromhex(mcu.state()["registers"]):
                        sys.exit(f"{kind}: the start-up settings have not arrived")
                    longest = max(longest, last_change(chip) - moment(mcu, "powered"))
            row(f"    supply to its settings, through {through}", "ms", 1000 * longest, 50)

            calibration, longest = chip.registers(), 0.0
            for _ in range(20):
                chip.emu("power off")
                time.sleep(0.5 + rng.random() / 2)
                began = time.monotonic()
                chip.emu("power on")
                time.sleep(0.5)
                if chip.registers() != calibration:
                    sys.exit(f"{kind}: the calibration is not back")
                longest = max(longest, last_change(chip) - began)
            row("    supply to the calibration, without a proxy", "ms", 1000 * longest, 150)


def starting() -> None:
    starts(PLAIN, "the proxy")
    with emulating("dialect=designware"):
        starts(["ta1316"], "designware")
