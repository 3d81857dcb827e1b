# SPDX-License-Identifier: GPL-2.0
"""A bus whose lines are held low. Each transfer times out after a second."""

import contextlib
import random
import time
from typing import Callable

import v4l2
from emulator import write
from in_set import proxied, switched
from rig import driven, row


def seconds(work: Callable[[], object]) -> float:
    began = time.monotonic()
    work()
    return time.monotonic() - began


def waiting() -> None:
    with switched("ta1316") as chip, contextlib.closing(v4l2.Node(chip.nodes[0])) as node:
        brightness = node.controls()["brightness"].id
        chip.emu("hold both")
        time.sleep(2)
        longest = 0.0
        for count in range(600):
            longest = max(longest, seconds(lambda: node.set(brightness, count % 256)))
            time.sleep(0.1)
        chip.emu("hold none")
    row("Both lines low, a control on a chip that is off", "ms", 1000 * longest, 10)


def leaving() -> None:
    rng = random.Random(1)
    for work in "unbind", "detach":
        longest = 0.0
        for _ in range(10):
            with driven("ta1316") as (chip, _node), proxied(chip) as mcu:
                time.sleep(1)
                chip.emu("hold both")
                mcu.emu(*(f"send 06 {value:x}" for value in range(200)))
                time.sleep(3 * rng.random())
                longest = max(longest, seconds(
                    lambda: chip.driver("unbind") if work == "unbind" else
                    write(f"{mcu.sysfs}/chip", "\n")))
                chip.emu("hold none")
        row(f"Both lines low, {work} under a busy proxy", "s", longest, 3)
