# SPDX-License-Identifier: GPL-2.0
"""What the measurements share: the table, and chips to measure on."""

import contextlib
import math
import subprocess
import sys
import time
from typing import Iterator, Optional

import v4l2
from baseline import Baseline
from emulator import Chip, read

FAST = ["480i60", "576i50", "480p60", "576p50", "720p50", "720p60", "1080i50", "1080i60"]

missed: list[str] = []


def row(work: str, unit: str, value: float, limit: Optional[float],
        base: Optional[float] = None) -> None:
    # No figure can be negative or infinite unless what it waited for never came.
    miss = not 0 <= value < math.inf or (limit is not None and value > limit)
    missed.extend([work] * miss)
    figures = (f"{'-' if x is None else f'{x:.4g}':>9}" for x in (value, limit, base))
    print(f"{work:<56}{unit:<6}{''.join(figures)}{'  MISSED' * miss}", flush=True)


@contextlib.contextmanager
def emulating(option: str) -> Iterator[None]:
    """An option is given when the emulator is loaded, and the proxy can depend on that."""
    def load_emulator(*more: str) -> None:
        options = [f"{key}={read('/sys/module/toshiba_tv_emu/parameters/' + key).strip()}"
                   for key in ("buses", "khz")]
        subprocess.run(["rmmod", "toshiba-tv-proxy", "toshiba-tv-emu"], check=True)
        subprocess.run(["modprobe", "toshiba-tv-emu", *options, *more], check=True)
        subprocess.run(["modprobe", "toshiba-tv-proxy"], check=True)

    load_emulator(option)
    yield
    load_emulator()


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
